package poolwright.solver.local;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.Networks;
import poolwright.lp.Deadline;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Search;

class ExplorerTest {
  /** Descents that decide every switch anew stop at about 8,735 here. */
  @Test
  void changingAFewSwitchesAtATimeImprovesASchedule() {
    Search search =
        new Search(
            Networks.instance("small-no-plan"), Options.of(Method.LOCAL), null, Deadline.never());
    try (Explorer explorer = new Explorer(search, 0)) {
      explorer.explore(
          20_000,
          Deadline.never().orWhen(() -> search.profit() * search.network.moneyUnit > 9_000));
    }

    assertThat(search.result().profit()).isBetween(9_000.0, 9_796.89);
  }
}
