package poolwright.formats.blocks;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import poolwright.formats.cells.UnitText;
import poolwright.formats.table.Choice;
import poolwright.network.Words;

/**
 * Keeps a quality on one scale where some of its figures are percentages, since 3% is stored as
 * 0.03.
 */
public final class Percentages {
  private static final String PERCENT = "percent";

  /** A level within this factor of the instance's own is on its scale. */
  private static final double ALIKE = 5;

  private final UnitBook units;
  private final Map<String, Double> knownLevels;
  private final Questions questions;

  /** For each quality, where it is first a percentage, and where first a plain number above 1. */
  private final Map<String, String> percentages = new HashMap<>();

  private final Map<String, String> wholes = new LinkedHashMap<>();
  private final Set<String> plainIsPercent = new HashSet<>();

  /** For an update, the known levels are the largest of each quality in the instance. */
  Percentages(UnitBook units, Map<String, Double> knownLevels, Questions questions) {
    this.units = units;
    this.knownLevels = knownLevels;
    this.questions = questions;
  }

  /** It must see a figure before the {@link UnitBook} does. */
  void observe(Figures.Given given, String unit) {
    String quality = given.slot().quality();
    boolean fraction = unit.equals(UnitText.FRACTION);
    if ((fraction || unit.equals("%"))
        && knownLevels.getOrDefault(quality, 0.0) > 0
        && units.ofQuality(quality).isEmpty()) {
      match(given, fraction);
    } else if (fraction) {
      percentages.computeIfAbsent(quality, same -> given.place());
    } else if (unit.isEmpty()
        && !wholes.containsKey(quality)
        && Math.abs(given.cell().roughly() * given.values().scale()) > 1) {
      wholes.put(quality, given.place());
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
            : !fraction && (known > 1 || percent <= known)
                ? PERCENT
                : questions.ask(
                    new Questions.Question(
                        Questions.ONCE + "scale of " + quality,
                        given.place(),
                        null,
                        "this is a percentage, and 3% means 0.03, but the instance has "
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
          "the instance holds "
              + quality
              + " as a fraction, so these percentages were divided by 100");
    }
  }

  void settle() {
    wholes.forEach(
        (quality, place) -> {
          if (percentages.containsKey(quality)
              && units.ofQuality(quality).matches(UnitText.FRACTION)
              && questions
                  .ask(
                      new Questions.Question(
                          "plain numbers of " + quality,
                          place,
                          null,
                          quality
                              + " is a plain number here but a percentage in "
                              + percentages.get(quality)
                              + ", and 3% means 0.03; write them all the same way",
                          new Choice.Option(PERCENT, "The plain numbers are in per cent too")))
                  .equals(PERCENT)) {
            plainIsPercent.add(quality);
          }
        });
  }

  /** The unit of a level that states this one. */
  String unit(String quality, String stated) {
    return stated.isEmpty() && plainIsPercent.contains(quality) ? "%" : stated;
  }
}
