package poolwright.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;

/**
 * The amount that a plan sends along one arc.
 *
 * @param period null where the instance has no periods
 */
public record Flow(
    String from,
    String to,
    double flow,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String period) {
  public Flow(String from, String to, double flow) {
    this(from, to, flow, null);
  }

  /** The period's name; empty where the instance has none. */
  public String when() {
    return period == null ? "" : period;
  }

  /** Such as "Tank → Fuel X in March". */
  public String label() {
    return from + " → " + to + Words.during(when());
  }
}
