package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import poolwright.Items;
import poolwright.formats.Example;
import poolwright.insight.progress.Meter;
import poolwright.insight.study.Sweep;
import poolwright.lp.Deadline;
import poolwright.solver.Method;
import poolwright.solver.Options;

class SweepTest {
  /**
   * By hand: at a cost c for Crude B, Fuel Y from A and B earns 2700 - 150c, and from B and C 2000
   * - 100c. Fuel X from A and C earns 100.
   */
  @Test
  void findsTheCurveAndItsTurns() {
    Sweep sweep =
        Sweep.of(
            Example.TWO_FUELS.instance(),
            new Sweep.Span(Items.address("Crude B", "cost"), 12.5, 22, 7),
            Options.of(Method.AUTO),
            Deadline.after(60),
            Meter.unwatched(),
            curve -> {});
    assertThat(sweep.samples())
        .allSatisfy(
            sample ->
                assertThat(sample.profit())
                    .isCloseTo(
                        Math.max(
                            100,
                            Math.max(2700 - 150 * sample.value(), 2000 - 100 * sample.value())),
                        within(1e-3)));
    assertThat(sweep.turns())
        .satisfiesExactly(
            turn -> assertThat(turn.low()).isCloseTo(14, within(0.01)),
            turn -> assertThat(turn.low()).isCloseTo(19, within(0.01)));
    assertThat(sweep.turns().get(0).change())
        .isEqualTo("Starts Crude C → Fuel Y. Stops Crude A → Tank.");
  }
}
