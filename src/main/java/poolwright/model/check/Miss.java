package poolwright.model.check;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import poolwright.model.Figure;
import poolwright.model.fault.Fault;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;

/**
 * One limit that a plan misses.
 *
 * @param owner the node, arc or group
 * @param period empty where there is none
 * @param limit the user's figure; null where a pool does not balance or a flow has no arc
 * @param actual the plan's own figure; NaN where the limit is no number
 */
public record Miss(
    String owner,
    String period,
    String text,
    @Nullable Figure limit,
    double actual,
    double allowed) {

  public Fault fault() {
    return new Fault(
        owner + Words.during(period),
        text + (Double.isFinite(actual) ? " by " + digits(Math.abs(actual - allowed), 6) : ""));
  }

  String sentence() {
    return period.isEmpty() ? text : "in " + period + ", " + text;
  }

  static String digits(double value, int significant) {
    return Double.isFinite(value)
        ? Notation.written(
            Words.exact(new BigDecimal(value).round(new MathContext(significant)).doubleValue()))
        : String.valueOf(value);
  }
}
