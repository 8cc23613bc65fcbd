package poolwright.solver.singleflow;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.text.Tolerances;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.search.Search;

/**
 * The best routing of one solve, which its threads share. It gives each better plan to the search.
 */
final class Incumbent {
  private final Search search;
  private final SingleFlowRule rule;
  private final PathLp paths;
  private final AtomicReference<Routing.@Nullable Saved> best = new AtomicReference<>();
  private final AtomicReference<Routing.@Nullable Saved> repaired = new AtomicReference<>();

  Incumbent(Search search, SingleFlowRule rule) {
    this.search = search;
    this.rule = rule;
    paths = new PathLp(search.network);
  }

  Routing newRouting(Deadline deadline) {
    return new Routing(paths, rule, deadline);
  }

  Routing.@Nullable Saved best() {
    return best.get();
  }

  /** Saves a routing in which every pool has its choice, and shares it if it is the best. */
  Routing.Saved record(Routing routing) {
    Routing.Saved found = routing.save();
    if (better(found, best.getAndUpdate(known -> better(found, known) ? found : known))) {
      offer(routing);
    }
    return found;
  }

  /** Gives the search the plan of a routing whose open paths obey the rule. */
  void offer(Routing routing) {
    if (routing.value() > search.profit()) {
      search.offer(routing.flows(), rule.id());
    }
  }

  /** Takes the bound of a routing in which no pool has a choice, which holds for every plan. */
  void relaxed(Routing routing) {
    search.tighten(routing.bound(), rule.id());
  }

  /** The most that any plan earns over a routing. */
  double gap(Routing.Saved routing) {
    return Math.max(0, search.bound() - routing.value());
  }

  boolean beats(Routing.Saved earlier) {
    Routing.Saved now = best.get();
    return now != null && better(now, earlier);
  }

  private static boolean better(Routing.Saved one, Routing.@Nullable Saved other) {
    return other == null
        || one.value() > other.value() + Tolerances.LIMIT * Math.abs(other.value());
  }

  /**
   * Lets the engine solve the best routing's choices, where the routing knows less than it: about
   * switches, or about the last digits, so that its plan has failed the checker.
   */
  void repair(Deadline deadline) {
    Routing.Saved now = best.get();
    if (now != null
        && (!search.network.switches.isEmpty()
            || now.value() - Tolerances.OBJECTIVE * Math.abs(now.value()) > search.profit())
        && !now.equals(repaired.getAndSet(now))) {
      ChoiceModel.solve(search, rule, now.choices(), deadline);
    }
  }
}
