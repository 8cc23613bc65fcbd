package poolwright.sheets.cells;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Several nodes in one cell: separated by semicolons or commas, in quotes where a name has either.
 */
public final class NameList {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  private NameList() {}

  public static String write(List<String> names) {
    return names.stream()
        .map(
            name ->
                name.matches("[^;,\"]*") && CellText.tidy(name).equals(name)
                    ? name
                    : '"' + name.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining("; "));
  }

  /** A cell that is the whole name of a node is that node, whatever it holds. */
  public static List<String> read(String text, Set<String> nodes) {
    if (nodes.contains(text) && !text.contains(";") && !text.contains("\"")) {
      return List.of(text);
    }
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(QUOTED.matcher(text).replaceAll("").contains(";") ? ';' : ',')
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.stream().flatMap(CSVRecord::stream).filter(name -> !name.isEmpty()).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          "a quotation mark in this list of names is never closed", e);
    }
  }
}
