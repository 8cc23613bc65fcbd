package poolwright.insight.explain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.progress.Meter;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Measure;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.text.Tolerances;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.compile.Unrolling;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;

/**
 * The costs of a source in use over which the best plan stays the best, while all other figures
 * stay as they are.
 *
 * @param low null if it stays so down to a cost of 0
 * @param high null if it stays so at any cost
 */
public record CostRange(
    String source,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String period,
    double cost,
    @Nullable Double low,
    @Nullable Double high) {
  /** A plan that stands at this many times the dearest cost is taken to stand at any. */
  private static final double FAR = 100;

  /** Those that there is time for. A plan that is not proved best has none. */
  public static List<CostRange> of(
      Instance instance, Result result, Deadline deadline, Meter meter) {
    if (result.status() != Status.OPTIMAL) {
      return List.of();
    }
    Network network = new Network(instance.flat());
    Unrolling unrolling = network.compiled.unrolling;
    Repricing repricing = new Repricing(network);
    Result best =
        repricing.isLinear() ? result : repricing.first(Map.of(), result.plan(), deadline);
    if (best.status() != Status.OPTIMAL) {
      return List.of();
    }
    int count = unrolling.given.firstPool;
    double[] flows = unrolling.flows(best.plan());
    int[] used =
        IntStream.range(0, unrolling.periods.size() * count)
            .filter(s -> network.topology.throughput(s, flows) > 0)
            .toArray();
    // Small changes give each range in a step, and second solves confirm it in another.
    meter.expect(
        (repricing.isStepped() ? 0 : 1 + used.length) + (repricing.isLinear() ? 0 : used.length));
    List<Range> local = List.of();
    if (!repricing.isStepped()) {
      try (Marginals marginals = new Marginals(network, best.plan(), deadline)) {
        meter.step();
        local = marginals.costRanges(used, deadline, meter);
      }
    }
    double far =
        FAR
            * Figure.given(instance).entrySet().stream()
                .filter(figure -> figure.getKey().slot().field().measure() == Measure.UNIT_PRICE)
                .mapToDouble(figure -> Math.abs(figure.getValue()))
                .max()
                .orElse(1);
    List<CostRange> ranges = new ArrayList<>();
    for (int i = 0; i < (repricing.isLinear() ? local.size() : used.length); i++) {
      String period = unrolling.periods.get(used[i] / count);
      Figure figure =
          Figure.ofNode(unrolling.given.id(used[i] % count), Slot.of(Field.COST).in(period));
      double cost = unrolling.given.source(used[i] % count).get(figure.slot());
      Range range =
          i < local.size()
              ? local.get(i)
              : new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      // At 0 itself, tiers no longer keep their proportion to the cost.
      double lowest = cost > 0 ? Tolerances.LIMIT * cost : -far;
      Deadline own = deadline.within(3 * deadline.remaining() / (used.length - i + 2));
      DoubleUnaryOperator edge =
          end ->
              repricing.isLinear()
                  ? end
                  : repricing
                      .edge(
                          best.plan(),
                          cost,
                          end,
                          price -> TierRates.with(network.instance(), Map.of(figure, price)),
                          own)
                      .orElse(Double.NaN);
      double low = edge.applyAsDouble(Math.max(lowest, range.min()));
      double high = edge.applyAsDouble(Math.min(far, range.max()));
      if (!repricing.isLinear()) {
        meter.step();
      }
      if (!Double.isNaN(low + high)) {
        ranges.add(
            new CostRange(
                figure.id(),
                period.isEmpty() ? null : period,
                cost,
                low == lowest ? null : (Double) PlanCleaner.rounded(low),
                high == far ? null : (Double) PlanCleaner.rounded(high)));
      }
    }
    return ranges;
  }
}
