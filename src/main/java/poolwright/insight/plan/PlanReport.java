package poolwright.insight.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.solver.compile.Compiled;
import poolwright.solver.compile.Unrolling;
import poolwright.solver.compile.curve.Quality;

/**
 * A plan as a planner reads it: recipes, qualities, stocks and the use of each capacity. Its lists
 * run through the periods in order. A period's name is empty where the instance has none.
 */
public final class PlanReport {
  /** The name of the ingredient that a pool already held. */
  public static final String STOCK = "(stock)";

  private static final String NO_PERIOD = "";

  /** One stream of a blend. */
  public record Ingredient(String from, double flow, double share) {}

  /**
   * What enters a pool, a process or a product. An idle one has no ingredients and no levels, and a
   * level that is unknown is left out.
   *
   * @param unitCost of its materials, routes, fixed costs and quality prices
   */
  public record Recipe(
      String node,
      double volume,
      List<Ingredient> ingredients,
      Map<String, Double> levels,
      double unitCost,
      String period) {
    public boolean idle() {
      return ingredients.isEmpty();
    }
  }

  /**
   * What one outlet of a process makes.
   *
   * @param share of all that the process is fed
   * @param levels those that are known
   * @param feeds the share of it that is made from each
   */
  public record Output(
      String to,
      double flow,
      double share,
      Map<String, Double> levels,
      double unitCost,
      Map<String, Double> feeds) {}

  /**
   * What a process takes in and gives out.
   *
   * @param limits on its feed
   * @param loss the feed that is in no output; negative where the yields add up to more than 1
   */
  public record Throughput(Recipe feed, Range limits, List<Output> outputs, double loss) {}

  /**
   * A blend's quality against its specification.
   *
   * @param product a product, a pool, or an arc into one that checks each inlet
   * @param giveaway the distance to the nearest limit, beyond any safety margin; zero if that limit
   *     binds
   * @param chance that the level is within its limits, as the sources' levels vary; null where none
   *     does
   */
  public record QualityCheck(
      String product,
      String quality,
      double level,
      Range specification,
      double giveaway,
      String period,
      @Nullable Double chance) {
    public QualityCheck(
        String product,
        String quality,
        double level,
        Range specification,
        double giveaway,
        String period) {
      this(product, quality, level, specification, giveaway, period, null);
    }
  }

  /** One limit of a specification, of whatever kind. */
  private record Side(Figure figure, double value, int node, int arc, double room, double chance) {}

  /** The flow through a node, a limited arc or a group, against its limits. */
  public record Usage(Part part, String name, double flow, Range limits, String period) {}

  /**
   * One period of a pool that can hold stock.
   *
   * @param limits on the closing stock
   */
  public record Stock(
      String pool,
      String period,
      double opening,
      double received,
      double delivered,
      double closing,
      Range limits,
      Map<String, Double> levels) {}

  /** How far the plan is from one limit; zero if it binds. */
  public record Slack(Figure limit, double value, double actual, double slack) {
    public boolean binds() {
      return slack == 0;
    }
  }

  private final PlanState state;
  private final Unrolling unrolling;
  private final Topology given;
  private final List<String> periods;

  public PlanReport(Instance instance, Plan plan) {
    this(new PlanState(new Compiled(instance), plan), instance.horizon());
  }

  private PlanReport(PlanState state, List<String> periods) {
    this.state = state;
    this.periods = periods;
    unrolling = state.unrolling;
    given = unrolling.given;
  }

  /** The report of one period. */
  public PlanReport in(String period) {
    return new PlanReport(state, List.of(period));
  }

  private <T> List<T> each(IntFunction<Stream<T>> ofPeriod) {
    return periods.stream()
        .flatMap(period -> ofPeriod.apply(unrolling.periods.indexOf(period)))
        .toList();
  }

  public List<Recipe> pools() {
    return recipes(given.firstPool, given.firstProcess);
  }

  public List<Throughput> processes() {
    double[] costs = state.unitCosts();
    return each(
        t ->
            IntStream.range(given.firstProcess, given.firstProduct)
                .mapToObj(u -> throughput(t, u, costs)));
  }

