package poolwright.server.workers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.server.workers.Watchdog.Look;
import poolwright.server.workers.Watchdog.State;

class WatchdogTest {
  private final Watchdog watchdog = new Watchdog(5, new Look(0, 0, true));
  private double now;
  private double processor;

  /** Looks four times a second, while the solver gets a share of a core. */
  private State after(double seconds, double share, boolean runnable) {
    State state = State.ON_TIME;
    for (double end = now + seconds; now < end; ) {
      now += 0.25;
      processor += 0.25 * share;
      state = watchdog.see(new Look(now, processor, runnable));
    }
    return state;
  }

  @Test
  void aSlowStartOnABusyMachineLeavesTheWholeTimeLimit() {
    assertThat(after(40, 0.1, true)).isEqualTo(State.WAITING);
    assertThat(watchdog.lateness()).startsWith("40 s into its start, in which it had 4 s of");
    watchdog.begun(now);
    assertThat(after(19, 0.1, true)).isEqualTo(State.ON_TIME);
  }

  @Test
  void aFrozenSolverHangs() {
    watchdog.begun(0);
    assertThat(after(19, 0, false)).isEqualTo(State.ON_TIME);
    assertThat(after(2, 0, false)).isEqualTo(State.HUNG);
    assertThat(watchdog.lateness())
        .isEqualTo("16 s past its time limit, in which it had no processor time");
  }

  @Test
  void aSolverThatSpinsHangsOnceItHasHadItsTime() {
    watchdog.begun(0);
    assertThat(after(30, 0.5, true)).isEqualTo(State.WAITING);
    assertThat(after(6, 0.5, true)).isEqualTo(State.HUNG);
  }

  @Test
  void aSolverThatGetsNoCoreIsGivenUpInTheEnd() {
    watchdog.begun(0);
    assertThat(after(600, 0.001, true)).isEqualTo(State.WAITING);
    assertThat(after(10, 0.001, true)).isEqualTo(State.STARVED);
  }

  @Test
  void aPauseOfTheWorkerItselfIsNotChargedToTheSolver() {
    watchdog.begun(0);
    assertThat(watchdog.see(new Look(60, 5, false))).isEqualTo(State.WAITING);
  }
}
