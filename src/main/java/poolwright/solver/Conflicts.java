package poolwright.solver;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import poolwright.lp.Deadline;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.solver.compile.Compiled;

/**
 * Narrows an infeasible instance down to a few limits that cannot hold together (Junker's
 * QuickXplain).
 */
public final class Conflicts {
  private final Instance instance;
  private final List<Figure> all;
  private final Predicate<Instance> provedInfeasible;
  private final Deadline deadline;

  private Conflicts(Instance instance, Predicate<Instance> provedInfeasible, Deadline deadline) {
    this.instance = instance;
    this.provedInfeasible = provedInfeasible;
    this.deadline = deadline;
    all = List.copyOf(new Compiled(instance).limits().keySet());
  }

  /**
   * Limits that conflict even with all others dropped. A limit leaves the set only on a proof that
   * the rest still conflict, so running out of time makes the set larger, never wrong.
   */
  public static List<Figure> find(Instance infeasible, Deadline deadline) {

    double each = deadline.remaining() / 8;
    Conflicts conflicts =
        new Conflicts(
            Figure.withoutMoney(infeasible),
            candidate -> infeasible(candidate, deadline.within(each)),
            deadline);
    return conflicts.narrow(List.of(), conflicts.all, false);
  }

  private static boolean infeasible(Instance candidate, Deadline deadline) {
    Search search = new Search(candidate, Options.of(Method.AUTO).withThreads(1), null, deadline);
    return search.network.hasMinima() && Solving.run(search).status() == Status.INFEASIBLE;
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
    return provedInfeasible.test(Figure.lift(instance, dropped));
  }

  private static List<Figure> join(List<Figure> first, List<Figure> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
