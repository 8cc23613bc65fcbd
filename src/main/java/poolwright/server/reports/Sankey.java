package poolwright.server.reports;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import poolwright.insight.plan.Losses;
import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Topology;

/**
 * A plan's flow diagram as plain shapes, for a page with no scripts and for print. Sizes are in
 * pixels.
 */
public record Sankey(int width, int height, int fontSize, List<Block> blocks, List<Band> bands) {
  private static final int WIDTH = 660;
  private static final int MARGIN = 120;
  private static final int BLOCK = 10;
  private static final int TALLEST = 760;
  private static final int MAX_PER_COLUMN = 75;
  private static final String LOST = "#8a94a0";
  private static final Map<Part, String> COLOURS =
      Map.of(
          Part.SOURCE,
          "#e08a1e",
          Part.POOL,
          "#1593a8",
          Part.PROCESS,
          "#4a9d4f",
          Part.PRODUCT,
          "#7161d0");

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

  /** The flows of all periods together. Empty if nothing flows, or too much to draw. */
  static Optional<Sankey> of(Instance instance, Plan plan) {
    Losses shown = Losses.shown(instance, plan);
    Topology topology = new Topology(shown.instance());
    Layout layout = new Layout(topology, topology.totals(shown.plan()));
    return layout.most == 0 || layout.most > MAX_PER_COLUMN
        ? Optional.empty()
        : Optional.of(layout.draw());
  }

  /**
   * Flows that skip a column cross it in a lane below its nodes, so that none seems to enter one.
   */
  private static final class Layout {
    private final Topology topology;
    private final double[] flows;
    private final int[] columns;
    private final List<List<Integer>> nodes;
    private final int most;

    Layout(Topology topology, double[] flows) {
      this.topology = topology;
      this.flows = flows;
      columns = topology.columns();
      nodes =
          IntStream.rangeClosed(0, Arrays.stream(columns).max().orElse(0))
              .mapToObj(this::nodesInUse)
              .toList();
      most = nodes.stream().mapToInt(List::size).max().orElse(0);
    }

    Sankey draw() {
      int height = Math.min(TALLEST, 120 + 36 * most);
      double gap = Math.min(16, 0.7 * height / most);
      double scale =
          IntStream.range(0, nodes.size())
              .mapToDouble(c -> (height - gap * (nodes.get(c).size() + 1)) / total(c))
              .min()
              .orElseThrow();
      int fontSize = (int) Math.min(nodes.size() > 4 ? 9 : 12, gap);
      double[] tops = new double[columns.length];
      double[] lanes = new double[nodes.size()];
      List<Block> blocks = new ArrayList<>();
      for (int c = 0; c < nodes.size(); c++) {
        int gaps = nodes.get(c).size() - (crossing(c) > 0 ? 0 : 1);
        double y = (height - scale * total(c) - gap * gaps) / 2;
        for (int v : nodes.get(c)) {
          double tall = scale * topology.turnover(v, flows);
          tops[v] = y;
          blocks.add(
              new Block(
                  PdfFonts.fitted(topology.id(v), room(c) / fontSize),
                  colour(v),
                  left(c),
                  Math.round(y),
                  Math.max(1, Math.round(tall)),
                  topology.isSource(v) ? 0 : left(c) + BLOCK + 4,
                  Math.round(y + tall / 2 - 0.6 * fontSize),
                  topology.isSource(v)));
          y += tall + gap;
        }
        lanes[c] = y;
      }
      return new Sankey(WIDTH, height, fontSize, blocks, bands(tops, lanes, scale));
    }

    private List<Band> bands(double[] tops, double[] lanes, double scale) {
      double[] leaving = tops.clone();
      double[] entering = tops.clone();
      List<Band> bands = new ArrayList<>();
      for (int a :
          IntStream.range(0, flows.length)
              .filter(a -> flows[a] > 0)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingInt(
                          a -> columns[topology.to[a]] - columns[topology.from[a]])
                      .thenComparingDouble(a -> tops[topology.from[a]] + tops[topology.to[a]]))
              .toList()) {
        int from = topology.from[a];
        int to = topology.to[a];
        double thickness = scale * flows[a];
        List<Point> edge = new ArrayList<>();
        edge.add(new Point(left(columns[from]) + BLOCK, leaving[from]));
        for (int c = columns[from] + 1; c < columns[to]; c++) {
          edge.add(new Point(left(c), lanes[c]));
          edge.add(new Point(left(c) + BLOCK, lanes[c]));
          lanes[c] += thickness;
        }
        edge.add(new Point(left(columns[to]), entering[to]));
        bands.add(new Band(outline(edge, Math.max(0.5, thickness)), colour(from)));
        leaving[from] += thickness;
        entering[to] += thickness;
      }
      return bands;
    }

    private List<Integer> nodesInUse(int column) {
      return IntStream.range(0, columns.length)
          .filter(v -> columns[v] == column && topology.turnover(v, flows) > 0)
          .boxed()
          .toList();
    }

    private double crossing(int column) {
      return IntStream.range(0, flows.length)
          .filter(a -> columns[topology.from[a]] < column && column < columns[topology.to[a]])
          .mapToDouble(a -> flows[a])
          .sum();
    }

    private double total(int column) {
      return crossing(column)
          + nodes.get(column).stream().mapToDouble(v -> topology.turnover(v, flows)).sum();
    }

    /** For a label: the margin, or what lies between two columns. */
    private double room(int column) {
      return column == 0 || column == nodes.size() - 1
          ? MARGIN - 4
          : Math.min(MARGIN - 4, left(1) - left(0) - BLOCK - 4);
    }

    private int left(int column) {
      return MARGIN + (WIDTH - 2 * MARGIN - BLOCK) / (nodes.size() - 1) * column;
    }

    private String colour(int v) {
      return topology.id(v).equals(Losses.NAME)
          ? LOST
          : requireNonNull(COLOURS.get(topology.nodes.get(v).part()));
    }
  }

  private record Point(double x, double y) {}

  /** The SVG path of a band that hangs from the given upper edge. */
  private static String outline(List<Point> upper, double thickness) {
    List<Point> lower = new ArrayList<>();
    upper.forEach(point -> lower.add(0, new Point(point.x(), point.y() + thickness)));
    return "M" + curve(upper) + "L" + curve(lower) + "Z";
  }

  private static String curve(List<Point> points) {
    StringBuilder path =
        new StringBuilder(
            String.format(Locale.ROOT, "%.1f %.1f", points.get(0).x(), points.get(0).y()));
    for (int i = 1; i < points.size(); i++) {
      Point from = points.get(i - 1);
      Point to = points.get(i);
      path.append(
          String.format(
              Locale.ROOT,
              "C%1$.1f %2$.1f %1$.1f %4$.1f %3$.1f %4$.1f",
              (from.x() + to.x()) / 2,
              from.y(),
              to.x(),
              to.y()));
    }
    return path.toString();
  }
}
