package poolwright.solver.solve;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;

/** Places an instance in the known complexity table, and says which methods take it. */
public final class Classifier {
  private static final String POLYNOMIAL = "solvable in polynomial time";
  private static final String STRONGLY_HARD = "strongly NP-hard";

  /**
   * A class of networks that holds the instance. Hardness is a property of the class: the instance
   * itself may be easy.
   *
   * @param reference a row of Table 2 in Boland, Kalinowski and Rigterink, or a parametric class
   */
  public record ComplexityClass(String reference, String networks, String complexity) {
    public String sentence() {
      return "The class of networks with "
          + networks
          + " is "
          + complexity
          + " ("
          + reference
          + ").";
    }
  }

  /**
   * Whether a method takes the instance, and if not, the one condition that fails.
   *
   * @param caveat why an exact method that takes it is sure only of a bound
   */
  public record Fit(
      Method method,
      boolean applies,
      @Nullable String obstacle,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String caveat) {
    public Fit(Method method, boolean applies, @Nullable String obstacle) {
      this(method, applies, obstacle, null);
    }

    /** "applies", or how far it falls short of that and why. */
    public String verdict() {
      return !applies
          ? "does not apply: " + obstacle
          : caveat == null ? "applies" : "gives only a bound: " + caveat;
    }
  }

  public record Classification(List<ComplexityClass> classes, List<Fit> methods) {}

  private final Network network;
  private final int[] pools;
  private final int sources;
  private final int products;
  private final long qualities;
  private final List<ComplexityClass> classes = new ArrayList<>();

  private Classifier(Network network) {
    this.network = network;
    pools = network.pools();
    sources =
        (int) IntStream.range(0, network.firstPool).filter(s -> network.out[s].length > 0).count();
    products = network.products().length;
    qualities = network.blendLimits.stream().map(BlendLimit::quality).distinct().count();
  }

  public static Classification classify(Network network) {
    List<Fit> fits =
        Arrays.stream(Method.values())
            .map(
                method -> {
                  Optional<String> obstacle = Solvers.of(method).refusal(network);
                  return new Fit(
                      method,
                      obstacle.isEmpty(),
                      obstacle.orElse(null),
                      obstacle.isEmpty() ? Solvers.of(method).caveat(network).orElse(null) : null);
                })
            .toList();
    return new Classification(new Classifier(network).classes(), fits);
  }

  private List<ComplexityClass> classes() {
    if (network.hasOnOffRules()) {
      return List.of(
          new ComplexityClass(
              "beyond Table 2; it contains integer programming", "on/off rules", "NP-hard"));
    }
    if (network.hasSteps()) {
      return List.of(
          new ComplexityClass(
              "beyond Table 2; it contains the knapsack problem",
              network.lots.isEmpty() ? "discounts for quantity" : "lots",
              "NP-hard"));
    }
    if (network.features.containsKey(Feature.CURVES)) {
      return List.of(
          new ComplexityClass(
              "beyond Table 2; it contains non-convex quadratic programming",
              "curved formulas",
              STRONGLY_HARD));
    }
    if (!network.curvedLimits.isEmpty()
        && !network.hasFixedCosts()
        && network.compiled.processes.isEmpty()
        && Arrays.stream(pools).noneMatch(network::needsRecipe)) {
      return List.of(
          new ComplexityClass(
              "a second-order cone program",
              "confidences and no pool whose one blend must suit several limits",
              POLYNOMIAL + " to any precision"));
    }
    if (network.hasFixedCosts()) {
      return List.of(
          new ComplexityClass(
              "beyond Table 2; it contains fixed-charge network flow", "fixed costs", "NP-hard"));
    }
    List<String> beyond =
        network.features.keySet().stream()
            .filter(feature -> feature != Feature.LAWS)
            .map(Feature::noun)
            .toList();
    if (!beyond.isEmpty()) {
      // The table's rows speak of plain specifications and capacities. A law reduces to those.
      return List.of(
          Solvers.of(Method.LINEAR).refusal(network).isEmpty()
              ? new ComplexityClass(
                  "a linear program",
                  network.compiled.processes.isEmpty()
                      ? "no pool whose one blend must suit several limits"
                      : "linear yields and no pool whose one blend must suit several limits",
                  POLYNOMIAL)
              : new ComplexityClass(
                  "beyond Table 2; it contains the standard pooling problem",
                  "pools and " + Words.list(beyond, beyond.size()),
                  STRONGLY_HARD));
    }
    addPolynomial();
    if (classes.isEmpty()) {
      addHard();
    }
    return List.copyOf(classes);
  }

