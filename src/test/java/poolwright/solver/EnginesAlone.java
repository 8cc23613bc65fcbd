package poolwright.solver;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.RandomLots;
import poolwright.bench.Sheet;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.MipListener;
import poolwright.lp.MipSolver;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Instance;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.Formulation;
import poolwright.solver.model.PlanMilp;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

/**
 * What each MILP solver proves by itself on a network of {@link RandomLots}, with no other search
 * to cover for it.
 */
public final class EnginesAlone {
  private EnginesAlone() {}

  /**
   * The best checked profit that any found, and then the bound of each: SCIP's, SCIP's as it races,
   * and HiGHS's.
   */
  public static double[] profitAndBounds(Instance instance) {
    Search search =
        Solving.search(instance, Options.of(Method.LINEAR).withThreads(1), null, Deadline.never());
    LinearModel model = Formulation.linear(search.network);
    FlowModel.addFixedCosts(search.network, model, Double.POSITIVE_INFINITY);
    Engine engine = EngineChoice.NATIVE.engine();
    DoubleStream.Builder bounds = DoubleStream.builder();
    for (MipSolver solver :
        Stream.concat(engine.mipSolvers(1).stream(), engine.mipSolvers(2).stream()).toList()) {
      double[] bound = {Double.POSITIVE_INFINITY};
      PlanMilp plans = new PlanMilp(search, model, "alone", any -> {});
      solver.solve(
          model,
          1e-6,
          () -> Double.NEGATIVE_INFINITY,
          Deadline.after(10),
          new MipListener() {
            @Override
            public void solution(double[] values) {
              plans.solution(values);
            }

            @Override
            public void bound(double value) {
              bound[0] = Math.min(bound[0], value);
            }
          });
      bounds.add(bound[0]);
    }
    return DoubleStream.concat(DoubleStream.of(search.profit()), bounds.build()).toArray();
  }

  /** Run by {@code ./benchmark engines}. */
  public static void benchmark(int firstSeed, int cases) {
    int[] refuted = new int[3];
    int[] proved = new int[3];
    for (int seed = firstSeed; seed < firstSeed + cases; seed++) {
      double[] found = profitAndBounds(RandomLots.any(seed));
      for (int i = 0; i < refuted.length; i++) {
        refuted[i] += Search.refutes(found[0], found[i + 1]) ? 1 : 0;
        proved[i] +=
            found[i + 1] <= found[0] + 1e-4 * Math.abs(found[0]) + 1e-6 || found[i + 1] == found[0]
                ? 1
                : 0;
      }
    }
    Sheet sheet = new Sheet("engines", "solver", "networks", "proved", "false bounds");
    List<String> names = List.of("SCIP", "SCIP, branching only", "HiGHS");
    IntStream.range(0, names.size())
        .forEach(i -> sheet.row(names.get(i), cases, proved[i], refuted[i]));
  }
}
