package poolwright.ui.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.ui.kit.FigureText;

/** Lays an instance out in columns: sources, then pools and processes, then products. */
public final class NetworkDrawing {
  /** More arcs than this only blacken the picture. */
  public static final int MAX_ARCS = 4000;

  private static final int MAX_YIELDS = 3;

  private NetworkDrawing() {}

  public static Chart of(Instance instance) {
    Topology topology = new Topology(instance);
    int[] columns = topology.columns();
    int last = Arrays.stream(columns).max().orElse(1);
    int[] sizes = new int[last + 1];
    Arrays.stream(columns).forEach(column -> sizes[column]++);
    int[] placed = new int[last + 1];
    List<Item> items = instance.items();
    List<ChartSpec.Dot> dots = new ArrayList<>();
    for (int v = 0; v < columns.length; v++) {
      double y = (placed[columns[v]]++ + 0.5) / sizes[columns[v]];
      dots.add(
          new ChartSpec.Dot(
              topology.id(v),
              items.get(v).part().singular(),
              (double) columns[v] / last,
              y,
              note(items.get(v), instance)));
    }
    Map<List<String>, String> yields =
        instance.yields().stream()
            .collect(
                Collectors.groupingBy(
                    row -> List.of(row.id(), row.to()),
                    Collectors.collectingAndThen(
                        Collectors.toList(),
                        rows ->
                            rows.stream()
                                .limit(MAX_YIELDS)
                                .map(row -> "\n\n" + note(row, instance))
                                .collect(Collectors.joining()))));
    List<ChartSpec.Link> links = new ArrayList<>();
    for (int a = 0; a < topology.from.length; a++) {
      ChartSpec.Dot from = dots.get(topology.from[a]);
      ChartSpec.Dot to = dots.get(topology.to[a]);
      links.add(
          new ChartSpec.Link(
              topology.from[a],
              topology.to[a],
              bend(from, to, dots.subList(topology.firstPool, topology.firstProduct)),
              note(items.get(columns.length + a), instance)
                  + yields.getOrDefault(List.of(from.name(), to.name()), "")));
    }
    return new Chart(
            "The network: " + instance.size(), height(Arrays.stream(sizes).max().orElse(1)))
        .show(new ChartSpec.Graph("network", dots, links));
  }

  static int height(int rows) {
    return Math.min(2400, Math.max(260, Math.max(Math.min(480, 60 * rows), 17 * rows)));
  }

  /** Bends an arc that would run backwards, or through a pool that it does not enter. */
  private static double bend(ChartSpec.Dot from, ChartSpec.Dot to, List<ChartSpec.Dot> pools) {
    if (to.x() <= from.x()) {
      return 0.3;
    }
    boolean blocked =
        pools.size() < 10
            && pools.stream()
                .anyMatch(
                    pool ->
                        pool.x() > from.x()
                            && pool.x() < to.x()
                            && Math.abs(
                                    from.y()
                                        + (to.y() - from.y())
                                            * (pool.x() - from.x())
                                            / (to.x() - from.x())
                                        - pool.y())
                                < 0.06);
    return blocked ? -0.07 : 0;
  }

  private static String note(Item item, Instance instance) {
    return item.label()
        + item.values().keySet().stream()
            .map(Slot::column)
            .distinct()
            .limit(8)
            .map(
                slot ->
                    "\n"
                        + slot.label()
                        + " "
                        + Units.beside(
                            FigureText.of(item, slot, instance.periods(), Words::figure),
                            instance.units().of(slot)))
            .collect(Collectors.joining());
  }
}
