package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.insight.change.Differences;
import poolwright.model.Instance;
import poolwright.sheets.blocks.Edit;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.pointing.Pointer;
import poolwright.sheets.pointing.Purpose;
import poolwright.sheets.question.UnclearFileException;
import poolwright.solver.Method;

/** Lots, tiers, spreads and confidences in a planner's own tables. */
class TermTablesTest {
  private static final String PRICES =
      """
      Oil|Cost|60|150|Drum
      Palm|5|4|3|30
      Rape|6||2|25""";

  private static Instance csv(String text) {
    return InstanceFiles.read("x", text.getBytes(UTF_8)).instance();
  }

  /** Four drums of palm: 60 x 5 + 60 x 4. */
  @Test
  void tiersGoInByCellsOrByPointing() {
    Book book = new Sheets().sheet("Blatt", PRICES).cells();
    String blocks =
        """
        {'cells': [{'kind': 'source', 'names': 'Blatt!A2:A3', 'field': 'cost', 'values': 'Blatt!B2:B3'},
                   {'kind': 'source', 'names': 'Blatt!A2:A3', 'field': 'lot', 'values': 'Blatt!E2:E3'},
                   {'kind': 'product', 'names': ['Mix'], 'field': 'min', 'values': 110}%s]}""";
    String tiers =
        ", {'kind': 'source', 'names': 'Blatt!A2:A3', 'field': 'tiers', 'amounts': 'Blatt!C1:D1', 'values': 'Blatt!C2:D3'}";
    Draft told = Draft.of(Json.read(blocks.formatted(tiers).replace('\'', '"'), Mapping.class));
    Draft plain = Draft.of(Json.read(blocks.formatted("").replace('\'', '"'), Mapping.class));
    Area area = Area.valueOf("Blatt!C2:D3");
    Instance soFar = Outcome.of(book, plain).editable();
    Draft pointed =
        plain.with(
            new Edit(area, Pointer.at(book, area, Purpose.TIERS, soFar).blocks(book, soFar)));

    for (Draft draft : List.of(told, pointed)) {
      assertThat(Sheets.profit(Outcome.of(book, Json.read(Json.write(draft), Draft.class))))
          .isCloseTo(-540, within(1e-6));
    }
  }

  private static Instance barley(String headings, String figures, String answers) {
    String table =
        "Ingredient,%s,Protein (%%)\nBarley,%s,12\n\nProduct,Order (t),Protein min\nFeed,100,10\n";
    return InstanceFiles.read(
            "x",
            table.formatted(headings, figures).getBytes(UTF_8),
            Json.read(("{'answers': {" + answers + "}}").replace('\'', '"'), Mapping.class))
        .instance();
  }

