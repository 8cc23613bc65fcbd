package poolwright.ui.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import poolwright.insight.explain.Explanation;
import poolwright.model.Address;
import poolwright.model.Field;
import poolwright.model.ItemKey;
import poolwright.model.Measure;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;
import poolwright.solver.network.PlanCleaner;

/** The limits of an {@link Explanation} in a planner's words. */
public final class LimitWords {
  private LimitWords() {}

  public static String remedy(List<Explanation.Setting> changes) {
    return Words.capitalised(
        Words.list(
            changes.stream()
                .map(
                    change -> {
                      double relaxed = requireNonNull(change.relaxed());
                      Explanation.Wording wording = change.wording();
                      if ((wording != null && isRule(wording)) || isLot(change.address())) {
                        return "drop the " + change.label();
                      }
                      return (relaxed < change.value() ? "lower the " : "raise the ")
                          + change.label()
                          + " from "
                          + amount(change.value(), wording, Words::figure)
                          + " to "
                          + amount(relaxed, wording, Words::figure);
                    })
                .toList(),
            30));
  }

  public static String sentence(Explanation.Setting limit) {
    return sentence(limit.address(), limit.label(), limit.value(), limit.wording());
  }

  static String sentence(Explanation.Limit limit) {
    return sentence(limit.address(), limit.label(), limit.value(), limit.wording());
  }

  private static String sentence(
      Address at, String label, double value, Explanation.@Nullable Wording wording) {
    ItemKey key = at.key();
    return wording == null
        ? Words.capitalised(label) + ": " + Words.figure(value)
        : Notation.ofStored(
            wording.sentence(),
            List.of(key.id(), key.to(), key.feed(), requireNonNullElse(at.period(), "")));
  }

  private static boolean isRule(Explanation.Wording wording) {
    return wording.measure() == Measure.FLAG || wording.measure() == Measure.NAMES;
  }

  static boolean isLot(Address address) {
    return Field.LOT.key().equals(address.field());
  }

  static String amount(
      double value, Explanation.@Nullable Wording wording, DoubleFunction<String> digits) {
    if (wording == null) {
      return digits.apply(value);
    }
    if (wording.measure().isFraction()) {
      return digits.apply(PlanCleaner.rounded(100 * value)) + "%";
    }
    return isRule(wording) ? "–" : Units.beside(digits.apply(value), wording.unit());
  }

  /** What one step of room is worth. */
  public static String marginal(Explanation.Limit limit, Objective aim) {
    Double gain = limit.marginal();
    if (gain == null || gain == 0) {
      return gain == null ? "not known" : "0";
    }
    Explanation.Wording wording = limit.wording();
    String field = String.valueOf(limit.address().field());
    // Explanations that 0.1.0 stored say only which field a limit is.
    Measure measure =
        wording != null
            ? wording.measure()
            : field.endsWith("Share")
                ? Measure.SHARE
                : field.startsWith("quality") ? Measure.LEVEL : Measure.AMOUNT;
    String unit = wording == null ? "" : wording.unit();
    // A round step, of a hundredth to a tenth of the limit.
    double step =
        limit.value() == 0
            ? 1
            : PlanCleaner.rounded(
                Math.pow(10, Math.floor(Math.log10(Math.abs(limit.value()))) - 1));
    return switch (isLot(limit.address()) ? Measure.FLAG : measure) {
      case SHARE -> aim.sum(gain / 100) + " per point";
      case COUNT -> aim.sum(gain) + " for one more";
      case FLAG, NAMES, CHANCE -> aim.sum(gain) + " if dropped";
      case LEVEL -> aim.sum(gain * step) + " per " + Units.beside(Words.figure(step), unit);
      default ->
          limit.value() >= 1 || limit.value() == 0
              ? aim.sum(gain) + " per " + (unit.isEmpty() ? "unit" : unit)
              : aim.sum(gain * step) + " per " + Units.beside(Words.figure(step), unit);
    };
  }
}
