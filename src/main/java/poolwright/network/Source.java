package poolwright.network;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A raw material with a cost per unit drawn and a level for every quality. */
public record Source(String id, double cost, Range flow, Map<String, Double> quality)
    implements Node {
  public Source {
    quality = Collections.unmodifiableMap(new LinkedHashMap<>(quality));
  }

  public double level(String name) {
    return quality.getOrDefault(name, 0.0);
  }
}