  private Throughput throughput(int t, int u, double[] costs) {
    Recipe feed = recipe(t, u, costs);
    Item process = given.itemsByPeriod().get(t).get(u);
    List<Output> outputs = new ArrayList<>();
    for (int a : given.out[u]) {
      int arc = unrolling.arc(t, a);
      int outlet = state.topology.from[arc];
      if (state.flows[arc] > 0) {
        outputs.add(
            new Output(
                given.id(given.to[a]),
                state.flows[arc],
                state.flows[arc] / feed.volume,
                state.levels(outlet),
                costs[outlet],
                state.makers(outlet).entrySet().stream()
                    .collect(
                        Collectors.toMap(
                            inlet -> given.arc(inlet.getKey() % given.from.length).from(),
                            Map.Entry::getValue))));
      }
    }
    return new Throughput(
        feed,
        new Range(process.get(Field.MIN), process.get(Field.MAX)),
        outputs,
        Losses.of(feed.volume, outputs.stream().mapToDouble(Output::flow).sum()));
  }

  public List<Recipe> products() {
    return recipes(given.firstProduct, given.nodes.size());
  }

  private List<Recipe> recipes(int first, int end) {
    double[] costs = state.unitCosts();
    return each(t -> IntStream.range(first, end).mapToObj(v -> recipe(t, v, costs)));
  }

  private Recipe recipe(int t, int v, double[] costs) {
    int node = unrolling.node(t, v);
    double volume = state.topology.throughput(node, state.flows);
    List<Ingredient> ingredients =
        Arrays.stream(state.topology.in[node])
            .filter(a -> state.flows[a] > 0)
            .mapToObj(
                a ->
                    new Ingredient(
                        a < unrolling.plannedArcs()
                            ? given.arc(a % given.from.length).from()
                            : STOCK,
                        state.flows[a],
                        state.flows[a] / volume))
            .sorted(Comparator.comparingDouble(Ingredient::flow).reversed())
            .toList();
    return new Recipe(
        given.id(v),
        volume,
        ingredients,
        state.levels(node),
        costs[node],
        unrolling.periods.get(t));
  }

  /** Every specification of every blend that is made. */
  public List<QualityCheck> qualities() {
    Map<List<Integer>, QualityCheck> checks = new LinkedHashMap<>();
    Set<String> wanted = Set.copyOf(periods);
    List<String> names = state.compiled.qualities.stream().map(Quality::name).toList();
    Stream<Side> straight =
        state.compiled.blendLimits.stream()
            .filter(
                limit ->
                    !limit.isPriced()
                        && limit.arcs().length > 0
                        && wanted.contains(limit.figure().slot().period()))
            .map(
                limit ->
                    new Side(
                        limit.figure(),
                        limit.value(),
                        limit.node(),
                        limit.arcs()[0],
                        state.room(limit),
                        state.chance(limit)));
    Stream<Side> curved =
        state.compiled.curvedLimits.stream()
            .filter(
                limit -> limit.arcs().length > 0 && wanted.contains(limit.figure().slot().period()))
            .map(
                limit ->
                    new Side(
                        limit.figure(),
                        limit.value(),
                        limit.node(),
                        limit.arcs()[0],
                        state.room(limit),
                        Double.NaN));
    Comparator<Side> order =
        Comparator.<Side>comparingInt(
                side -> unrolling.periods.indexOf(side.figure.slot().period()))
            .thenComparingInt(side -> given.node(side.figure.id()))
            .thenComparingInt(side -> names.indexOf(side.figure.slot().quality()));
    for (Side side :
        Stream.concat(straight, curved)
            .filter(own -> !Double.isNaN(own.room))
            .sorted(order)
            .toList()) {
      Slot slot = side.figure.slot();
      int k = names.indexOf(slot.quality());
      checks.merge(
          List.of(side.arc, k),
          new QualityCheck(
              side.node == state.topology.to[side.arc]
                  ? side.figure.id()
                  : given.arc(side.arc % given.from.length).label(),
              slot.quality(),
              state.compiled.qualities.get(k).level(state.blends[side.node]),
              slot.field().isMinimum()
                  ? new Range(side.value, Double.POSITIVE_INFINITY)
                  : new Range(Double.NEGATIVE_INFINITY, side.value),
              side.room,
              slot.period(),
              Double.isNaN(side.chance) ? null : side.chance),
          PlanReport::bothSides);
    }
    return List.copyOf(checks.values());
  }

