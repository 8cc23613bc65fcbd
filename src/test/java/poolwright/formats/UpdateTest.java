package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.formats.template.InstanceTables;
import poolwright.insight.change.Differences;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Units;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.present.Spreadsheets;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.UnclearFileException;

class UpdateTest {
  private static final Instance FUELS =
      Example.TWO_FUELS.instance().withUnits(new Units("t", "EUR", Map.of("sulfur", "%")));
  private static final Instance WEEK = FUELS.withPeriods(List.of("Mon", "Tue"));

  private static InstanceFiles.Reading read(Instance base, String table) {
    return InstanceFiles.update(
        base, table.replace('/', '\n').replace("\\", "/").getBytes(UTF_8), Mapping.NONE);
  }

  private static String changes(Instance base, String table) {
    return Differences.of(base, read(base, table).instance()).stream()
        .map(change -> change.what() + " " + change.after())
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,cost/Crude B,13/Crude A, | cost of Crude B 13 EUR/t",
        "Ingredient;Purchase price;Supplier/Crude B;13,5;North/Crude A;n\\a;South/Crude C;-;East | cost of Crude B 13.5 EUR/t",
        "name,price/Crude B,13/Fuel X,10 | cost of Crude B 13 EUR/t; price of Fuel X 10 EUR/t",
        "name,cost,price,sulfur max/Crude B,13,,/Fuel X,,,2 | cost of Crude B 13 EUR/t; sulfur maximum of Fuel X 2%",
        "Crude,Sulfur (ppm),Available (kg)/Crude A,25000,5000 | maximum of Crude A 5 t; sulfur level of Crude A 2.5%",
        "name,sulfur/Crude A,2.9% | sulfur level of Crude A 2.9%",
        "name,cost (EUR\\kg)/Crude A,0.007 | cost of Crude A 7 EUR/t",
        "name,max/Tank,no limit/Fuel X,- | maximum of Tank no limit; maximum of Fuel X no limit",
        "from,to,cost/Crude A,Tank,1 | cost of Crude A → Tank 1 EUR/t",
        "type,name,from,to,max/source,Crude A,,,9/arc,,Tank,Fuel X,8 | maximum of Crude A 9 t; maximum of Tank → Fuel X 8 t",
        "Prices of Monday//name,Crude A,Crude B/cost,7,17 | cost of Crude A 7 EUR/t; cost of Crude B 17 EUR/t",
        "Sample,Parameter,Result/Crude A,sulfur,2.8 | sulfur level of Crude A 2.8%"
      })
  void changesOnlyWhatItNames(String table, String expected) {
    assertThat(changes(FUELS, table)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,period,cost/Crude A,Tue,7",
        "name,cost Tue/Crude A,7",
        "name,field,Mon,Tue/Crude A,cost,,7",
        "Prices/name,Mon,Tue/Crude A,6,7"
      })
  void takesPeriods(String table) {
    assertThat(changes(WEEK, table)).isEqualTo("cost of Crude A in Tue 7 EUR/t");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,cost/Crude B,13/Crud A,7 | row 3, column A (name): the network has no 'Crud A'; did you mean 'Crude A'?",
        "name,cost/Crude B,13/Crude B,14 | row 3, column B (cost): the cost of Crude B is given twice",
        "name,cost/Crude B,dear | row 2, column B (cost): 'dear' is not a number",
        "name,ash/Crude B,3 | row 1, column B (ash): unknown column 'ash'",
        "name,sulfur/Fuel X,3 | is this a minimum or a maximum?",
        "name,ash max/Fuel X,3 | no quality 'ash'",
        "name,max/Tank,-5 | row 2, column B (max)",
        "from,to,cost/Crude A,Fuel X,1 | row 2: the network has no connection 'Crude A → Fuel X'",
        "name,period,cost/Crude A,Wed,7 | Wed",
        "name,cost (USD\\t)/Crude A,7 | cannot be converted",
        "Crude A,7/Crude B,13 | the first row must say what the columns hold",
        "name,cost | there is no figure to change"
      })
  void refusesWithThePlace(String table, String fault) {
    assertThatThrownBy(() -> read(table.contains("period") ? WEEK : FUELS, table))
        .isInstanceOf(InvalidInstanceException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void aPercentageIsNotTakenForAFractionBesideWholeNumbers() {
    assertThat(
            InstanceFiles.update(
                    Example.TWO_FUELS.instance(),
                    "name,sulfur\nCrude A,2.9%".getBytes(UTF_8),
                    Mapping.NONE)
                .instance()
                .sources()
                .get(0)
                .levels(Field.QUALITY))
        .containsEntry("sulfur", 2.9);
  }

  @Test
  void anExportsOwnSourcesChangeNothing() {
    for (Example example : Example.values()) {
      Instance instance = example.instance();
      byte[] sheets =
          Spreadsheets.workbook(
              new InstanceTables(instance)
                  .sheets().stream()
                      .filter(
                          sheet -> sheet.name().matches("Sources|Pools|Products|Arcs|By period"))
                      .toList());
      assertThat(InstanceFiles.update(instance, sheets, Mapping.NONE).instance())
          .as(example.title())
          .isEqualTo(instance);
    }
  }

  @Test
  void namesMatchInAnyCaseAndALeapIsFlagged() {
    assertThat(changes(FUELS, "name,cost/CRUDE  b,160")).isEqualTo("cost of Crude B 160 EUR/t");
    assertThat(read(FUELS, "name,cost/CRUDE b,160/Crude A,45").notes().toString())
        .contains("cost of Crude B changes tenfold")
        .doesNotContain("Crude A");
  }

  @Test
  void namesThatTheInstanceLacksCanBeSkipped() {
    byte[] list = "name,cost\nCrude B,13\nDiesel,4\nNaphtha,5".getBytes(UTF_8);
    UnclearFileException asked =
        catchThrowableOfType(
            UnclearFileException.class, () -> InstanceFiles.update(FUELS, list, Mapping.NONE));
    Choice question = asked.interpretation().questions().get(0);

    assertThat(asked.faults()).hasSize(2);
    assertThat(question.options())
        .extracting(Choice.Option::label)
        .containsExactly(
            "Skip Diesel and Naphtha, now and from now on",
            "Skip Diesel and Naphtha this time only");
    assertThat(
            InstanceFiles.update(FUELS, list, new Mapping(Map.of(question.key(), "skip once")))
                .interpretation()
                .guesses())
        .doesNotContainKey("name: Diesel");
    assertThat(
            Differences.of(
                FUELS,
                InstanceFiles.update(FUELS, list, new Mapping(Map.of(question.key(), "skip")))
                    .instance()))
        .hasSize(1);
  }

  @Test
  void aSingleLevelOfAPoolMayBeThatOfItsOpeningStock() {
    assertThatThrownBy(() -> read(WEEK, "Silo,sulfur/Tank,2"))
        .hasMessageContaining("what are these levels of the pools?");
  }

  @Test
  void anotherOrderOfThePeriodsIsAChange() {
    assertThat(Differences.of(WEEK, WEEK.withPeriods(List.of("Tue", "Mon"))))
        .extracting(Differences.InputChange::sentence)
        .containsExactly("Order of the periods: Mon and Tue → Tue and Mon");
  }
}
