package poolwright.insight.steady;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.insight.explain.Sentences;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.check.Miss;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.model.text.Message;
import poolwright.model.text.Words;
import poolwright.solver.network.PlanCleaner;

/**
 * How a plan that was approved earlier does on today's figures, with its flows as they were.
 *
 * @param profit null if the plan uses an arc that is gone, or has none of today's periods
 * @param faults the specifications that its recipes miss
 * @param amounts the other limits that it misses, which other amounts of the same recipes may meet
 * @param offSpecification the nodes that those faults are of
 * @param through the last period that the profit counts, where the plan ends before the network
 *     does
 */
public record Standing(
    @Nullable Double profit,
    List<Fault> faults,
    List<Fault> amounts,
    List<String> offSpecification,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String through) {
  private static final Set<Field> OF_RECIPES =
      EnumSet.of(
          Field.QUALITY_MIN,
          Field.QUALITY_MAX,
          Field.CONFIDENCE,
          Field.AMOUNT_MIN,
          Field.AMOUNT_MAX,
          Field.MIN_SHARE,
          Field.MAX_SHARE,
          Field.MIN_SHARE_IF_USED,
          Field.MAX_INLETS,
          Field.REQUIRES);

  /** Only the periods that both have are judged. */
  public static Standing of(Instance instance, Plan approved) {
    return of(instance, approved, new LinkedHashSet<>());
  }

  /** The recipes that are off specification. One with no period stands for all of them. */
  public static Set<Recipe.Key> offRecipes(Instance instance, Plan approved) {
    Set<Recipe.Key> off = new LinkedHashSet<>();
    of(instance, approved, off);
    return off;
  }

  private static Standing of(Instance instance, Plan approved, Set<Recipe.Key> off) {
    Topology topology = new Topology(instance);
    Plan plan = current(instance, approved);
    Set<String> periods = plan.covered();
    List<Fault> faults = new ArrayList<>();
    List<Fault> amounts = new ArrayList<>();
    Set<Recipe.Key> incomplete = new LinkedHashSet<>();

    List<Flow> gone = plan.only(flow -> topology.position(flow) < 0).flows();
    for (Flow flow : gone) {
      if (topology.node(flow.to()) >= 0) {
        incomplete.add(new Recipe.Key(flow.to(), flow.when()));
        off.add(new Recipe.Key(flow.to(), flow.when()));
        faults.add(
            new Fault(
                flow.to() + Words.during(flow.when()),
                flow.from() + " can no longer go into " + flow.to() + Words.during(flow.when())));
      }
    }
    PlanChecker.Audit audit =
        PlanChecker.audit(instance, plan.only(flow -> topology.position(flow) >= 0));
    Map<ItemKey, Item> items = audit.misses().isEmpty() ? Map.of() : instance.itemsByKey();
    Sentences sentences = audit.misses().isEmpty() ? null : new Sentences(instance);
    Function<Miss, Fault> worded =
        miss ->
            Fault.of(miss.fault().place(), Message.of(() -> requireNonNull(sentences).of(miss)));
    for (Miss miss : audit.misses()) {
      Figure limit = miss.limit();
      if (!miss.period().isEmpty() && !periods.contains(miss.period())) {
        continue;
      }
      if (limit == null || !OF_RECIPES.contains(limit.slot().field())) {
        amounts.add(worded.apply(miss));
        continue;
      }
      List<String> nodes =
          limit.group()
              ? requireNonNull(items.get(limit.key())).names(Field.GROUP_TO)
              : List.of(limit.to().isEmpty() ? limit.id() : limit.to());
      // What is left of a recipe that has lost an inlet says nothing about it.
      if (nodes.stream()
          .noneMatch(node -> incomplete.contains(new Recipe.Key(node, miss.period())))) {
        faults.add(worded.apply(miss));
        nodes.forEach(node -> off.add(new Recipe.Key(node, miss.period())));
      }
    }
    boolean priced =
        incomplete.isEmpty()
            && (!periods.isEmpty()
                || (approved.covered().isEmpty() && instance.periods().isEmpty()));
    double profit =
        periods.stream().mapToDouble(period -> audit.byPeriod().getOrDefault(period, 0.0)).sum();
    boolean whole = periods.containsAll(instance.horizon()) || approved.covered().isEmpty();
    return new Standing(
        priced && Double.isFinite(audit.profit())
            ? PlanCleaner.rounded(whole ? audit.profit() : profit)
            : null,
        faults,
        amounts,
        off.stream().map(Recipe.Key::id).distinct().toList(),
        whole
            ? null
            : instance.periods().stream()
                .filter(periods::contains)
                .reduce((earlier, later) -> later)
                .orElse(null));
  }

  /** The plan without the periods that are over. */
  public static Plan current(Instance instance, Plan approved) {
    return approved.during(instance.horizon());
  }

  public static boolean coversHorizon(Instance instance, Plan approved) {
    return approved.covered().containsAll(instance.horizon());
  }

  /** The nodes whose recipes have an inlet that is gone, and all that are made from those. */
  public static Set<String> unmixable(Instance instance, Plan approved) {
    Topology topology = new Topology(instance);
    Plan plan = current(instance, approved);
    return downstream(
        plan.only(flow -> topology.position(flow) < 0).flows().stream()
            .map(Flow::to)
            .collect(Collectors.toSet()),
        plan);
  }

  /** Some nodes, and all that a plan feeds from them. */
  static Set<String> downstream(Set<String> nodes, Plan plan) {
    Set<String> reached = new TreeSet<>(nodes);
    for (int known = 0; known < reached.size(); ) {
      known = reached.size();
      plan.flows().stream()
          .filter(flow -> reached.contains(flow.from()))
          .forEach(flow -> reached.add(flow.to()));
    }
    return reached;
  }
}