  private static QualityCheck bothSides(QualityCheck one, QualityCheck other) {
    double min = Math.max(one.specification.min(), other.specification.min());
    double max = Math.min(one.specification.max(), other.specification.max());
    return new QualityCheck(
        one.product,
        one.quality,
        one.level,
        new Range(min, max),
        Math.min(one.giveaway, other.giveaway),
        one.period,
        Stream.concat(Stream.ofNullable(one.chance), Stream.ofNullable(other.chance))
            .reduce((least, most) -> Math.max(0, least + most - 1))
            .orElse(null));
  }

  /** The range of a quality's levels over all sources, opening stocks and running outlets. */
  public Range span(String quality) {
    DoubleSummaryStatistics levels =
        state.compiled.qualities.stream()
            .filter(known -> known.name().equals(quality))
            .flatMapToDouble(
                known ->
                    Arrays.stream(state.known(), 0, state.topology.firstPool)
                        .mapToDouble(known::level))
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Range(levels.getMin(), levels.getMax());
  }

  /** A group over all periods stands once, at the end, with no period. */
  public List<Usage> usage() {
    List<Item> items = given.instance.items();
    Stream<Usage> overall =
        items.stream()
            .filter(item -> item.has(Field.OVER_ALL_PERIODS))
            .map(
                group ->
                    usage(
                        group,
                        IntStream.range(0, unrolling.periods.size())
                            .mapToDouble(t -> total(t, group))
                            .sum(),
                        NO_PERIOD));
    List<Usage> own =
        each(
            t ->
                IntStream.range(0, items.size())
                    .filter(
                        i ->
                            !items.get(i).has(Field.OVER_ALL_PERIODS)
                                && items.get(i).part() != Part.YIELD)
                    .mapToObj(
                        i ->
                            usage(
                                items.get(i).in(unrolling.periods.get(t)),
                                flow(t, i, items.get(i)),
                                unrolling.periods.get(t)))
                    .filter(
                        use ->
                            use.part != Part.ARC
                                || (use.flow > 0 && !use.limits.equals(Range.ANY_FLOW))));
    return Stream.concat(
            own.stream(), periods.size() == unrolling.periods.size() ? overall : Stream.empty())
        .toList();
  }

  private double flow(int t, int position, Item item) {
    return switch (item.part()) {
      case ARC -> state.flows[unrolling.arc(t, position - given.nodes.size())];
      case GROUP -> total(t, item);
      default -> total(t, given.through(position));
    };
  }

  private double total(int t, Item group) {
    return given
        .formula(group)
        .value(Arrays.copyOfRange(state.flows, unrolling.arc(t, 0), unrolling.arc(t + 1, 0)));
  }

  private double total(int t, int[] arcs) {
    return Arrays.stream(arcs).mapToDouble(a -> state.flows[unrolling.arc(t, a)]).sum();
  }

  private static Usage usage(Item item, double flow, String period) {
    return new Usage(
        item.part(),
        item.label(),
        flow,
        new Range(item.get(Field.MIN), item.get(Field.MAX)),
        period);
  }

  /** Each pool that opens with a stock or may keep one in some period. */
  public List<Stock> stocks() {
    List<Item> tanks =
        given.instance.pools().stream()
            .filter(
                pool ->
                    pool.has(Field.OPENING)
                        || pool.values().keySet().stream()
                            .anyMatch(slot -> slot.field() == Field.STOCK_MAX))
            .toList();
    return each(
        t ->
            tanks.stream()
                .map(
                    tank -> {
                      int p = given.node(tank.id());
                      Item now = tank.in(unrolling.periods.get(t));
                      return new Stock(
                          tank.id(),
                          unrolling.periods.get(t),
                          state.flow(unrolling.carried(t, p)),
                          total(t, given.in[p]),
                          total(t, given.out[p]),
                          state.flow(unrolling.kept(t, p)),
                          new Range(now.get(Field.STOCK_MIN), now.get(Field.STOCK_MAX)),
                          state.levels(unrolling.node(t, p)));
                    }));
  }

  /**
   * Every limit that applies to the plan, in all periods. Specifications and shares of idle nodes
   * do not, nor the minimum of what is not used.
   */
  public List<Slack> slacks() {
    return state.slacks();
  }

  /** The money of the whole plan. */
  public Ledger ledger() {
    return new Ledger(state);
  }
}
