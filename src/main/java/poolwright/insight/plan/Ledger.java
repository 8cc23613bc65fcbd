package poolwright.insight.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.blend.Blends;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Compiled;
import poolwright.solver.compile.Unrolling;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.compile.limit.Tiers;

/** What a plan buys and makes, and where its money goes. Its lines add up to the plan's profit. */
public final class Ledger {
  /** The lines beside the products. */
  public static final String IN_STOCK = "(left in stock)";

  public static final String UNTRACED = "(in no product)";

  /** Materials are traced this many at a time, so that memory does not grow with their number. */
  private static final int BATCH = 128;

  /** Money that circles for ever in a recycle with no way out is left untraced. */
  private static final int MAX_SWEEPS = 3000;

  /** What is bought of one source in one period, or in all. */
  public record Purchase(String source, double amount, double cost) {}

  /**
   * A product's money.
   *
   * @param revenue with quality prices, unless the aim is least cost
   * @param other routes, processing, fixed costs and the holding of stock
   */
  public record Line(String name, double amount, double revenue, double materials, double other) {
    public double margin() {
      return revenue - materials - other;
    }

    private Line plus(Line line) {
      return new Line(
          name,
          amount + line.amount,
          revenue + line.revenue,
          materials + line.materials,
          other + line.other);
    }
  }

  private final PlanState state;
  private final Topology topology;
  private final Unrolling unrolling;

  /** By unrolled node: what it earns, and what it adds to the cost of all that passes through. */
  private final double[] revenue;

  private final double[] materials;
  private final double[] other;

  /** The user's name of each unrolled source and product, and the period that it is in. */
  private final String[] names;

  private final String[] periods;

  public Ledger(Instance instance, Plan plan) {
    this(new PlanState(new Compiled(instance), plan));
  }

  Ledger(PlanState state) {
    this.state = state;
    topology = state.topology;
    unrolling = state.unrolling;
    revenue = new double[topology.nodes.size()];
    materials = new double[revenue.length];
    other = new double[revenue.length];
    names = new String[revenue.length];
    periods = new String[revenue.length];
    Arrays.setAll(
        names,
        v ->
            topology.isSource(v)
                ? "(" + unrolling.name(v).replaceFirst("^the ", "") + ")"
                : IN_STOCK);
    Arrays.fill(periods, unrolling.periods.get(unrolling.periods.size() - 1));
    for (int t = 0; t < unrolling.periods.size(); t++) {
      for (int v = 0; v < unrolling.given.nodes.size(); v++) {
        names[unrolling.node(t, v)] = unrolling.given.id(v);
        periods[unrolling.node(t, v)] = unrolling.periods.get(t);
      }
    }
    book(Objective.of(unrolling.given).leastCost());
  }

  private void book(boolean leastCost) {
    double[] flows = state.flows;
    for (int a = 0; a < flows.length; a++) {
      int head = topology.to[a];
      double route = flows[a] * topology.arc(a).cost();
      if (topology.isSource(topology.from[a])) {
        materials[topology.from[a]] += flows[a] * topology.source(topology.from[a]).cost();
      }
      // Some formats give a price as a negative cost on the arc into a product.
      boolean sale = isProduct(head) && route < 0 && a < unrolling.plannedArcs();
      other[head] += sale ? 0 : route;
      if (unrolling.isProcess(head)) {
        other[head] -= flows[a] * topology.product(head).price();
      } else if (topology.isProduct(head)) {
        earn(head, flows[a] * topology.product(head).price() - (sale ? route : 0), leastCost);
      }
    }
    for (Tiers tiers : state.compiled.tiers) {
      double earned = tiers.earned(amount(tiers.node()));
      if (isProduct(tiers.node())) {
        earn(tiers.node(), earned, leastCost);
      } else {
        (topology.isSource(tiers.node()) ? materials : other)[tiers.node()] -= earned;
      }
    }
    for (Switch choice : state.compiled.switches) {
      double through = Topology.total(choice.arcs(), flows);
      for (int a : choice.arcs()) {
        other[topology.to[a]] += through > 0 ? choice.cost() * flows[a] / through : 0;
      }
    }
    for (BlendLimit limit : state.compiled.blendLimits) {
      if (limit.isPriced()) {
        double excess =
            Topology.total(limit.arcs(), flows) * limit.excess(state.blends[limit.node()]);
        earn(
            limit.node(),
            limit.slope() * excess - limit.penalty() * Math.max(0, excess),
            leastCost);
      }
    }
  }

