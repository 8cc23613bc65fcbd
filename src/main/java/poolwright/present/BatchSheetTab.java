package poolwright.present;

import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Worksheet;
import poolwright.model.text.Decimals;
import poolwright.solver.network.PlanCleaner;

/** Lays a batch sheet out for printing from a workbook. */
final class BatchSheetTab {
  private static final int[] WIDTHS = {25, 14, 11, 20, 11, 11, 11};
  private static final int QUALITIES = 3;
  private static final String SIGNATURE =
      "Mixed by ______________________   Date and time ______________   Checked by ______________________";

  /** Up to this many rows are fitted to one page. */
  private static final int ONE_PAGE = 80;

  private BatchSheetTab() {}

  static void fill(Worksheet sheet, BatchSheet content) {
    Spreadsheets.write(sheet, 0, 0, content.title());
    sheet.style(0, 0).bold().fontSize(15).set();
    Spreadsheets.write(sheet, 1, 0, content.byline() + ". " + content.verdict());
    int next = 3;
    for (BatchSheet.Batch batch : content.batches()) {
      Spreadsheets.write(sheet, next, 0, batch.heading());
      sheet.style(next++, 0).bold().set();
      List<List<Object>> rows = content.rows(batch);
      for (int c = 0; c < WIDTHS.length; c++) {
        int column = c;
        Decimals decimals =
            Decimals.of(
                rows.stream()
                    .mapToDouble(
                        row -> row.get(column) instanceof Double number ? number : Double.NaN));
        for (int r = 0; r < rows.size(); r++) {
          Object value =
              c == 0 && r > 0 && r <= batch.ingredients().size()
                  ? "☐ " + rows.get(r).get(c)
                  : rows.get(r).get(c);
          cell(
              sheet,
              next + r,
              c,
              value,
              decimals,
              r == 0,
              c < QUALITIES && r == batch.ingredients().size() + 1);
        }
      }
      Spreadsheets.write(sheet, next + rows.size(), 0, SIGNATURE);
      sheet.rowHeight(next + rows.size(), 26);
      next += rows.size() + 2;
    }
    IntStream.range(0, WIDTHS.length).forEach(c -> sheet.width(c, WIDTHS[c]));
    sheet.hideGridLines();
    Spreadsheets.fitToPage(sheet, next <= ONE_PAGE ? 1 : 0);
  }

  private static void cell(
      Worksheet sheet,
      int row,
      int column,
      Object value,
      Decimals decimals,
      boolean heading,
      boolean total) {
    Spreadsheets.write(
        sheet, row, column, value instanceof Double number ? PlanCleaner.rounded(number) : value);
    StyleSetter style =
        sheet
            .style(row, column)
            .horizontalAlignment(column == 0 || column == QUALITIES ? "left" : "right")
            .indent(column == QUALITIES ? 2 : 0);
    if (value instanceof Double) {
      style.format("#,##0" + (decimals.places() > 0 ? "." + "0".repeat(decimals.places()) : ""));
    }
    if (heading) {
      style.bold().fillColor(Spreadsheets.HEADING);
    } else if (total) {
      style.bold().borderStyle(BorderSide.TOP, BorderStyle.THIN);
    }
    style.set();
  }
}
