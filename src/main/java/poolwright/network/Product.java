package poolwright.network;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A blend that is sold at a price per unit and must meet its specifications if any is made. */
public record Product(
    String id,
    double price,
    Range flow,
    Map<String, Double> qualityMin,
    Map<String, Double> qualityMax)
    implements Node {
  public Product {
    qualityMin = Collections.unmodifiableMap(new LinkedHashMap<>(qualityMin));
    qualityMax = Collections.unmodifiableMap(new LinkedHashMap<>(qualityMax));
  }

  /** The specification of one quality, infinite on each side that has no limit. */
  public Range specification(String quality) {
    return new Range(
        qualityMin.getOrDefault(quality, Double.NEGATIVE_INFINITY),
        qualityMax.getOrDefault(quality, Double.POSITIVE_INFINITY));
  }
}
