package poolwright.insight.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import poolwright.insight.change.Restating;
import poolwright.insight.plan.PlanReport;
import poolwright.lp.Deadline;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Measure;
import poolwright.model.Plan;
import poolwright.model.text.Tolerances;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.network.PlanCleaner;
import poolwright.solver.solve.Cause;
import poolwright.solver.solve.Conflicts;
import poolwright.solver.solve.ProductSubset;
import poolwright.solver.solve.Shortage;
import poolwright.solver.solve.Solving;

/**
 * Searches for the least loosening of limits that gives an infeasible instance a plan. Each limit
 * is loosened where it is stated.
 */
final class Remedies {
  private static final int MAX_LIMITS = 8;
  private static final int MAX_CHANGES = 60;
  private static final int STEPS = 14;

  /**
   * Each remedy gives new values for some limits, with which a checked plan exists.
   *
   * @param cutShort whether the time ran out before any was found
   */
  record Found(List<Map<Figure, Double>> remedies, boolean cutShort) {}

  private final Instance instance;
  private final Families families;
  private final Map<Figure, Double> limits;
  private final Deadline deadline;
  private final double each;
  private boolean undecided;

  private Remedies(Instance infeasible, Deadline deadline) {
    instance = Figure.withoutMoney(infeasible);
    families = new Families(instance);
    limits = Explanation.limitsOf(instance);
    this.deadline = deadline;
    each = deadline.remaining() / 8;
  }

  /**
   * Where materials are short beside a conflict, each remedy for the conflict also raises their
   * maxima.
   */
  static Found of(Instance infeasible, Cause cause, Deadline deadline) {
    if (!cause.shortage().isEmpty()) {
      return new Found(List.of(cause.shortage()), false);
    }
    Found alone = find(infeasible, cause.conflict(), deadline.within(0.8 * deadline.remaining()));
    if (!alone.remedies.isEmpty() || deadline.expired()) {
      return alone;
    }
    Found own =
        Shortage.isAmong(infeasible, cause.conflict())
            ? new Found(List.of(Map.of()), false)
            : find(
                Shortage.unlimited(infeasible),
                cause.conflict(),
                deadline.within(deadline.remaining() / 2));
    List<Map<Figure, Double>> whole = new ArrayList<>();
    for (Map<Figure, Double> remedy : own.remedies) {
      Shortage shortage = Shortage.of(Figure.change(infeasible, remedy), deadline);
      if (shortage.status().hasPlan() && !(remedy.isEmpty() && shortage.maxima().isEmpty())) {
        Map<Figure, Double> both = new LinkedHashMap<>(remedy);
        both.putAll(shortage.maxima());
        whole.add(both);
      }
    }
    return new Found(whole, whole.isEmpty() && (alone.cutShort || deadline.expired()));
  }

  /** The smallest relative change comes first. One whose search was cut short is left out. */
  private static Found find(Instance infeasible, List<Figure> conflict, Deadline deadline) {
    Remedies search = new Remedies(infeasible, deadline);
    // The least change that the conflict's own products need is quick to find, and mostly does for
    // all.
    List<Map<Figure, Double>> local =
        ProductSubset.around(search.instance, conflict).stream()
            .flatMap(
                part ->
                    new Remedies(
                            Restating.of(search.instance, part),
                            deadline.within(deadline.remaining() / 3))
                        .search(conflict).remedies.stream())
            .filter(remedy -> search.plan(remedy).isPresent())
            .toList();
    return local.isEmpty() ? search.search(conflict) : new Found(local, false);
  }

