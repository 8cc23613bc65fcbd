package poolwright.lp.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.MipSolver;
import poolwright.lp.Outcome;
import poolwright.lp.Row;
import poolwright.model.text.Tolerances;

/**
 * The pure Java engine. Its MILPs are branched here, over ojAlgo's LPs, because ojAlgo's own
 * integer solver reports neither a bound nor its solutions while it runs.
 */
final class OjAlgoEngine implements Engine {
  static {
    // Otherwise ojAlgo prints a hardware notice on standard output, where only results belong.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  @Override
  public LpSolver newSolver() {
    return OjAlgoEngine::solveLp;
  }

  @Override
  public List<MipSolver> mipSolvers(int threads) {
    return List.of(
        (model, gap, known, deadline, listener) ->
            new IntegerBranching(newSolver(), model, gap, listener).solve(deadline));
  }

  private static LpSolution solveLp(LinearModel model, Deadline deadline) {
    if (deadline.expired()) {
      return new LpSolution(Outcome.UNFINISHED);
    }
    boolean emptyRange =
        IntStream.range(0, model.size()).anyMatch(j -> model.lower(j) > model.upper(j));
    if (emptyRange
        || model.rows().stream()
            .anyMatch(row -> row.merged().isEmpty() && (row.lower() > 0 || row.upper() < 0))) {
      return new LpSolution(Outcome.INFEASIBLE);
    }
    LpSolution solution = attempt(model, deadline, false);
    // ojAlgo's two simplex methods stumble on different degenerate models.
    return solution.optimal() || deadline.expired()
        ? solution
        : settled(solution, attempt(model, deadline, true));
  }

  private static LpSolution settled(LpSolution first, LpSolution second) {
    return second.outcome == Outcome.UNFINISHED ? first : second;
  }

  private static LpSolution attempt(LinearModel model, Deadline deadline, boolean primal) {
    ExpressionsBasedModel translated = translate(model, deadline);
    if (primal) {
      translated.options.linear().primal();
    } else {
      translated.options.linear().dual();
    }
    Optimisation.Result result = translated.maximise();
    Optimisation.State state = result.getState();
    if (state.isOptimal()) {
      double[] values = new double[model.size()];
      Arrays.setAll(values, result::doubleValue);
      boolean sound =
          model.rows().stream().allMatch(row -> row.violation(values) < Tolerances.OBJECTIVE);
      return sound
          ? new LpSolution(model.objective(values), values, new double[values.length])
          : new LpSolution(Outcome.UNFINISHED);
    }
    if (deadline.expired()) {
      return new LpSolution(Outcome.UNFINISHED);
    }
    return new LpSolution(
        SecondOpinion.on(
            model, state == Optimisation.State.INFEASIBLE, other -> solveLp(other, deadline)));
  }

  private static ExpressionsBasedModel translate(LinearModel model, Deadline deadline) {
    ExpressionsBasedModel target = new ExpressionsBasedModel();
    target.options.time_abort = (long) (1000 * Math.min(deadline.remaining(), 1e6)) + 5;
    target.options.time_suffice = target.options.time_abort;
    for (int j = 0; j < model.size(); j++) {
      Variable variable = target.addVariable().weight(model.gain(j));
      if (Double.isFinite(model.lower(j))) {
        variable.lower(model.lower(j));
      }
      if (Double.isFinite(model.upper(j))) {
        variable.upper(model.upper(j));
      }
    }
    for (Row row : model.rows()) {
      Map<Integer, Double> terms = row.merged();
      if (!terms.isEmpty()) {
        Expression expression = target.addExpression();
        terms.forEach(
            (variable, coefficient) -> expression.set(target.getVariable(variable), coefficient));
        if (Double.isFinite(row.lower())) {
          expression.lower(row.lower());
        }
        if (Double.isFinite(row.upper())) {
          expression.upper(row.upper());
        }
      }
    }
    return target;
  }
}
