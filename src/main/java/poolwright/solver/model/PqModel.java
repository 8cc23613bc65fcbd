package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import poolwright.lp.Bilinear;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.solver.Network;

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

  /** Each arc's fixed-cost binary, or -1. */
  public final int[] switches;

  public PqModel(Network network) {
    this.network = network;
    paths = new PathModel(network);
    model = paths.model;
    switches = FlowModel.addFixedCosts(network, model, Double.POSITIVE_INFINITY);
    recipe = new int[network.nodes][0];
    for (int p : network.pools()) {
      if (paths.canSeparate(p)) {
        addRecipe(p);
      }
    }
    blendTerms = terms.size();
    // flow = switch x flow. Its envelope is the usual big-M row, with M as tight as a node's
    // bounds.
    for (int a = 0; a < network.arcs; a++) {
      if (switches[a] >= 0) {
        terms.add(new Bilinear(a, switches[a], a));
      }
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
    int[] inlets = network.fedBySourcesOnly(pool) ? paths.inlets(pool) : new int[0];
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
}
