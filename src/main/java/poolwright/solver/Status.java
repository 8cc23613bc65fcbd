package poolwright.solver;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a result says of the instance as uploaded. */
public enum Status {
  /** A checked plan, within the requested gap of a proved bound. */
  OPTIMAL,
  /** A checked plan, not proved best. */
  FEASIBLE,
  INFEASIBLE,
  UNBOUNDED,
  /** The method found no plan, and nothing is proved. */
  NO_PLAN,
  /** The instance is outside the method's class. */
  NOT_APPLICABLE;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean hasPlan() {
    return this == OPTIMAL || this == FEASIBLE;
  }

  /** Whether more time could not change the answer. */
  public boolean isProved() {
    return this == OPTIMAL || this == INFEASIBLE || this == UNBOUNDED;
  }
}