  private void earn(int node, double money, boolean leastCost) {
    (leastCost ? other : revenue)[node] += leastCost ? -money : money;
  }

  /** What a unit of each unrolled node's blend has cost. Opening stocks cost nothing. */
  double[] unitCosts() {
    return unitCosts(
        IntStream.range(0, other.length).mapToDouble(v -> materials[v] + other[v]).toArray());
  }

  /**
   * All that a process is fed goes to its outputs by their amounts, and none of it to what is lost.
   */
  private double[] unitCosts(double[] spent) {
    double[] own = spent.clone();
    double[] made = new double[spent.length];
    Arrays.stream(state.compiled.processes.outlets)
        .forEach(outlet -> made[unrolling.processOf(outlet)] += amount(outlet));
    return Arrays.stream(
            traced(
                () ->
                    Arrays.stream(Blends.unitCosts(topology, state.flows, own))
                        .mapToObj(cost -> new double[] {cost})
                        .toArray(double[][]::new),
                (outlet, held) -> {
                  int process = unrolling.processOf(outlet);
                  own[outlet] = amount(outlet) * held[process][0] * amount(process) / made[process];
                  return new double[] {own[outlet] / amount(outlet)};
                }))
        .mapToDouble(cost -> cost[0])
        .toArray();
  }

  /**
   * Follows money or materials through the processes, until each recycle has settled.
   *
   * @param mixed works out what a unit at each node holds
   * @param outlets works out what a unit of an outlet then holds, and keeps it for the next time
   */
  private double[][] traced(
      Supplier<double[][]> mixed, BiFunction<Integer, double[][], double[]> outlets) {
    int[] running =
        Arrays.stream(state.compiled.processes.outlets)
            .filter(outlet -> amount(outlet) > 0)
            .toArray();
    for (int sweep = 0; ; sweep++) {
      double[][] held = mixed.get();
      boolean settled = true;
      for (int outlet : running) {
        double[] own = outlets.apply(outlet, held);
        settled &=
            IntStream.range(0, own.length)
                .allMatch(
                    k -> Math.abs(own[k] - held[outlet][k]) <= Tolerances.ZERO * Math.abs(own[k]));
      }
      if (settled || sweep == MAX_SWEEPS) {
        return held;
      }
    }
  }

  private boolean isProduct(int node) {
    return topology.isProduct(node) && !unrolling.isProcess(node);
  }

  private IntStream used(int first, int end, String period) {
    return IntStream.range(first, end)
        .filter(v -> !unrolling.isProcess(v) && !unrolling.isOutlet(v))
        .filter(v -> amount(v) > 0 && (period.isEmpty() || periods[v].equals(period)));
  }

  private double amount(int node) {
    return topology.throughput(node, state.flows);
  }

  /** The sources in use. Here and below, an empty period stands for all. */
  public List<Purchase> purchases(String period) {
    Map<String, Purchase> bought = new LinkedHashMap<>();
    used(0, unrolling.periods.size() * unrolling.given.firstPool, period)
        .forEach(
            s ->
                bought.merge(
                    names[s],
                    new Purchase(names[s], amount(s), materials[s]),
                    (one, more) ->
                        new Purchase(one.source, one.amount + more.amount, one.cost + more.cost)));
    return List.copyOf(bought.values());
  }

