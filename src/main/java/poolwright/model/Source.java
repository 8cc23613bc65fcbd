package poolwright.model;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** A raw material with a cost per unit drawn and a level for each quality that is known. */
public record Source(
    String id, double cost, Range flow, Map<String, Double> quality, @JsonIgnore Rules rules)
    implements Node {
  public Source {
    quality = Collections.unmodifiableMap(new LinkedHashMap<>(quality));
    rules = Objects.requireNonNullElse(rules, Rules.NONE);
  }

  public Source(String id, double cost, Range flow, Map<String, Double> quality) {
    this(id, cost, flow, quality, Rules.NONE);
  }

  public double level(String name) {
    return quality.getOrDefault(name, 0.0);
  }
}
