package poolwright.insight.steady;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.FlowFormula;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.solver.Steadiness;
import poolwright.solver.network.Network;

/**
 * A steady solve as an ordinary instance, so that every method, rule and check applies to it
 * unchanged.
 *
 * <p>The largest move and the held recipes narrow the limits on shares. For the charges, each
 * node's amount is mirrored on two further arcs: the part that is made to the recipe in force, and
 * the part that is made freely. The second has the charge as its fixed cost.
 */
final class SteadyModel {
  /** No valid name holds a control character. */
  private static final String MARK = "\u0002";

  private static final String MIRROR = MARK + "amounts";

  /** The room around a share that is kept, for rounding. */
  private static final double NARROW = 1e-9;

  /**
   * The same for a plan that meets some limit only within the checker's tolerance, so that its
   * exact recipes may have no plan. It is too little to count as a change.
   */
  private static final double WIDE = 5e-6;

  final Instance instance;

  private final Topology topology;
  private final Steadiness settings;
  private final Set<String> held;
  private final double room;
  private final Map<ItemKey, Map<Slot, Double>> changes = new LinkedHashMap<>();

  /** The periods in which each formula may not be negative. */
  private final Map<String, Set<String>> rows = new LinkedHashMap<>();

  private final List<Recipe> charged = new ArrayList<>();

  SteadyModel(Instance given, Plan inForce, Steadiness settings) {
    this.settings = settings;
    topology = new Topology(given);
    held = Set.copyOf(settings.hold());
    double[] flows = topology.flows(inForce);
    room =
        new PlanChecker(topology, NARROW).check(flows).faults().size()
                > new PlanChecker(topology, PlanChecker.TOLERANCE).check(flows).faults().size()
            ? WIDE
            : NARROW;
    Network capacities = settings.minSaving() > 0 ? Network.unscaled(given) : null;
    for (Recipe recipe : Recipe.of(Standing.current(given, inForce)).values()) {
      int v = topology.node(recipe.id());
      if (v >= 0 && narrow(recipe, v) && capacities != null) {
        int t = given.horizon().indexOf(recipe.period());
        charge(recipe, v, capacities.nodeMax[capacities.compiled.unrolling.node(t, v)]);
      }
    }
    instance = given.withItems(items());
  }

  private double move(Recipe recipe) {
    return held.contains(recipe.id()) ? 0 : settings.maxMove();
  }

  private Range shares(Recipe recipe, Item arc) {
    double share = recipe.share(arc.from());
    double move = Math.max(move(recipe), share > 0 ? room : 0);
    Range own = arc.in(recipe.period()).share();
    // A share that passed the checker may be just beyond its limit.
    double within = Math.max(own.min(), Math.min(own.max(), share));
    double centre = Math.abs(within - share) <= Tolerances.LIMIT * share ? within : share;
    double min = Math.max(own.min(), centre - move);
    double max = Math.min(own.max(), centre + move);
    return new Range(min, max);
  }

  /**
   * Says whether the node is left with a choice of recipes. One that has no recipe within the move
   * is shut.
   */
  private boolean narrow(Recipe recipe, int v) {
    List<Item> inlets = inlets(v);
    List<Range> ranges = inlets.stream().map(arc -> shares(recipe, arc)).toList();
    Set<String> tails = inlets.stream().map(Item::from).collect(Collectors.toSet());
    boolean possible =
        ranges.stream().allMatch(range -> range.min() <= range.max())
            && ranges.stream().mapToDouble(Range::min).sum() <= 1 + NARROW
            && ranges.stream().mapToDouble(Range::max).sum() >= 1 - NARROW
            && recipe.shares().keySet().stream()
                .allMatch(inlet -> tails.contains(inlet) || recipe.share(inlet) <= move(recipe));
    for (int i = 0; i < inlets.size() && move(recipe) < 1; i++) {
      ItemKey arc = inlets.get(i).key();
      if (!possible || (ranges.get(i).max() == 0 && ranges.get(i).min() == 0)) {
        set(arc, Field.MAX, recipe, 0);
      } else if (inlets.size() > 1) {
        set(arc, Field.MIN_SHARE, recipe, ranges.get(i).min());
        set(arc, Field.MAX_SHARE, recipe, ranges.get(i).max());
      }
    }
    return possible
        && move(recipe) > 0
        && (inlets.size() > 1 || !tails.equals(recipe.shares().keySet()));
  }

  private List<Item> inlets(int v) {
    return Arrays.stream(topology.in[v]).mapToObj(topology::arc).toList();
  }

  private void set(ItemKey item, Field field, Recipe recipe, double value) {
    changes
        .computeIfAbsent(item, key -> new LinkedHashMap<>())
        .put(Slot.of(field).in(recipe.period()), value);
  }

  private static ItemKey kept(String node) {
    return new ItemKey.Arc(MIRROR, MARK + "kept " + node);
  }

  private static ItemKey free(String node) {
    return new ItemKey.Arc(MIRROR, MARK + "changed " + node);
  }

