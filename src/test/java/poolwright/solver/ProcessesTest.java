package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import poolwright.Answers;
import poolwright.RandomProcesses;
import poolwright.WashPlant;
import poolwright.formats.Example;
import poolwright.insight.inspect.Inspection;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Instance;
import poolwright.solver.network.Network;

class ProcessesTest {
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LINEAR", "GLOBAL"})
  void aPlantWithNoPoolIsProved(Method method) {
    Answers.assertProved(
        Answers.solve(WashPlant.instance(), method), WashPlant.PROFIT, method.id());
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AUTO", "LINEAR", "GLOBAL", "LOCAL"})
  void theOtherMethodsRefuseByName(Method method) {
    assertThat(Inspection.of(WashPlant.instance()).obstacle(method).orElseThrow())
        .contains("process", "Wash");
  }

  @Test
  void theExamplesAreProvedWithoutTheNativeEnginesToo() {
    for (Example example : List.of(Example.SMALL_REFINERY, Example.WATER_TREATMENT)) {
      Instance instance = example.instance();
      Answers.assertProved(
          Answers.solve(instance, Options.of(Method.AUTO).withEngine(EngineChoice.OJALGO)),
          Answers.solve(instance, Method.GLOBAL).profit(),
          example.title());
    }
  }

  /** The yield is 0.15 - 0.2, so nothing can be washed, and raw coal alone has too much ash. */
  @Test
  void aRouteWhoseYieldIsNegativeStaysIdle() {
    Answers.assertProved(
        Answers.solve(WashPlant.with("0.95", "0.15"), Method.AUTO), 0, "negative yield");
  }

  /** The best plan takes 1,125 hours, and every part of it earns alike. */
  @Test
  void aFormulaMayLimitTheFeed() {
    Instance instance =
        WashPlant.with(
            "'arcs'",
            "'groups': [{'id': 'Hours', 'formula': '2 * Wash + [Raw -> Coal]', 'max': 450}], 'arcs'");

    Answers.assertProved(
        Answers.solve(instance, Method.AUTO), 0.4 * WashPlant.PROFIT, "shared hours");
  }

  /** Its unit can feed only on its own output, so that capacity dwindles. The answer is SCIP's. */
  @Test
  void aRecycleThatDiesAwayDoesNotSetTheScale() {
    Instance instance = RandomProcesses.any(1670);

    assertThat(new Network(instance).volumeUnit).isGreaterThan(0.01);
    Answers.assertProved(Answers.solve(instance, Method.GLOBAL), 51.875, "a dead recycle");
  }
}
