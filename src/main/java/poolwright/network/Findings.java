package poolwright.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What one run of the {@link PlanChecker} has found so far. */
final class Findings {
  final double tolerance;
  final List<String> faults = new ArrayList<>();
  double profit;
  String period = "";

  Findings(double tolerance) {
    this.tolerance = tolerance;
  }

  void fault(String text) {
    faults.add(period.isEmpty() ? text : "in " + period + ", " + text);
  }

  /** Each end holds within the tolerance of itself, however small it is. */
  void within(double value, double min, double max, Supplier<String> what) {
    if (!(min - value <= tolerance * min && value - max <= tolerance * max)) {
      outside(what.get(), value, value > max, value > max ? max : min);
    }
  }

  void outside(String what, double value, boolean above, double limit) {
    String shown =
        Double.isFinite(value)
            ? Words.exact(new BigDecimal(value).round(new MathContext(9)).doubleValue())
            : String.valueOf(value);
    fault(what + " is " + shown + (above ? ", above " : ", below ") + Words.exact(limit));
  }
}
