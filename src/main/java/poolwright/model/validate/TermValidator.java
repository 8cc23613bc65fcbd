package poolwright.model.validate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

/** Finds the faults in tiers, spreads and confidences. */
final class TermValidator {
  private final Instance instance;

  /** For each node downstream of a process, one such process. */
  private final Map<String, String> processed = new HashMap<>();

  private long spreadSources;

  TermValidator(Instance instance) {
    this.instance = instance;
    Deque<String> todo = new ArrayDeque<>();
    instance.processes().forEach(process -> processed.put(process.id(), process.id()));
    todo.addAll(processed.keySet());
    Map<String, List<Item>> leaving =
        todo.isEmpty()
            ? Map.of()
            : instance.arcs().stream().collect(Collectors.groupingBy(Item::from));
    while (!todo.isEmpty()) {
      String node = todo.remove();
      for (Item arc : leaving.getOrDefault(node, List.of())) {
        if (processed.putIfAbsent(arc.to(), processed.getOrDefault(node, node)) == null) {
          todo.add(arc.to());
        }
      }
    }
  }

  /** The fault in one spread or confidence of a quality that exists. */
  Optional<String> uncertain(Slot slot, double value) {
    if (instance.blending().containsKey(slot.quality())) {
      return Optional.of(
          "'"
              + slot.quality()
              + "' has a blending law, and only a quality that blends linearly by flow can have a "
              + slot.field().label());
    }
    if (slot.field() == Field.SPREAD) {
      return Optional.of("a spread is a standard deviation, which cannot be negative")
          .filter(any -> value < 0);
    }
    return Optional.of(
            "a confidence is a probability from 0.5 (50%) to under 1 (100%), not "
                + Words.figure(value)
                + " ("
                + Words.number(100 * value)
                + "%)")
        .filter(any -> value < 0.5 || value >= 1);
  }

  void check(PlacedItem item) {
    Item entry = item.entry();
    Map<Field, List<Slot>> slots =
        entry.values().keySet().stream()
            .filter(slot -> slot.field().isKeyed())
            .map(Slot::column)
            .distinct()
            .collect(Collectors.groupingBy(Slot::field));
    tiers(item, slots.getOrDefault(Field.TIERS, List.of()));
    if (slots.containsKey(Field.SPREAD)) {
      long periods = instance.horizon().size();
      SizeLimits.atMost(
          ++spreadSources
              * periods
              * periods
              * (instance.sources().size() + instance.pools().size() + instance.products().size()),
          SizeLimits.SHARES,
          "shares to follow (sources with a spread times nodes, both in all periods)");
    }
    for (Slot slot : slots.getOrDefault(Field.CONFIDENCE, List.of())) {
      if (processed.containsKey(entry.id()) && entry.part() != Part.PROCESS) {
        item.fault(
            slot,
            "'"
                + entry.id()
                + "' lies downstream of the process '"
                + processed.get(entry.id())
                + "', and a confidence cannot be followed through one");
      }
    }
  }

  private void tiers(PlacedItem item, List<Slot> tiers) {
    List<Slot> wrong = tiers.stream().filter(tier -> !(tier.start() > 0)).toList();
    wrong.forEach(
        tier ->
            item.fault(
                tier,
                "a tier starts at an amount above 0, such as 500, not at '"
                    + Words.printable(tier.quality(), 40)
                    + "'"));
    if (tiers.size() > SizeLimits.TIERS) {
      item.fault(Field.TIERS.key(), "a node can have at most " + SizeLimits.TIERS + " tiers");
    } else if (wrong.isEmpty() && !tiers.isEmpty() && item.entry().has(Field.TIERS_ON_ALL_UNITS)) {
      for (String period : item.entry().varies() ? instance.horizon() : List.of("")) {
        if (!improves(item, period)) {
          return;
        }
      }
    }
  }

  /** Otherwise the best amount would lie just short of a tier, where there is none. */
  private static boolean improves(PlacedItem item, String period) {
    boolean sold = item.entry().part() == Part.PRODUCT;
    double before = Double.NaN;
    for (Map.Entry<Double, Double> tier : item.entry().in(period).tiers().entrySet()) {
      if (sold ? tier.getValue() <= before : tier.getValue() >= before) {
        Slot slot = Slot.tier(tier.getKey().toString());
        item.fault(
            item.entry().varies(slot) ? slot.in(period) : slot,
            "with tiers on all units, each must have a "
                + (sold ? "higher price" : "lower cost")
                + " than the one before, but "
                + Words.figure(tier.getValue())
                + " follows "
                + Words.figure(before)
                + (item.entry().varies(slot) ? "" : Words.during(period)));
        return false;
      }
      before = tier.getValue();
    }
    return true;
  }
}
