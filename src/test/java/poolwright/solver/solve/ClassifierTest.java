package poolwright.solver.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.Networks;
import poolwright.formats.Example;
import poolwright.insight.inspect.Inspection;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.solver.Method;

class ClassifierTest {
  private static List<String> references(Instance instance) {
    return Inspection.of(instance).classes().stream()
        .map(Classifier.ComplexityClass::reference)
        .toList();
  }

  @Test
  void namesTheConditionThatFails() {
    Inspection fuels = Inspection.of(Example.TWO_FUELS.instance());
    assertThat(fuels.obstacle(Method.ONE_POOL)).contains("Crude C feeds Fuel X directly");
    assertThat(fuels.obstacle(Method.PARAMETRIC)).isEmpty();
    Inspection dairy = Inspection.of(Example.DAIRY.instance());
    assertThat(dairy.obstacle(Method.PARAMETRIC))
        .contains("more than one quality is specified: fat and protein");
    assertThat(dairy.obstacle(Method.ONE_POOL))
        .contains("there is more than one pool: Silo 1 and Silo 2");
  }

  @Test
  void placesInstancesInTheTable() {
    assertThat(references(Example.TWO_FUELS.instance()))
        .containsExactly("parametric class I+H-1-J");
    assertThat(references(Networks.instance("single-quality-4")))
        .contains("Table 2, row 3", "Table 2, row 14", "parametric class I+H-L-1");
    assertThat(references(Networks.instance("one-pool-2")))
        .containsExactly("Table 2, row 5", "Table 2, row 6", "Table 2, row 7", "Table 2, row 2");
    assertThat(Inspection.of(Networks.instance("Adhya4")).classes())
        .singleElement()
        .extracting(Classifier.ComplexityClass::sentence)
        .asString()
        .startsWith("The class of networks")
        .contains("strongly NP-hard");
  }

  @Test
  void warnsOfLikelySlips() {
    Instance fuels = Example.TWO_FUELS.instance();
    assertThat(Inspection.of(fuels).warnings()).isEmpty();
    Instance slips =
        Figure.change(
            fuels.withArcs(fuels.arcs().subList(0, 4)),
            Map.of(
                Figure.ofNode("Fuel X", Slot.of(Field.PRICE)),
                8.0,
                Figure.ofNode("Fuel Y", new Slot(Field.QUALITY_MAX, "sulfur")),
                0.5));
    assertThat(Inspection.of(slips).warnings())
        .map(Fault::toString)
        .containsExactly(
            "source 'Crude C': it has no connections, so nothing can flow through it",
            "product 'Fuel X': it can never pay: every blend that meets its specifications costs more than it sells for",
            "product 'Fuel Y': no blend can meet its sulfur maximum of 0.5: the sources that reach it range from 1 to 3");
  }
}
