package poolwright.ui.chart;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.plan.Losses;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.text.Words;
import poolwright.ui.kit.Ui;

/**
 * A drawing that can be zoomed, and narrowed to one node with all that feeds it and all that it
 * feeds.
 */
public final class NetworkExplorer {
  /** A drawing of fewer nodes can be read as it is. */
  private static final int CROWDED = 12;

  private static final int MAX_ZOOM = 4;
  private static final int FEW_COLUMNS = 3;
  private static final int COLUMN_PIXELS = 125;

  private final Topology topology;
  private final int[] arcs;
  private final Function<int[], Chart> draw;
  private final ComboBox<String> focus = new ComboBox<>();
  private final Div body = Ui.stack();
  private final Button in = Ui.repeating("Zoom in", () -> zoom(1));
  private final Button out = Ui.repeating("Zoom out", () -> zoom(-1));
  private @Nullable Chart chart;
  private int zoom = 1;

  private NetworkExplorer(Topology topology, IntPredicate shown, Function<int[], Chart> draw) {
    this.topology = topology;
    this.draw = draw;
    arcs = IntStream.range(0, topology.from.length).filter(shown).toArray();
  }

  public static Component ofNetwork(Instance instance) {
    Topology topology = new Topology(instance);
    return new NetworkExplorer(
            topology,
            a -> true,
            arcs -> {
              Set<ItemKey> kept =
                  Arrays.stream(arcs)
                      .mapToObj(topology::arc)
                      .flatMap(
                          arc ->
                              Stream.of(
                                  arc.key(),
                                  new ItemKey.Node(arc.from()),
                                  new ItemKey.Node(arc.to())))
                      .collect(Collectors.toSet());
              return NetworkDrawing.of(
                  arcs.length == topology.from.length
                      ? instance
                      : instance.withItems(
                          instance.items().stream()
                              .filter(
                                  item ->
                                      kept.contains(item.key())
                                          || (item.part() == Part.YIELD
                                              && kept.contains(
                                                  new ItemKey.Arc(item.id(), item.to()))
                                              && (item.feed().isEmpty()
                                                  || kept.contains(
                                                      new ItemKey.Arc(item.feed(), item.id())))))
                              .toList()));
            })
        .build();
  }

  /** One period of a plan. */
  public static Component ofPlan(Instance given, Plan planned, List<PlanReport.Stock> stocks) {
    Losses shown = Losses.shown(given, planned);
    Instance instance = shown.instance();
    Plan plan = shown.plan();
    Topology topology = new Topology(instance);
    double[] flows = topology.totals(plan);
    return new NetworkExplorer(
            topology,
            a -> flows[a] > 0,
            arcs ->
                FlowDiagram.of(
                    instance,
                    new Plan(
                        plan.flows().stream()
                            .filter(
                                flow ->
                                    Arrays.binarySearch(
                                            arcs, topology.arcBetween(flow.from(), flow.to()))
                                        >= 0)
                            .toList()),
                    stocks))
        .build();
  }

  private Component build() {
    List<String> nodes =
        Arrays.stream(arcs)
            .flatMap(a -> IntStream.of(topology.from[a], topology.to[a]))
            .distinct()
            .sorted()
            .mapToObj(topology::id)
            .toList();
    if (nodes.size() < CROWDED) {
      return topology.instance.processes().isEmpty()
          ? draw.apply(arcs)
          : Ui.scrolling("Drawing", drawn(arcs));
    }
    focus.setItems(nodes);
    focus.setAriaLabel("Focus on a node");
    focus.setPlaceholder("Find a node");
    focus.setPrefixComponent(VaadinIcon.SEARCH.create());
    focus.setClearButtonVisible(true);
    focus.addValueChangeListener(change -> show(nodes));
    show(nodes);
    return Ui.stack(Ui.row(focus, in, out), body);
  }

  /** A long chain of units scrolls on a narrow screen, or its names would overprint. */
  private Chart drawn(int[] shown) {
    Chart own = draw.apply(shown);
    int last = Arrays.stream(topology.columns()).max().orElse(0);
    if (last > FEW_COLUMNS) {
      own.setMinWidth(COLUMN_PIXELS * (last + 1) + "px");
    }
    return own;
  }

  private void show(List<String> nodes) {
    int[] shown = focus.getOptionalValue().map(id -> around(topology.node(id))).orElse(arcs);
    body.removeAll();
    chart = null;
    if (shown.length > NetworkDrawing.MAX_ARCS) {
      body.add(
          Ui.empty(
              "Too many connections to draw",
              "Find a node, to see what feeds it and what it feeds."));
    } else {
      chart =
          drawn(shown)
              .onPick(name -> focus.setValue(nodes.contains(name) ? name : focus.getValue()));
      body.add(
          Ui.hint(
              focus.isEmpty()
                  ? "Find or click a node to see only what feeds it and what it feeds."
                  : Words.count(shown.length, "connection")
                      + " of "
                      + Words.number(arcs.length)
                      + " lead to or from "
                      + focus.getValue()
                      + "."),
          Ui.scrolling("Drawing", chart));
    }
    zoom(1 - zoom);
  }

  private void zoom(int by) {
    zoom = Math.max(1, Math.min(MAX_ZOOM, zoom + by));
    in.setEnabled(chart != null && zoom < MAX_ZOOM);
    out.setEnabled(zoom > 1);
    if (chart != null) {
      chart.zoom(zoom);
    }
  }

  private int[] around(int node) {
    BitSet before = reached(node, topology.in, topology.from);
    BitSet after = reached(node, topology.out, topology.to);
    return Arrays.stream(arcs)
        .filter(a -> before.get(topology.to[a]) || after.get(topology.from[a]))
        .toArray();
  }

  private BitSet reached(int start, int[][] side, int[] end) {
    BitSet seen = new BitSet();
    seen.set(start);
    for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      for (int a : side[open.pop()]) {
        if (!seen.get(end[a]) && Arrays.binarySearch(arcs, a) >= 0) {
          seen.set(end[a]);
          open.push(end[a]);
        }
      }
    }
    return seen;
  }
}
