package poolwright.present;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.sheets.cells.CellText;

/** Writes tables as CSV or as a workbook. Text stays text: no cell becomes a formula. */
public final class Spreadsheets {
  static final String HEADING = "DDEEF1";

  /** In a workbook, _x0041_ stands for A unless its own underscore is escaped. */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private Spreadsheets() {}

  public static byte[] csv(OutputTable table) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, CSVFormat.EXCEL)) {
      for (List<Object> row : table.rows) {
        printer.printRecord(
            row.stream()
                .map(
                    cell ->
                        cell instanceof Long
                            ? cell.toString()
                            : cell instanceof Number number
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
    return workbook(null, tables);
  }

  /** The same after a first tab with a batch sheet, if there is one. */
  public static byte[] workbook(@Nullable BatchSheet first, List<OutputTable> tables) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Poolwright", "1.0")) {
      book.setCompressionLevel(Deflater.BEST_SPEED);
      if (first != null) {
        BatchSheetTab.fill(book.newWorksheet("Batch sheet"), first);
      }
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
        write(sheet, r, c, cell);
        widths[c] = Math.max(widths[c], cell instanceof Number ? 0 : cell.toString().length());
      }
    }
    for (int c = 0; c < widths.length; c++) {
      sheet.width(c, Math.min(110, Math.max(12, widths[c] + 3)));
    }
    sheet.range(0, 0, 0, widths.length - 1).style().bold().fillColor(HEADING).set();
    sheet.freezePane(0, 1);
    fitToPage(sheet, 0);
  }

  static void write(Worksheet sheet, int row, int column, Object cell) {
    if (cell instanceof Number number) {
      sheet.value(row, column, number);
      return;
    }
    String text = cell.toString();
    if (!text.isEmpty()) {
      String guarded = text.contains("\n") ? text : CellText.guarded(text, false);
      sheet.value(
          row,
          column,
          guarded.contains("_x") ? ESCAPE.matcher(guarded).replaceAll("_x005F_") : guarded);
    }
  }

  /** One page wide, and so many tall; 0 stands for as many as it takes. */
  static void fitToPage(Worksheet sheet, int tall) {
    sheet.paperSize(PaperSize.A4_PAPER);
    sheet.setFitToPage(true);
    sheet.fitToWidth((short) 1);
    sheet.fitToHeight((short) tall);
  }
}
