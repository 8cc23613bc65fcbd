package poolwright.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table that is printed as it grows and saved at each row. */
public final class Sheet {
  private final String file;
  private final StringBuilder text = new StringBuilder();

  public Sheet(String name, String... headings) {
    file = name + ".md";
    row((Object[]) headings);
    row(Arrays.stream(headings).map(heading -> "---").toArray());
  }

  public void row(Object... cells) {
    line(
        Arrays.stream(cells)
            .map(cell -> cell == null ? "–" : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  public void line(String line) {
    System.out.println(line);
    text.append(line).append('\n');
    save(file, text);
  }

  static void save(String name, CharSequence content) {
    try {
      Files.writeString(
          Files.createDirectories(Path.of("target", "benchmarks")).resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String fixed(Double value, int decimals) {
    return value == null || !Double.isFinite(value)
        ? null
        : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** To three significant digits. */
  public static String brief(Double value) {
    return value == null || !Double.isFinite(value)
        ? null
        : new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }
}
