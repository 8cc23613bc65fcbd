package poolwright.solver.solve;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.lp.Deadline;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Status;
import poolwright.solver.compile.Compiled;
import poolwright.solver.search.Search;

/**
 * Narrows an infeasible instance down to a few limits that cannot hold together (Junker's
 * QuickXplain).
 */
public final class Conflicts {
  /** A list that is cut short at no more than this still points at the right limits. */
  private static final int FEW = 10;

  /** A shortage that involves more limits than this is better told by its materials. */
  private static final int BROAD = 60;

  /**
   * Limits that conflict even with all others dropped.
   *
   * @param narrowed false if the time did not suffice to leave out those that play no part
   */
  public record Conflict(List<Figure> limits, boolean narrowed) {}

  private final Instance instance;
  private final Compiled compiled;
  private final List<Figure> all;
  private final Deadline deadline;
  private final double each;
  private boolean undecided;

  private Conflicts(Instance instance, Deadline deadline) {
    this.instance = instance;
    this.deadline = deadline;
    each = deadline.remaining() / 4;
    compiled = new Compiled(instance);
    all = List.copyOf(compiled.limits().keySet());
  }

  /**
   * A limit leaves the set only on a proof that the rest still conflict, so running out of time
   * makes the set larger, never wrong.
   */
  public static Conflict find(Instance infeasible, Deadline deadline) {
    Instance part =
        ProductSubset.narrowed(
            Figure.withoutMoney(infeasible),
            half -> status(half, deadline.within(deadline.remaining() / 4)) == Status.INFEASIBLE);
    Conflicts search = new Conflicts(part, deadline);
    Set<Figure> suspects = Suspects.of(search.compiled, deadline.within(2 * search.each));
    List<Figure> few = search.all.stream().filter(suspects::contains).toList();
    if (isBroadShortage(part, few)) {
      return new Conflict(search.all, false);
    }
    List<Figure> candidates = !few.isEmpty() && search.conflict(few) ? few : search.all;
    search.undecided = false;
    List<Figure> limits = search.narrow(List.of(), candidates, false);
    return new Conflict(limits, limits.size() <= FEW || !(search.undecided || deadline.expired()));
  }

  private static boolean isBroadShortage(Instance instance, List<Figure> suspects) {
    return instance.pools().isEmpty()
        && suspects.stream().map(limit -> limit.in("")).distinct().count() > BROAD
        && Shortage.isAmong(instance, suspects);
  }

  private List<Figure> narrow(List<Figure> kept, List<Figure> candidates, boolean keptGrew) {
    if (deadline.expired()) {
      return candidates;
    }
    if (keptGrew && conflict(kept)) {
      return List.of();
    }
    if (candidates.size() <= 1) {
      return candidates;
    }
    List<Figure> first = candidates.subList(0, candidates.size() / 2);
    List<Figure> second =
        narrow(join(kept, first), candidates.subList(first.size(), candidates.size()), true);
    return join(narrow(join(kept, second), first, !second.isEmpty()), second);
  }

  private boolean conflict(List<Figure> kept) {
    Set<Figure> dropped = new HashSet<>(all);
    kept.forEach(dropped::remove);
    Status status = status(Figure.lift(instance, dropped), deadline.within(each));
    undecided |= status == Status.NO_PLAN;
    return status == Status.INFEASIBLE;
  }

  private static Status status(Instance instance, Deadline deadline) {
    Search search =
        Solving.search(instance, Options.of(Method.AUTO).withThreads(1), null, deadline);
    return search.network.hasMinima() ? Solving.run(search).status() : Status.FEASIBLE;
  }

  private static List<Figure> join(List<Figure> first, List<Figure> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
