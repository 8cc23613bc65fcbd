package poolwright.insight.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.plan.PlanReport;
import poolwright.insight.plan.PlanState;
import poolwright.insight.progress.Meter;
import poolwright.lp.Deadline;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Address;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Slot;
import poolwright.model.text.Tolerances;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.compile.Compiled;
import poolwright.solver.local.SequentialLp;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Cause;
import poolwright.solver.solve.Diagnosis;
import poolwright.solver.solve.Solving;

/**
 * Why a result is what it is. The parts that do not apply to its status are empty.
 *
 * @param limits every limit that applies to the plan, the most valuable first
 * @param improvable the profit of a better plan that small changes lead to, which the marginal
 *     values then belong to
 * @param conflict limits that cannot all hold
 * @param remedies alternative sets of new values with which a plan exists, the smallest change
 *     first
 * @param unlimitedPath arcs along which flow pays and no maximum holds it back
 * @param entryPrices of the unused sources that there was time for
 * @param inletPrices likewise, of the sources that a blend could take and does not
 * @param marginCost what all the safety margins for confidences cost together
 * @param cutShort whether the time ran out before a conflict was narrowed down, or a remedy found
 */
public record Explanation(
    List<Limit> limits,
    @Nullable Double improvable,
    List<Setting> conflict,
    List<List<Setting>> remedies,
    List<Address> unlimitedPath,
    List<EntryPrice> entryPrices,
    List<InletPrice> inletPrices,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double marginCost,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean cutShort) {
  public static final String CUT_SHORT =
      "The search ran out of time, so it offers no change to apply. It is tried again when you open this in a minute or more.";

  /** For those that take an LP of their own, of which a large network may have thousands. */
  private static final double INLET_SECONDS = 3;

  public Explanation {
    inletPrices = requireNonNullElse(inletPrices, List.of());
    entryPrices = requireNonNullElse(entryPrices, List.of());
  }

  private static Explanation ofNoPlan(
      List<Setting> conflict,
      List<List<Setting>> remedies,
      List<Address> unlimitedPath,
      boolean cutShort) {
    return new Explanation(
        List.of(), null, conflict, remedies, unlimitedPath, List.of(), List.of(), null, cutShort);
  }

  /**
   * Each limit in each period, and one that is the same in all periods once more with none. A limit
   * that is inherited also stands under its family.
   */
  public static Map<Figure, Double> limitsOf(Instance instance) {
    Map<Figure, Double> limits = new Compiled(instance).limits();
    Figure.limits(instance).forEach(limits::putIfAbsent);
    if (instance.hasLineage()) {
      Families families = new Families(instance);
      new LinkedHashMap<>(limits)
          .forEach((limit, value) -> limits.putIfAbsent(families.origin(limit), value));
    }
    return limits;
  }

  /**
   * The maxima of the materials that are short, each with what it must rise to. It is the one
   * remedy where no few limits conflict.
   */
  public List<Setting> shortage() {
    return conflict.isEmpty() && !remedies.isEmpty() ? remedies.get(0) : List.of();
  }

  /**
   * The limits for a reader. A minimum and a maximum that fix one figure stand once, as the side
   * that is worth more.
   */
  public List<Limit> distinctLimits() {
    Map<List<Object>, Limit> distinct = new LinkedHashMap<>();
    for (Limit limit : limits) {
      String sides =
          String.valueOf(limit.address.field())
              .replaceFirst("^(min|max)(Share)?$", "either$2")
              .replaceFirst("^(\\w+)(Min|Max)\\b", "$1Either");
      distinct.merge(
          List.of(
              limit.address.key(),
              requireNonNullElse(limit.address.period(), ""),
              sides,
              limit.value,
              limit.binds ? "" : limit.label),
          limit,
          (first, second) ->
              (requireNonNullElse(second.marginal, 0.0) > requireNonNullElse(first.marginal, 0.0)
                      ? second
                      : first)
                  .fixed());
    }
    return List.copyOf(distinct.values());
  }

  /**
   * The label of a limit of the conflict or of a remedy that a later network has another value for.
   */
  public Optional<String> changedIn(Instance later) {
    Map<List<Object>, Double> now = new HashMap<>();
    limitsOf(later)
        .forEach((limit, value) -> now.put(List.of(Address.of(limit), limit.label()), value));
    return Stream.concat(conflict.stream(), remedies.stream().flatMap(List::stream))
        .filter(
            limit ->
                !Double.valueOf(limit.value).equals(now.get(List.of(limit.address, limit.label))))
        .map(Setting::label)
        .findFirst();
  }

  /**
   * A source that the plan does not use.
   *
   * @param entersAt the cost below which it pays to buy some; null where none was found
   */
  public record EntryPrice(
      String source,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String period,
      double cost,
      @Nullable Double entersAt) {}

  /** As an {@link EntryPrice}, for a source in one blend, whether or not others use it. */
  public record InletPrice(
      String from,
      String to,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String period,
      @Nullable Double entersAt) {}

  /** The instance with one of its {@link #remedies} made. */
  public static Instance remedied(Instance instance, List<Setting> remedy) {
    Map<Figure, Double> changes = new HashMap<>();
    for (Figure limit : limitsOf(instance).keySet()) {
      remedy.stream()
          .filter(
              change ->
                  change.address.equals(Address.of(limit)) && change.label.equals(limit.label()))
          .forEach(change -> changes.put(limit, requireNonNull(change.relaxed)));
    }
    return Figure.change(instance, changes);
  }

  /**
   * A limit against the plan.
   *
   * @param slack the room left, or the quality given away
   * @param marginal the gain in profit per unit of loosening, local to the plan; null if it was not
   *     found in the time, or the network has lots. For a count it is the gain from one more, and
   *     for a lot, a confidence or a rule that is no number the gain from dropping it.
   */
  public record Limit(
      Address address,
      String label,
      double value,
      double actual,
      double slack,
      boolean binds,
      @Nullable Double marginal,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Wording wording,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Members members) {
    private Limit fixed() {
      return new Limit(
          address,
          label + ", which is fixed",
          value,
          actual,
          slack,
          binds,
          marginal,
          wording,
          members);
    }
  }

  /** How many of a family's members have one of its limits, and for how many it binds. */
  public record Members(int binding, int all) {}

  /**
   * A limit in the planner's words. Explanations that 0.1.0 stored have none.
   *
   * @param unit of its value; empty if it has none
   */
  public record Wording(String sentence, Measure measure, String unit) {
    private static Wording of(Figure limit, Sentences sentences) {
      return new Wording(
          sentences.of(limit), limit.slot().field().measure(), sentences.unit(limit));
    }
  }

  /** A limit with its value, and in a remedy its new one. */
  public record Setting(
      Address address,
      String label,
      double value,
      @Nullable Double relaxed,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Wording wording) {
    public Setting(Address address, String label, double value, @Nullable Double relaxed) {
      this(address, label, value, relaxed, null);
    }
  }

  public static Explanation of(Instance instance, Result result, Deadline deadline) {
    return of(instance, result, deadline, Meter.unwatched());
  }

  public static Explanation of(Instance instance, Result result, Deadline deadline, Meter meter) {
    if (result.status().hasPlan()) {
      return ofPlan(instance, result, deadline, meter);
    }
    if (result.status() == Status.INFEASIBLE) {
      return ofInfeasible(instance, deadline, meter);
    }
    List<Item> path =
        result.status() == Status.UNBOUNDED
            ? Diagnosis.unlimitedArcs(new Network(instance), EngineChoice.AUTO.engine(), deadline)
            : List.of();
    return ofNoPlan(
        List.of(),
        List.of(),
        path.stream().map(arc -> Address.of(Figure.of(arc, Slot.of(Field.MAX)))).toList(),
        false);
  }

  private static Explanation ofInfeasible(Instance instance, Deadline deadline, Meter meter) {
    meter.expect(2);
    Optional<Cause> cause =
        Cause.of(instance.flat(), deadline.within(2 * deadline.remaining() / 3));
    if (cause.isEmpty()) {
      return ofNoPlan(List.of(), List.of(), List.of(), true);
    }
    meter.step();
    Remedies.Found found = Remedies.of(instance, cause.get(), deadline);
    Map<Figure, Double> values = limitsOf(instance);
    Sentences sentences = new Sentences(instance);
    BiFunction<Figure, Optional<Double>, Setting> setting =
        (limit, relaxed) ->
            new Setting(
                Address.of(limit),
                limit.label(),
                values.getOrDefault(limit, 0.0),
                relaxed.orElse(null),
                Wording.of(limit, sentences));
    return ofNoPlan(
        cause.get().conflict().stream()
            .map(limit -> setting.apply(limit, Optional.empty()))
            .toList(),
        found.remedies().stream()
            .map(
                remedy ->
                    remedy.entrySet().stream()
                        .map(
                            change ->
                                setting.apply(change.getKey(), Optional.of(change.getValue())))
                        .toList())
            .toList(),
        List.of(),
        found.cutShort());
  }

  /**
   * Marginal values exist only where no small change pays, so the plan is first taken to such a
   * point.
   */
  private static Result settled(Search search, Result result, Deadline deadline) {
    Repricing repricing = new Repricing(search.network);
    if (repricing.isLinear()) {
      Result best = repricing.solve(Map.of(), result.plan(), deadline);
      return best.status().hasPlan() ? best : result;
    }
    try (SequentialLp descent = new SequentialLp(search, "local")) {
      double before = Double.NEGATIVE_INFINITY;
      search.offer(requireNonNull(search.startFlows()), "local");
      while (search.profit() > before + Tolerances.FEASIBILITY * Math.abs(search.profit())
          && !deadline.expired()) {
        before = search.profit();
        descent.settle(requireNonNull(search.bestFlows()), deadline);
      }
    }
    return search.status().hasPlan() ? search.result() : result;
  }

  private static Explanation ofPlan(
      Instance instance, Result result, Deadline deadline, Meter meter) {
    meter.expect(6);
    Search search = Solving.search(instance, Options.of(Method.LOCAL), result.plan(), deadline);
    Result settled = settled(search, result, deadline.within(deadline.remaining() / 3));
    meter.step();
    double profit = requireNonNull(result.profit());
    boolean improved =
        requireNonNull(settled.profit())
            > profit
                + 2 * Options.DEFAULT_GAP * Math.abs(profit)
                + Tolerances.ZERO * search.network.moneyUnit;
    // With lots no change is small, and an LP's figures would mislead.
    boolean smooth = search.network.lots.isEmpty();
    BreakEvens breakEvens = new BreakEvens(search.network, result);

    FamilyLimits shared =
        new FamilyLimits(instance, new PlanState(search.network.compiled, result.plan()).slacks());
    List<PlanReport.Slack> slacks = shared.slacks();
    List<EntryPrice> entryPrices;
    List<InletPrice> inletPrices;
    Map<Figure, Double> marginals;
    try (Marginals local = new Marginals(search.network, settled.plan(), deadline)) {
      meter.step();
      entryPrices =
          breakEvens.ofSources(
              local.entryPrices(deadline.within(deadline.remaining() / 3)), deadline);
      meter.step();
      marginals = smooth ? local.ofLimits(shared.members(), deadline) : new HashMap<>();
      meter.step();
      inletPrices = local.inletPrices(deadline.within(INLET_SECONDS));
      meter.step();
    }
    double margins =
        RuleValues.ofMargins(instance, result, deadline.within(RuleValues.MAX_SECONDS));
    marginals.putAll(
        RuleValues.of(instance, result, slacks, deadline.within(RuleValues.MAX_SECONDS)));
    Sentences sentences = new Sentences(instance);
    List<Limit> limits =
        slacks.stream()
            .map(
                slack -> {
                  double marginal =
                      marginals.getOrDefault(slack.limit(), smooth ? 0.0 : Double.NaN);
                  return new Limit(
                      Address.of(slack.limit()),
                      slack.limit().label(),
                      slack.value(),
                      PlanCleaner.rounded(slack.actual()),
                      PlanCleaner.rounded(slack.slack()),
                      slack.binds(),
                      Double.isNaN(marginal)
                          ? null
                          : new BigDecimal(marginal).round(new MathContext(5)).doubleValue(),
                      Wording.of(slack.limit(), sentences),
                      shared.count(slack.limit()));
                })
            .sorted(
                Comparator.comparing((Limit limit) -> !limit.binds)
                    .thenComparingDouble(
                        limit ->
                            -requireNonNullElse(limit.marginal, 0.0)
                                * Math.max(Tolerances.ZERO, Math.abs(limit.value))))
            .toList();
    return new Explanation(
        limits,
        improved ? settled.profit() : null,
        List.of(),
        List.of(),
        List.of(),
        entryPrices,
        breakEvens.ofInlets(inletPrices, deadline),
        Double.isNaN(margins) ? null : PlanCleaner.rounded(margins),
        false);
  }
}
