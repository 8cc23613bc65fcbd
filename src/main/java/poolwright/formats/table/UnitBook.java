package poolwright.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import poolwright.network.Slot;
import poolwright.network.Units;
import poolwright.network.Words;
import poolwright.solver.PlanCleaner;

/**
 * Brings a file's figures to one unit of flow, one of money, and one for each quality: the first of
 * each that it names.
 */
final class UnitBook {
  private static final String FLOW = "the amounts";
  private static final String MONEY = "money";
  private static final String TIME = "the time that amounts are for";
  private static final String SAME = "same";

  private final Decisions decisions;
  private final Map<String, String> first = new LinkedHashMap<>();

  /** The units that the file states outright come first. */
  UnitBook(Units stated, Decisions decisions) {
    this.decisions = decisions;
    note(FLOW, stated.flow());
    note(MONEY, stated.money());
    stated.qualities().forEach((quality, unit) -> note(level(quality), unit));
  }

  private static String level(String quality) {
    return "the quality '" + quality + "'";
  }

  private void note(String of, String unit) {
    if (!unit.isEmpty()) {
      first.putIfAbsent(of, unit);
    }
  }

  /** What a figure's unit is made of: each thing that it measures, with its own unit. */
  private static Map<String, String> parts(Slot slot, String unit) {
    String[] sides = Arrays.copyOf(unit.split("\\s*(/| per |^per )\\s*", 3), 2);
    String below = requireNonNullElse(sides[1], "");
    return switch (slot.field().measure()) {
      case AMOUNT -> Map.of(FLOW, sides[0], TIME, below);
      case UNIT_PRICE -> Map.of(MONEY, sides[0], FLOW, below.equals("unit") ? "" : below);
      case MONEY -> Map.of(MONEY, sides[0]);
      case LEVEL -> Map.of(level(slot.quality()), unit);
      default -> Map.of();
    };
  }

  /** Takes note of a unit. Amounts and sources should come before what is measured against them. */
  void observe(Slot slot, String unit) {
    parts(slot, unit).forEach(this::note);
  }

  double convert(Slot slot, double value, String unit, Supplier<String> place) {
    double factor = 1;
    for (Map.Entry<String, String> part :
        unit.isEmpty() ? Set.<Map.Entry<String, String>>of() : parts(slot, unit).entrySet()) {
      double ratio = ratio(part.getKey(), part.getValue(), place);
      factor *= slot.field().isMoney() && part.getKey().equals(FLOW) ? 1 / ratio : ratio;
    }
    return factor == 1 ? value : PlanCleaner.rounded(value * factor);
  }

  private double ratio(String of, String unit, Supplier<String> place) {
    String target = first.getOrDefault(of, unit);
    OptionalDouble ratio = unit.isEmpty() ? OptionalDouble.of(1) : UnitText.ratio(target, unit);
    if (ratio.isEmpty()) {
      decisions.ask(
          "units: " + target + " and " + unit,
          place.get(),
          "for "
              + of
              + " this has "
              + unit
              + " where the file elsewhere has "
              + target
              + ", and those cannot be converted. Write them alike, or say that they are the same",
          new Choice.Option(SAME, unit + " and " + target + " are the same here"));
    } else if (ratio.getAsDouble() != 1) {
      decisions.assume(
          "convert: " + unit + " to " + target,
          place.get(),
          "figures in " + unit + " were converted to " + target);
    }
    return ratio.orElse(1);
  }

  /**
   * Whether a quality is kept as a fraction, since the file first gives it in cells of per cent.
   */
  boolean isFraction(String quality) {
    return UnitText.FRACTION.equals(first.get(level(quality)));
  }

  /** The stated units, filled in with those that were found. */
  Units units(Units stated, List<String> qualities) {
    Map<String, String> levels = new LinkedHashMap<>(stated.qualities());
    qualities.stream()
        .filter(quality -> !isFraction(quality))
        .forEach(quality -> levels.putIfAbsent(quality, label(level(quality))));
    return new Units(label(FLOW), label(MONEY), levels);
  }

  private String label(String of) {
    return Words.printable(first.getOrDefault(of, ""), 30);
  }
}
