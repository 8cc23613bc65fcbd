package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Catalogue;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Vocabulary;

/**
 * The answers to what a column holds, beyond the paths of the model's own fields. A mapping stores
 * these texts.
 */
public final class Meaning {
  /** The column has to be asked about. */
  static final String UNKNOWN = "";

  /** The heading is read as the project's own. */
  static final String AS_HEADED = "as headed";

  public static final String QUALITY = "quality";
  static final String EXACT = "exactly";
  static final String NAME = "name";
  static final String PERIOD = "period";
  static final String PER_MONEY = "per money";

  static final String EXACT_SHARE = "exactShare";

  /** These follow a quality's name, or the word "amount". */
  static final String SIDED = " as its cells say";

  static final String EQUALS = " exactly";

  /**
   * Before one of the above or a field: each cell is a code with a number for each part of the
   * heading.
   */
  static final String CODED = "code: ";

  private static final int MAX_QUALITIES_OFFERED = 40;

  private Meaning() {}

  /** What a column of one kind of item can be, with the likeliest first. */
  static List<Choice.Option> options(
      Part part, Heading heading, String guess, Qualities qualities, boolean closed) {
    List<Choice.Option> options = new ArrayList<>();
    Optional<String> named = qualities.of(heading);
    if (guess.equals(AS_HEADED)) {
      options.add(new Choice.Option(AS_HEADED, Words.capitalised(heading.slot().label())));
    }
    if (part == Part.FAMILY || (part == Part.SOURCE && (!closed || named.isPresent()))) {
      options.add(new Choice.Option(QUALITY, "A quality"));
    }
    if (part == Part.SOURCE && !closed) {
      options.add(new Choice.Option(PER_MONEY, "A quality: the content that a unit of money buys"));
    }
    String likeliest =
        named
            .or(() -> qualities.startingLike(heading))
            .or(() -> Words.nearest(Vocabulary.withoutSide(heading.text()), qualities.all()))
            .orElse("");
    List<String> offered =
        Stream.concat(
                Stream.of(likeliest).filter(name -> !name.isEmpty()), qualities.all().stream())
            .distinct()
            .limit(MAX_QUALITIES_OFFERED)
            .toList();
    Slot.all(part, Instance.EMPTY.withQualities(offered)).stream()
        .filter(
            slot ->
                !slot.field().isWords()
                    && slot.field().suits(part)
                    && (closed || slot.field() != Field.QUALITY))
        .filter(slot -> !(guess.equals(AS_HEADED) && slot.equals(heading.slot())))
        .sorted(
            Comparator.comparing(
                slot -> !slot.quality().equals(part == Part.SOURCE ? "" : likeliest)))
        .forEach(
            slot ->
                options.add(
                    new Choice.Option(
                        slot.path(),
                        slot.field().perQuality()
                            ? slot.label()
                            : Words.capitalised(slot.label()))));
    options.add(new Choice.Option(EXACT, "Exactly this amount"));
    Catalogue.further(part).stream()
        .filter(
            meaning ->
                !closed
                    || !Set.of(Block.SURCHARGE, Block.MOISTURE, Field.YIELD.key())
                        .contains(meaning.key()))
        .forEach(meaning -> options.add(new Choice.Option(meaning.key(), meaning.label())));
    if (part == Part.SOURCE) {
      options.add(new Choice.Option(EXACT_SHARE, "Exactly this share of whatever it goes into"));
    } else {
      named.ifPresent(
          quality -> options.add(2, new Choice.Option(quality + EQUALS, quality + EQUALS)));
    }
    if (guess.endsWith(SIDED)) {
      options.add(new Choice.Option(guess, "Limits on " + guess));
    }
    if (part.isNode()) {
      if (!closed) {
        options.add(
            new Choice.Option(
                Field.FAMILY.key(), "The family that it takes its other figures from"));
      }
      options.add(
          new Choice.Option(Field.SITE.key(), "The site, which its cells or its heading name"));
      options.add(
          new Choice.Option(Field.CODES.key(), "Article codes, by which an update finds it"));
    }
    if (part != Part.ARC) {
      options.add(new Choice.Option(NAME, "The names"));
    }
    options.add(new Choice.Option(PERIOD, "The period that its row is for, such as a day"));
    options.add(new Choice.Option(Mapping.IGNORE, "Not needed"));
    String side = Vocabulary.side(heading.text()).word();
    List<String> likely =
        Meanings.isPack(heading)
            ? List.of(Block.PACK, Mapping.IGNORE)
            : part == Part.POOL && closed
                ? List.of(
                    AS_HEADED,
                    Field.OPENING_QUALITY.key() + "." + named.orElse(""),
                    named.isEmpty() ? Field.OPENING.key() : "")
                : part != Part.SOURCE
                    ? part == Part.PRODUCT
                            && guess.equals(UNKNOWN)
                            && Vocabulary.term(heading.text()) == Vocabulary.Term.AMOUNT
                        ? List.of(EXACT, "max", "min")
                        : Vocabulary.term(heading.text()) != Vocabulary.Term.NONE
                            ? List.of()
                            : List.of(
                                AS_HEADED,
                                (side.equals("max")
                                    ? ""
                                    : Field.QUALITY_MIN.key() + "." + likeliest),
                                Field.QUALITY_MAX.key() + "." + likeliest,
                                likeliest + EQUALS,
                                Mapping.IGNORE)
                    : Meanings.special(heading).isPresent()
                        ? List.of(Meanings.special(heading).get(), QUALITY, Mapping.IGNORE)
                        : side.isEmpty()
                                && Vocabulary.term(heading.text()) == Vocabulary.Term.AMOUNT
                            ? List.of(AS_HEADED, Mapping.IGNORE, "max")
                            : Vocabulary.isMoney(Vocabulary.term(heading.text()))
                                ? List.of(AS_HEADED, "cost", Block.SURCHARGE, Mapping.IGNORE)
                                : side.isEmpty()
                                    ? heading.unit().equals("%")
                                        ? List.of(
                                            AS_HEADED,
                                            QUALITY,
                                            "maxShare",
                                            EXACT_SHARE,
                                            Mapping.IGNORE)
                                        : List.of(
                                            AS_HEADED,
                                            QUALITY,
                                            Mapping.IGNORE,
                                            "cost",
                                            "max",
                                            "maxShare")
                                    : List.of(AS_HEADED, side + "Share", side, Mapping.IGNORE);
    return first(likely, options);
  }

  /** The options with some answers moved to the front. */
  static List<Choice.Option> first(List<String> likely, List<Choice.Option> options) {
    return options.stream()
        .sorted(
            Comparator.comparingInt(
                option ->
                    likely.contains(option.answer())
                        ? likely.indexOf(option.answer())
                        : likely.size()))
        .toList();
  }

  /** What a column of codes such as 18-9-12 can be. */
  static List<Choice.Option> ofCodes(Part part, String qualities) {
    return Stream.concat(
            part == Part.SOURCE
                ? Stream.of(new Choice.Option(CODED + QUALITY, "The levels of " + qualities))
                : Stream.of(
                    new Choice.Option(CODED + Field.QUALITY_MIN.key(), "The least " + qualities),
                    new Choice.Option(CODED + Field.QUALITY_MAX.key(), "The most " + qualities),
                    new Choice.Option(CODED + EXACT, "Exactly this " + qualities)),
            Stream.of(new Choice.Option(Mapping.IGNORE, "Not needed")))
        .toList();
  }
}
