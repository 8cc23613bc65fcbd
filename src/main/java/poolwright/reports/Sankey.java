package poolwright.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.network.Instance;
import poolwright.network.Plan;
import poolwright.network.Topology;
import poolwright.network.Words;

/**
 * A plan's flow diagram as plain shapes, for a page with no scripts and for print. Sizes are in
 * pixels.
 */
public record Sankey(int width, int height, int fontSize, List<Block> blocks, List<Band> bands) {
  private static final int WIDTH = 660;
  private static final int MARGIN = 120;
  private static final int BLOCK = 10;
  private static final int TALLEST = 760;
  private static final int MOST_PER_COLUMN = 75;
  private static final List<String> COLOURS = List.of("#e08a1e", "#1593a8", "#7161d0");

  /** A node, with the corner of its label. A source's label stands to its left. */
  public record Block(
      String name,
      String colour,
      int x,
      long y,
      long height,
      int labelX,
      long labelY,
      boolean source) {}

  public record Band(String path, String colour) {}

  /** Empty if nothing flows, or too much to draw. */
  static Optional<Sankey> of(Instance instance, Plan plan) {
    Topology topology = new Topology(instance);
    double[] flows = topology.flows(plan);
    double[] through =
        IntStream.range(0, topology.nodes.size())
            .mapToDouble(v -> topology.throughput(v, flows))
            .toArray();
    int[] columns = topology.columns();
    Collection<List<Integer>> groups =
        IntStream.range(0, through.length)
            .filter(v -> through[v] > 0)
            .boxed()
            .collect(Collectors.groupingBy(v -> columns[v]))
            .values();
    int most = groups.stream().mapToInt(List::size).max().orElse(0);
    if (most == 0 || most > MOST_PER_COLUMN) {
      return Optional.empty();
    }
    int height = Math.min(TALLEST, 120 + 36 * most);
    double gap = Math.min(16, 0.7 * height / most);
    ToDoubleFunction<List<Integer>> total =
        group -> group.stream().mapToDouble(v -> through[v]).sum();
    double scale =
        groups.stream()
            .mapToDouble(group -> (height - gap * group.size()) / total.applyAsDouble(group))
            .min()
            .orElseThrow();
    int fontSize = (int) Math.min(12, gap);
    int step = (WIDTH - 2 * MARGIN - BLOCK) / Arrays.stream(columns).max().orElseThrow();
    IntUnaryOperator left = v -> MARGIN + step * columns[v];
    IntFunction<String> colour =
        v -> COLOURS.get(topology.isSource(v) ? 0 : topology.isPool(v) ? 1 : 2);
    double[] leaving = new double[through.length];
    List<Block> blocks = new ArrayList<>();
    for (List<Integer> group : groups) {
      double y = (height - scale * total.applyAsDouble(group) - gap * (group.size() - 1)) / 2;
      for (int v : group) {
        double tall = scale * through[v];
        leaving[v] = y;
        blocks.add(
            new Block(
                Words.printable(topology.id(v), 18),
                colour.apply(v),
                left.applyAsInt(v),
                Math.round(y),
                Math.max(1, Math.round(tall)),
                topology.isSource(v) ? 0 : left.applyAsInt(v) + BLOCK + 4,
                Math.round(y + tall / 2 - 0.6 * fontSize),
                topology.isSource(v)));
        y += tall + gap;
      }
    }
    double[] entering = leaving.clone();
    List<Band> bands = new ArrayList<>();
    for (int a :
        IntStream.range(0, flows.length)
            .filter(a -> flows[a] > 0)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    a -> entering[topology.from[a]] + entering[topology.to[a]]))
            .toList()) {
      int from = topology.from[a];
      int to = topology.to[a];
      bands.add(
          new Band(
              band(
                  left.applyAsInt(from) + BLOCK,
                  leaving[from],
                  left.applyAsInt(to),
                  entering[to],
                  Math.max(0.5, scale * flows[a])),
              colour.apply(from)));
      leaving[from] += scale * flows[a];
      entering[to] += scale * flows[a];
    }
    return Optional.of(new Sankey(WIDTH, height, fontSize, blocks, bands));
  }

  private static String band(double x0, double y0, double x1, double y1, double thickness) {
    return String.format(
        Locale.ROOT,
        "M%1$.1f %2$.1fC%5$.1f %2$.1f %5$.1f %4$.1f %3$.1f %4$.1fV%7$.1fC%5$.1f %7$.1f %5$.1f %6$.1f %1$.1f %6$.1fZ",
        x0,
        y0,
        x1,
        y1,
        (x0 + x1) / 2,
        y0 + thickness,
        y1 + thickness);
  }
}
