package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.insight.inspect.Warnings;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.solver.network.Network;

class WarningsTest {
  private final Instance fuels = Example.TWO_FUELS.instance();

  private static List<String> warnings(Instance instance) {
    return Warnings.of(new Network(instance)).stream().map(Fault::toString).toList();
  }

  @Test
  void pointOutLikelySlips() {
    assertThat(warnings(fuels)).isEmpty();
    assertThat(warnings(fuels.withArcs(fuels.arcs().subList(0, 4))))
        .anyMatch(warning -> warning.startsWith("source 'Crude C': it has no connections"));
    assertThat(warnings(Answers.changed(fuels, "Crude B", "", Field.COST, 0)))
        .singleElement()
        .asString()
        .startsWith("source 'Crude B': it costs nothing");
    assertThat(warnings(Answers.changed(fuels, "Fuel Y", "", Field.PRICE, 12)))
        .singleElement()
        .asString()
        .startsWith("product 'Fuel Y': it can never pay");
    assertThat(
            warnings(
                Figure.change(
                    fuels,
                    Map.of(Figure.ofNode("Fuel X", new Slot(Field.QUALITY_MAX, "sulfur")), 0.5))))
        .singleElement()
        .asString()
        .contains("no blend can meet its sulfur maximum of 0.5");
  }
}
