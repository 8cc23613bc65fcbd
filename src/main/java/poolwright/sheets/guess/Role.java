package poolwright.sheets.guess;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** What a table can be. A question, the screen and a mapping each offer all of these. */
final class Role {
  /** A row for each limited quality. */
  static final String LIMITS = "limits";

  /** A row for each item and quality. */
  static final String LIST = "list";

  /** In an update: a row for each item, of whatever kind. */
  static final String FIGURES = "figures";

  static final String DOWN = "down";
  static final String ACROSS = "across";

  private Role() {}

  static List<Choice.Option> options(boolean update) {
    return Stream.concat(
            update
                ? Stream.of(new Choice.Option(FIGURES, "Figures, with a line for each name"))
                : Part.tables().stream()
                    .map(part -> new Choice.Option(part.plural(), Words.capitalised(part.nouns()))),
            Stream.of(
                new Choice.Option(LIMITS, "Limits, with a row for each quality"),
                new Choice.Option(LIST, "A list, with a row for each name and quality"),
                new Choice.Option(Mapping.IGNORE, "Not needed")))
        .toList();
  }

  /** Which way a table runs, which is as it was guessed unless a mapping says otherwise. */
  static Choice direction(Table guessed, Questions questions) {
    Table upright = guessed.region().upright();
    return questions.choose(
        new Questions.Question(
            "direction: " + upright.key(),
            upright.place(),
            null,
            "which way does this table run?",
            new Choice.Option(DOWN, "Names down the side"),
            new Choice.Option(ACROSS, "Names across the top")),
        guessed.turned() ? ACROSS : DOWN,
        false);
  }

  static Table directed(Region region, Choice direction) {
    return direction.answer().equals(ACROSS) && region.header() >= 0
        ? region.turned()
        : region.upright();
  }

  /**
   * The column that a mapping calls the names, or else the likeliest of those that it calls nothing
   * else.
   */
  static Table.Column names(
      Table table, Table.Column guessed, Stream<Part> parts, Questions questions) {
    List<String> kinds = parts.map(Part::plural).toList();
    Function<Table.Column, Stream<String>> answers =
        column ->
            kinds.stream()
                .map(kind -> questions.answer(table.key(kind, column)))
                .filter(answer -> !answer.isEmpty());
    List<Table.Column> free =
        table.columns().stream()
            .filter(column -> answers.apply(column).findAny().isEmpty())
            .toList();
    // The table of the families has the same heading as the column that gives each product's.
    boolean ofFamilies =
        answers.apply(guessed).allMatch(Field.FAMILY.key()::equals)
            && free.stream()
                .noneMatch(column -> table.isText(column) && Vocabulary.namesItems(column.text()))
            && Set.copyOf(table.sample(guessed)).size() == table.sample(guessed).size();
    return table.columns().stream()
        .filter(column -> answers.apply(column).anyMatch(Meaning.NAME::equals))
        .findFirst()
        .orElseGet(
            () ->
                free.contains(guessed) || ofFamilies || free.isEmpty() || table.turned()
                    ? guessed
                    : table.namesColumn(free));
  }
}
