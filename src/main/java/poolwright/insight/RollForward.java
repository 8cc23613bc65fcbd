package poolwright.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import poolwright.network.Entry;
import poolwright.network.Field;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.Plan;
import poolwright.network.Slot;
import poolwright.network.Topology;
import poolwright.solver.PlanCleaner;

/** The instance of the next morning, once the first period of a plan has been carried out. */
public final class RollForward {
  private RollForward() {}

  /**
   * The instance without its first period, opening with the plan's closing stocks. A group over all
   * periods keeps what that period has left of its minimum, maximum and number of arcs.
   */
  public static Instance of(Instance instance, Plan plan) {
    List<String> periods = instance.periods();
    if (periods.size() < 2) {
      throw new IllegalArgumentException(
          "only a plan with at least two periods can be rolled forward");
    }
    String first = periods.get(0);
    Map<String, PlanReport.Stock> stocks =
        new PlanReport(instance, plan)
            .in(first).stocks().stream()
                .collect(Collectors.toMap(PlanReport.Stock::pool, stock -> stock));
    Topology topology = new Topology(instance);
    double[] flows = topology.flows(plan);
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : Entry.all(instance)) {
      Map<Slot, Double> values = new LinkedHashMap<>(entry.values());
      values
          .keySet()
          .removeIf(
              slot ->
                  slot.period().equals(first)
                      || slot.field() == Field.OPENING
                      || slot.field() == Field.OPENING_QUALITY);
      PlanReport.Stock stock = entry.part() == Part.POOL ? stocks.get(entry.id()) : null;
      if (stock != null && stock.closing() > 0) {
        values.put(Slot.of(Field.OPENING), PlanCleaner.rounded(stock.closing()));
        // A weighted quality has no level where its weight is zero, and any will then do.
        instance
            .qualities()
            .forEach(
                quality ->
                    values.put(
                        new Slot(Field.OPENING_QUALITY, quality),
                        PlanCleaner.rounded(stock.levels().getOrDefault(quality, 1.0))));
      }
      if (entry.has(Field.OVER_ALL_PERIODS)) {
        double[] own =
            Arrays.stream(topology.members(entry))
                .mapToDouble(a -> flows[a])
                .filter(flow -> flow > 0)
                .toArray();
        values.replaceAll(
            (slot, value) ->
                switch (slot.field().measure()) {
                  case AMOUNT -> Math.max(0, PlanCleaner.rounded(value - Arrays.stream(own).sum()));
                  case COUNT -> value - own.length;
                  default -> value;
                });
      }
      entries.add(new Entry(entry.part(), entry.id(), entry.to(), values));
    }
    return Entry.assemble(
        instance.name(),
        instance.qualities(),
        instance.plant().withPeriods(periods.subList(1, periods.size())),
        entries);
  }
}
