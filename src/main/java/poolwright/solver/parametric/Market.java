package poolwright.solver.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import poolwright.model.Range;
import poolwright.model.Topology;
import poolwright.solver.ProfitCurve;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;

/** The network as seen from one pool whose quality is the parameter, in the user's units. */
final class Market {
  /** Stands for the pool where there is none to vary. */
  static final int NO_POOL = -1;

  private final Network network;
  private final int quality;
  private final int pool;
  private final Hull hull;
  private final List<Buyer> buyers = new ArrayList<>();

  /**
   * Any other pool serves one product, so its inputs are as good as direct feeds.
   *
   * @param quality the one that matters, or -1 if there is none
   * @param held if given, the other pools keep the blends that they have in these flows instead
   */
  Market(Network network, int quality, int pool, double @Nullable [] held) {
    this.network = network;
    this.quality = quality;
    this.pool = pool;
    Topology topology = network.topology;
    hull = new Hull(pool == NO_POOL ? List.of(new Feed(0, 0, Map.of(), List.of())) : inputs(pool));
    for (int t = network.firstProduct; t < network.nodes; t++) {
      List<Feed> feeds = new ArrayList<>();
      int poolArc = -1;
      for (int a : open(network.in[t])) {
        int tail = network.from[a];
        if (tail == pool) {
          poolArc = a;
        } else if (network.isSource(tail)) {
          feeds.add(feed(a));
        } else {
          (held == null ? inputs(tail) : blend(tail, held))
              .forEach(feed -> feeds.add(feed.along(a, topology.arc(a).cost())));
        }
      }

      // The limit that the product's arcs imply holds too, and is finite more often than its own.
      Range demand =
          new Range(
              network.nodeMin[t] * network.volumeUnit,
              Math.max(network.nodeMin[t], network.nodeMax[t]) * network.volumeUnit);
      buyers.add(
          new Buyer(
              network.id(t),
              topology.product(t).price(),
              demand,
              specification(t),
              feeds,
              poolArc,
              poolArc < 0 ? 0 : topology.arc(poolArc).cost()));
    }
  }

  private Range specification(int product) {
    double min = Double.NEGATIVE_INFINITY;
    double max = Double.POSITIVE_INFINITY;
    for (BlendLimit limit : network.limitsInto(product)) {
      double index = limit.limit();
      for (int s : network.origins[product]) {
        // A source that is on the limit but for rounding must not fall outside it.
        double level = network.compiled.levels[s][quality];
        index =
            network.excess(limit, s) == 0 && limit.weight() * (level - index) > 0 ? level : index;
      }
      min = limit.weight() < 0 ? index : min;
      max = limit.weight() > 0 ? index : max;
    }
    return new Range(min, max);
  }

  private int[] open(int[] arcs) {
    return Arrays.stream(arcs).filter(a -> network.arcMax[a] > 0).toArray();
  }

  private Feed feed(int arc) {
    int source = network.from[arc];
    return new Feed(
        quality < 0 ? 0 : network.compiled.levels[source][quality],
        network.topology.source(source).cost() + network.topology.arc(arc).cost(),
        Map.of(arc, 1.0),
        List.of(network.id(source)));
  }

  private List<Feed> inputs(int of) {
    return Arrays.stream(open(network.in[of])).mapToObj(this::feed).toList();
  }

  private List<Feed> blend(int of, double[] flows) {
    double total = Topology.total(network.in[of], flows);
    double level = 0;
    double cost = 0;
    List<String> names = new ArrayList<>();
    for (int a : network.in[of]) {
      if (flows[a] > 0) {
        Feed feed = feed(a);
        level += flows[a] / total * feed.level();
        cost += flows[a] / total * feed.cost();
        names.addAll(feed.names());
      }
    }
    return total > 0 ? List.of(new Feed(level, cost, Map.of(), names)) : List.of();
  }

  /** The best of the market when each buyer's demand is replaced as given. */
  final class Optimum {
    final Sweep sweep;
    private final Function<Buyer, Range> demand;
    private final List<ProfitCurve.ProductCurve> curves = new ArrayList<>();
    private double others;

    Optimum(Function<Buyer, Range> demand) {
      this.demand = demand;
      for (Buyer buyer : buyers) {
        if (buyer.usesPool()) {
          curves.add(
              new ProfitCurve.ProductCurve(buyer.name, buyer.curve(hull, demand.apply(buyer))));
        } else {
          others += buyer.directProfit(demand.apply(buyer));
        }
      }
      sweep =
          new Sweep(
              curves.stream().map(ProfitCurve.ProductCurve::pieces).toList(), others, hull.levels);
    }

    /** The scaled flows of the best plan with the pool at a level. */
    double[] flows(double level) {
      double[] flows = new double[network.arcs];
      for (Buyer buyer : buyers) {
        Feed purchase = buyer.purchase(hull, level);
        if (purchase != null) {
          double volume = buyer.volume(purchase, demand.apply(buyer)) / network.volumeUnit;
          purchase.arcs().forEach((arc, amount) -> flows[arc] += volume * amount);
        }
      }
      return flows;
    }

    ProfitCurve curve(double level) {
      return Levels.curve(
          network.compiled.qualities.get(quality),
          new ProfitCurve(
              network.id(pool),
              network.compiled.qualities.get(quality).name(),
              level,
              PlanCleaner.rounded(sweep.best),
              others,
              sweep.breakpoints,
              curves));
    }
  }

  Optimum solve(Function<Buyer, Range> demand) {
    return new Optimum(demand);
  }

  boolean hasOpenDemand() {
    return buyers.stream().anyMatch(buyer -> !buyer.demand.hasMax());
  }
}