  /**
   * Each product that is made, with the costs of all that went into it, whenever that was bought.
   */
  public List<Line> lines(String period) {
    double[] material = unitCosts(materials);
    double[] handling = unitCosts(other);
    Map<String, Line> lines = new LinkedHashMap<>();
    used(topology.firstProduct, revenue.length, period)
        .forEach(
            v ->
                lines.merge(
                    names[v],
                    new Line(
                        names[v],
                        amount(v),
                        revenue[v],
                        amount(v) * material[v],
                        amount(v) * handling[v]),
                    Line::plus));
    // Flow that only circulates, or that a process loses whole, has costs but reaches no product.
    Line total = total();
    double lost = total.materials - lines.values().stream().mapToDouble(Line::materials).sum();
    double untraced = total.other - lines.values().stream().mapToDouble(Line::other).sum();
    lost = Math.abs(lost) > Tolerances.OBJECTIVE * Math.abs(total.materials) ? lost : 0;
    if (period.isEmpty()
        && (lost != 0
            || Math.abs(untraced)
                > Tolerances.OBJECTIVE * Math.abs(total.other)
                    + Tolerances.FEASIBILITY * Math.abs(total.materials))) {
      lines.put(UNTRACED, new Line(UNTRACED, 0, 0, lost, untraced));
    }
    return List.copyOf(lines.values());
  }

  /** Where each node with tiers stands in them. */
  public List<TierStanding> tiers(String period) {
    return state.compiled.tiers.stream()
        .filter(tiers -> period.isEmpty() || periods[tiers.node()].equals(period))
        .map(
            tiers ->
                TierStanding.of(
                    tiers,
                    amount(tiers.node()),
                    unrolling
                        .given
                        .itemsByPeriod()
                        .get(unrolling.periods.indexOf(periods[tiers.node()]))
                        .get(unrolling.given.node(names[tiers.node()]))))
        .toList();
  }

  /** The whole plan. Its amount is that of the products. */
  public Line total() {
    return new Line(
        "Total",
        used(topology.firstProduct, revenue.length, "")
            .filter(v -> !names[v].equals(IN_STOCK))
            .mapToDouble(this::amount)
            .sum(),
        Arrays.stream(revenue).sum(),
        Arrays.stream(materials).sum(),
        Arrays.stream(other).sum());
  }

  /**
   * How much of each source or opening stock is in each line, traced through the pools and
   * processes. The largest comes first.
   */
  public Map<String, List<PlanReport.Ingredient>> recipes(String period) {
    List<String> origins =
        used(0, topology.firstPool, "").mapToObj(s -> names[s]).distinct().toList();
    Map<String, Map<String, Double>> contents = new LinkedHashMap<>();
    for (int first = 0; first < origins.size(); first += BATCH) {
      List<String> batch = origins.subList(first, Math.min(origins.size(), first + BATCH));
      double[] none = new double[batch.size()];
      double[][] pure = new double[topology.firstPool][];
      for (int s = 0; s < pure.length; s++) {
        int own = unrolling.isOutlet(s) ? -1 : batch.indexOf(names[s]);
        pure[s] =
            own < 0
                ? none
                : IntStream.range(0, none.length).mapToDouble(k -> k == own ? 1 : 0).toArray();
      }
      double[][] shares =
          traced(
              () -> Blends.levels(topology, pure, state.flows),
              (outlet, held) -> {
                double[] own = new double[none.length];
                state
                    .makers(outlet)
                    .forEach((inlet, share) -> Blends.add(own, share, held[topology.from[inlet]]));
                pure[outlet] = own;
                return own;
              });
      used(topology.firstProduct, revenue.length, period)
          .forEach(
              v ->
                  IntStream.range(0, batch.size())
                      .filter(k -> shares[v][k] > Tolerances.ZERO)
                      .forEach(
                          k ->
                              contents
                                  .computeIfAbsent(names[v], name -> new LinkedHashMap<>())
                                  .merge(batch.get(k), amount(v) * shares[v][k], Double::sum)));
    }
    Map<String, List<PlanReport.Ingredient>> recipes = new LinkedHashMap<>();
    contents.forEach(
        (name, parts) -> {
          double whole = parts.values().stream().mapToDouble(part -> part).sum();
          recipes.put(
              name,
              parts.entrySet().stream()
                  .map(
                      part ->
                          new PlanReport.Ingredient(
                              part.getKey(), part.getValue(), part.getValue() / whole))
                  .sorted(Comparator.comparingDouble(part -> -part.flow()))
                  .toList());
        });
    return recipes;
  }
}
