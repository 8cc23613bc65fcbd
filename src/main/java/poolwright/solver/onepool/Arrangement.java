package poolwright.solver.onepool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import poolwright.model.Range;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.RecipeVertex;
import poolwright.solver.network.Network;

/**
 * The recipes of the pool, cut by the specification hyperplanes into cells within which the same
 * products can be served.
 *
 * <p>A region is split only by a product whose boundary runs through it, so the leaves are unions
 * of cells of the arrangement. There are no more of them than Lemma 3 of Boland, Kalinowski and
 * Rigterink allows, which is polynomial for few inputs, few qualities or few products.
 */
final class Arrangement {
  /** A recipe breaks a specification from this far past it: just beyond the simplex's tolerance. */
  private static final double BROKEN = 2 * Tolerances.ZERO;

  /**
   * A convex set of recipes.
   *
   * @param served the outlets that every recipe in it can serve
   * @param undecided the outlets that some can and some cannot
   * @param ceiling no plan with a recipe in it earns more
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Region(
      RecipeVertex cheapest,
      int[] halfSpaces,
      BitSet served,
      List<Undecided> undecided,
      double ceiling) {}

  /** An outlet, with those of its half-spaces that cut through a region. */
  @SuppressWarnings("ArrayRecordComponent")
  record Undecided(int outlet, int[] halfSpaces) {}

  private final Network network;
  private final int pool;
  private final int[] inlets;
  private final int[] outlets;

  /** Half-space h + 1 is the far side of half-space h, for even h. */
  private final double[][] normals;

  private final List<double[]> found = new ArrayList<>();
  private final List<Undecided> products = new ArrayList<>();
  private final int[] always;

  /** The outlets' positions, best price first. */
  private final int[] byGain;

  Arrangement(Network network, int pool) {
    this.network = network;
    this.pool = pool;
    inlets = network.in[pool];
    outlets = network.out[pool];
    IntStream.Builder required = IntStream.builder();
    for (int i = 0; i < inlets.length; i++) {
      Range share = network.share(inlets[i]);
      int inlet = i;
      double most = network.arcMax[inlets[i]] > 0 ? share.max() : 0;
      if (most < 1) {
        required.add(halfSpace(h -> (h == inlet ? 1 : 0) - most));
      }
      if (share.min() > 0) {
        required.add(halfSpace(h -> share.min() - (h == inlet ? 1 : 0)));
      }
    }
    for (int j = 0; j < outlets.length; j++) {
      int product = network.to[outlets[j]];
      int[] needs =
          Arrays.stream(network.limitsInto(product))
              .mapToInt(limit -> halfSpace(i -> network.excess(limit, network.from[inlets[i]])))
              .toArray();
      products.add(new Undecided(j, needs));
      if (network.nodeMin[product] > 0 || network.arcMin[outlets[j]] > 0) {
        Arrays.stream(needs).forEach(required);
      }
    }
    for (BlendLimit limit : network.limitsInto(pool)) {
      required.add(
          halfSpace(
              i ->
                  Arrays.binarySearch(limit.arcs(), inlets[i]) < 0
                      ? 0
                      : network.excess(limit, network.from[inlets[i]])));
    }
    always = required.build().toArray();
    normals = found.toArray(double[][]::new);
    byGain =
        IntStream.range(0, outlets.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -network.gain[outlets[j]]))
            .mapToInt(j -> j)
            .toArray();
    // Splitting on the most valuable product first lowers the ceilings fastest.
    products.sort(Comparator.comparingDouble(product -> -network.gain[outlets[product.outlet]]));
  }

  private int halfSpace(IntToDoubleFunction normal) {
    double[] near = IntStream.range(0, inlets.length).mapToDouble(normal).toArray();
    found.add(near);
    found.add(Arrays.stream(near).map(value -> BROKEN - value).toArray());
    return found.size() - 2;
  }

  /** All recipes that obey the share limits and serve every product that has a minimum. */
  Optional<Region> whole() {
    double[] noise = RecipeVertex.genericCosts(inlets.length);
    double[] costs = new double[inlets.length];
    // Lowered a trace, so that there are no ties and ceilings still hold.
    Arrays.setAll(costs, i -> -network.gain[inlets[i]] - Tolerances.ZERO * noise[i]);
    return region(
        new RecipeVertex(costs), always, new BitSet(), products, Double.NEGATIVE_INFINITY);
  }

  /**
   * Splits a region into the part that serves its first undecided product, and a part for each
   * first specification broken.
   */
  List<Region> split(Region region, double worthBeating) {
    Undecided product = region.undecided.get(0);
    List<Undecided> rest = region.undecided.subList(1, region.undecided.size());
    List<Region> parts = new ArrayList<>();
    int[] within = region.halfSpaces;
    for (int h : product.halfSpaces) {
      region(region.cheapest, with(within, h + 1), region.served, rest, worthBeating)
          .ifPresent(parts::add);
      within = with(within, h);
    }
    BitSet served = (BitSet) region.served.clone();
    served.set(product.outlet);
    region(region.cheapest, within, served, rest, worthBeating).ifPresent(parts::add);
    return parts;
  }

  private static int[] with(int[] items, int more) {
    int[] longer = Arrays.copyOf(items, items.length + 1);
    longer[items.length] = more;
    return longer;
  }

  private Optional<Region> region(
      RecipeVertex near,
      int[] halfSpaces,
      BitSet known,
      List<Undecided> candidates,
      double worthBeating) {
    RecipeVertex cheapest = new RecipeVertex(near);
    if (!cheapest.restrict(normals, halfSpaces)
        || ceiling(cheapest, known, candidates) <= worthBeating) {
      return Optional.empty();
    }
    BitSet served = (BitSet) known.clone();
    List<Undecided> undecided = new ArrayList<>();
    for (Undecided product : candidates) {
      if (reaches(cheapest, halfSpaces, product.halfSpaces)) {
        int[] cutting =
            Arrays.stream(product.halfSpaces)
                .filter(h -> reaches(cheapest, halfSpaces, h + 1))
                .toArray();
        if (cutting.length == 0) {
          served.set(product.outlet);
        } else {
          undecided.add(new Undecided(product.outlet, cutting));
        }
      }
    }
    return Optional.of(
        new Region(cheapest, halfSpaces, served, undecided, ceiling(cheapest, served, undecided)));
  }

  private boolean reaches(RecipeVertex cheapest, int[] region, int... more) {
    return cheapest.satisfies(normals, more)
        || new RecipeVertex(cheapest).restrict(normals, region, more);
  }

  /**
   * Fills the pool with the region's cheapest recipe, supplies aside, and sells it to the best
   * payers.
   */
  private double ceiling(RecipeVertex cheapest, BitSet served, List<Undecided> undecided) {
    BitSet possible = (BitSet) served.clone();
    undecided.forEach(product -> possible.set(product.outlet));
    double cost = cheapest.cost();
    double room = network.nodeMax[pool];
    double profit = 0;
    for (int j : byGain) {
      double volume = Math.min(room, network.arcMax[outlets[j]]);
      if (possible.get(j) && network.gain[outlets[j]] > cost && volume > 0) {
        profit += volume * (network.gain[outlets[j]] - cost);
        room = Double.isInfinite(volume) ? 0 : room - volume;
      }
    }
    return profit;
  }
}
