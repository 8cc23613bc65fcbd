package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.insight.change.Differences;
import poolwright.insight.change.PeriodNames;
import poolwright.insight.change.RollForward;
import poolwright.insight.change.SharedPeriods;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.validate.Validator;

class RollForwardTest {
  private static final Instance PORT =
      Answers.json(
          """
      {'format': 'pooling-instance/1', 'name': 'Port', 'qualities': ['Fe'], 'periods': ['Mon', 'Tue', 'Wed'],
       'sources': [{'id': 'Fines', 'cost': [80, 81, 82], 'max': [20, 0, 30], 'quality': {'Fe': 62}}],
       'pools': [{'id': 'Pile', 'stockMax': 100, 'stockMin': [0, 0, 10], 'holdingCost': [1, 1, -70], 'opening': 20, 'openingQuality': {'Fe': 60}}],
       'products': [{'id': 'Ship', 'price': 100, 'min': [0, 0, 25], 'max': [0, 0, 35]}],
       'arcs': [{'from': 'Fines', 'to': 'Pile'}, {'from': 'Pile', 'to': 'Ship'}]}""");

  @ParameterizedTest
  @ValueSource(strings = {"Thu", "Mon"})
  void theNewPeriodOrdersNoShipAgainAndTakesOverTheClosingStock(String name) {
    Instance next =
        RollForward.extended(PORT, new Plan(List.of(new Flow("Fines", "Pile", 20, "Mon"))), name);

    assertThat(
            Differences.of(
                Validator.validate(next),
                Answers.json(
                    """
        {'format': 'pooling-instance/1', 'name': 'Port', 'qualities': ['Fe'], 'periods': ['Tue', 'Wed', '%s'],
         'sources': [{'id': 'Fines', 'cost': [81, 82, 82], 'max': [0, 30, 20], 'quality': {'Fe': 62}}],
         'pools': [{'id': 'Pile', 'stockMax': 100, 'stockMin': [0, 0, 10], 'holdingCost': [1, 1, -70], 'opening': 40, 'openingQuality': {'Fe': 61}}],
         'products': [{'id': 'Ship', 'price': 100, 'min': [0, 25, 0], 'max': [0, 35, 0]}],
         'arcs': [{'from': 'Fines', 'to': 'Pile'}, {'from': 'Pile', 'to': 'Ship'}]}"""
                        .formatted(name))))
        .isEmpty();
    assertThat(next.periods()).containsExactly("Tue", "Wed", name);
  }

  @ParameterizedTest
  @CsvSource({
    "Thu|Fri, Sat",
    "Saturday|Sunday, Monday",
    "MO|DI, MI",
    "Nov|Dec, Jan",
    "April|May, June",
    "Q3|Q4, Q1",
    "Week 8|Week 9, Week 10",
    "W08|W09, W10",
    "10|20, 30",
    "2027-01-30|2027-01-31, 2027-02-01",
    "2027-01-04|2027-01-11, 2027-01-18",
    "2027-01-01|2027-02-01, 2027-03-01",
    "2027-11|2027-12, 2028-01",
    "Jul 2027|Aug 2027, Sep 2027",
    "Q3 2027|Q4 2027, Q1 2028",
    "2026-W52|2026-W53, 2027-W01",
    "30.01.2027|31.01.2027, 01.02.2027",
    "Early|Late|Night, Early",
    "Day 2|Day 3|Day 1, Day 2"
  })
  void periodsAreNamedOnInTheSameSteps(String periods, String next) {
    assertThat(PeriodNames.after(List.of(periods.split("[|]")), EnumSet.allOf(DayOfWeek.class)))
        .isEqualTo(next);
  }

  @Test
  void aWorkingWeekHasNoWeekend() {
    assertThat(
            PeriodNames.after(
                List.of("Wed", "Thu", "Fri"), EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY)))
        .isEqualTo("Mon");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Thu", "Mon"})
  void aRolledPlanIsComparedNeitherWhereTheStockWasValuedNorInAPeriodOfTheSameName(String name) {
    Plan idle = new Plan(List.of());

    assertThat(SharedPeriods.of(PORT, idle, RollForward.extended(PORT, idle, name), idle))
        .contains(new SharedPeriods(List.of("Tue"), -20, -20));
  }

  @Test
  void anEmptiedPileKeepsItsLastLevelsForASurvey() {
    Instance emptied =
        RollForward.of(
            PORT,
            new Plan(
                List.of(
                    new Flow("Fines", "Pile", 20, "Mon"), new Flow("Pile", "Ship", 40, "Mon"))));
    Instance idle = RollForward.of(emptied, new Plan(List.of()));

    for (Instance next : List.of(emptied, idle)) {
      Item pile = Validator.validate(next).pools().get(0);
      assertThat(pile.get(Field.OPENING)).isZero();
      assertThat(pile.levels(Field.OPENING_QUALITY)).isEqualTo(Map.of("Fe", 61.0));
    }
  }
}