  private Found search(List<Figure> conflict) {
    undecided = false;
    List<Map<Figure, Double>> found = new ArrayList<>();
    Set<Figure> tried = new HashSet<>();
    for (Figure limit :
        conflict.stream().map(families::origin).distinct().limit(MAX_LIMITS).toList()) {
      alone(limit)
          .or(
              () ->
                  Optional.of(throughout(limit))
                      .filter(all -> !all.equals(limit) && tried.add(all))
                      .flatMap(this::alone))
          .filter(remedy -> !deadline.expired())
          .ifPresent(found::add);
    }
    if (found.stream().allMatch(remedy -> tried.containsAll(remedy.keySet())) && !undecided) {
      for (boolean orders : found.isEmpty() ? List.of(false, true) : List.of(true)) {
        several(conflict, orders)
            .filter(remedy -> !deadline.expired() && !found.contains(remedy))
            .ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparingDouble(this::size));
    return new Found(found, found.isEmpty() && (undecided || deadline.expired()));
  }

  /** The limit in every period, if it is the same in all. */
  private Figure throughout(Figure limit) {
    return limits.containsKey(limit.in("")) ? limit.in("") : limit;
  }

  private double size(Map<Figure, Double> remedy) {
    return remedy.entrySet().stream()
        .mapToDouble(
            change ->
                Math.abs(change.getValue() - value(change.getKey()))
                    / Math.max(Math.abs(change.getValue()), Math.abs(value(change.getKey()))))
        .sum();
  }

  private double value(Figure limit) {
    return limits.getOrDefault(limit, 0.0);
  }

  private Optional<Plan> plan(Map<Figure, Double> changes) {
    if (deadline.expired()) {
      return Optional.empty();
    }
    Result result =
        Solving.run(
                Solving.search(
                    Figure.change(instance, changes),
                    Options.of(Method.AUTO).withThreads(1),
                    null,
                    deadline.within(each)))
            .result();
    undecided |= result.status() == Status.NO_PLAN;
    return result.status().hasPlan() ? Optional.of(result.plan()) : Optional.empty();
  }

  private Optional<Map<Figure, Double>> alone(Figure limit) {
    return plan(Map.of(limit, limit.loosest()))
        .map(plan -> Map.of(limit, tightest(Map.of(), limit, plan)));
  }

  /** The value nearest to its own for a limit that a plan does without. */
  private double tightest(Map<Figure, Double> others, Figure limit, Plan plan) {
    Field field = limit.slot().field();
    if (!field.isNumber() || field == Field.LOT) {
      return 0;
    }
    DoubleStream reached =
        new PlanReport(instance, plan)
            .slacks().stream()
                .filter(
                    slack ->
                        families
                            .origin(slack.limit())
                            .in(
                                limit.slot().period().isEmpty()
                                    ? ""
                                    : slack.limit().slot().period())
                            .equals(limit))
                .mapToDouble(PlanReport.Slack::actual)
                .filter(Double::isFinite);
    DoubleStream values = DoubleStream.concat(reached, DoubleStream.of(value(limit)));
    return nearest(
        others,
        limit,
        field == Field.CONFIDENCE
            ? limit.loosest()
            : (field.isMinimum() ? values.min() : values.max()).orElseThrow());
  }

  /** Bisects, among round numbers, between a value that works and the limit's own. */
  private double nearest(Map<Figure, Double> others, Figure limit, double working) {
    double own = value(limit);
    double outward = limit.slot().field().isMinimum() ? -1 : 1;
    double good = working;
    double bad = own;
    for (int n = 0; n < 3 * STEPS; n++) {
      double step =
          limit.slot().field().measure() == Measure.COUNT
              ? 1
              : Math.pow(
                  10,
                  Math.floor(
                          Math.log10(
                              Math.max(Double.MIN_NORMAL, Math.max(Math.abs(own), Math.abs(good)))))
                      - 3);
      good =
          PlanCleaner.rounded(outward * step * Math.ceil(outward * good / step - Tolerances.LIMIT));
      double middle = PlanCleaner.rounded(step * Math.rint((good + bad) / 2 / step));
      if ((middle - bad) * (good - middle) <= 0) {
        break;
      }
      Map<Figure, Double> changes = new HashMap<>(others);
      changes.put(limit, middle);
      if (plan(changes).isPresent()) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  /**
   * With several separate conflicts no single limit is enough. One limit of each is lifted until
   * there is a plan, and they are then put back one by one, as far as each will go.
   *
   * @param orders whether to give way on the amounts that must be made, and not on the
   *     specifications
   */
  private Optional<Map<Figure, Double>> several(List<Figure> first, boolean orders) {
    Map<Figure, Double> changes = new LinkedHashMap<>();
    Comparator<Figure> preferred =
        Comparator.comparing(
            limit ->
                orders
                    ? limit.slot().field() != Field.MIN
                    : limit.slot().field().measure() != Measure.LEVEL);
    Optional<Plan> plan = Optional.empty();
    for (List<Figure> conflict = first; plan.isEmpty(); ) {
      if (conflict.isEmpty() || undecided || changes.size() == MAX_CHANGES || deadline.expired()) {
        return Optional.empty();
      }
      Figure lifted = families.origin(Collections.min(conflict, preferred));
      changes.put(orders ? lifted : throughout(lifted), lifted.loosest());
      plan = plan(changes);
      if (plan.isEmpty()) {
        Conflicts.Conflict next =
            Conflicts.find(Figure.change(instance, changes).flat(), deadline.within(2 * each));
        undecided |= !next.narrowed();
        conflict = next.limits();
      }
    }
    for (Figure limit : List.copyOf(changes.keySet())) {
      Optional<Plan> without = plan(changes);
      changes.remove(limit);
      if (without.isEmpty()) {
        return Optional.empty();
      } else if (plan(changes).isEmpty()) {
        changes.put(limit, tightest(changes, limit, without.get()));
      }
    }
    return Optional.of(changes);
  }
}
