package poolwright.model.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.text.Words;

/** What one run of the {@link PlanChecker} has found so far. */
final class Misses {
  final double tolerance;
  final List<Miss> misses = new ArrayList<>();
  double profit;
  String period = "";

  /** No balance gets more room than one of this size. */
  double largestBalance = Double.POSITIVE_INFINITY;

  Misses(double tolerance) {
    this.tolerance = tolerance;
  }

  /** A fault that is not measured against a number. */
  void fault(Item owner, @Nullable Slot rule, String text) {
    misses.add(
        new Miss(
            owner.label(),
            period,
            text,
            rule == null ? null : Figure.of(owner, rule.in(period)),
            Double.NaN,
            Double.NaN));
  }

  /** Whether a balance between flows of this size is off by more than its room. */
  boolean unbalanced(double off, double size) {
    return off > tolerance * Math.min(size, largestBalance);
  }

  /** A limit holds within the tolerance of itself, however small it is. */
  void within(double value, Item owner, Field limit, double allowed, Supplier<String> what) {
    if (!((limit.isMinimum() ? allowed - value : value - allowed) <= tolerance * allowed)) {
      outside(what.get(), value, owner, Slot.of(limit));
    }
  }

  /** A limit on a sum holds within the tolerance of itself plus the sizes of the terms. */
  void sum(double value, double size, Item owner, Slot limit, Supplier<String> what) {
    double allowed = owner.get(limit);
    double over = limit.field().isMinimum() ? allowed - value : value - allowed;
    if (Double.isFinite(allowed) && !(over <= tolerance * (size + Math.abs(allowed)))) {
      outside(what.get(), value, owner, limit);
    }
  }

  void outside(String what, double value, Item owner, Slot limit) {
    double allowed = owner.get(limit);
    misses.add(
        new Miss(
            owner.label(),
            period,
            what
                + (Double.isNaN(value)
                    ? " is unknown, so it does not meet its limit of "
                    : " is "
                        + Miss.digits(value, 9)
                        + (limit.field().isMinimum() ? ", below " : ", above "))
                + Words.figure(allowed),
            Figure.of(owner, limit.in(period)),
            value,
            allowed));
  }
}
