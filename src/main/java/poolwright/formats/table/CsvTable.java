package poolwright.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import poolwright.network.InvalidInstanceException;
import poolwright.network.SizeLimits;

/** Splits separated text into cells. */
public final class CsvTable {
  private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=(.)\"?\\n");
  private static final Pattern HEADER =
      Pattern.compile("(?im)^(?=.{0,9999}\\btype\\b)(?=.{0,9999}\\b(name|id|from)\\b).*");

  private CsvTable() {}

  public static InputTable read(String whole) {
    Matcher declared = DECLARED.matcher(whole);
    boolean marked = declared.find();
    char separator = marked ? declared.group(1).charAt(0) : separator(whole);
    String text = marked ? whole.substring(declared.end() - 1) : whole;
    checkWidth(text, separator);
    List<InputTable.Line> lines = new ArrayList<>();
    InputTable.Budget budget = new InputTable.Budget();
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
        List<InputTable.Cell> cells = new ArrayList<>(4);
        for (int column = 0; column < record.size(); column++) {
          if (!record.get(column).isEmpty() && !CellText.tidy(record.get(column)).isEmpty()) {
            cells.add(InputTable.Cell.of(column, record.get(column)));
          }
        }
        budget.add(lines, ++number, cells);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInstanceException(
          "row " + (number + 1), "a quotation mark opens here and is never closed");
    }
    return new InputTable("", separator == ',', lines);
  }

  /** The separator that the header row has most of. */
  private static char separator(String text) {
    Matcher found = HEADER.matcher(text).region(0, Math.min(text.length(), 100_000));
    String header =
        (found.find() ? found.group() : text.lines().findFirst().orElse(""))
            .replaceAll("\"[^\"]*+\"", "");
    return Stream.of(',', ';', '\t', '|')
        .max(
            Comparator.comparingLong(
                candidate -> header.chars().filter(c -> c == candidate).count()))
        .orElseThrow();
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
        SizeLimits.atMost(++columns, 5L * InputTable.MOST_COLUMNS, "columns");
      }
      last = c == ' ' ? last : c;
    }
  }
}
