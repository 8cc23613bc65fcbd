package poolwright.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.Items;
import poolwright.formats.Example;
import poolwright.model.blend.Blends;
import poolwright.model.check.PlanChecker;

class PlanCheckerTest {
  private static final Instance FUELS = Example.TWO_FUELS.instance();
  private static final Plan BEST =
      plan(
          new Flow("Crude B", "Tank", 100),
          new Flow("Tank", "Fuel Y", 100),
          new Flow("Crude C", "Fuel Y", 100));

  private static Plan plan(Flow... flows) {
    return new Plan(List.of(flows));
  }

  @Test
  void recomputesHaverlysOptimum() {
    assertThat(PlanChecker.check(FUELS, BEST)).isEqualTo(new PlanChecker.Verdict(400, List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "1e9, 1e9, 100, ''",
    "1e9, 1e9, 0, In receives",
    "1e9, 1e9, 99, In receives",
    "1e9, 999999900, 0, Filter → In carries",
    "50, 50, 99.9999, ''"
  })
  void aHugeRecycleCannotLoseWhatItIsFed(double fed, double back, double drained, String fault) {
    Instance loop =
        Answers.json(
            """
            {'qualities': [], 'sources': [{'id': 'Waste'}], 'pools': [{'id': 'In'}],
             'processes': [{'id': 'Filter'}], 'yields': [{'process': 'Filter', 'to': 'In', 'yield': 1}],
             'products': [{'id': 'River'}],
             'arcs': [{'from': 'Waste', 'to': 'In'}, {'from': 'In', 'to': 'Filter'},
                      {'from': 'Filter', 'to': 'In'}, {'from': 'In', 'to': 'River'}]}""");
    Plan plan =
        plan(
            new Flow("Waste", "In", 100),
            new Flow("In", "Filter", fed),
            new Flow("Filter", "In", back),
            new Flow("In", "River", drained));

    List<String> faults = PlanChecker.check(loop, plan).faults();

    assertThat(faults).hasSize(fault.isEmpty() ? 0 : 1).allMatch(text -> text.startsWith(fault));
  }

  @Test
  void chargesFixedCostsOnlyOnArcsInUse() {
    Instance costly =
        Answers.changed(
            Answers.changed(FUELS, "Crude B", "Tank", Field.FIXED_COST, 30),
            "Crude A",
            "Tank",
            Field.FIXED_COST,
            999);
    assertThat(PlanChecker.check(costly, BEST).profit()).isEqualTo(370);
  }

  @ParameterizedTest
  @CsvSource({
    "Crude B,,MAX,99,through Crude B",
    "Tank,,MIN,101,through Tank",
    "Fuel X,,MIN,1,through Fuel X",
    "Crude C,Fuel Y,MAX,50,flow Crude C",
    "Crude A,Tank,MIN,1,flow Crude A",
    "Crude C,Fuel Y,MAX_SHARE,0.4,share of Crude C",
    "Crude A,Tank,MIN_SHARE,0.1,share of Crude A"
  })
  void findsEachKindOfBrokenLimit(String id, String to, Field field, double value, String fault) {
    assertThat(
            PlanChecker.check(Answers.changed(FUELS, id, to == null ? "" : to, field, value), BEST)
                .faults())
        .singleElement()
        .asString()
        .contains(fault);
  }

  @Test
  void findsOffSpecificationBlendsImbalanceAndForeignFlows() {
    assertThat(PlanChecker.check(FUELS, plan(new Flow("Crude C", "Fuel Y", 1e-9))).faults())
        .singleElement()
        .asString()
        .contains("sulfur in Fuel Y");
    assertThat(PlanChecker.check(FUELS, plan(new Flow("Crude B", "Tank", 5))).faults())
        .singleElement()
        .asString()
        .contains("Tank receives");
    assertThat(PlanChecker.check(FUELS, plan(new Flow("Crude A", "Fuel X", 5))).passed()).isFalse();
    assertThat(PlanChecker.check(FUELS, plan(new Flow("Crude C", "Fuel X", Double.NaN))).passed())
        .isFalse();
  }

  @Test
  void blendsCirculatingFlowsToTheirFixedPoint() {
    Instance loop =
        Items.instance(
            "loop",
            FUELS.qualities(),
            FUELS.sources(),
            List.of(Items.pool("U", Range.ANY_FLOW), Items.pool("V", Range.ANY_FLOW)),
            FUELS.products(),
            List.of(
                Item.arc("Crude A", "U"),
                Item.arc("Crude B", "V"),
                Item.arc("U", "V"),
                Item.arc("V", "U"),
                Item.arc("U", "Fuel X"),
                Item.arc("V", "Fuel Y")));
    // u = (3 + v) / 2 and v = (1 + u) / 2.
    double[][] levels = Blends.levels(new Topology(loop), new double[] {10, 10, 10, 10, 10, 10});
    assertThat(levels[3][0]).isCloseTo(7.0 / 3, within(1e-12));
    assertThat(levels[4][0]).isCloseTo(5.0 / 3, within(1e-12));
  }
}
