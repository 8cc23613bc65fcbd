package poolwright.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The figures of an item beyond its record's own components: its plant rules, and each number that
 * varies by period. {@link Entry} shows both kinds as one row.
 */
public record Rules(Map<Slot, Double> values) {
  public static final Rules NONE = new Rules(Map.of());

  public Rules {
    values = values.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }
}
