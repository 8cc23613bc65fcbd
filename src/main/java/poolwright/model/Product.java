package poolwright.model;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** A blend that is sold at a price per unit and must meet its specifications if any is made. */
public record Product(
    String id,
    double price,
    Range flow,
    Map<String, Double> qualityMin,
    Map<String, Double> qualityMax,
    @JsonIgnore Rules rules)
    implements Node {
  public Product {
    qualityMin = Collections.unmodifiableMap(new LinkedHashMap<>(qualityMin));
    qualityMax = Collections.unmodifiableMap(new LinkedHashMap<>(qualityMax));
    rules = Objects.requireNonNullElse(rules, Rules.NONE);
  }

  public Product(
      String id,
      double price,
      Range flow,
      Map<String, Double> qualityMin,
      Map<String, Double> qualityMax) {
    this(id, price, flow, qualityMin, qualityMax, Rules.NONE);
  }

  /** The specification of one quality, infinite on each side that has no limit. */
  public Range specification(String quality) {
    return new Range(
        qualityMin.getOrDefault(quality, Double.NEGATIVE_INFINITY),
        qualityMax.getOrDefault(quality, Double.POSITIVE_INFINITY));
  }
}
