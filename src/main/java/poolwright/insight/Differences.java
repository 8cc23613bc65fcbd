package poolwright.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import poolwright.network.Entry;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Plan;
import poolwright.network.Slot;
import poolwright.network.Words;

/** What differs between two networks, or between two plans. */
public final class Differences {
  /**
   * One change of input.
   *
   * @param before empty if the whole thing was added or removed, which {@code after} then says
   * @param money whether the values are costs or prices
   */
  public record InputChange(String what, String before, String after, boolean money) {
    public String sentence() {
      return before.isEmpty()
          ? Words.capitalised(what) + " " + after
          : Words.capitalised(what) + ": " + before + " → " + after;
    }
  }

  public record FlowChange(String from, String to, double before, double after) {}

  private Differences() {}

  public static List<InputChange> of(Instance before, Instance after) {
    List<InputChange> changes = new ArrayList<>();
    Set<String> old = Set.copyOf(before.qualities());
    Set<String> current = Set.copyOf(after.qualities());
    before.qualities().stream()
        .filter(quality -> !current.contains(quality))
        .forEach(
            quality -> changes.add(new InputChange("quality " + quality, "", "removed", false)));
    after.qualities().stream()
        .filter(quality -> !old.contains(quality))
        .forEach(quality -> changes.add(new InputChange("quality " + quality, "", "added", false)));
    Map<List<String>, Entry> remaining = Entry.byKey(before);
    for (Entry entry : Entry.all(after)) {
      Entry earlier = remaining.get(entry.key());
      if (earlier == null || earlier.part() != entry.part()) {
        changes.add(
            new InputChange(entry.part().singular() + " " + entry.label(), "", "added", false));
      } else {
        remaining.remove(entry.key());
        for (Slot slot : slots(earlier, entry)) {
          if (Double.compare(earlier.get(slot), entry.get(slot)) != 0
              && (slot.quality().isEmpty() || current.contains(slot.quality()))) {
            changes.add(
                new InputChange(
                    Figure.of(entry, slot).label(),
                    value(earlier.get(slot)),
                    value(entry.get(slot)),
                    slot.field().isMoney()));
          }
        }
      }
    }
    remaining
        .values()
        .forEach(
            entry ->
                changes.add(
                    new InputChange(
                        entry.part().singular() + " " + entry.label(), "", "removed", false)));
    return changes;
  }

  static List<Slot> slots(Entry... entries) {
    return Arrays.stream(entries)
        .flatMap(entry -> entry.values().keySet().stream())
        .distinct()
        .toList();
  }

  static String value(double value) {
    return Double.isNaN(value) ? "none" : Words.exact(value);
  }

  /** The arcs whose flow differs, the largest change first. */
  public static List<FlowChange> of(Plan before, Plan after) {
    Map<List<String>, double[]> flows = new LinkedHashMap<>();
    before
        .flows()
        .forEach(
            flow ->
                flows.computeIfAbsent(List.of(flow.from(), flow.to()), key -> new double[2])[0] =
                    flow.flow());
    after
        .flows()
        .forEach(
            flow ->
                flows.computeIfAbsent(List.of(flow.from(), flow.to()), key -> new double[2])[1] =
                    flow.flow());
    return flows.entrySet().stream()
        .map(
            arc ->
                new FlowChange(
                    arc.getKey().get(0), arc.getKey().get(1), arc.getValue()[0], arc.getValue()[1]))
        .filter(
            change ->
                Math.abs(change.after - change.before)
                    > 1e-6 * Math.max(change.after, change.before))
        .sorted(Comparator.comparingDouble(change -> -Math.abs(change.after - change.before)))
        .toList();
  }
}
