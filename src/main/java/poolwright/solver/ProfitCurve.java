package poolwright.solver;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import poolwright.model.Law;

/**
 * Profit as a function of one pool's quality, with every other pool held at its best.
 *
 * @param best the pool's quality in the best plan
 * @param others the profit of the products that this pool does not feed
 * @param breakpoints the total at each level where a piece ends, in ascending order
 */
public record ProfitCurve(
    String pool,
    String quality,
    double best,
    double bestProfit,
    double others,
    List<Breakpoint> breakpoints,
    List<ProductCurve> products) {
  /** The profit is null where a product that has a minimum cannot be made. */
  public record Breakpoint(double level, @Nullable Double profit) {}

  /** One product's profit. It has no piece where it has a minimum and cannot be made. */
  public record ProductCurve(String product, List<Piece> pieces) {
    /** The piece that applies at a level. Where the profit jumps, the higher side does. */
    public Optional<Piece> at(double level) {
      return pieces.stream()
          .filter(piece -> piece.from <= level && level <= piece.to)
          .max(Comparator.comparingDouble(piece -> piece.profit(level)));
    }
  }

  /**
   * From {@code from} to {@code to}, both included, the profit at level p is {@code constant +
   * slope * p + weight / (p - pole)}.
   *
   * @param feeds the sources in use; empty if the product is not made
   * @param law if the quality has one, p is the index of the level
   */
  public record Piece(
      double from,
      double to,
      double constant,
      double slope,
      double weight,
      double pole,
      List<String> feeds,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Law law) {
    public Piece(
        double from,
        double to,
        double constant,
        double slope,
        double weight,
        double pole,
        List<String> feeds) {
      this(from, to, constant, slope, weight, pole, feeds, null);
    }

    public double profit(double level) {
      double p = law == null ? level : law.indexOf(level);
      return constant + slope * p + (weight == 0 ? 0 : weight / (p - pole));
    }
  }

  /** The total at a level; negative infinity where there is no plan. */
  public double total(double level) {
    return others
        + products.stream()
            .mapToDouble(
                product ->
                    product
                        .at(level)
                        .map(piece -> piece.profit(level))
                        .orElse(Double.NEGATIVE_INFINITY))
            .sum();
  }
}
