package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.sheets.blocks.Mapping;

/** A terminal's own workbook, with stockpiles and a list of ships. */
class ShipListTest {
  private static final List<String> DAYS = List.of("Mon", "Tue", "Wed");

  private static Sheets terminal(String ships) {
    return new Sheets()
        .sheet(
            "Mines", "Mine|Cost (USD/t)|Max per day (t)|Ash (%)\nRedhill|98|120|9\nBoggo|72|150|16")
        .sheet("Stockpiles", "Stockpile|Capacity (t)|Opening stock (t)|Ash (%)\nPad A|600|300|10")
        .sheet("Ships", ships)
        .sheet("Routes", "From|To\nRedhill|Pad A\nBoggo|Pad A\nPad A|Aurora\nPad A|Corvus");
  }

  private static Instance read(Sheets sheets, String... answers) {
    Outcome outcome = Sheets.answered(sheets.cells(), answers);
    assertThat(outcome.faults()).isEmpty();
    return outcome.soFar();
  }

  private static List<Double> byDay(Item item, Slot slot) {
    return DAYS.stream().map(day -> item.get(slot.in(day))).toList();
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "Aurora|Mon|50|115|12, 50"})
  void aShipIsOrderedOnlyOnItsDaysAndKeepsItsSpecification(String further, double monday) {
    Instance port =
        read(
            terminal(
                    "Ship|Day|Tonnes|Price (USD/t)|Ash max (%)\nAurora|Tue|550|115|12\nCorvus|Wed|100|110|13\n"
                        + further)
                .sheet("Periods", "Period\nMon\nTue\nWed"),
            "period",
            "exactly");
    Item aurora = port.products().get(0);

    assertThat(port.products()).extracting(Item::id).containsExactly("Aurora", "Corvus");
    assertThat(byDay(aurora, Slot.of(Field.MIN))).containsExactly(monday, 550.0, 0.0);
    assertThat(byDay(aurora, Slot.of(Field.MAX))).containsExactly(monday, 550.0, 0.0);
    assertThat(byDay(aurora, new Slot(Field.QUALITY_MAX, "Ash"))).containsOnly(12.0);
    assertThat(byDay(aurora, Slot.of(Field.PRICE))).containsOnly(115.0);
  }

  @Test
  void daysInHeadingsNeedNoListAndAStockpilesColumnsAreOfItsStock() {
    Instance port =
        read(
            terminal(
                "Ship|Price (USD/t)|Ash max (%)|max Mon|max Tue|max Wed\nAurora|115|12|0|550|0\nCorvus|110|13|0|0|100"));
    Item pad = port.pools().get(0);

    assertThat(port.periods()).isEqualTo(DAYS);
    assertThat(byDay(port.products().get(0), Slot.of(Field.MAX))).containsExactly(0.0, 550.0, 0.0);
    assertThat(pad.get(Field.STOCK_MAX)).isEqualTo(600);
    assertThat(pad.get(Field.MAX)).isInfinite();
    assertThat(pad.levels(Field.OPENING_QUALITY)).isEqualTo(Map.of("Ash", 10.0));
  }

  @Test
  void anUpdatesDayIsAskedAboutAndChangesOnlyThatDay() {
    Instance port =
        read(
            terminal(
                "Ship|Price (USD/t)|Ash max (%)|max Mon|max Tue|max Wed\nAurora|115|12|0|550|0\nCorvus|110|13|0|0|100"));
    byte[] file = "Ship,Day,max\nAurora,Tue,500\n".getBytes(StandardCharsets.UTF_8);

    assertThatThrownBy(() -> InstanceFiles.update(port, file, Mapping.NONE))
        .hasMessageContaining("the period that each row is for");
    assertThat(
            byDay(
                InstanceFiles.update(
                        port, file, new Mapping(Map.of("column: products / Day", "period")))
                    .instance()
                    .products()
                    .get(0),
                Slot.of(Field.MAX)))
        .containsExactly(0.0, 500.0, 0.0);
  }
}
