package poolwright.solver.global;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Bilinear;
import poolwright.solver.model.PqModel;

/**
 * Chooses where to split a box. Each variable is scored by the error of its terms times what
 * splitting it has gained for each unit of error so far, and is tried out first until that is known
 * (reliability branching).
 */
final class Brancher {
  private static final int RELIABLE = 2;
  private static final int MOST_TRIALS = 6;
  private static final double NARROWEST = 1e-7;

  /** How far a split moves from the relaxation's point towards the middle of the range. */
  private static final double MID = 0.25;

  /** One side of a split, and the error that it was meant to remove. */
  record Step(int variable, boolean up, double at, double error) {
    void apply(Box box) {
      if (up) {
        box.lower[variable] = Math.max(at, box.lower[variable]);
      } else {
        box.upper[variable] = Math.min(at, box.upper[variable]);
      }
    }
  }

  record Split(Step down, Step up) {}

  private final PqModel pq;
  private final double[][] gains;
  private final int[][] counts;
  private final double[] totalGain = {1, 1};
  private final double[] totalCount = {1, 1};

  Brancher(PqModel pq) {
    this.pq = pq;
    gains = new double[2][pq.model.size()];
    counts = new int[2][pq.model.size()];
  }

  synchronized void learn(Step step, double gain) {
    if (Double.isFinite(gain)) {
      int side = step.up ? 1 : 0;
      int kind = pq.model.isBinary(step.variable) ? 1 : 0;
      double rate = Math.max(0, gain) / step.error;
      gains[side][step.variable] += rate;
      counts[side][step.variable]++;
      totalGain[kind] += rate;
      totalCount[kind]++;
    }
  }

  private synchronized double expected(Step step) {
    int side = step.up ? 1 : 0;
    int kind = pq.model.isBinary(step.variable) ? 1 : 0;
    int count = counts[side][step.variable];
    return step.error
        * (count == 0 ? totalGain[kind] / totalCount[kind] : gains[side][step.variable] / count);
  }

  private synchronized boolean reliable(int variable) {
    return Math.min(counts[0][variable], counts[1][variable]) >= RELIABLE;
  }

  /**
   * The best split, or null if the point breaks no term that can still be split.
   *
   * @param trial gives the fall in the bound on one side; null to go by the errors alone
   */
  @Nullable Split choose(Box box, double[] point, @Nullable ToDoubleFunction<Step> trial) {
    List<Split> splits = candidates(box, point);
    if (trial == null) {
      // With no finite bound to improve, only narrower recipes can bring one.
      return splits.stream()
          .max(
              Comparator.comparingDouble(
                  split ->
                      Double.isFinite(box.upper[split.down.variable])
                              && box.upper[split.down.variable] <= 1
                          ? split.down.error * box.width(split.down.variable)
                          : 0))
          .orElse(null);
    }
    Map<Split, Double> scores = new HashMap<>();
    splits.forEach(split -> scores.put(split, score(expected(split.down), expected(split.up))));
    splits.sort(
        Comparator.comparingDouble((Split split) -> scores.getOrDefault(split, 0.0)).reversed());
    splits.stream()
        .filter(split -> !reliable(split.down.variable))
        .limit(MOST_TRIALS)
        .forEachOrdered(
            split -> {
              double down = trial.applyAsDouble(split.down);
              double up = trial.applyAsDouble(split.up);
              learn(split.down, down);
              learn(split.up, up);
              scores.put(split, score(down, up));
            });
    return splits.stream()
        .max(Comparator.comparingDouble(split -> scores.getOrDefault(split, 0.0)))
        .orElse(null);
  }

  private static double score(double down, double up) {
    double floor = 1e-9 + 0.02 * Math.max(down, up);
    return Math.max(down, floor) * Math.max(up, floor);
  }

  private List<Split> candidates(Box box, double[] point) {
    double[] errors = new double[box.lower.length];
    for (int i = 0; i < pq.terms.size(); i++) {
      Bilinear term = pq.terms.get(i);
      double error = term.error(point);
      if (error > 1e-9) {
        errors[term.share()] += error;
        errors[term.flow()] += i < pq.blendTerms ? error : 0;
      }
    }
    List<Split> splits = new ArrayList<>();
    for (int j = 0; j < errors.length; j++) {
      double x = point[j];
      if (pq.model.isBinary(j)) {
        if (box.width(j) > 0 && (errors[j] > 1e-8 || Math.min(x, 1 - x) > 1e-7)) {
          splits.add(
              new Split(
                  new Step(j, false, 0, Math.max(x, 1e-3)),
                  new Step(j, true, 1, Math.max(1 - x, 1e-3))));
        }
      } else if (errors[j] > 0 && box.width(j) > NARROWEST * (1 + x)) {
        // Near the point, so that it is cut off, and towards the middle, so that both sides shrink.
        double at =
            Double.isFinite(box.upper[j])
                ? (1 - MID) * x + MID * (box.lower[j] + box.upper[j]) / 2
                : Math.max(x, 2 * box.lower[j] + 1);
        splits.add(new Split(new Step(j, false, at, errors[j]), new Step(j, true, at, errors[j])));
      }
    }
    return splits;
  }
}
