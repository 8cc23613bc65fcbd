package poolwright.server.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;
import poolwright.model.Flow;
import poolwright.model.Plan;

class SankeyTest {
  @Test
  void aDirectFeedPassesBelowThePool() {
    Plan plan =
        new Plan(
            List.of(
                new Flow("Crude B", "Tank", 100),
                new Flow("Tank", "Fuel Y", 100),
                new Flow("Crude C", "Fuel Y", 100)));
    Sankey sankey = Sankey.of(Example.TWO_FUELS.instance(), plan).orElseThrow();
    Sankey.Block tank =
        sankey.blocks().stream().filter(block -> block.name().equals("Tank")).findAny().get();
    List<Double> edges =
        Pattern.compile(" " + tank.x() + "[.]0 ([\\d.]+)")
            .matcher(sankey.bands().get(2).path())
            .results()
            .map(point -> Double.valueOf(point.group(1)))
            .toList();
    assertThat(edges)
        .hasSize(2)
        .allSatisfy(
            y -> assertThat(y).isBetween(tank.y() + tank.height() + 1.0, 1.0 * sankey.height()));
  }

  @Test
  void anIdlePlanHasNoDiagram() {
    assertThat(Sankey.of(Example.TWO_FUELS.instance(), new Plan(List.of()))).isEmpty();
  }
}
