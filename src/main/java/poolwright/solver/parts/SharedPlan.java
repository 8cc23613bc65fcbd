package poolwright.solver.parts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.solver.compile.curve.Quality;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;

/**
 * A plan that several threads improve at once, each in a {@link Neighbourhood} that the others keep
 * out of.
 */
final class SharedPlan {
  /** How often a neighbourhood grows along an arc that is in use. */
  private static final double IN_USE = 0.3;

  /** The most of a plant's arcs out of pools that may join it to other plants. */
  private static final double LEAK = 0.25;

  private final Search search;
  private final Network network;
  private final String by;
  private final BitSet taken = new BitSet();

  /**
   * The nodes that have been in a neighbourhood. Until all have, supplies are kept back for the
   * others.
   */
  private final BitSet planned = new BitSet();

  /** By source: what the neighbourhoods under way may still add. */
  private final double[] promised;

  /** How often each product has been in a neighbourhood. */
  private final int[] visits;

  private final int[] products;
  private double[] flows;
  private double[] checked;
  private boolean passed;
  private Deadline quiet = Deadline.after(0);

  /**
   * The neighbourhoods that were drawn from the flows as they are. Those from before a reset are
   * dropped.
   */
  private final Set<Neighbourhood> current = new HashSet<>();

  SharedPlan(Search search, String by) {
    this.search = search;
    this.by = by;
    network = search.network;
    promised = new double[network.firstPool];
    visits = new int[network.nodes];
    products = network.products();
    flows = new double[network.arcs];
    checked = flows.clone();
  }

  /** Goes on from the search's best plan, if it has one that is not idle. */
  synchronized void adoptBest() {
    double[] best = search.bestFlows();
    if (best != null && search.hasActivePlan()) {
      checked = Arrays.stream(best).map(flow -> flow * network.volumeUnit).toArray();
      passed = true;
      planned.set(0, network.nodes);
      reset();
    }
  }

  /** Keeps spare supplies back again, until every node has had its turn. */
  synchronized void shareAnew() {
    planned.clear();
  }

  private void reset() {
    flows = checked.clone();
    current.clear();
  }

  /** The fewest times that any product has been planned. */
  synchronized int rounds() {
    return Arrays.stream(products).map(t -> visits[t]).min().orElse(Integer.MAX_VALUE);
  }

  synchronized boolean allHadATurn() {
    return Arrays.stream(products).allMatch(planned::get)
        && current.stream().noneMatch(part -> part.isNew);
  }

  synchronized boolean isPlan() {
    return passed;
  }

  /**
   * A neighbourhood of about so many arcs, around a product that has waited longest. It is larger
   * if that takes in a whole plant. It must be {@link #give given} back.
   */
  synchronized Optional<Neighbourhood> take(int size, int plantSize, RandomGenerator random) {
    int seed = -1;
    for (int i = 0, first = random.nextInt(Math.max(1, products.length));
        i < products.length;
        i++) {
      int t = products[(first + i) % products.length];
      seed = !taken.get(t) && (seed < 0 || visits[t] < visits[seed]) ? t : seed;
    }
    if (seed < 0) {
      return Optional.empty();
    }
    BitSet plant = grow(seed, plantSize, random);
    BitSet free = plantSize == size || standsApart(plant) ? plant : grow(seed, size, random);
    taken.or(free);
    int lanes = search.options.threads();
    Neighbourhood part =
        new Neighbourhood(
            network,
            free,
            flows,
            (source, arcs) -> {
              double spare =
                  network.nodeMax[source] * network.volumeUnit
                      - promised[source]
                      - network.topology.throughput(source, flows);
              long waiting =
                  Arrays.stream(network.out[source])
                      .filter(a -> !planned.get(network.to[a]) && !free.get(network.to[a]))
                      .count();
              return Math.max(0, spare)
                  * (waiting > 0
                      ? (double) arcs / (arcs + waiting)
                      : lanes == 1 || random.nextBoolean() ? 1 : 0.5);
            },
            this::standIn);
    part.allowance.forEach(
        (source, amount) -> promised[source] += Double.isFinite(amount) ? amount : 0);
    part.isNew = free.stream().filter(planned::get).count() < free.cardinality() / 2.0;
    planned.or(free);
    free.stream().forEach(v -> visits[v]++);
    current.add(part);
    return Optional.of(part);
  }

