package poolwright.insight.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.solver.network.PlanCleaner;
import poolwright.solver.solve.Series;

/** The solves of one {@link Sweep}. */
final class Sweeper {
  private static final double GAP = Tolerances.LIMIT;

  private final Instance instance;
  private final Figure figure;
  private final Options options;
  private final Deadline deadline;
  private final Series series = new Series();
  private final NavigableMap<Double, Result> results = new TreeMap<>();

  Sweeper(Instance instance, Figure figure, Options options, Deadline deadline) {
    this.instance = instance;
    this.figure = figure;
    this.options = options.withGap(GAP);
    this.deadline = deadline;
  }

  /** The nearest value that the number can take. */
  double nearest(double value) {
    return figure.slot().field().measure() == Measure.COUNT
        ? Math.rint(value)
        : PlanCleaner.rounded(value);
  }

  /** The instance with every other flow closed. */
  private static Instance onlyUsing(Instance instance, Set<String> flows) {
    Map<Figure, Double> closed = new HashMap<>();
    for (Item arc : instance.arcs()) {
      instance.horizon().stream()
          .filter(period -> !flows.contains(arc.label() + Words.during(period)))
          .forEach(
              period ->
                  closed.put(
                      Figure.ofArc(arc.from(), arc.to(), Slot.of(Field.MAX).in(period)), 0.0));
    }
    return Figure.change(instance.flat(), closed);
  }

  Result solve(double value, @Nullable Result neighbour, double seconds) {
    Result known = results.get(value);
    if (known != null) {
      return known;
    }
    Instance changed = Figure.change(instance, TierRates.with(instance, Map.of(figure, value)));
    Plan start = neighbour != null && neighbour.status().hasPlan() ? neighbour.plan() : null;
    Result result = run(changed, start, seconds);
    Set<String> before = neighbour == null ? Set.of() : arcs(neighbour);
    /* Where plans tie, keeping to the neighbour's arcs avoids a turn that means nothing. */
    if (start != null && result.status() == Status.OPTIMAL && !arcs(result).equals(before)) {
      Result kept = run(onlyUsing(changed, before), start, seconds / 2);
      double best = requireNonNull(result.profit());
      if (kept.profit() != null && kept.profit() >= best - 2 * GAP * Math.abs(best)) {
        result = result.withFlows(kept.flows());
      }
    }
    if (result.status().isProved() || !deadline.expired()) {
      results.put(value, result);
    }
    return result;
  }

  private Result run(Instance changed, @Nullable Plan start, double seconds) {
    return series.solve(changed, options, start, deadline.within(seconds));
  }

  private static Set<String> arcs(Result result) {
    double largest = result.flows().stream().mapToDouble(Flow::flow).max().orElse(0);
    return result.flows().stream()
        .filter(flow -> flow.flow() > Tolerances.LIMIT * largest)
        .map(Flow::label)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Between unproved plans a difference may be the search's own doing, so it is no turn. */
  private List<Sweep.Turn> turns() {
    List<Sweep.Turn> turns = new ArrayList<>();
    results.forEach(
        (high, after) -> {
          Map.Entry<Double, Result> low = results.lowerEntry(high);
          if (low != null && low.getValue().status().isProved() && after.status().isProved()) {
            change(low.getValue(), after)
                .ifPresent(
                    change ->
                        turns.add(
                            new Sweep.Turn(
                                low.getKey(),
                                high,
                                after.profit() == null ? low.getValue().profit() : after.profit(),
                                change)));
          }
        });
    return turns;
  }

  private static Optional<String> change(Result before, Result after) {
    if (before.status() != after.status()) {
      return Optional.of(
          after.status().hasPlan()
              ? "A best plan exists from here"
              : Verdicts.headline(after.status()) + " from here");
    }
    Set<String> old = arcs(before);
    Set<String> now = arcs(after);
    List<String> opened = now.stream().filter(arc -> !old.contains(arc)).toList();
    List<String> closed = old.stream().filter(arc -> !now.contains(arc)).toList();
    String text =
        (opened.isEmpty() ? "" : "Starts " + Words.list(opened, 5) + ". ")
            + (closed.isEmpty() ? "" : "Stops " + Words.list(closed, 5) + ".");
    return text.isEmpty() ? Optional.empty() : Optional.of(text.strip());
  }

  void halveTurns() {
    List<Sweep.Turn> turns = turns();
    for (Sweep.Turn turn : turns) {
      double middle = nearest((turn.low() + turn.high()) / 2);
      if (!deadline.expired()
          && !results.containsKey(middle)
          && !solve(middle, results.get(turn.low()), deadline.remaining() / (1 + turns.size()))
              .status()
              .isProved()) {
        results.remove(middle);
      }
    }
  }

  Sweep curve() {
    return new Sweep(
        figure.label(),
        results.entrySet().stream()
            .map(
                sample ->
                    new Sweep.Sample(
                        sample.getKey(),
                        sample.getValue().status(),
                        sample.getValue().profit(),
                        sample.getValue().bound()))
            .toList(),
        turns(),
        Optional.of(Objective.of(instance))
            .filter(aim -> !aim.equals(Objective.PROFIT))
            .orElse(null),
        instance.units().of(figure.slot()));
  }
}
