package poolwright.solver.global;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class RootTest {
  @Test
  void theCostOfAPlanLimitsARecycleThatHasNoMaximum() {
    Instance recycle =
        InstanceJson.read(
            InstanceJson.write(Example.WATER_TREATMENT.instance())
                .replaceAll(",\\s*\"max\"\\s*:\\s*700(\\.0)?", ""));
    Options options = Options.of(Method.GLOBAL);
    Search search = Solving.search(recycle, options, null, Deadline.never());
    Root root = new Root(search, Cutting.of(search));
    int[] open = OpenEnded.arcs(search.network);
    assertThat(open).isNotEmpty();
    assertThat(root.withFlowsLimited(Deadline.never())).isEmpty();

    double[] best = search.flowsOf(Answers.solve(recycle, options).plan());
    search.offer(best, "test");
    Box limited = root.withFlowsLimited(Deadline.never()).orElseThrow();
    for (int a : open) {
      assertThat(limited.upper[a]).isBetween(best[a], search.network.ampleFlow());
      assertThat(root.box.upper[a]).isInfinite();
    }
  }
}
