package poolwright.solver.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.DenseSimplex;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;

/**
 * The cheapest recipe within some half-spaces, kept up to date by the dual simplex method as more
 * are added. A recipe is shares that sum to one, and a half-space is {@code normal · shares <= 0}.
 *
 * <p>The one-pool method takes up to millions of such steps on a handful of shares, where a call to
 * an LP engine would cost a hundred times the step itself.
 */
public final class RecipeVertex {
  /** The work of a step grows with the square of the number of shares. */
  public static final int MAX_SHARES = 400;

  private static final double TOLERANCE = Tolerances.ZERO;
  private static final double SMALLEST_PIVOT = Tolerances.ZERO / 10;

  private final double[] cost;
  private final double[] shares;

  /** Moving along edge i loosens tight constraint i by one and keeps the others tight. */
  private final double[][] edges;

  /** Starts with all of the cheapest ingredient. */
  public RecipeVertex(double[] cost) {
    this.cost = cost;
    int size = cost.length;
    int cheapest =
        IntStream.range(0, size)
            .boxed()
            .min(Comparator.comparingDouble(i -> cost[i]))
            .orElseThrow();
    shares = new double[size];
    shares[cheapest] = 1;
    edges = new double[size - 1][size];

    for (int e = 0; e < edges.length; e++) {
      edges[e][e < cheapest ? e : e + 1] = 1;
      edges[e][cheapest] = -1;
    }
  }

  public RecipeVertex(RecipeVertex other) {
    cost = other.cost;
    shares = other.shares.clone();

    edges = new double[other.edges.length][];
    Arrays.setAll(edges, e -> other.edges[e].clone());
  }

  /** Costs with no ties, so that each set of half-spaces has one cheapest recipe. */
  public static double[] genericCosts(int size) {
    return new SplittableRandom(1).doubles(size).toArray();
  }

  public double cost() {
    return DenseSimplex.dot(cost, shares);
  }

  public boolean satisfies(double[][] normals, int[] halfSpaces) {
    for (int h : halfSpaces) {
      if (DenseSimplex.dot(normals[h], shares) > TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /**
   * Moves to the cheapest recipe within the given half-spaces, which must include all earlier ones.
   *
   * @return false if there is none
   * @throws ArithmeticException if rounding keeps the method from ending
   */
  public boolean restrict(double[][] normals, int[]... groups) {

    for (int step = 0; step < 200 + 50 * shares.length; step++) {
      double[] normal = null;
      double violation = TOLERANCE;
      for (int[] group : groups) {
        for (int h : group) {
          double over = DenseSimplex.dot(normals[h], shares);
          if (over > violation) {
            violation = over;
            normal = normals[h];
          }
        }
      }

      for (int i = 0; i < shares.length; i++) {
        if (-shares[i] > violation) {
          violation = -shares[i];
          normal = new double[shares.length];
          normal[i] = -1;
        }
      }
      if (normal == null) {
        return true;
      }
      if (!pivot(normal, violation)) {
        return false;
      }
    }
    throw new ArithmeticException("the recipe simplex does not converge");
  }

  private boolean pivot(double[] normal, double violation) {
    double[] rates = new double[edges.length];
    int leaving = -1;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int e = 0; e < edges.length; e++) {
      rates[e] = DenseSimplex.dot(normal, edges[e]);
      double price =
          rates[e] < -SMALLEST_PIVOT
              ? Math.max(0, DenseSimplex.dot(cost, edges[e])) / -rates[e]
              : Double.POSITIVE_INFINITY;
      if (price < cheapest) {
        cheapest = price;
        leaving = e;
      }
    }
    if (leaving < 0) {
      return false;
    }
    double[] edge = edges[leaving];
    for (int i = 0; i < edge.length; i++) {
      edge[i] /= -rates[leaving];
      shares[i] += violation * edge[i];
    }
    for (int e = 0; e < edges.length; e++) {
      for (int i = 0; e != leaving && i < edge.length; i++) {
        edges[e][i] += rates[e] * edge[i];
      }
    }

    return true;
  }

  /**
   * The least cost of a blend of a product's origins that meets its specifications: infinite if
   * none does, and negative infinity if that cannot be told cheaply.
   */
  public static double cheapestBlend(Network network, int product, double[] cost) {
    int[] origins = network.origins[product];
    if (origins.length == 0
        || origins.length > MAX_SHARES
        || !Reduction.ORIGINS.isValidFor(network)) {
      return origins.length == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    double[][] normals =
        Arrays.stream(network.limitsInto(product))
            .filter(limit -> limit.node() == product && !limit.isPriced())
            .map(
                limit ->
                    Arrays.stream(origins).mapToDouble(s -> network.excess(limit, s)).toArray())
            .toArray(double[][]::new);
    RecipeVertex vertex = new RecipeVertex(cost);
    try {
      return vertex.restrict(normals, IntStream.range(0, normals.length).toArray())
          ? vertex.cost()
          : Double.POSITIVE_INFINITY;
    } catch (ArithmeticException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * Whether it is certain that no blend of the sources that reach a product meets its
   * specifications.
   */
  public static boolean outOfReach(Network network, int product) {
    return cheapestBlend(network, product, genericCosts(network.origins[product].length))
        == Double.POSITIVE_INFINITY;
  }

  /** The arcs into the products that are {@link #outOfReach}, as many as are found in the time. */
  public static int[] arcsOutOfReach(Network network, Deadline deadline) {
    return Arrays.stream(network.products())
        .filter(t -> !deadline.expired() && outOfReach(network, t))
        .flatMap(t -> Arrays.stream(network.in[t]))
        .toArray();
  }

  double share(int ingredient) {
    return shares[ingredient];
  }
}
