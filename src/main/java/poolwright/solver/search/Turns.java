package poolwright.solver.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import poolwright.lp.Deadline;

/**
 * Shares one thread among several searches. The longer one has worked without a better plan or a
 * markedly better bound, the less of the time it gets.
 */
public final class Turns {
  /**
   * After so many fruitless seconds a search gets half of its share, after twice as many a third.
   */
  private static final double PATIENCE = 0.5;

  /** Slow progress keeps its full share if it would add up to so many gains by the time limit. */
  private static final double GAINS_ON_PACE = 5;

  private static final class Work {
    final Consumer<Deadline> step;
    final double weight;
    double fruitless;
    double gained;

    /** Its seconds so far, each divided by the share that it had then. */
    double used;

    Work(Consumer<Deadline> step, double weight) {
      this.step = step;
      this.weight = weight;
    }
  }

  private final Search search;
  private final List<Work> works = new ArrayList<>();

  public Turns(Search search) {
    this.search = search;
  }

  /**
   * Those that are added first go first.
   *
   * @param weight its share of the time, beside the others', while all gain alike
   */
  public Turns add(double weight, Consumer<Deadline> step) {
    Work work = new Work(step, weight);
    work.used = works.stream().mapToDouble(other -> other.used).min().orElse(0);
    works.add(work);
    return this;
  }

  /** Makes one step of the search whose turn it is. */
  public void step(Deadline deadline) {
    Work next = Collections.min(works, Comparator.comparingDouble(work -> work.used));
    double began = search.seconds();
    double before = search.gainedByThisThread();
    next.step.accept(deadline);
    double seconds = search.seconds() - began;
    next.gained += search.gainedByThisThread() - before;
    next.fruitless = next.gained >= 1 ? 0 : next.fruitless + seconds;
    next.gained = next.gained >= 1 ? 0 : next.gained;
    boolean onPace = next.gained * search.deadline().remaining() > GAINS_ON_PACE * next.fruitless;
    next.used += seconds * (onPace ? 1 : 1 + next.fruitless / PATIENCE) / next.weight;
  }
}
