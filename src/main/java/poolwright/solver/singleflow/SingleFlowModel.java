package poolwright.solver.singleflow;

import java.util.Arrays;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.PathModel;
import poolwright.solver.network.Network;

/** Haugland's path-flow MILPs (2)-(10), and their strengthening from his Section 5. */
public final class SingleFlowModel {
  private final Network network;
  private final PathModel paths;
  private final LinearModel model;
  private final PathBounds bounds;
  private final SingleFlowRule rule;
  private final boolean strengthen;

  private SingleFlowModel(Network network, SingleFlowRule rule, boolean strengthen) {
    this.network = network;
    this.rule = rule;
    this.strengthen = strengthen;
    paths = new PathModel(network);
    model = paths.complete();
    OpenEnded.cap(network, model);
    bounds = new PathBounds(paths, model);
  }

  /**
   * The MILP for a network in which no pool feeds a pool.
   *
   * @param lifting when to stop lifting bounds
   */
  public static LinearModel build(
      Network network, SingleFlowRule rule, boolean strengthen, Engine engine, Deadline lifting) {
    SingleFlowModel builder = new SingleFlowModel(network, rule, strengthen);
    if (strengthen) {
      builder.bounds.lift(engine, lifting);
      builder.applyBounds();
    }
    for (int p : network.pools()) {
      builder.restrict(p);
    }
    FlowModel.addFixedCosts(network, builder.model, Double.POSITIVE_INFINITY);
    return builder.model;
  }

  private void applyBounds() {
    for (int t : network.products()) {
      for (int a : network.in[t]) {
        limit(a, bounds.sigma[a]);
        for (int i = 0; i < paths.part[a].length; i++) {
          limit(paths.part[a][i], bounds.beta[a][i]);
        }
      }
    }
  }

  private void limit(int variable, double max) {
    model.setBounds(
        variable,
        model.lower(variable),
        Math.max(model.lower(variable), Math.min(model.upper(variable), max)));
  }

  private void restrict(int pool) {
    int[] inlets = paths.inlets(pool);
    int[] outlets = network.out[pool];
    if (strengthen && rule.holdsAlready(inlets.length, outlets.length)) {
      return;
    }
    if (rule == SingleFlowRule.IN_AND_OUT) {
      choosePath(inlets, outlets);
    } else {
      chooseArc(inlets, outlets);
    }
  }

  /** (8)-(9), lifted, and the valid inequality that ends Section 5.2. */
  private void choosePath(int[] inlets, int[] outlets) {
    Sum choice = new Sum();
    for (int i = 0; i < inlets.length; i++) {
      Sum inlet = Sum.of(inlets[i], 1);
      for (int a : outlets) {
        int chosen = model.addBinary(0);
        choice.add(chosen, 1);
        inlet.add(chosen, -model.upper(inlets[i]));
        model.add(Sum.of(paths.part[a][i], 1).add(chosen, -bounds.alpha[a][i]).atMost(0));
      }
      if (strengthen) {
        model.add(inlet.atMost(0));
      }
    }
    model.add(choice.equalTo(1));
  }

  /** (5)-(6), and (18)-(19), all lifted. */
  private void chooseArc(int[] inlets, int[] outlets) {
    int[] soleInlet = binaries(inlets.length, rule != SingleFlowRule.OUT);
    int[] soleOutlet = binaries(outlets.length, rule != SingleFlowRule.IN);
    model.add(Sum.of(soleInlet).add(soleOutlet, 1).equalTo(1));
    for (int i = 0; i < inlets.length; i++) {
      Sum inlet = Sum.of(inlets[i], 1).add(soleInlet[i], -model.upper(inlets[i]));
      for (int n = 0; n < outlets.length; n++) {
        int a = outlets[n];
        model.add(
            Sum.of(paths.part[a][i], 1)
                .add(soleInlet[i], -bounds.alpha[a][i])
                .add(soleOutlet[n], -bounds.beta[a][i])
                .atMost(0));
        inlet.add(soleOutlet[n], -bounds.beta[a][i]);
      }
      if (strengthen) {
        model.add(inlet.atMost(0));
      }
    }
    for (int n = 0; strengthen && n < outlets.length; n++) {
      int a = outlets[n];
      Sum outlet = Sum.of(a, 1).add(soleOutlet[n], -bounds.sigma[a]);
      for (int i = 0; i < inlets.length; i++) {
        outlet.add(soleInlet[i], -bounds.alpha[a][i]);
      }
      model.add(outlet.atMost(0));
    }
  }

  private int[] binaries(int count, boolean allowed) {
    int[] variables = new int[count];
    Arrays.setAll(variables, i -> allowed ? model.addBinary(0) : model.addVariable(0, 0, 0));
    return variables;
  }
}
