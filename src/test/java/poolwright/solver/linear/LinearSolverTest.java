package poolwright.solver.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;

class LinearSolverTest {
  private static final Instance FUELS = Example.TWO_FUELS.instance();

  /**
   * Fuel Y alone: half Crude B and half Crude C earns 2 a unit, and one part A to three of B earns
   * 1.5.
   */
  private static final Instance ONE_PRODUCT = Answers.changed(FUELS, "Fuel X", "", Field.MAX, 0);

  @ParameterizedTest
  @EnumSource(names = {"OJALGO", "NATIVE"})
  void provesOneProductWithAndWithoutFixedCosts(EngineChoice engine) {
    Options options = Options.of(Method.LINEAR).withEngine(engine);
    Answers.assertProved(Answers.solve(ONE_PRODUCT, options), 400, "no fixed cost");
    Answers.assertProved(
        Answers.solve(
            Answers.changed(ONE_PRODUCT, "Crude C", "Fuel Y", Field.FIXED_COST, 60), options),
        340,
        "worth paying");
    Answers.assertProved(
        Answers.solve(
            Answers.changed(ONE_PRODUCT, "Crude C", "Fuel Y", Field.FIXED_COST, 150), options),
        300,
        "not worth paying");
  }

  @Test
  void namesThePoolThatIsNotLinear() {
    assertThat(Answers.solve(FUELS, Method.LINEAR).message())
        .isEqualTo("Tank mixes 2 sources and sends the same blend to 2 places");
  }

  @Test
  void handlesFixedCostsOnArcsWithNoLimit() {
    Instance open =
        Figure.drop(
            ONE_PRODUCT,
            Stream.of("Crude A", "Crude B", "Crude C", "Tank", "Fuel Y")
                .map(id -> Figure.ofNode(id, Slot.of(Field.MAX)))
                .toList());
    open = Answers.changed(open, "Crude C", "Fuel Y", Field.FIXED_COST, 20);
    Result unbounded = Answers.solve(open, Method.LINEAR);
    Answers.assertProved(unbounded, Double.POSITIVE_INFINITY, "pays");
    assertThat(unbounded.message()).contains("Fuel Y");
    Instance loss =
        Answers.changed(
            Answers.changed(open, "Fuel Y", "", Field.PRICE, 10), "Fuel Y", "", Field.MIN, 100);
    Answers.assertProved(Answers.solve(loss, Method.LINEAR), -320, "must be made at a loss");
  }

  @Test
  void namesTheLimitsThatConflict() {
    Result result =
        Answers.solve(
            Answers.changed(
                Answers.changed(ONE_PRODUCT, "Fuel Y", "", Field.MIN, 200),
                "Crude B",
                "",
                Field.MAX,
                10),
            Method.LINEAR);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message())
        .isEqualTo(
            "No plan can meet these limits together: the maximum of Crude B (10), the minimum of Fuel Y (200) and the sulfur maximum of Fuel Y (1.5).");
  }
}
