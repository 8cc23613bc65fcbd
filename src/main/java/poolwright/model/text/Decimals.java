package poolwright.model.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One number of decimals for a whole column. */
public record Decimals(int places) {
  private static final int MOST = 12;
  private static final int MAX_TYPED_DIGITS = 9;
  private static final MathContext WITHOUT_NOISE = new MathContext(14);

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
                .mapToInt(value -> typed(value).scale())
                .max()
                .orElse(0)));
  }

  /**
   * A figure with the digits that a person would have typed. Noise goes, so 1.7000000000000002 is
   * 1.7. A figure with more digits than people type was worked out, and is cut to six: 5.51389. One
   * that would then pass for a round number, as 1.0000000001 would, keeps them all.
   */
  static BigDecimal typed(double value) {
    BigDecimal clean = BigDecimal.valueOf(value).round(WITHOUT_NOISE).stripTrailingZeros();
    if (clean.precision() <= MAX_TYPED_DIGITS) {
      return clean;
    }
    int places = Math.max(2, 5 - magnitude(Math.abs(value)));
    BigDecimal cut = clean.setScale(places, RoundingMode.HALF_UP).stripTrailingZeros();
    return cut.scale() < places - 2 ? clean : cut;
  }

  /** For a reader, money that is not whole keeps its cents. */
  public Decimals forMoney() {
    return places == 1 && Notation.keepsCents() ? new Decimals(2) : this;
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
    StringBuilder digits =
        new StringBuilder(
            BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString());
    int first = digits.charAt(0) == '-' ? 1 : 0;
    for (int at = digits.length() - (places > 0 ? places + 1 : 0) - 3; at > first; at -= 3) {
      digits.insert(at, ',');
    }
    return Notation.written(digits.toString());
  }

  /** With a plus sign for a gain. */
  public String signed(double value) {
    return (value > 0 ? "+" : "") + text(value);
  }
}