  private boolean standsApart(BitSet nodes) {
    return nodes.stream()
            .flatMap(
                v -> IntStream.concat(Arrays.stream(network.in[v]), Arrays.stream(network.out[v])))
            .filter(a -> network.isPool(network.from[a]))
            .map(a -> nodes.get(network.from[a]) && nodes.get(network.to[a]) ? 0 : 1)
            .average()
            .orElse(1)
        < LEAK;
  }

  /**
   * Walks from products to their pools and on to those pools' products, with a liking for arcs in
   * use.
   */
  private BitSet grow(int seed, int size, RandomGenerator random) {
    BitSet free = new BitSet();
    List<Integer> nodes = new ArrayList<>();
    int arcs = add(seed, free, nodes);
    for (int tries = 0; arcs < size && tries < size; tries++) {
      int v = nodes.get(random.nextInt(nodes.size()));
      boolean upstream =
          network.isProduct(v) || (!network.fedBySourcesOnly(v) && random.nextBoolean());
      boolean inUse = random.nextDouble() < IN_USE;
      int[] ends =
          Arrays.stream(upstream ? network.in[v] : network.out[v])
              .filter(a -> !inUse || flows[a] > 0)
              .map(a -> upstream ? network.from[a] : network.to[a])
              .filter(end -> !network.isSource(end) && !free.get(end))
              .toArray();
      if (ends.length > 0) {
        int one = ends[random.nextInt(ends.length)];
        int other = ends[random.nextInt(ends.length)];
        arcs += add(visits[other] < visits[one] ? other : one, free, nodes);
      }
    }
    return free;
  }

  /**
   * Adds a node with all that it feeds now, unless some of that is taken, and returns about how
   * many arcs that brings.
   */
  private int add(int node, BitSet free, List<Integer> nodes) {
    Set<Integer> fed = new LinkedHashSet<>(List.of(node));
    for (Deque<Integer> open = new ArrayDeque<>(fed); !open.isEmpty(); ) {
      Arrays.stream(network.out[open.remove()])
          .filter(a -> flows[a] > 0)
          .map(a -> network.to[a])
          .filter(v -> !free.get(v) && fed.add(v))
          .forEach(open::add);
    }
    if (fed.stream().anyMatch(taken::get)) {
      return 0;
    }
    fed.forEach(free::set);
    nodes.addAll(fed);
    return fed.stream().mapToInt(v -> network.in[v].length).sum();
  }

  /** A pool's blend as a source, at what a unit of it costs. */
  private Item standIn(int pool) {
    double[] row = new double[network.compiled.levels[0].length + 1];
    double[] blend = network.fedBySourcesOnly(pool) ? row : network.compiled.blends(flows)[pool];
    double volume = network.topology.throughput(pool, flows);
    double cost = 0;
    for (int a : network.fedBySourcesOnly(pool) ? network.in[pool] : new int[0]) {
      double[] levels = network.compiled.levels[network.from[a]];
      IntStream.range(0, levels.length).forEach(k -> row[k] += flows[a] / volume * levels[k]);
      cost -= flows[a] / volume * network.topology.margin(a);
    }
    Map<Slot, Double> values = new LinkedHashMap<>(Map.of(Slot.of(Field.COST), cost));
    for (Quality quality :
        network.compiled.qualities.subList(0, network.instance().qualities().size())) {
      // A weighted quality has no level where its weight is zero, and any will then do.
      values.put(
          new Slot(Field.QUALITY, quality.name()),
          Double.isFinite(quality.level(blend)) ? quality.level(blend) : 1);
    }
    return new Item(Part.SOURCE, network.topology.id(pool), "", values);
  }

  /** Takes a neighbourhood back, with its new flows if it has better ones. */
  synchronized void give(Neighbourhood part, double @Nullable [] better) {
    taken.andNot(part.free);
    part.allowance.forEach(
        (source, amount) -> promised[source] -= Double.isFinite(amount) ? amount : 0);
    if (current.remove(part) && better != null) {
      part.apply(better, flows);
      if (quiet.expired()) {
        check();
      }
    }
  }

  /**
   * Offers the flows to the search. Once they have been a plan, a change that fails the checker is
   * undone.
   */
  synchronized void check() {
    double began = search.seconds();
    if (Double.isFinite(
        search.offer(Arrays.stream(flows).map(flow -> flow / network.volumeUnit).toArray(), by))) {
      checked = flows.clone();
      passed = true;
    } else if (passed || !network.hasMinima()) {
      search.log().note("a neighbourhood's plan failed the checker, and was undone");
      reset();
    }
    quiet = Deadline.after(10 * (search.seconds() - began));
  }
}