  /** 100 t at 200, and at 180 from 50 t on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Cost (EUR/t),Stock (t),cost from 50 | 200,900,180 | 'tiers on all units': 'further' | 19000",
        "Cost (EUR/t),Stock (t),cost from 50 (all units) | 200,900,180 | 'tiers on all units': 'all' | 18000",
        "Cost (EUR/t),Stock (kg),Price 50+ t | 200,900000,180 | 'tiers on all units': 'further' | 19000",
        "Cost (EUR/t),Stock (kg),Price from 50 (t) | 200,900000,180 | 'tiers on all units': 'further' | 19000",
        "Cost (EUR/t),Stock (t),Cost over 50000 kg (EUR/kg) | 200,900,0.18 | 'tiers on all units': 'further' | 19000",
        "Cost (EUR/t),Stock (kg),cost from 50 | 200,900000,180 | 'tiers on all units': 'further', 'unit of tiers: t or kg': 't' | 19000",
        "Cost (EUR/t),Stock (t),cost from 50.000 kg | 200,900,180 | 'tiers on all units': 'further', 'tier from: 50.000': 'thousands' | 19000"
      })
  void aTierIsReadInItsOwnUnitsOnceEachDoubtIsAnswered(
      String headings, String figures, String answers, double cost) {
    Answers.assertProved(
        Answers.solve(barley(headings, figures, answers), Method.AUTO), -cost, headings);
    assertThatThrownBy(
            () -> barley(headings, figures, answers.replaceFirst("(, )?'[^']*': '[^']*'$", "")))
        .isInstanceOf(UnclearFileException.class);
  }

  @Test
  void aBadTierPriceIsNotBlamedOnItsHeading() {
    assertThatThrownBy(() -> barley("Cost (EUR/t),Price 50+ t", "200,#REF!", ""))
        .hasMessageContaining("#REF!")
        .hasMessageNotContaining("a tier starts");
  }

  /** Palm: 60 x 5.5 + 50 x 4.5, each with its freight. */
  @Test
  void eachSourceMayHaveItsOwnAmountBesideItsDiscount() {
    Book book =
        new Sheets()
            .sheet(
                "Blatt",
                "Oil|Cost (EUR/t)|From (kg)|Discounted (EUR/t)|Freight\nPalm|5|60000|4|0.5\nRape|6|||0.5")
            .cells();
    String blocks =
        """
        {'cells': [{'kind': 'source', 'names': 'Blatt!A2:A3', 'field': 'cost', 'values': 'Blatt!B2:B3', 'unit': 'EUR/t'},
                   {'kind': 'source', 'names': 'Blatt!A2:A3', 'field': 'surcharge', 'values': 'Blatt!E2:E3'},
                   {'kind': 'product', 'names': ['Mix'], 'field': 'min', 'values': 110}]}""";
    Draft plain = Draft.of(Json.read(blocks.replace('\'', '"'), Mapping.class));
    Area area = Area.valueOf("Blatt!D2:D3");
    Instance soFar = Outcome.of(book, plain).editable();
    Draft pointed =
        plain.with(
            new Edit(area, Pointer.at(book, area, Purpose.TIERS, soFar).blocks(book, soFar)));

    assertThat(Sheets.profit(Outcome.of(book, Json.read(Json.write(pointed), Draft.class))))
        .isCloseTo(-555, within(1e-6));
  }

  @Test
  void aColumnLotInAPlannersSheetIsAskedAbout() {
    assertThatThrownBy(
            () ->
                csv(
                    "Ingredient,Cost,Protein,Lot\nMillet,210,11,4711\nLupin,340,34,4823\nMin,,18,\n"))
        .hasMessageContaining("is this the size of a lot");
    assertThat(
            csv("Ingredient,Cost,Protein,Lot\nMillet,210,11,AX-K\nLupin,340,34,BX-L\nMin,,18,\n")
                .qualities())
        .containsExactly("Protein");
  }

  @Test
  void aLimitedQualityMayStillBeCalledLot() {
    assertThat(
            csv("type,name,from,to,lot,bid spread,lot max,min\nsource,A,,,1,2,,\nproduct,X,,,,,3,5\narc,,A,X,,,,\n")
                .qualities())
        .containsExactly("lot", "bid spread");
  }

  @Test
  void anUpdateChangesATierASpreadAndAConfidence() {
    Instance blends = Example.FERTILISER.instance();
    Instance feed = Example.BROILER_FEED.instance();

    assertThat(changes(blends, "name,cost from 168,lot\nUrea,390,20\n"))
        .containsExactlyInAnyOrder("tier from 168 of Urea 390 EUR/t", "lot of Urea 20 t");
    assertThat(changes(feed, "name,protein spread,protein confidence\nMaize,0.8,\nStarter,,90%\n"))
        .containsExactly("protein spread of Maize 0.8%", "protein confidence of Starter 0.9");
  }

  private static List<String> changes(Instance base, String table) {
    return Differences.of(
            base, InstanceFiles.update(base, table.getBytes(UTF_8), Mapping.NONE).instance())
        .stream()
        .map(change -> change.what() + " " + change.after())
        .toList();
  }
}
