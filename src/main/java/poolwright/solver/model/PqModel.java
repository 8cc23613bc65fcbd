package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import poolwright.lp.Bilinear;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.lp.engine.ScipSolver;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.Tank;
import poolwright.solver.network.Network;

/**
 * The PQ formulation: the path model with a recipe for each pool, which every outlet must follow.
 * It is exact with its bilinear terms, and the PQ relaxation with their envelopes.
 */
public final class PqModel {
  public final Network network;
  public final PathModel paths;

  /** Everything but the specifications and the bilinear terms. */
  public final LinearModel model;

  public final List<Bilinear> terms = new ArrayList<>();

  /** This many of the first terms tie outlets to recipes. The rest tie flows to their switches. */
  public final int blendTerms;

  /** The variable for the share of its {@code i}th origin in a pool; empty where none is needed. */
  public final int[][] recipe;

  /** The binary of the switch that each arc has to itself, or -1. */
  public final int[] switches;

  /** The binary of each of the network's switches, or -1. */
  public final int[] binaries;

  final List<CurveModel> curves;

  public PqModel(Network network) {
    this.network = network;
    paths = new PathModel(network);
    model = paths.model;
    SwitchModel switched = new SwitchModel(network, model, Double.POSITIVE_INFINITY);
    switches = switched.ofArc;
    binaries = switched.binaries;
    recipe = new int[network.nodes][0];
    for (int p : network.pools()) {
      if (network.needsRecipe(p)) {
        addRecipe(p);
      }
    }
    network.blendLimits.forEach(this::limitRecipe);
    Map<List<Integer>, Integer> byArcs = new HashMap<>();
    for (int s = 0; s < binaries.length && !network.compiled.tanks.isEmpty(); s++) {
      byArcs.put(Arrays.stream(network.switches.get(s).arcs()).boxed().toList(), binaries[s]);
    }
    network.compiled.tanks.forEach(tank -> keepRecipe(tank, byArcs));
    blendTerms = terms.size();
    terms.addAll(switched.terms());
    curves =
        network.curvedLimits.stream()
            .map(limit -> new CurveModel(network, model, limit, false, paths::content))
            .toList();
  }

  /**
   * While a pool's outlet is the only stream under a limit and is switched on, the pool's recipe
   * and its other outlets meet that limit too (Lotero et al. 2016).
   */
  private void limitRecipe(BlendLimit limit) {
    int arc = limit.arcs()[0];
    int pool = network.from[arc];
    if (limit.isPriced()
        || limit.arcs().length > 1
        || switches[arc] < 0
        || recipe[pool].length == 0) {
      return;
    }
    double[] excesses =
        Arrays.stream(network.origins[pool]).mapToDouble(s -> network.excess(limit, s)).toArray();
    double worst = Arrays.stream(excesses).max().orElse(0);
    Sum blend = Sum.of(switches[arc], worst);
    IntStream.range(0, excesses.length).forEach(i -> blend.add(recipe[pool][i], excesses[i]));
    paths.specifications.add(blend.atMost(worst));
    for (int other : network.out[pool]) {
      double relief = worst * network.arcMax[other];
      if (other != arc && Double.isFinite(relief)) {
        paths.specifications.add(
            paths.excess(other, limit).add(switches[arc], relief).atMost(relief));
      }
    }
  }

  /** A tank that is not filled keeps its recipe. An empty one may as well. */
  private void keepRecipe(Tank tank, Map<List<Integer>, Integer> binariesByArcs) {
    int pool = tank.pool();
    int before = tank.carried() < 0 ? pool : network.from[tank.carried()];
    List<Integer> open =
        Arrays.stream(tank.fills()).filter(a -> network.arcMax[a] > 0).boxed().toList();
    Optional<Integer> filling = Optional.ofNullable(binariesByArcs.get(open));
    // The shares of a pool that only sources feed may sum to zero while it is idle.
    if (before == pool
        || network.arcMax[tank.carried()] == 0
        || recipe[pool].length == 0
        || recipe[before].length == 0
        || network.hasInletPerOrigin(before)
        || (!open.isEmpty() && filling.isEmpty())) {
      return;
    }
    for (int i = 0; i < recipe[pool].length; i++) {
      int earlier = Arrays.binarySearch(network.origins[before], network.origins[pool][i]);
      Sum rise = Sum.of(recipe[pool][i], 1);
      if (earlier >= 0) {
        rise.add(recipe[before][earlier], -1);
      }
      filling.ifPresent(binary -> rise.add(binary, -1));
      model.add(rise.atMost(0));
    }
  }

  private void addRecipe(int pool) {
    int[] shares = new int[network.origins[pool].length];
    recipe[pool] = shares;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = model.addVariable(0, 1, 0);
      for (int a : network.out[pool]) {
        terms.add(new Bilinear(paths.part[a][i], shares[i], a));
      }
      // Implied by the terms above, but its envelope is what makes PQ tighter than Q.
      terms.add(
          new Bilinear(paths.content[pool][i], shares[i], FlowModel.throughput(network, pool)));
    }
    int[] inlets = network.hasInletPerOrigin(pool) ? paths.inlets(pool) : new int[0];
    // An idle pool may claim any recipe that costs nothing. If every inlet has a fixed cost
    // there is none, and its shares sum to zero.
    boolean mayShut = inlets.length > 0 && Arrays.stream(inlets).allMatch(a -> switches[a] >= 0);
    model.add(Sum.of(shares).between(mayShut ? 0 : 1, 1));
    for (int i = 0; i < inlets.length; i++) {
      int open = switches[inlets[i]];
      if (open >= 0) {
        model.add(Sum.of(shares[i], 1).add(open, -1).atMost(0));
      }
      if (mayShut) {
        model.add(Sum.of(shares).add(open, -1).atLeast(0));
      }
    }
  }

  /**
   * The exact model, for SCIP to branch on.
   *
   * @param complete a copy of {@link #model} with its specifications, and perhaps tighter bounds
   */
  public ScipSolver toScip(LinearModel complete) {
    double[] lower = complete.lowerBounds();
    double[] upper = complete.upperBounds();
    List<Bilinear> outlets = new ArrayList<>();
    for (Bilinear term : terms.subList(0, blendTerms)) {
      if (term.flow() < network.arcs) {
        outlets.add(term);
      } else {
        complete.add(term.envelope(Bilinear.OVER_AT_MOST_FLOW, lower, upper));
      }
    }
    return new ScipSolver(complete, outlets);
  }
}
