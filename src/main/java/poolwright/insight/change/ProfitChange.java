package poolwright.insight.change;

import java.util.Optional;
import poolwright.model.Objective;
import poolwright.model.text.Tolerances;

/**
 * How the money moved from one plan to another, like for like.
 *
 * @param scope which periods it is of, with a space before it; empty for the whole plans
 */
public record ProfitChange(double before, double after, String scope) {
  public static final String NOT_COMPARABLE =
      "The two plans have no period in common, so they are not compared.";

  /** Empty if the plans have no period in common. */
  public static Optional<ProfitChange> of(
      double before, double after, Optional<SharedPeriods> shared) {
    return shared.isEmpty()
        ? Optional.of(new ProfitChange(before, after, ""))
        : shared
            .filter(own -> !own.periods().isEmpty())
            .map(own -> new ProfitChange(own.firstProfit(), own.secondProfit(), " " + own.where()));
  }

  /** Whether it moved by more than rounding, and by more than a share of what it was. */
  public boolean passes(double share) {
    return Math.abs(after - before) > Math.max(share, Tolerances.LIMIT) * Math.abs(before);
  }

  /** Such as "Cost went from 100 EUR to 120 EUR." */
  public String sentence(Objective aim) {
    return aim.title()
        + (passes(0) ? " went from " + aim.text(before) + " to " : " is still ")
        + aim.text(after)
        + scope
        + ".";
  }
}
