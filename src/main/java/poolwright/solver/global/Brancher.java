package poolwright.solver.global;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Bilinear;
import poolwright.model.text.Tolerances;
import poolwright.solver.model.Formulation;

/**
 * Chooses where to split a box. Each variable is scored by the error of its terms times what
 * splitting it has gained for each unit of error so far, and is tried out first until that is known
 * (reliability branching).
 */
final class Brancher {
  private static final int RELIABLE = 2;
  private static final int MAX_TRIALS = 6;
  private static final double NARROWEST = Tolerances.FEASIBILITY;

  /** While a whole number is further than this from being one, only those are split. */
  private static final double UNDECIDED = 0.01;

  /** How far a split moves from the relaxation's point towards the middle of the range. */
  private static final double MID = 0.25;

  /** The least distance that a binary counts as moving, so that a pseudocost stays finite. */
  private static final double LEAST_MOVE = 1e-3;

  /**
   * A variable is expected to gain at least this share of what its kind does. Otherwise one whose
   * first splits gained nothing would never be split again, however large its error.
   */
  private static final double LEAST_RATE = 0.03;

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

  /**
   * What some splits have gained. The rate is a ratio of sums: in a mean of ratios, one split with
   * a tiny error would make its variable the favourite for good.
   */
  private static final class Pseudocost {
    private double gain;
    private double error;
    private int count;

    void add(Step step, double fall) {
      gain += Math.max(0, fall);
      error += step.error;
      count++;
    }

    double rate(double unknown) {
      return count == 0 ? unknown : gain / error;
    }
  }

  private final Formulation exact;
  private final Pseudocost[] downs;
  private final Pseudocost[] ups;
  private final Pseudocost binaries = new Pseudocost();
  private final Pseudocost continuous = new Pseudocost();

  Brancher(Formulation exact) {
    this.exact = exact;
    downs = blank(exact.model.size());
    ups = blank(exact.model.size());
  }

  private static Pseudocost[] blank(int size) {
    return Stream.generate(Pseudocost::new).limit(size).toArray(Pseudocost[]::new);
  }

  private Pseudocost own(Step step) {
    return (step.up ? ups : downs)[step.variable];
  }

  private Pseudocost ofItsKind(Step step) {
    return exact.model.isWhole(step.variable) ? binaries : continuous;
  }

  synchronized void learn(Step step, double gain) {
    if (Double.isFinite(gain)) {
      own(step).add(step, gain);
      ofItsKind(step).add(step, gain);
    }
  }

  private synchronized double expected(Step step) {
    double usual = ofItsKind(step).rate(1);
    return step.error * Math.max(own(step).rate(usual), LEAST_RATE * usual);
  }

  private synchronized boolean reliable(int variable) {
    return Math.min(downs[variable].count, ups[variable].count) >= RELIABLE;
  }

  /** The part of a variable's first range that is left, so that no range is split for ever. */
  private double remaining(Box box, int variable) {
    double whole = exact.model.upper(variable) - exact.model.lower(variable);
    return Double.isFinite(whole) ? box.width(variable) / whole : 1;
  }

  private boolean undecidedSwitch(Split split) {
    return exact.model.isWhole(split.down.variable)
        && Math.min(split.down.error, split.up.error) > UNDECIDED;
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
    if (splits.stream().anyMatch(this::undecidedSwitch)) {
      splits.removeIf(split -> !exact.model.isWhole(split.down.variable));
    }
    Map<Split, Double> scores = new HashMap<>();
    splits.forEach(
        split ->
            scores.put(
                split,
                remaining(box, split.down.variable)
                    * score(expected(split.down), expected(split.up))));
    splits.sort(
        Comparator.comparingDouble((Split split) -> scores.getOrDefault(split, 0.0)).reversed());
    splits.stream()
        .filter(split -> !reliable(split.down.variable))
        .limit(MAX_TRIALS)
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
    double floor = Tolerances.ZERO + 0.02 * Math.max(down, up);
    return Math.max(down, floor) * Math.max(up, floor);
  }

  private List<Split> candidates(Box box, double[] optimum) {
    double[] errors = new double[box.lower.length];
    double[] point = optimum.clone();
    exact.curves.forEach(curve -> curve.blame(point, box.lower, box.upper, errors));
    for (int i = 0; i < exact.terms.size(); i++) {
      Bilinear term = exact.terms.get(i);
      double error = term.error(point);
      if (error > Tolerances.ZERO) {
        errors[term.share()] += error;
        errors[term.flow()] += i < exact.blendTerms ? error : 0;
      }
    }
    List<Split> splits = new ArrayList<>();
    for (int j = 0; j < errors.length; j++) {
      double x = point[j];
      if (exact.model.isWhole(j)) {
        double below = Math.max(box.lower[j], Math.min(Math.floor(x), box.upper[j] - 1));
        if (box.width(j) > 0
            && (errors[j] > 10 * Tolerances.ZERO
                || Math.abs(x - Math.rint(x)) > Tolerances.FEASIBILITY)) {
          splits.add(
              new Split(
                  new Step(j, false, below, Math.max(x - below, LEAST_MOVE)),
                  new Step(j, true, below + 1, Math.max(below + 1 - x, LEAST_MOVE))));
        }
      } else if (errors[j] > 0 && box.width(j) > NARROWEST * (1 + Math.abs(x))) {
        // Near the point, so that it is cut off, and towards the middle, so that both sides shrink.
        double at =
            Double.isFinite(box.width(j))
                ? (1 - MID) * x + MID * (box.lower[j] + box.upper[j]) / 2
                : Double.isFinite(box.lower[j])
                    ? Math.max(x, box.lower[j] + Math.abs(box.lower[j]) + 1)
                    : Double.isFinite(box.upper[j])
                        ? Math.min(x, box.upper[j] - Math.abs(box.upper[j]) - 1)
                        : x;
        splits.add(new Split(new Step(j, false, at, errors[j]), new Step(j, true, at, errors[j])));
      }
    }
    return splits;
  }
}
