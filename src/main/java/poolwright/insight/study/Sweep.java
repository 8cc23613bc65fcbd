package poolwright.insight.study;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.progress.Meter;
import poolwright.lp.Deadline;
import poolwright.model.Address;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.validate.Validator;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.network.PlanCleaner;

/**
 * The best profit found as one number runs over a range.
 *
 * @param turns where the set of arcs in use changes
 * @param aim how money reads to a person; null for a profit with no unit
 * @param unit of the number; empty if it has none
 */
public record Sweep(
    String label,
    List<Sample> samples,
    List<Turn> turns,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Objective aim,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String unit) {
  public Sweep {
    unit = requireNonNullElse(unit, "");
  }

  public Sweep(String label, List<Sample> samples, List<Turn> turns) {
    this(label, samples, turns, null, "");
  }

  public static final int MAX_STEPS = 200;

  /** A turn is narrowed to a step divided by two to this power. */
  private static final int HALVINGS = 10;

  /** {@code steps} equal steps, both ends included. */
  public record Span(Address address, double low, double high, int steps) {
    /** The figure to vary. It throws if the instance would not be valid at an end. */
    public Figure check(Instance instance) {
      if (!Double.isFinite(low) || !Double.isFinite(high) || low >= high) {
        throw new IllegalArgumentException(
            "the range must run from a lower number to a higher one");
      }
      if (steps < 1 || steps > MAX_STEPS) {
        throw new IllegalArgumentException("a what-if takes from 1 to " + MAX_STEPS + " steps");
      }
      Figure figure = address.in(instance);
      if (!figure.slot().field().isNumber()) {
        throw new IllegalArgumentException(
            "the " + figure.label() + " is no number, and has no range to vary over");
      }
      DoubleStream.of(low, high)
          .forEach(
              end ->
                  Validator.validate(
                      Figure.change(instance, TierRates.with(instance, Map.of(figure, end)))));
      return figure;
    }
  }

  public record Sample(
      double value, Status status, @Nullable Double profit, @Nullable Double bound) {}

  /** The change happens between {@code low} and {@code high}. */
  public record Turn(double low, double high, @Nullable Double profit, String change) {}

  /**
   * Solves at each step with auto, and then looks between the steps for the turns. {@code progress}
   * hears of the curve so far.
   */
  public static Sweep of(
      Instance instance,
      Span span,
      Options options,
      Deadline deadline,
      Meter meter,
      Consumer<Sweep> progress) {
    meter.expect(span.steps + 1 + HALVINGS);
    Sweeper sweeper = new Sweeper(instance, span.check(instance), options, deadline);
    Result previous = null;
    for (int step = 0; step <= span.steps && !deadline.expired(); step++) {
      previous =
          sweeper.solve(
              sweeper.nearest(span.low + (span.high - span.low) * step / span.steps),
              previous,
              0.85 * deadline.remaining() / (span.steps + 1 - step));
      progress.accept(sweeper.curve());
      meter.step();
    }
    for (int round = 0; round < HALVINGS && !deadline.expired(); round++) {
      sweeper.halveTurns();
      meter.step();
    }
    return sweeper.curve();
  }

  /** A range for one of a node's tiers that keeps its tiers in order, where they must be. */
  public static Optional<Range> betweenTiers(Item node, Slot rate) {
    double now = node.get(rate);
    if (!node.has(Field.TIERS_ON_ALL_UNITS) || rate.field() != Field.TIERS || Double.isNaN(now)) {
      return Optional.empty();
    }
    NavigableSet<Double> rates = new TreeSet<>(node.tiers().values());
    DoubleUnaryOperator towards = end -> PlanCleaner.rounded(now + 0.9 * (end - now));
    return Optional.of(
        new Range(
            towards.applyAsDouble(requireNonNullElse(rates.lower(now), now - Math.abs(now) / 2)),
            towards.applyAsDouble(requireNonNullElse(rates.higher(now), now + Math.abs(now) / 2))));
  }
}
