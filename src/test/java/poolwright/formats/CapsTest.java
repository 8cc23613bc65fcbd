package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks with specifications, amounts to make, and caps on some sources in each product. */
class CapsTest {
  private static final String MATERIALS =
      "Material|Cost|Protein %\nOats|100|10\nPeas|150|30\nSoya|400|50";
  private static final String SPECS =
      "Item|Calf||High yield|\n|Min|Max|Min|Max\nProtein %|20|25|30|\n\nFeed|Tonnes per week\nCalf|10\nHigh yield|20";
  private static final String CAPS = "Max inclusion %|Calf|High yield\nPeas|20|40\nSoya|90|80";

  /** Calf is 20% peas and 15% soya, at 155. The other is 40% peas and 30% soya, at 210. */
  private static final double COST = 10 * 155 + 20 * 210;

  private static Sheets book(String specs, String caps) {
    return new Sheets().sheet("A", MATERIALS).sheet("B", specs).sheet("C", caps.replace(';', '\n'));
  }

  private static void costs(double cost, Sheets book, String... answers) {
    assertThat(-Sheets.profit(Sheets.answered(book.cells(), answers)))
        .isCloseTo(cost, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SPECS,
        "Nutrient|Calf||High yield|\n|Minimum|Maximum|Minimum|Maximum\nProtein %|20|25|30|\n\nFeed|Tonnes\nCalf|10\nHigh yield|20",
        "Feed|Protein min|Protein max\nCalf|20|25\nHigh yield|30|\n\nFeed|Tonnes\nCalf|10\nHigh yield|20"
      })
  void specificationsAreFoundByTheirNames(String specs) {
    costs(COST, book(specs, CAPS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Max %|Calf|High yield;Peas|20|40;Soya|90|80",
        "Max (kg/t)|Calf|High yield;Peas|200|400;Soya|900|800",
        "Max|Calf|High yield;Peas|20%|40%;Soya|90%|80%",
        "Max %|Peas|Soya;Calf|20|90;High yield|40|80",
        "Code|Max %|Calf|High yield;17|Peas|20|40;31|Soya|90|80"
      })
  void capsOnSomeSourcesLeaveTheOthersFree(String caps) {
    costs(COST, book(SPECS, caps));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Grenzen", "Max"})
  void capsThatDoNotSayWhatTheyAreAreAskedAbout(String corner) {
    costs(COST, book(SPECS, CAPS.replace("Max inclusion %", corner)), "maxShare");
  }

  /** Calf is then half peas, at 125, or a quarter soya, at 175. */
  @ParameterizedTest
  @CsvSource({"no limit,125", "not allowed,175"})
  void anEmptyCapIsAskedAbout(String answer, double calf) {
    costs(10 * calf + 20 * 210, book(SPECS, CAPS.replace("|20|", "||")), answer);
  }

  private static Sheets apart(String caps) {
    return new Sheets()
        .sheet("A", "Material|Cost\nOats|100\nPeas|150\nSoya|400")
        .sheet("B", caps)
        .sheet("C", "Material|Protein %\nOats|10\nPeas|30\nSoya|50")
        .sheet("D", SPECS);
  }

  @Test
  void theAnalysesMayStandApartFromThePrices() {
    costs(COST, apart(CAPS));
  }

  @Test
  void whereEitherNamesMayBeTheQualitiesThatIsAsked() {
    costs(COST, apart(CAPS.replace("inclusion ", "")), "down");
  }

  @Test
  void theCapsMayComeFirstAndTheSpecificationsBeAList() {
    costs(
        COST,
        new Sheets()
            .sheet("A", CAPS)
            .sheet("B", MATERIALS)
            .sheet("C", "Feed|Tonnes\nCalf|10\nHigh yield|20")
            .sheet("D", "Feed|Nutrient|Min|Max\nCalf|Protein|20|25\nHigh yield|Protein|30|"));
  }

  @Test
  void productsThatAreNamedLikeQualitiesCanBeCalledLimits() {
    costs(
        10 * 150,
        new Sheets()
            .sheet("A", MATERIALS)
            .sheet("B", "Product|Min|Max\nProtein|30|40\nTotal|10|10"),
        "quality",
        "limits");
  }
}
