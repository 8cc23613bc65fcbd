package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.insight.change.Differences;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.sheets.blocks.Edit;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.pointing.Pointer;
import poolwright.sheets.pointing.Purpose;

/** Yields as refiners keep them, with cuts down and crudes across, and updates of yields. */
class YieldTablesTest {
  private static final String ASSAYS =
      """
      Cut|Brent|Maya||Sells at
      Naphtha|30|15||80
      Gas oil|45|30||90
      Residue|23|52||40

      Buys at|60|50
      Cargo|100|200""";

  /** Brent earns 24 + 40.5 + 9.2 - 60 and Maya 12 + 27 + 20.8 - 50. */
  private static final double PROFIT = 100 * 13.7 + 200 * 9.8;

  @Test
  void aTableOfYieldsGoesInByCells() {
    Mapping mapping =
        Json.read(
            """
            {'cells': [{'kind': 'source', 'names': 'Blatt!B1:C1', 'field': 'cost', 'values': 'Blatt!B6:C6'},
                       {'kind': 'source', 'names': 'Blatt!B1:C1', 'field': 'max', 'values': 'Blatt!B7:C7'},
                       {'kind': 'product', 'names': 'Blatt!A2:A4', 'field': 'price', 'values': 'Blatt!E2:E4'},
                       {'kind': 'process', 'names': ['Still'], 'field': 'max', 'values': 250},
                       {'kind': 'yield', 'names': 'Blatt!A2:A4', 'process': ['Still'], 'feeds': 'Blatt!B1:C1',
                        'field': 'yield', 'values': 'Blatt!B2:C4', 'scale': 0.01},
                       {'kind': 'arc', 'names': 'Blatt!B1:C1', 'to': ['Still'], 'field': 'cost', 'values': 0}]}"""
                .replace('\'', '"'),
            Mapping.class);

    Outcome outcome = Outcome.of(new Sheets().sheet("Blatt", ASSAYS).cells(), Draft.of(mapping));

    assertThat(Sheets.profit(outcome)).isCloseTo(PROFIT - 50 * 9.8, within(1e-3));
  }

  private static Outcome pointed(String rows, Draft start, Object... steps) {
    Book book = new Sheets().sheet("Blatt", rows).cells();
    Draft draft = start;
    for (int i = 0; i < steps.length; i += 2) {
      Area area = Area.valueOf("Blatt!" + steps[i]);
      Instance soFar = Outcome.of(book, draft).editable();
      draft =
          draft.with(
              new Edit(
                  area, Pointer.at(book, area, (Purpose) steps[i + 1], soFar).blocks(book, soFar)));
    }
    return Outcome.of(book, Json.read(Json.write(draft), Draft.class));
  }

  @Test
  void aTableOfYieldsCanBePointedAt() {
    assertThat(
            Sheets.profit(
                pointed(
                    ASSAYS,
                    Draft.of(Mapping.NONE).cleared(),
                    "B2:C4",
                    Purpose.YIELDS,
                    "B6:C6",
                    Purpose.COST,
                    "B7:C7",
                    Purpose.SUPPLY_MAX,
                    "E2:E4",
                    Purpose.PRICE)))
        .isCloseTo(PROFIT, within(1e-3));
  }

  private static final String SERIES =
      """
      CDU yields
      Cut|Brent|Maya
      Petrol|40|20
      VGO|55|70
      Loss|5|10
      Total|100|100

      FCC yields
      Cut|VGO
      Petrol|0.6

      Crude|Cost
      Brent|60
      Maya|50

      Product|Price
      Petrol|100

      Unit|Capacity
      CDU|100
      Coker|20""";

  private static Outcome series(Object... more) {
    Object[] steps = {
      "B3:C6",
      Purpose.YIELDS,
      "B10",
      Purpose.YIELDS,
      "B13:B14",
      Purpose.COST,
      "B17",
      Purpose.PRICE,
      "B20",
      Purpose.PROCESS_MAX
    };
    return pointed(
        SERIES,
        Draft.of(Mapping.NONE).cleared(),
        Stream.concat(Stream.of(steps), Stream.of(more)).toArray());
  }

  /** Brent gives 0.4 + 0.55 x 0.6 of petrol, and earns 13; Maya earns 12. */
  @Test
  void whatOneTableMakesAndAnotherIsFedIsAPool() {
    for (Outcome outcome : List.of(series(), series("A4", Purpose.POOL_NAMES))) {
      assertThat(outcome.soFar().nodes())
          .extracting(Item::id)
          .containsExactlyInAnyOrder("Brent", "Maya", "VGO", "CDU", "FCC", "Petrol");
      assertThat(Sheets.profit(outcome)).isCloseTo(1300, within(1e-3));
    }
  }

  @Test
  void aCapacityOfAProcessWithNoYieldsIsAskedAbout() {
    assertThat(series("B20:B21", Purpose.PROCESS_MAX).faults().toString())
        .contains("no yields for Coker");
  }

  private static Instance updated(String table) {
    return InstanceFiles.update(
            Example.SMALL_REFINERY.instance(),
            table.replace('/', '\n').getBytes(UTF_8),
            Mapping.NONE)
        .instance();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,max,cost/Reformer,1800,30 | cost of Reformer 30 EUR/t; maximum of Reformer 1800 t",
        "process,to,yield/Reformer,Petrol,0.84 | yield of Petrol from Reformer 0.84",
        "process,feed,to,yield/Still,Heavy crude,Residue,48% | yield of Residue from Heavy crude in Still 0.48",
        "Cut,Light crude,Heavy crude/Naphtha,31,16/Residue,26,49 | yield of Naphtha from Light crude in Still 0.31",
        "process,to,sulfur factor/Hydrotreater,Diesel,0.02 | sulfur factor of Diesel from Hydrotreater 0.02"
      })
  void anUpdateChangesOnlyWhatItNames(String table, String expected) {
    assertThat(
            Differences.of(Example.SMALL_REFINERY.instance(), updated(table)).stream()
                .map(change -> change.what() + " " + change.after())
                .collect(Collectors.joining("; ")))
        .isEqualTo(expected);
  }

  @Test
  void anUpdateAddsNoRowOfYields() {
    assertThatThrownBy(() -> updated("process,to,yield/Reformer,Diesel,0.1"))
        .isInstanceOf(InvalidInstanceException.class)
        .hasMessageContaining("row 2")
        .hasMessageContaining("no row of yields for 'Diesel from Reformer'");
    assertThatThrownBy(() -> updated("process,to,yield/Still,Naphtha,0.25"))
        .hasMessageContaining("name Light crude and Heavy crude in a column 'feed'");
  }
}