  private void charge(Recipe recipe, int v, double capacity) {
    charged.add(recipe);
    ItemKey kept = kept(recipe.id());
    ItemKey free = free(recipe.id());
    set(kept, Field.MAX, recipe, capacity);
    set(free, Field.MAX, recipe, capacity);
    set(free, Field.FIXED_COST, recipe, settings.minSaving() * recipe.amount());
    // A pool's own term is what enters it.
    ItemKey node = new ItemKey.Node(recipe.id());
    row(recipe, Map.of(kept, 1.0, free, 1.0, node, -1.0));
    row(recipe, Map.of(kept, -1.0, free, -1.0, node, 1.0));
    for (Item arc : inlets(v)) {
      double share = recipe.share(arc.from());
      Range range = shares(recipe, arc);
      if (share > 0) {
        row(recipe, Map.of(arc.key(), 1.0, kept, -Math.max(0, share - room), free, -range.min()));
      }
      if (range.max() > 0 && (share == 0 || range.max() < 1)) {
        row(recipe, Map.of(arc.key(), -1.0, kept, share > 0 ? share + room : 0, free, range.max()));
      }
    }
    specify(recipe, v);
  }

  /**
   * The part that is made freely must meet the node's specifications by itself. Any plan does that,
   * but without these rows a relaxation buys most of a change for a small part of its charge.
   */
  private void specify(Recipe recipe, int v) {
    Instance given = topology.instance;
    Item node = topology.nodes.get(v).in(recipe.period());
    List<Item> inlets = inlets(v);
    if (!topology.isProduct(v)
        || Arrays.stream(topology.in[v]).anyMatch(a -> !topology.isSource(topology.from[a]))) {
      return;
    }
    List<Item> sources =
        inlets.stream()
            .map(arc -> topology.source(topology.node(arc.from())).in(recipe.period()))
            .toList();
    node.values()
        .forEach(
            (slot, limit) -> {
              if ((slot.field() == Field.QUALITY_MIN || slot.field() == Field.QUALITY_MAX)
                  && given.qualities().contains(slot.quality())
                  && !given.blending().containsKey(slot.quality())) {
                Map<ItemKey, Double> terms = new LinkedHashMap<>();
                double slack = 0;
                for (int i = 0; i < inlets.size(); i++) {
                  double own =
                      (slot.field().isMinimum() ? 1 : -1)
                          * (sources.get(i).level(slot.quality()) - limit);
                  terms.put(inlets.get(i).key(), own);
                  double share = recipe.share(inlets.get(i).from());
                  slack += own * share - (share > 0 ? room * Math.abs(own) : 0);
                }
                if (slack > Tolerances.NEGLIGIBLE * Math.abs(limit)) {
                  terms.put(kept(recipe.id()), -slack);
                  row(recipe, terms);
                }
              }
            });
  }

  private void row(Recipe recipe, Map<ItemKey, Double> terms) {
    String formula =
        terms.entrySet().stream()
            .filter(term -> term.getValue() != 0)
            .sorted(Map.Entry.comparingByKey(Comparator.comparing(ItemKey::label)))
            .map(
                term ->
                    (term.getValue() < 0 ? "- " : "+ ")
                        + BigDecimal.valueOf(Math.abs(term.getValue())).toPlainString()
                        + " * "
                        + FlowFormula.term(term.getKey()))
            .collect(Collectors.joining(" "))
            .replaceFirst("^\\+ ", "");
    // Only the rows of specifications can be this long, and those only tighten the bound.
    if (formula.length() <= FlowFormula.LONGEST) {
      rows.computeIfAbsent(formula, same -> new LinkedHashSet<>()).add(recipe.period());
    }
  }

  private List<Item> items() {
    Instance given = topology.instance;
    Map<ItemKey, Item> items = given.itemsByKey();
    List<Item> further = new ArrayList<>();
    if (!charged.isEmpty()) {
      further.add(Item.named(Part.SOURCE, List.of(MIRROR)));
      // A group that lists no node stands for every arc, which must not take in the mirror's.
      List<String> tails =
          topology.nodes.subList(0, topology.firstProduct).stream().map(Item::id).toList();
      given.groups().stream()
          .filter(
              group ->
                  Stream.of(Field.GROUP_FROM, Field.GROUP_TO, Field.FORMULA).noneMatch(group::uses))
          .forEach(group -> items.put(group.key(), group.withNames(Field.GROUP_FROM, tails)));
    }
    charged.stream()
        .map(Recipe::id)
        .distinct()
        .flatMap(id -> Stream.of(kept(id), free(id)))
        .forEach(
            arc -> {
              further.add(Item.named(Part.PRODUCT, List.of(arc.to())));
              items.put(arc, new Item(Part.ARC, arc, Map.of(Slot.of(Field.MAX), 0.0)));
            });
    changes.forEach(
        (key, values) -> items.computeIfPresent(key, (same, item) -> item.with(values)));
    rows.forEach(
        (formula, periods) -> {
          Map<Slot, Double> values =
              new LinkedHashMap<>(Map.of(new Slot(Field.FORMULA, formula), 1.0));
          periods.forEach(period -> values.put(Slot.of(Field.MIN).in(period), 0.0));
          further.add(new Item(Part.GROUP, MARK + further.size(), "", values));
        });
    return Stream.concat(items.values().stream(), further.stream()).toList();
  }

  /** A plan of the given instance as one of this. */
  Plan mirrored(Plan plan) {
    Map<Recipe.Key, Recipe> recipes = Recipe.of(plan);
    List<Flow> flows = new ArrayList<>(plan.flows());
    for (Recipe old : charged) {
      Recipe now = recipes.get(old.key());
      if (now != null) {
        ItemKey arc = old.isLike(now) ? kept(old.id()) : free(old.id());
        flows.add(
            new Flow(
                arc.id(), arc.to(), now.amount(), old.period().isEmpty() ? null : old.period()));
      }
    }
    return new Plan(flows);
  }

  static Plan unmirrored(Plan plan) {
    return plan.only(flow -> !flow.from().equals(MIRROR));
  }
}