  private void row(boolean holds, int number, String networks, String complexity) {
    if (holds) {
      classes.add(new ComplexityClass("Table 2, row " + number, networks, complexity));
    }
  }

  private boolean allPools(IntPredicate test) {
    return Arrays.stream(pools).allMatch(test);
  }

  private void addPolynomial() {
    if (qualities == 0 || pools.length == 0) {
      classes.add(
          new ComplexityClass(
              "a linear program",
              pools.length == 0 ? "no pool" : "no specification that can bind",
              POLYNOMIAL));
    }
    row(sources == 1, 1, "one source", POLYNOMIAL);
    row(products == 1, 3, "one product", POLYNOMIAL);
    row(
        pools.length > 0
            && network.poolFeedingPool().isEmpty()
            && allPools(p -> Math.min(network.in[p].length, network.out[p].length) == 1),
        14,
        "one inlet or one outlet at every pool",
        POLYNOMIAL);
    if (hasParametricShape() && Solvers.of(Method.PARAMETRIC).caveat(network).isEmpty()) {
      String name = pools.length > 1 ? "I+H-L-1" : products == 1 ? "I+H-1-1" : "I+H-1-J";
      classes.add(
          new ComplexityClass(
              "parametric class " + name,
              "one quality, "
                  + (pools.length > 1 ? "one product" : "one pool")
                  + " and no limit on sources, pools or connections that can bind",
              "solvable in strongly polynomial time"));
    }
    if (Solvers.of(Method.ONE_POOL).refusal(network).isEmpty()) {
      row(true, 5, "one pool and a fixed number of sources (here " + sources + ")", POLYNOMIAL);
      row(true, 6, "one pool and a fixed number of products (here " + products + ")", POLYNOMIAL);
      row(true, 7, "one pool and a fixed number of qualities (here " + qualities + ")", POLYNOMIAL);
      row(true, 2, "one pool and any number of sources, products and qualities", STRONGLY_HARD);
    }
  }

  private boolean hasParametricShape() {
    return Solvers.of(Method.PARAMETRIC).refusal(network).isEmpty()
        && qualities == 1
        && (pools.length == 1 || (pools.length > 1 && products == 1));
  }

  private void addHard() {
    if (hasParametricShape()) {
      classes.add(
          new ComplexityClass(
              "Remark 4.6 of Baltean-Lugojan and Misener",
              "one quality, one pool, direct connections and limits on sources, pools or connections that can bind",
              "NP-hard"));
      return;
    }
    if (network.poolFeedingPool().isPresent()) {
      classes.add(
          new ComplexityClass(
              "beyond Table 2; it contains every row", "pools that feed pools", STRONGLY_HARD));
      return;
    }
    boolean one = qualities == 1;
    row(
        one && sources == 2 && products == 2,
        10,
        "one quality, two sources and two products",
        "NP-hard");
    row(
        one
            && Math.min(sources, products) == 2
            && allPools(p -> Math.max(network.in[p].length, network.out[p].length) <= 6),
        11,
        "one quality, two sources or two products, and at most six inlets and six outlets at a pool",
        STRONGLY_HARD);
    row(one && sources == 2, 8, "one quality and two sources", STRONGLY_HARD);
    row(one && products == 2, 9, "one quality and two products", STRONGLY_HARD);
    row(one, 4, "one quality", STRONGLY_HARD);
    row(
        Arrays.stream(network.out).allMatch(arcs -> arcs.length <= 2),
        12,
        "at most two connections out of each node",
        STRONGLY_HARD);
    row(
        Arrays.stream(network.in).allMatch(arcs -> arcs.length <= 2),
        13,
        "at most two connections into each node",
        STRONGLY_HARD);
    if (classes.isEmpty()) {
      classes.add(
          new ComplexityClass(
              "the standard pooling problem; it contains Table 2, row 2",
              "any number of pools, direct connections and qualities",
              STRONGLY_HARD));
    }
  }
}
