package poolwright.solver.local;

import java.util.Arrays;
import java.util.Iterator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.Network;

/**
 * Gradient steps on an augmented Lagrangian. Each pool and product shifts its recipe towards what
 * pays at the present prices, and each capacity and specification raises its price while it is
 * broken. A step takes one pass over the arcs and no LP, so every site of a large network moves at
 * once. The limits stiffen as it goes, and it ends near a plan.
 */
final class AugmentedLagrangian {
  private static final double MOMENTUM = 0.95;

  /** The length of a step times the stiffness. Much more, and the steps swing without end. */
  private static final double STEP = 0.1;

  /** The share of the way that a price moves in one step. */
  private static final double LEARNING = 0.02;

  /** A capacity is this many times as stiff as a specification. */
  private static final double CAPACITY = 10;

  /**
   * A pool heeds the products that do not use it as if they took this share, so an idle one moves
   * too.
   */
  private static final double IDLE = 0.03;

  /** The share of an ascent over which its noise fades. */
  private static final double NOISY = 0.7;

  /** Where it stands, to come back to. */
  static final class Position {
    private final double[][] arrays;

    private Position(double[][] arrays) {
      this.arrays = arrays;
    }
  }

  final int[] pools;
  final int[] products;

  /** By node: a pool's recipe, or the share of a product's maximum that each inlet brings. */
  final Shares[] shares;

  final SpecificationPrices[] specifications;

  private final Network network;
  private final RandomGenerator random;

  /** By source and pool: its levels, and last a 1 for the volume. */
  private final double[][] levels;

  /** By pool: the charges of its products on each level, each times a weight, and all weights. */
  private final double[][] charges;

  private final double[] weights;

  /** By source and pool: its flow, and the most that could turn to it, which slows its price. */
  private final double[] used;

  private final double[] markets;

  /**
   * By source and pool: the multiplier of its capacity, and what a unit from it earns in this step.
   */
  private final double[] prices;

  private final double[] worths;
  private final double[] content;

  AugmentedLagrangian(Network network, RandomGenerator random) {
    this.network = network;
    this.random = random;
    pools = Arrays.stream(network.pools()).filter(p -> network.nodeMax[p] > 0).toArray();
    products = Arrays.stream(network.products()).filter(t -> network.nodeMax[t] > 0).toArray();
    int volume = network.compiled.levels[0].length;
    levels = new double[network.firstProduct][volume + 1];
    for (int s = 0; s < network.firstPool; s++) {
      System.arraycopy(network.compiled.levels[s], 0, levels[s], 0, volume);
      levels[s][volume] = 1;
    }
    charges = new double[levels.length][volume + 1];
    weights = new double[levels.length];
    used = new double[levels.length];
    markets = new double[levels.length];
    prices = new double[levels.length];
    worths = new double[levels.length];
    content = new double[volume + 1];
    shares = new Shares[network.nodes];
    specifications = new SpecificationPrices[network.nodes];
    for (int v : nodes()) {
      shares[v] = Shares.of(network, v);
      specifications[v] = new SpecificationPrices(network, v, volume);
      Arrays.stream(network.in[v]).forEach(a -> markets[network.from[a]] += network.nodeMax[v]);
    }
  }

  /** Gives a pool or a product a random recipe. */
  void scatter(int v) {
    shares[v].standAt(i -> 2 * random.nextDouble() / network.in[v].length);
  }

  /** Starts anew from random recipes, with no prices. */
  void scatter() {
    Arrays.fill(prices, 0);
    Arrays.stream(pools).forEach(this::scatter);
    for (int t : products) {
      scatter(t);
      Arrays.fill(specifications[t].prices, 0);
    }
  }

  /** Takes the recipes of a plan. An idle pool gets a random one. */
  void standAt(double[] flows) {
    scatter();
    for (int v : nodes()) {
      double volume = network.isPool(v) ? Topology.total(network.in[v], flows) : network.nodeMax[v];
      if (volume > 0) {
        shares[v].standAt(i -> flows[network.in[v][i]] / volume);
      }
    }
  }

  private int[] nodes() {
    return IntStream.concat(Arrays.stream(pools), Arrays.stream(products)).toArray();
  }

  private Stream<double[]> arrays() {
    return Stream.concat(
        Stream.of(prices),
        Arrays.stream(nodes())
            .boxed()
            .flatMap(v -> Stream.of(shares[v].values, specifications[v].prices)));
  }

  Position position() {
    return new Position(arrays().map(double[]::clone).toArray(double[][]::new));
  }

  void standAt(Position position) {
    Iterator<double[]> saved = Arrays.asList(position.arrays).iterator();
    arrays().forEach(own -> System.arraycopy(saved.next(), 0, own, 0, own.length));
  }

  /**
   * One step of an ascent whose stiffness, by which a price rises for each unit of excess, grows
   * from one value to another.
   *
   * @param noise the size of the chance in each product's choice at the start, which lets it leave
   *     a local optimum
   * @param margin how far inside each specification the blends should end
   * @param done the share of the ascent that has passed
   */
  void anneal(double from, double to, double noise, double margin, double done) {
    double stiffness = from * Math.pow(to / from, done);
    mix();
    priceCapacities(stiffness);
    double spread = noise * Math.max(0, 1 - done / NOISY) * Math.sqrt(stiffness);
    for (int t : products) {
      gather(t, content);
      specifications[t].update(content, stiffness, LEARNING, margin * done);
      valueInlets(t, spread);
      shares[t].step(STEP / stiffness, MOMENTUM);
    }
    for (int p : pools) {
      valueSources(p);
      shares[p].step(STEP / stiffness, MOMENTUM);
    }
  }

