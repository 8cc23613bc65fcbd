package poolwright.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import poolwright.network.Words;

/** Writes tables as CSV or as a workbook. Text stays text: no cell becomes a formula. */
public final class Spreadsheets {
  private Spreadsheets() {}

  public static byte[] csv(OutputTable table) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.EXCEL)) {
      for (List<Object> row : table.rows) {
        printer.printRecord(
            row.stream()
                .map(
                    cell ->
                        cell instanceof Number number
                            ? Words.exact(number.doubleValue())
                            : CellText.guarded(cell.toString(), true))
                .map(cell -> cell.isEmpty() ? null : cell));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    /* Excel takes a file for UTF-8 only if it starts with a byte-order mark. */
    return ((text.chars().allMatch(c -> c < 128) ? "" : "\uFEFF") + text).getBytes(UTF_8);
  }

  public static byte[] workbook(List<OutputTable> tables) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Poolwright", "1.0")) {
      for (OutputTable table : tables) {
        fill(book.newWorksheet(table.name), table.rows);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static void fill(Worksheet sheet, List<List<Object>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < rows.get(r).size(); c++) {
        Object cell = rows.get(r).get(c);
        if (cell instanceof Number number) {
          sheet.value(r, c, number);
        } else if (!cell.toString().isEmpty()) {
          /* In a workbook, _x0041_ stands for A unless its own underscore is escaped. */
          sheet.value(
              r,
              c,
              (cell.toString().contains("\n")
                      ? cell.toString()
                      : CellText.guarded(cell.toString(), false))
                  .replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
          widths[c] = Math.max(widths[c], cell.toString().length());
        }
      }
    }
    for (int c = 0; c < widths.length; c++) {
      sheet.width(c, Math.min(110, Math.max(12, widths[c] + 3)));
    }
    sheet.range(0, 0, 0, widths.length - 1).style().bold().fillColor("DDEEF1").set();
    sheet.freezePane(0, 1);
  }
}
