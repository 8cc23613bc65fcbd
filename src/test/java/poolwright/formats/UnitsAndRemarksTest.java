package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Edit;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Book;
import poolwright.sheets.question.Choice;

/**
 * Variants of one small mash. Ten tonnes with 20% protein take 7 of maize at 200 and 3 of soya at
 * 400, and so cost 2,600.
 */
class UnitsAndRemarksTest {
  private static final String NEEDS = "\n\nNutrient|Min|Max\nProtein %|20|\n\nBatch size (t)|10";

  private static Sheets mash(String heading, String maize, String soya, String below) {
    return new Sheets()
        .sheet(
            "Feed",
            "Ingredient|Protein %%|%s\nMaize|8|%s\nSoya|48|%s".formatted(heading, maize, soya)
                + below);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Cost EUR/t|Stock kg; 200|6000; 400|9000; ; -2800",
        "Cost per kg|Stock t; 0.2|6; 0.4|9; ; -2800",
        "Cost|Unit; 200|EUR/t; 0.4|EUR/kg; ; -2600",
        "Cost|per; 20|100 kg; 400|t; convert; -2600",
        "Cost|UoM|Stock; 0.2|kg|6000; 0.4|kg|9000; ; -2800",
        "Cost EUR/t|Stock (t); 200|none; 400|20; zero; -4000",
        "Cost EUR/t|Stock (t); 200|none; 400|20; unlimited; -2600",
        "Cost EUR/t|Freight (EUR/t); 200|10; 400|20; surcharge; -2730",
        "Cost EUR/t|Fixed %; 200|; 400|50; exactShare; -3000",
        "Price last week|Price this week; 1|200; 1|400; ignore; -2600",
        "Cost EUR/t; ' '; 400; free; -1200"
      })
  void aColumnOfTheSourcesIsUsedAsMeant(
      String heading, String maize, String soya, String answers, double profit) {
    Outcome outcome =
        Sheets.answered(
            mash(heading, maize, soya, NEEDS).cells(),
            answers == null ? new String[0] : answers.split(" ", -1));
    assertThat(Sheets.profit(outcome)).isCloseTo(profit, within(1e-6));
  }

  @Test
  void aColumnOfUnitsIsReadAgainByTheMapping() {
    Outcome first = mash("Cost|Unit", "200|EUR/t", "0.4|EUR/kg", NEEDS).read();
    Mapping mapping = Json.read(Json.write(first.mapping()), Mapping.class);
    Book next = mash("Cost|Unit", "0.2|EUR/kg", "400|EUR/t", NEEDS).cells();
    assertThat(Sheets.profit(Outcome.of(next, Draft.of(mapping)))).isCloseTo(-2600, within(1e-6));
  }

  @Test
  void aColumnThatNothingLimitsIsAskedAboutOnceAProductIsAdded() {
    Block product = Block.listing(Block.Kind.PRODUCT, Axis.of("Mash")).giving("min", Values.of(10));
    Outcome outcome =
        Outcome.of(
            mash("Cost|Vorrat", "200|6", "400|9", "").cells(),
            Draft.of(Mapping.NONE).with(new Edit(null, List.of(product))));
    assertThat(outcome.interpretation().questions())
        .singleElement()
        .extracting(Choice::question)
        .asString()
        .startsWith("nothing limits Vorrat.");
  }

  @Test
  void pricesInTwoCurrenciesAreRefused() {
    assertThat(mash("Cost|Currency", "200|EUR", "400|USD", NEEDS).read().faults().toString())
        .contains("USD", "EUR");
  }

  @Test
  void aBatchSizeUnderMinIsStillTheWholeBatch() {
    Sheets sold = mash("Cost EUR/t", "200", "400", NEEDS + "\nSelling price (EUR/t)|300");
    assertThat(Sheets.profit(sold.read())).isCloseTo(400, within(1e-6));
  }

  @Test
  void anIngredientAmongTheNutrientsIsAskedAbout() {
    Sheets capped = mash("Cost EUR/t", "200", "400", NEEDS.replace("20|", "20|\nMaize %||50"));
    assertThat(Sheets.profit(Sheets.answered(capped.cells(), "share of the source")))
        .isCloseTo(-3000, within(1e-6));
  }

  @Test
  void anAimBetweenTheLimitsIsNoProduct() {
    Sheets aimed =
        mash("Cost EUR/t", "200", "400", "\n\nGrade|Protein %\nMin|20\nAim|21\nMax|22")
            .sheet("Order", "Heat size (t)|10");
    assertThat(Sheets.profit(aimed.read())).isCloseTo(-2600, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "max 50% of mix; ; D2",
        "dry; Maize must not exceed 50% of the batch; A10",
      })
  void aLimitInWordsIsNamedAsUnread(String remark, String footnote, String cell) {
    Outcome outcome =
        mash(
                "Cost EUR/t|Remarks",
                "200|" + remark,
                "400|",
                NEEDS + (footnote == null ? "" : "\n\n" + footnote))
            .read();
    assertThat(outcome.warnings().toString())
        .contains("the text in " + cell + " may state a limit");
  }
}
