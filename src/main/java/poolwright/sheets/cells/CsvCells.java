package poolwright.sheets.cells;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;

/** Splits separated text into cells. */
public final class CsvCells {
  private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=(.)\"?\\n");
  private static final Pattern HEADER =
      Pattern.compile("(?im)^(?=.{0,9999}\\btype\\b)(?=.{0,9999}\\b(name|id|from)\\b).*");

  private static final int LINES_LOOKED_AT = 200;

  private CsvCells() {}

  public static Sheet read(String name, String whole) {
    Matcher declared = DECLARED.matcher(whole);
    boolean marked = declared.find();
    char separator = marked ? declared.group(1).charAt(0) : separator(whole);
    String text = marked ? whole.substring(declared.end() - 1) : whole;
    checkWidth(text, separator);
    List<List<Cell>> lines = new ArrayList<>();
    Budget budget = new Budget();
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    int number = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<Cell> cells = new ArrayList<>(4);
        for (int column = 0; column < record.size(); column++) {
          if (!record.get(column).isEmpty() && !CellText.tidy(record.get(column)).isEmpty()) {
            cells.add(Cell.text(number, column, record.get(column)));
          }
        }
        budget.add(lines, cells);
        number++;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInstanceException(
          "row " + (number + 1), "a quotation mark opens here and is never closed");
    }
    return new Sheet(name, "", separator == ',', lines);
  }

  /**
   * The separator that our own header has most of, or else the one in most of the first lines. A
   * comma may be a decimal mark or stand in a heading, so it counts for less.
   */
  private static char separator(String text) {
    List<String> lines =
        text.substring(0, Math.min(text.length(), 100_000))
            .replaceAll("\"[^\"]*+\"", "")
            .lines()
            .filter(line -> !line.isBlank())
            .limit(LINES_LOOKED_AT)
            .toList();
    Matcher header = HEADER.matcher(String.join("\n", lines));
    ToLongFunction<Character> score =
        header.find()
            ? mark -> header.group().chars().filter(c -> c == mark).count()
            : mark ->
                lines.stream().filter(line -> line.indexOf(mark) >= 0).count()
                    * (mark == ',' ? 3 : 4);
    return Stream.of(',', ';', '\t', '|').max(Comparator.comparingLong(score)).orElseThrow();
  }

  /** The parser holds a whole row at once, so an absurdly wide one is refused first. */
  private static void checkWidth(String text, char separator) {
    int columns = 0;
    boolean quoted = false;
    char last = separator;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (quoted || last == separator || last == '\n' || last == '"')) {
        quoted = !quoted;
      } else if (c == '\n' && !quoted) {
        columns = 0;
      } else if (c == separator && !quoted) {
        SizeLimits.atMost(++columns, 5L * Budget.MAX_COLUMNS, "filled or empty columns");
      }
      last = c == ' ' ? last : c;
    }
  }
}
