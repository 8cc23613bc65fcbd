package poolwright.solver.singleflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.network.Network;

/**
 * The one inlet, the one outlet, or both, that a pool may use. Each is a position among the pool's
 * arcs, or {@link #ANY}.
 */
record Choice(int pool, int inlet, int outlet) {
  static final int ANY = -1;

  /** A choice with the total of some figure over its paths. */
  record Scored(Choice choice, double score) {}

  /** Every path of the pool, which no rule allows. */
  static Choice free(int pool) {
    return new Choice(pool, ANY, ANY);
  }

  boolean allows(int someInlet, int someOutlet) {
    return (inlet == ANY || inlet == someInlet) && (outlet == ANY || outlet == someOutlet);
  }

  /** The choices that the rule gives a pool, scored by figures for each inlet and outlet. */
  static List<Scored> scored(SingleFlowRule rule, int pool, double[][] byPath) {
    List<Scored> all = new ArrayList<>();
    double[] byOutlet = new double[byPath[0].length];
    for (int i = 0; i < byPath.length; i++) {
      double total = 0;
      for (int o = 0; o < byOutlet.length; o++) {
        total += byPath[i][o];
        byOutlet[o] += byPath[i][o];
        if (rule == SingleFlowRule.IN_AND_OUT) {
          all.add(new Scored(new Choice(pool, i, o), byPath[i][o]));
        }
      }
      if (rule == SingleFlowRule.IN || rule == SingleFlowRule.IN_OR_OUT) {
        all.add(new Scored(new Choice(pool, i, ANY), total));
      }
    }
    for (int o = 0;
        o < byOutlet.length && (rule == SingleFlowRule.OUT || rule == SingleFlowRule.IN_OR_OUT);
        o++) {
      all.add(new Scored(new Choice(pool, ANY, o), byOutlet[o]));
    }
    return all;
  }

  /** For each of the network's pools in turn, the choice that keeps most of some arc flows. */
  static List<Choice> nearest(Network network, SingleFlowRule rule, double[] flows) {
    List<Choice> choices = new ArrayList<>();
    for (int p : network.pools()) {
      double[][] byPath = new double[network.in[p].length][network.out[p].length];
      for (int i = 0; i < byPath.length; i++) {
        for (int o = 0; o < byPath[i].length; o++) {
          byPath[i][o] = flows[network.in[p][i]] * flows[network.out[p][o]];
        }
      }
      choices.add(
          scored(rule, p, byPath).stream()
              .max(Comparator.comparingDouble(Scored::score))
              .orElseThrow()
              .choice);
    }
    return choices;
  }
}
