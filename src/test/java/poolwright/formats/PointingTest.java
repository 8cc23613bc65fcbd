package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.sheets.blocks.Edit;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.pointing.Layout;
import poolwright.sheets.pointing.Pointer;
import poolwright.sheets.pointing.Purpose;

/** Pointing at ranges, and fitting what was pointed at to the next file. */
class PointingTest {
  private static final String ACROSS =
      """
      Woche 12
      |Hirse|Lupine|Erbse|Spelz||ab|bis
      Zuzu|210|340|395|60
      Eiweiss (%)|11|34|24|4||18|22
      Faser (%)|7|14|4|30|||12
      Lulu|45|20|60|5""";

  private static final String DOWN =
      """
      Ware|Zuzu|Eiweiss|Lager Nr
      Hirse|210|11|7
      Lupine|340|34|9
      Summe|550||

      ab||18""";

  private static Book book(String rows) {
    return new Sheets().sheet("Blatt", rows).cells();
  }

  private static Draft point(Book book, Draft start, Object... rangesAndPurposes) {
    Draft draft = start;
    for (int i = 0; i < rangesAndPurposes.length; i += 2) {
      Area area = Area.valueOf("Blatt!" + rangesAndPurposes[i]);
      Instance soFar = Outcome.of(book, draft).editable();
      draft =
          draft.with(
              new Edit(
                  area,
                  Pointer.at(book, area, (Purpose) rangesAndPurposes[i + 1], soFar)
                      .blocks(book, soFar)));
    }
    return draft;
  }

  private static Outcome pointed(String rows, Object... rangesAndPurposes) {
    Book book = book(rows);
    Draft draft =
        point(
            book,
            Draft.of(Mapping.NONE).cleared().answering("no amount: Mix", "batch"),
            rangesAndPurposes);
    return Outcome.of(book, Json.read(Json.write(draft), Draft.class));
  }

  private static Outcome across() {
    return pointed(
        ACROSS,
        "B3:E3",
        Purpose.COST,
        "B4:E5",
        Purpose.LEVELS,
        "G4:G5",
        Purpose.LEVEL_MIN,
        "H4:H5",
        Purpose.LEVEL_MAX,
        "B6:E6",
        Purpose.SHARE_MAX);
  }

  private static Outcome down() {
    return pointed(DOWN, "B2:B3", Purpose.COST, "C2:C3", Purpose.LEVELS, "C6", Purpose.LEVEL_MIN);
  }

  private static Outcome next(String first, Outcome confirmed, String rows) {
    Layout layout =
        Json.read(Json.write(Layout.of(book(first), confirmed.guess().blocks())), Layout.class);
    return Outcome.of(book(rows), Draft.of(Mapping.NONE, List.of(layout), book(rows)));
  }

  /** The figures are those of inclusion-in-percent.xlsx. */
  @Test
  void theNamesAndQualitiesOfARangeAreFoundBesideIt() {
    assertThat(Sheets.profit(across())).isCloseTo(-28_400, within(1e-3));
    assertThat(across().soFar().units().qualities()).containsEntry("Faser", "%");
  }

  @Test
  void aRowThatWasTakenForASourceStopsBeingOne() {
    Book book =
        book("Ingredient|Cost|Protein|Fibre\nMillet|210|11|7\nLupin|340|34|14\nBedarf|0|18|8");
    Outcome outcome =
        Outcome.of(
            book,
            point(
                book,
                Draft.of(Mapping.NONE).answering("no amount: Mix", "batch"),
                "C4:D4",
                Purpose.LEVEL_MIN));

    assertThat(outcome.soFar().sources()).extracting(Item::id).containsExactly("Millet", "Lupin");
    assertThat(Sheets.profit(outcome)).isCloseTo(-100 * (210 + 130 * 7 / 23.0), within(1e-3));
  }

  @Test
  void theRightCostsReplaceTheGuessedOnes() {
    Book book = book("Ingredient|Cost|Protein|Heute\nMillet|1|11|210\nLupin|1|34|340\nMin||18");

    assertThat(
            Sheets.profit(
                Outcome.of(book, point(book, Draft.of(Mapping.NONE), "D2:D3", Purpose.COST))))
        .isCloseTo(-100 * (210 + 130 * 7 / 23.0), within(1e-3));
  }

  @Test
  void theNextFileMayHaveMoreRowsOrFewer() {
    Outcome longer =
        next(
            DOWN,
            down(),
            DOWN.replace("Summe", "Soja|300|46|2\nKleie|90|15|3\nSumme").replace("||18", "||20"));

    assertThat(longer.soFar().sources())
        .extracting(Item::id)
        .containsExactly("Hirse", "Lupine", "Soja", "Kleie");
    assertThat(Sheets.profit(longer)).isCloseTo(-100 * (90 + 210 * 5 / 31.0), within(1e-3));
    assertThat(Sheets.profit(next(DOWN, down(), DOWN.replace("Hirse|210|11|7\n", ""))))
        .isCloseTo(-34_000, within(1e-3));
  }

  @Test
  void theNextFileMayHaveMoreColumns() {
    Outcome wider =
        next(
            ACROSS,
            across(),
            ACROSS
                .replace("12\n|", "13\n|")
                .replaceAll("(?m)^([^|\n]*[|])([^|\n]*[|])", "$1$2$2")
                .replaceFirst("Hirse", "Mais"));

    assertThat(wider.faults()).isEmpty();
    assertThat(wider.soFar().sources())
        .extracting(Item::id)
        .containsExactly("Mais", "Hirse", "Lupine", "Erbse", "Spelz");
    assertThat(wider.soFar().products()).isEqualTo(across().soFar().products());
  }

  @ParameterizedTest
  @CsvSource({
    "Zuzu|Eiweiss,Eiweiss|Zuzu",
    "Ware,'Titel\nWare'",
    "Lager Nr,'Lager Nr|Fracht\nMais|200|9|1|30'",
    "||18,'||18\nbis||22'"
  })
  void headingsThatHaveMovedOrNewNumbersAskAgain(String was, String now) {
    assertThat(next(DOWN, down(), DOWN.replace(was, now)).faults().get(0).message())
        .contains("stand elsewhere now");
  }
}
