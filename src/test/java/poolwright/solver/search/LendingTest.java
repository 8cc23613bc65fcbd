package poolwright.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import poolwright.Networks;
import poolwright.lp.Deadline;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.solve.Solving;

class LendingTest {
  @Test
  void aSolverWhoseBoundStandsStillLetsTheSearchRunAndStillHearsOfItsEnd() {
    Search search =
        Solving.search(
            Networks.instance("small-no-plan"), Options.of(Method.AUTO), null, Deadline.never());
    List<Thread> borrowers = new CopyOnWriteArrayList<>();
    AtomicBoolean cancelled = new AtomicBoolean();
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(search, 0)) {
      explorer.explore(1000, Deadline.never().orWhen(search::hasActivePlan));
      Deadline lent =
          Lending.of(
              search,
              Deadline.after(5).orWhen(cancelled::get),
              until -> {
                borrowers.add(Thread.currentThread());
                cancelled.set(true);
              });

      while (!lent.expired()) {
        Thread.onSpinWait();
      }
    }

    assertThat(borrowers).hasSize(1).doesNotContain(Thread.currentThread());
  }
}
