package poolwright.ui.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.explain.Explanation;
import poolwright.insight.explain.Sentences;
import poolwright.model.Address;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Measure;
import poolwright.model.Objective;
import poolwright.model.Part;
import poolwright.model.Units;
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

  /** The limits of a conflict in the network that they were found in. */
  public static List<String> conflict(Explanation explanation, Instance network) {
    Sentences sentences = new Sentences(network);
    Families families = new Families(network);
    return explanation.conflict().stream()
        .map(limit -> sentences.of(limit.address().in(network, families)))
        .toList();
  }

  /**
   * Tells the amounts to make, where nothing is earned by them. Making less would cost less, but is
   * no saving.
   */
  public static Predicate<Explanation.Limit> orders(Instance network, Objective aim) {
    Set<String> products =
        !aim.leastCost()
            ? Set.of()
            : Stream.concat(
                    network.products().stream(),
                    network.hasLineage() ? new Families(network).shared().stream() : Stream.empty())
                .filter(item -> item.part() == Part.PRODUCT)
                .map(Item::id)
                .collect(Collectors.toSet());
    return limit ->
        (Field.MIN.key().equals(limit.address().field())
                || (Field.MAX.key().equals(limit.address().field())
                    && requireNonNullElse(limit.marginal(), 0.0) == 0))
            && limit.address().key() instanceof ItemKey.Node node
            && products.contains(node.id());
  }

  /**
   * The money that a limit a hundredth looser is worth, or a rule that is dropped or one higher.
   * Limits in any units compare by it.
   */
  static @Nullable Double worth(Explanation.Limit limit) {
    Double gain = limit.marginal();
    Explanation.Wording wording = limit.wording();
    boolean whole =
        isLot(limit.address())
            || (wording != null
                && (isRule(wording)
                    || wording.measure() == Measure.COUNT
                    || wording.measure() == Measure.CHANCE));
    // A limit of 0 has no hundredth.
    return gain == null || whole
        ? gain
        : limit.value() == 0 && gain > 0 ? null : (Double) (gain * Math.abs(limit.value()) / 100);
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

  /**
   * Says what one step of room is worth, for any of some limits. Those in the same unit have the
   * same step.
   */
  public static BiFunction<Explanation.Limit, Objective, String> rates(
      List<Explanation.Limit> limits) {
    Map<List<Object>, Double> steps =
        limits.stream()
            .filter(limit -> limit.value() != 0)
            .collect(
                Collectors.groupingBy(
                    LimitWords::scale,
                    Collectors.collectingAndThen(Collectors.toList(), LimitWords::step)));
    return (limit, aim) -> rate(limit, steps.getOrDefault(scale(limit), 1.0), aim);
  }

  /** Figures with no unit compare only with those of the same field. */
  private static List<Object> scale(Explanation.Limit limit) {
    String unit = unit(limit);
    return List.of(
        measure(limit),
        unit.isEmpty()
            ? String.valueOf(limit.address().field()).replaceFirst("(?i)min|max", "")
            : unit);
  }

  /** A round step, of a hundredth to a tenth of the middle limit. */
  private static double step(List<Explanation.Limit> limits) {
    double middle =
        limits.stream()
            .mapToDouble(limit -> Math.abs(limit.value()))
            .sorted()
            .toArray()[limits.size() / 2];
    return measure(limits.get(0)) != Measure.LEVEL && middle >= 1
        ? 1
        : PlanCleaner.rounded(Math.pow(10, Math.floor(Math.log10(middle)) - 1));
  }

  private static String unit(Explanation.Limit limit) {
    return limit.wording() == null ? "" : limit.wording().unit();
  }

  /** Explanations that 0.1.0 stored say only which field a limit is. */
  private static Measure measure(Explanation.Limit limit) {
    String field = String.valueOf(limit.address().field());
    return limit.wording() != null
        ? limit.wording().measure()
        : field.endsWith("Share")
            ? Measure.SHARE
            : field.startsWith("quality") ? Measure.LEVEL : Measure.AMOUNT;
  }

  private static String rate(Explanation.Limit limit, double step, Objective aim) {
    Double gain = limit.marginal();
    if (gain == null || gain == 0) {
      return gain == null ? "not known" : "0";
    }
    String unit = unit(limit);
    return switch (isLot(limit.address()) ? Measure.FLAG : measure(limit)) {
      case SHARE -> aim.sum(gain / 100) + " per point";
      case COUNT -> aim.sum(gain) + " for one more";
      case FLAG, NAMES, CHANCE -> aim.sum(gain) + " if dropped";
      case LEVEL -> aim.sum(gain * step) + " per " + levelStep(step, unit);
      default ->
          step == 1
              ? aim.sum(gain) + " per " + (unit.isEmpty() ? "unit" : unit)
              : aim.sum(gain * step) + " per " + Units.beside(Words.figure(step), unit);
    };
  }

  /** A step of a level in per cent is in points, or it would read as a share of the limit. */
  private static String levelStep(double step, String unit) {
    String name = unit.equals("%") ? "point" : unit;
    if (step == 1 && (name.isEmpty() || Character.isLetter(name.charAt(0)))) {
      return name.isEmpty() ? "unit" : name;
    }
    return Units.beside(Words.figure(step), unit.equals("%") ? "points" : unit);
  }
}
