package poolwright.model.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One number of decimals for a whole column. */
public record Decimals(int places) {
  private static final int MOST = 12;

  /** Three digits of the smallest figure, unless the largest would then have more than seven. */
  public static Decimals of(DoubleStream column) {
    double[] sizes =
        column
            .filter(value -> Double.isFinite(value) && value != 0)
            .map(Math::abs)
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      return new Decimals(0);
    }
    double largest = sizes[sizes.length - 1];
    double smallest =
        Arrays.stream(sizes)
            .filter(size -> size >= Tolerances.LIMIT * largest)
            .findFirst()
            .orElse(largest);
    int wanted = Math.max(2, Math.min(2 - magnitude(smallest), 6 - magnitude(largest)));
    return exact(
        Arrays.stream(sizes)
            .map(
                size ->
                    BigDecimal.valueOf(size).setScale(wanted, RoundingMode.HALF_UP).doubleValue()));
  }

  /** Every digit that any figure has, as a user's own figures need. */
  public static Decimals exact(DoubleStream column) {
    return new Decimals(
        Math.max(
            0,
            column
                .filter(Double::isFinite)
                .mapToInt(value -> BigDecimal.valueOf(value).stripTrailingZeros().scale())
                .max()
                .orElse(0)));
  }

  /** A table's cells as texts. Those that are no numbers stay as they are. */
  public static List<List<String>> table(List<List<Object>> rows) {
    List<Decimals> columns =
        IntStream.range(0, rows.stream().mapToInt(List::size).max().orElse(0))
            .mapToObj(
                c ->
                    of(
                        rows.stream()
                            .mapToDouble(
                                row ->
                                    c < row.size() && row.get(c) instanceof Number number
                                        ? number.doubleValue()
                                        : Double.NaN)))
            .toList();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(
                        c ->
                            row.get(c) instanceof Number number
                                ? columns.get(c).text(number.doubleValue())
                                : row.get(c).toString())
                    .toList())
        .toList();
  }

  private static int magnitude(double size) {
    return (int) Math.floor(Math.log10(size));
  }

  public String text(double value) {
    if (!Double.isFinite(value) || places > MOST) {
      return Words.number(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
    return String.format(Locale.ROOT, "%,." + places + "f", rounded);
  }

  /** With a plus sign for a gain. */
  public String signed(double value) {
    return (value > 0 ? "+" : "") + text(value);
  }
}
