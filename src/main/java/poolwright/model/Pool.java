package poolwright.model;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Objects;

/** A tank: everything that leaves it has the same blend. */
public record Pool(String id, Range flow, @JsonIgnore Rules rules) implements Node {
  public Pool {
    rules = Objects.requireNonNullElse(rules, Rules.NONE);
  }

  public Pool(String id, Range flow) {
    this(id, flow, Rules.NONE);
  }
}