  /** The price of a node's capacity in this step. A minimum that is missed makes it negative. */
  private double asked(int v, double stiffness) {
    double rate = markets[v] > 0 ? CAPACITY * stiffness / markets[v] : 0;
    double over = prices[v] + rate * (used[v] - network.nodeMax[v]);
    double under = prices[v] + rate * (used[v] - network.nodeMin[v]);
    return over > 0 ? over : under < 0 && network.nodeMin[v] > 0 ? under : 0;
  }

  private void priceCapacities(double stiffness) {
    for (int v = 0; v < prices.length; v++) {
      double asked = asked(v, stiffness);
      prices[v] =
          Math.abs(asked) + Math.abs(prices[v]) > Tolerances.ZERO
              ? prices[v] + LEARNING * (asked - prices[v])
              : 0;
      worths[v] = -asked;
    }
    for (int p : pools) {
      int[] in = network.in[p];
      for (int i = 0; i < in.length; i++) {
        worths[p] += shares[p].values[i] * (network.gain[in[i]] + worths[network.from[in[i]]]);
      }
      Arrays.fill(charges[p], 0);
      weights[p] = Double.MIN_NORMAL;
    }
  }

  private void valueInlets(int product, double spread) {
    int[] in = network.in[product];
    Shares own = shares[product];
    int terms = specifications[product].terms;
    int[] columns = specifications[product].columns;
    double[] rates = specifications[product].rates;
    for (int i = 0; i < in.length; i++) {
      int tail = network.from[in[i]];
      double[] row = levels[tail];
      double worth = network.gain[in[i]] + worths[tail];
      for (int c = 0; c < terms; c++) {
        worth -= rates[c] * row[columns[c]];
      }
      own.worths[i] = spread > 0 ? worth + spread * (random.nextDouble() - 0.5) : worth;
      if (tail >= network.firstPool) {
        double weight = (own.values[i] + IDLE / in.length) * network.nodeMax[product];
        double[] charge = charges[tail];
        weights[tail] += weight;
        for (int c = 0; c < terms; c++) {
          charge[columns[c]] += weight * rates[c];
        }
      }
    }
  }

  private void valueSources(int pool) {
    int[] in = network.in[pool];
    double[] charge = charges[pool];
    for (int i = 0; i < in.length; i++) {
      int source = network.from[in[i]];
      double[] row = levels[source];
      double cost = 0;
      for (int c = 0; c < charge.length; c++) {
        cost += charge[c] * row[c];
      }
      shares[pool].worths[i] = network.gain[in[i]] + worths[source] - cost / weights[pool];
    }
  }

  private void gather(int v, double[] total) {
    Arrays.fill(total, 0);
    int[] in = network.in[v];
    double[] own = shares[v].values;
    for (int i = 0; i < in.length; i++) {
      double share = own[i];
      if (share > 0) {
        double[] row = levels[network.from[in[i]]];
        for (int c = 0; c < total.length; c++) {
          total[c] += share * row[c];
        }
      }
    }
  }

  /** Works out the pools' levels, and the flow through each source and pool. */
  private void mix() {
    Arrays.fill(used, 0);
    for (int t : products) {
      draw(t, network.nodeMax[t]);
    }
    for (int p : pools) {
      gather(p, levels[p]);
      draw(p, used[p]);
    }
  }

  private void draw(int v, double volume) {
    int[] in = network.in[v];
    for (int i = 0; i < in.length; i++) {
      used[network.from[in[i]]] += volume * shares[v].values[i];
    }
  }

  /** They may break the limits a little. */
  double[] flows() {
    mix();
    double[] flows = new double[network.arcs];
    for (int v : nodes()) {
      double volume = network.isPool(v) ? used[v] : network.nodeMax[v];
      for (int i = 0; i < network.in[v].length; i++) {
        flows[network.in[v][i]] = volume * shares[v].values[i];
      }
    }
    return flows;
  }

  /**
   * The augmented Lagrangian, which near a local optimum is its profit but for terms of second
   * order.
   */
  double value(double stiffness) {
    double[] flows = flows();
    double value = 0;
    for (int a = 0; a < flows.length; a++) {
      value += flows[a] * network.gain[a];
    }
    for (int v = 0; v < prices.length; v++) {
      double asked = asked(v, stiffness);
      value -= (asked * asked - prices[v] * prices[v]) * markets[v] / (2 * CAPACITY * stiffness);
    }
    for (int t : products) {
      gather(t, content);
      value -= network.nodeMax[t] * specifications[t].penalty(content, stiffness);
    }
    return value;
  }

  /**
   * The flows without the products that miss a specification, and with less of those that draw on a
   * capacity which is exceeded. Where nothing has a minimum, they are a plan.
   */
  double[] trimmedFlows() {
    Position before = position();
    mix();
    for (int t : products) {
      gather(t, content);
      if (!specifications[t].areMet(content)) {
        Arrays.fill(shares[t].values, 0);
      }
    }
    mix();
    double[] kept = new double[network.nodes];
    for (int v = 0; v < network.nodes; v++) {
      kept[v] = v < used.length && used[v] > network.nodeMax[v] ? network.nodeMax[v] / used[v] : 1;
      for (int i = 0; network.nodeMax[v] > 0 && i < network.in[v].length; i++) {
        kept[v] =
            shares[v].values[i] > 0
                ? Math.min(kept[v], kept[network.from[network.in[v][i]]])
                : kept[v];
      }
    }
    for (int t : products) {
      Arrays.setAll(shares[t].values, i -> kept[t] * shares[t].values[i]);
    }
    double[] flows = flows();
    standAt(before);
    return flows;
  }
}
