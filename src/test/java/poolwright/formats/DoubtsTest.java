package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Range;
import poolwright.model.fault.Fault;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Book;
import poolwright.sheets.doubts.Doubts;
import poolwright.sheets.pointing.Layout;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.UnclearFileException;

/** Nothing that changes the plan is assumed, and no question lacks its answer. */
class DoubtsTest {
  private static final String MILL =
      "Ingredient|Cost|Protein|Fibre\nMaize|180|9|2\nSoya|390|46|%s\n%sMin||17|\nMax|||5";
  private static final Path WEEK = Path.of("src/test/resources/week");

  private static Book mill(String fibre, String more) {
    return new Sheets().sheet("Feed", MILL.formatted(fibre, more)).cells();
  }

  private static Outcome read(Book book, Map<String, String> answers) {
    return Outcome.of(book, Draft.of(new Mapping(answers)));
  }

  @Test
  void anAnswerAboutEmptyLevelsHoldsForThoseCellsOnly() {
    Map<String, String> said =
        Map.of(read(mill("", ""), Map.of()).interpretation().questions().get(0).key(), "zero");

    assertThat(Sheets.profit(read(mill("", ""), said))).isCloseTo(-22_540.54, within(0.01));
    assertThat(read(mill("", "Lot 7|100|30|\n"), said).interpretation().questions())
        .singleElement()
        .satisfies(question -> assertThat(question.question()).contains("Lot 7"));
    assertThat(
            read(mill("4", "Lot 7|100||\n"), Map.of("empty levels", "zero"))
                .interpretation()
                .questions())
        .hasSize(1);
  }

  @Test
  void aLayoutsEmptyIsZeroDoesNotReachANewRow() {
    Book first = mill("", "");
    List<Block> blocks =
        Sheets.answered(first, "zero").guess().blocks().stream()
            .map(
                block ->
                    block.field().equals("quality")
                        ? block.giving("quality", block.values().blankAs(0.0))
                        : block)
            .toList();
    List<Layout> layouts = List.of(Layout.of(first, blocks));
    Book next = mill("", "Lot 7|100|30|\n");

    assertThat(Outcome.of(first, Draft.of(Mapping.NONE, layouts, first)).faults()).isEmpty();
    assertThat(Outcome.of(next, Draft.of(Mapping.NONE, layouts, next)).faults())
        .singleElement()
        .asString()
        .contains("Lot 7");
  }

  @Test
  void aLimitFarOutsideEveryLevelIsAskedAboutInAFileAndInAnUpdate() {
    Book book =
        new Sheets().sheet("Feed", MILL.formatted("4", "").replace("|17|", "|0.17|")).cells();
    Instance right = Sheets.answered(book, "fractions").soFar();

    assertThat(right.products().get(0).levels(Field.QUALITY_MIN)).containsEntry("Protein", 17.0);
    assertThatThrownBy(
            () ->
                InstanceFiles.update(
                    right, "name,Protein min\nFeed,0.18\n".getBytes(UTF_8), Mapping.NONE))
        .hasMessageContaining("Is that meant?");
  }

  @Test
  void aPercentageThatIsTypedBesidePlainLevelsKeepsTheirScale() {
    Book book =
        new Sheets().sheet("Feed", MILL.formatted("6", "").replace("|17|", "|17%|")).cells();
    Instance read = Sheets.answered(book, "percent").soFar();

    assertThat(read.products().get(0).levels(Field.QUALITY_MIN)).containsEntry("Protein", 17.0);
    assertThat(read.sources().get(0).levels(Field.QUALITY)).containsEntry("Protein", 9.0);
    assertThat(read.units().qualities()).containsEntry("Protein", "%");
  }

  @Test
  void anyColumnAndAnyTableTakeAnyMeaningUnasked() {
    Book book =
        new Sheets()
            .sheet(
                "Feed",
                "Ingredient|Short|Cost|Protein|Fibre\nMaize|M|180|9|2\nSoya|S|390|46|4\nMin|||17|\nMax||||5")
            .cells();

    assertThat(read(book, Map.of("column: sources / Short", "name")).soFar().sources())
        .extracting(Item::id)
        .containsExactly("M", "S");
    assertThat(
            read(
                    book,
                    Map.of(
                        "column: products / Fibre max",
                        "ignore",
                        "column: sources / Fibre",
                        "surcharge"))
                .soFar()
                .sources())
        .extracting(Item::cost)
        .containsExactly(182.0, 394.0);
    assertThat(read(book, Map.of()).interpretation().tables().get(0).role().options())
        .extracting(Choice.Option::answer)
        .contains("limits", "list", "ignore", "pools");
  }

