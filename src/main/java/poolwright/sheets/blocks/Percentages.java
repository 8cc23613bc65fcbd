package poolwright.sheets.blocks;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import poolwright.model.Measure;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;

/**
 * Keeps a quality on one scale where some of its figures are percentages, since 3% is stored as
 * 0.03.
 */
public final class Percentages {
  private static final String PERCENT = "percent";
  private static final String KEY = "plain numbers of ";

  /** A level within this factor of the instance's own is on its scale. */
  private static final double ALIKE = 5;

  private final UnitBook units;
  private final Map<String, Double> knownLevels;
  private final Questions questions;

  /**
   * For each quality: the largest of its percentages, in per cent, and the largest of its plain
   * numbers.
   */
  private final Map<String, Seen> percentages = new HashMap<>();

  private final Map<String, Seen> plain = new LinkedHashMap<>();
  private final Map<String, String> plainUnits = new HashMap<>();

  private record Seen(String place, double largest) {}

  /** These figures have the size of a level in them, so its scale must stay as it is stored. */
  private static final Set<String> SCALE_BOUND =
      Set.of("priceAbove", "priceBelow", "yieldPer", "amountMin", "amountMax", "formula", "index");

  /** For an update, the known levels are the largest of each quality in the instance. */
  Percentages(UnitBook units, Map<String, Double> knownLevels, Questions questions) {
    this.units = units;
    this.knownLevels = knownLevels;
    this.questions = questions;
  }

  /** A block that makes per cent the unit of each quality that some cell gives as a percentage. */
  public static Optional<Block> asUnit(Book book, List<Block> blocks) {
    Set<String> qualities = new LinkedHashSet<>();
    for (Block block : blocks) {
      if (block.figure().filter(field -> field.measure() == Measure.LEVEL).isPresent()
          && block.values().scale() == 1
          && !block.is(Block.Trait.PER_MONEY)) {
        Span.visit(
            block,
            book,
            (name, quality, cell) -> {
              if (cell != null
                  && NumberStyle.isPercent(cell.text())
                  && cell.quantity().unit().equals(UnitText.FRACTION)) {
                qualities.add(quality);
              }
            });
      }
    }
    blocks.stream()
        .filter(block -> block.kind() == Block.Kind.QUALITY && block.field().equals("unit"))
        .forEach(block -> block.names().names(book).forEach(qualities::remove));
    return qualities.isEmpty() || blocks.stream().map(Block::field).anyMatch(SCALE_BOUND::contains)
        ? Optional.empty()
        : Optional.of(
            Block.listing(Block.Kind.QUALITY, Axis.of(List.copyOf(qualities)))
                .giving("unit", Values.of("%")));
  }

  /** It must see a figure before the {@link UnitBook} does. */
  void observe(Figures.Given given, String unit) {
    String quality = given.slot().quality();
    boolean fraction = unit.equals(UnitText.FRACTION);
    if ((fraction || unit.equals("%"))
        && knownLevels.getOrDefault(quality, 0.0) > 0
        && units.ofQuality(quality).isEmpty()) {
      match(given, fraction);
    } else if (fraction || unit.isEmpty()) {
      Map<String, Seen> seen = fraction ? percentages : plain;
      double size =
          Math.abs(given.cell().roughly() * given.values().scale()) * (fraction ? 100 : 1);
      if (size > Optional.ofNullable(seen.get(quality)).map(Seen::largest).orElse(0.0)) {
        seen.put(quality, new Seen(given.place(), size));
      }
    }
  }

  /** Whether levels with no unit and this largest one are fractions, to judge by a percentage. */
  public static boolean areFractions(double largest, double percent) {
    return largest <= 1 && percent > ALIKE * largest && percent / 100 <= ALIKE * largest;
  }

  /** An instance with no unit for a quality may hold 8.7% as 8.7 or as 0.087. */
  private void match(Figures.Given given, boolean fraction) {
    String quality = given.slot().quality();
    double percent = Math.abs(given.cell().roughly()) * (fraction ? 100 : 1);
    double known = knownLevels.getOrDefault(quality, 0.0);
    boolean fractions = areFractions(known, percent);
    String scale =
        fractions
            ? UnitText.FRACTION
            : known > 1
                ? PERCENT
                : questions.ask(
                    new Questions.Question(
                        Questions.ONCE + "scale of " + quality,
                        given.place(),
                        null,
                        "this is a percentage, and 3% means 0.03, but the network has "
                            + quality
                            + " up to "
                            + Words.number(known)
                            + " with no unit. Is that in per cent?",
                        new Choice.Option(
                            PERCENT, "Yes, it stands for " + Words.number(known) + "%"),
                        new Choice.Option(
                            UnitText.FRACTION,
                            "No, it stands for " + Words.number(100 * known) + "%")));
    units.noteLevel(quality, scale.equals(PERCENT) ? "%" : UnitText.FRACTION);
    if (fractions && !fraction) {
      questions.note(
          given.place(),
          "the network holds "
              + quality
              + " as a fraction, so these percentages were divided by 100");
    }
  }

  /** Asks once what the plain numbers are, of all the qualities that are percentages elsewhere. */
  void settle() {
    List<String> mixed =
        plain.keySet().stream()
            .filter(percentages::containsKey)
            .filter(quality -> questions.trust != Questions.Trust.MODEL)
            .toList();
    mixed.stream()
        .filter(quality -> questions.answer(KEY + quality).equals(PERCENT))
        .forEach(quality -> plainUnits.put(quality, "%"));
    List<String> open = mixed.stream().filter(quality -> !plainUnits.containsKey(quality)).toList();
    String key = KEY + Words.printable(String.join(", ", open), 300);
    Function<String, Double> largest = quality -> requireNonNull(plain.get(quality)).largest;
    boolean doubted =
        questions.trust == Questions.Trust.NONE
            || !questions.answer(key).isEmpty()
            || open.stream()
                .anyMatch(
                    quality ->
                        largest.apply(quality) > 1
                            && units.ofQuality(quality).equals(UnitText.FRACTION));
    if (open.isEmpty() || !doubted) {
      return;
    }
    String first = open.get(0);
    Choice.Option percent =
        new Choice.Option(
            PERCENT,
            "In per cent too: "
                + Words.number(largest.apply(first))
                + " is "
                + Words.number(largest.apply(first))
                + "%");
    Choice.Option fraction =
        new Choice.Option(
            UnitText.FRACTION,
            "Fractions: "
                + Words.number(largest.apply(first))
                + " is "
                + Words.number(100 * largest.apply(first))
                + "%");
    boolean fractions =
        open.stream()
            .allMatch(
                quality ->
                    largest.apply(quality) <= 1
                        && 10 * largest.apply(quality)
                            < requireNonNull(percentages.get(quality)).largest);
    String answer =
        questions.ask(
            new Questions.Question(
                key,
                requireNonNull(plain.get(first)).place,
                null,
                first
                    + " is a plain number here but a percentage in "
                    + requireNonNull(percentages.get(first)).place
                    + ". What are the plain numbers of "
                    + Words.list(open, 4)
                    + "?",
                fractions ? List.of(fraction, percent) : List.of(percent, fraction)));
    open.forEach(
        quality ->
            plainUnits.put(quality, answer.equals(UnitText.FRACTION) ? UnitText.FRACTION : "%"));
  }

  /** The unit of a level that states this one. */
  String unit(String quality, String stated) {
    return stated.isEmpty() ? plainUnits.getOrDefault(quality, "") : stated;
  }
}
