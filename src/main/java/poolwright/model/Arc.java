package poolwright.model;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Objects;

/**
 * A connection that may carry flow.
 *
 * @param fixedCost paid once if the arc carries any flow
 * @param share limits on this arc's fraction of all that enters {@code to}
 */
public record Arc(
    String from,
    String to,
    double cost,
    double fixedCost,
    Range flow,
    Range share,
    @JsonIgnore Rules rules) {
  public Arc {
    rules = Objects.requireNonNullElse(rules, Rules.NONE);
  }

  public Arc(String from, String to, double cost, double fixedCost, Range flow, Range share) {
    this(from, to, cost, fixedCost, flow, share, Rules.NONE);
  }

  /** A free arc with no limits. */
  public static Arc between(String from, String to) {
    return new Arc(from, to, 0, 0, Range.ANY_FLOW, Range.ANY_SHARE);
  }

  public String label() {
    return from + " → " + to;
  }
}