  @Test
  void aMisreadTableIsOneQuestionAndNotManyFaults() {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(n -> "Lot " + n % 3 + "|" + (180 + n) + "|" + (9 + n) + "|2\n")
            .collect(Collectors.joining());
    Outcome outcome = read(mill("4", rows), Map.of());

    assertThat(outcome.faults()).singleElement().asString().contains("What is it a table of?");
    assertThat(outcome.interpretation().questions()).hasSize(1);
  }

  @Test
  void theEditorGetsTheSharesOfAFileWithNoProduct() {
    Book book =
        new Sheets()
            .sheet(
                "Feed",
                "Ingredient|Cost|Protein (%)|Max inclusion (%)\nMaize|180|9.1|60\nSoya|390|46.2|30")
            .cells();

    assertThat(read(book, Map.of()).editable(book).arcs())
        .extracting(arc -> arc.share().max())
        .containsExactly(0.6, 0.3);
  }

  /** Gives the first answer to each question of an update, and returns those answers. */
  private static Map<String, String> firstAnswers(Instance base, byte[] file) {
    Map<String, String> answers = new HashMap<>();
    assertThatThrownBy(() -> InstanceFiles.update(base, file, Mapping.NONE))
        .isInstanceOfSatisfying(
            UnclearFileException.class,
            unclear ->
                unclear
                    .interpretation()
                    .questions()
                    .forEach(
                        question ->
                            answers.put(question.key(), question.options().get(0).answer())));
    assertThat(answers.keySet()).noneMatch(key -> key.startsWith(Questions.ONCE));
    return answers;
  }

  @Test
  void labResultsAndASurveyBecomeOpeningStocksAndTheNextDayAsksNothing() throws IOException {
    Instance terminal = InstanceJson.read(Networks.text(WEEK.resolve("ore-terminal.json")));
    for (String name : List.of("lab-results.csv", "stock-survey.csv")) {
      String text = Networks.text(WEEK.resolve(name));
      Mapping mapping = new Mapping(firstAnswers(terminal, text.getBytes(UTF_8)));
      Item pile =
          InstanceFiles.update(
                  terminal,
                  text.replace("61.984", "62.2").replace("01-05", "01-06").getBytes(UTF_8),
                  mapping)
              .instance()
              .pools()
              .get(0);

      assertThat(pile.levels(Field.OPENING_QUALITY))
          .as(name)
          .containsEntry("Fe", 62.2)
          .containsEntry("P", 0.084);
      assertThat(pile.get(Field.OPENING)).isEqualTo(name.startsWith("lab") ? 62_000 : 64_100);
    }
  }

  @Test
  void aMisspeltNameCanBeAcceptedAndACostOfZeroIsAskedAbout() {
    Instance base = Sheets.answered(mill("4", "")).soFar();
    byte[] list = "name,cost\nMaiz,185\nSoya,0\n".getBytes(UTF_8);

    assertThat(
            InstanceFiles.update(base, list, new Mapping(firstAnswers(base, list)))
                .instance()
                .sources())
        .extracting(Item::cost, source -> source.flow().max())
        .containsExactly(tuple(185.0, Double.POSITIVE_INFINITY), tuple(390.0, 0.0));
    assertThatThrownBy(
            () -> MaterialList.read("name,cost\nSoya,0\n".getBytes(UTF_8), base, Map.of()))
        .hasMessageContaining("a cost of 0 for Soya");
  }

  @Test
  void aPriceForAShutSourceIsRemarkedOn() {
    Instance shut =
        Answers.changed(Sheets.answered(mill("4", "")).soFar(), "Soya", "", Field.MAX, 0);

    assertThat(
            InstanceFiles.update(shut, "name,cost\nSoya,400\n".getBytes(UTF_8), Mapping.NONE)
                .notes())
        .extracting(Fault::message)
        .anyMatch(note -> note.startsWith("Soya has a price, but its maximum is 0"));
  }

  @Test
  void aRecipeThatIsFinishedInTheEditorKeepsItsSize() {
    Book book = mill("", "Oats||11|9\n");
    Instance soFar = read(book, Map.of()).editable(book);

    assertThat(soFar.products()).extracting(Item::flow).containsExactly(new Range(100, 100));
    assertThat(Doubts.unpriced(soFar)).containsExactly("Oats");
  }
}
