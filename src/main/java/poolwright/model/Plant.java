package poolwright.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import poolwright.model.formula.Formula;

/**
 * What an instance says beyond its tables.
 *
 * @param blending the law of each quality that has one
 * @param derived further qualities, each with its {@link Formula}
 * @param periods empty for an instance with no time in it
 */
public record Plant(
    Units units, Map<String, Law> blending, Map<String, String> derived, List<String> periods) {
  public static final Plant NONE = new Plant(Units.NONE, Map.of(), Map.of(), List.of());

  public Plant {
    Map<String, Law> laws = new LinkedHashMap<>(blending);
    laws.values().removeIf(Law.LINEAR::equals);
    blending = Collections.unmodifiableMap(laws);
    derived = Collections.unmodifiableMap(new LinkedHashMap<>(derived));
    periods = List.copyOf(periods);
  }

  public Law law(String quality) {
    return blending.getOrDefault(quality, Law.LINEAR);
  }

  /** The given plain qualities, then the derived ones. */
  public List<String> withDerived(List<String> qualities) {
    return derived.isEmpty()
        ? qualities
        : Stream.concat(qualities.stream(), derived.keySet().stream()).toList();
  }

  /** The periods, or one with an empty name where there are none. */
  public List<String> horizon() {
    return periods.isEmpty() ? List.of("") : periods;
  }

  public Plant withUnits(Units other) {
    return new Plant(other, blending, derived, periods);
  }

  public Plant withPeriods(List<String> other) {
    return new Plant(units, blending, derived, other);
  }
}
