package poolwright.insight.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.fault.Fault;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;

/**
 * Likely slips in a valid table of yields. Any of them spoils a plan, so they stand beside it too.
 */
public final class YieldWarnings {
  /** Swelling or an unlisted additive explains yields up to this sum. */
  private static final double MAX_YIELD = 2;

  private static final int MOST = 100;

  private YieldWarnings() {}

  public static List<Fault> of(Instance instance) {
    return instance.processes().isEmpty() ? List.of() : of(new Topology(instance));
  }

  static List<Fault> of(Topology topology) {
    Map<Integer, List<Topology.Route>> byInlet =
        topology.routes().stream().collect(Collectors.groupingBy(Topology.Route::inlet));
    List<Fault> found = new ArrayList<>();
    for (int u = topology.firstProcess; u < topology.firstProduct; u++) {
      for (int a : topology.out[u].length == 0 ? new int[0] : topology.in[u]) {
        String place = "process '" + topology.id(u) + "'";
        topology.itemsByPeriod().stream()
            .flatMap(
                items ->
                    slip(
                        topology.instance,
                        items.get(topology.from[a]),
                        byInlet.getOrDefault(a, List.of()).stream()
                            .map(route -> topology.yields(items).get(route.row()))
                            .toList())
                        .stream())
            .findFirst()
            .ifPresent(message -> found.add(new Fault(place, message)));
      }
    }
    return found.stream().distinct().limit(MOST).toList();
  }

  private static Optional<String> slip(Instance instance, Item feed, List<Item> rows) {
    if (rows.isEmpty()) {
      return Optional.of(
          "no row of yields is for its feed " + feed.id() + ", so all of that is lost");
    }
    for (Item row : rows) {
      if (!row.has(Field.YIELD) && row.levels(Field.YIELD_PER).isEmpty()) {
        return Optional.of("the row for " + row.label() + " has no yield, so it makes nothing");
      }
    }
    ToDoubleFunction<Slot> sum =
        slot -> rows.stream().mapToDouble(row -> row.values().getOrDefault(slot, 0.0)).sum();
    double made = sum.applyAsDouble(Slot.of(Field.YIELD));
    if (made > MAX_YIELD && rows.stream().allMatch(row -> row.levels(Field.YIELD_PER).isEmpty())) {
      return Optional.of(
          "its yields from "
              + feed.id()
              + " add up to "
              + Words.number(made)
              + ", where 1 is all that is fed. Are they in per cent?");
    }
    for (String quality : instance.qualities()) {
      double recovered = sum.applyAsDouble(new Slot(Field.RECOVERY, quality));
      if (recovered > 1 + Tolerances.NEGLIGIBLE) {
        return Optional.of(
            "its recoveries of "
                + quality
                + " from "
                + feed.id()
                + " add up to "
                + Words.number(recovered)
                + ", so more leaves than is fed");
      }
      String weight = instance.law(quality).weightedBy();
      if (!weight.isEmpty()
          && feed.get(new Slot(Field.QUALITY, weight)) == 0
          && rows.stream()
              .anyMatch(row -> Double.isNaN(row.get(new Slot(Field.QUALITY, quality))))) {
        return Optional.of(
            "its feed "
                + feed.id()
                + " has no "
                + weight
                + ", so the "
                + quality
                + " of what it makes is unknown and meets no limit. Give that feed a row which fixes "
                + quality);
      }
    }
    return Optional.empty();
  }
}
