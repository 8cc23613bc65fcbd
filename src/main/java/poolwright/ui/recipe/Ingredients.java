package poolwright.ui.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import poolwright.insight.plan.PlanReport;
import poolwright.insight.study.OwnRecipe;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Slot;
import poolwright.model.Topology;

/**
 * The left table of a recipe sheet: what may go into the blend, directly or through pools and
 * processes.
 */
final class Ingredients {
  static final int MAX_ROWS = 600;

  /** Pools start open if the table then has no more rows than this. */
  private static final int FEW_ROWS = 24;

  private static final int DEEPEST = 4;

  /**
   * @param path the blend, the pools on the way, and the ingredient; the blend alone for its total
   * @param arc from the ingredient, or negative for the total and for what a pool holds already
   */
  private record Row(List<String> path, int arc, boolean open) {
    String name() {
      return path.get(path.size() - 1);
    }

    boolean isTotal() {
      return path.size() == 1;
    }
  }

  private final View view;
  private final Topology topology;
  private final List<Row> all = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  Ingredients(View view, Map<String, Boolean> opened) {
    this.view = view;
    topology = view.saved;
    walk(List.of(view.blend), path -> true, all);
    walk(
        List.of(view.blend),
        path -> opened.getOrDefault(String.join("\n", path), all.size() <= FEW_ROWS),
        rows);
    rows.add(new Row(List.of(view.blend), -1, false));
  }

  private void walk(List<String> path, Predicate<List<String>> open, List<Row> found) {
    if (view.plan.share(PlanReport.STOCK, path.get(path.size() - 1), view.period) > 0) {
      found.add(
          new Row(Stream.concat(path.stream(), Stream.of(PlanReport.STOCK)).toList(), -1, false));
    }
    for (int a : largestFirst(path.get(path.size() - 1))) {
      List<String> longer =
          Stream.concat(path.stream(), Stream.of(topology.id(topology.from[a]))).toList();
      if (found.size() < MAX_ROWS || (path.size() == 1 && found.size() < 2 * MAX_ROWS)) {
        boolean opens = opens(longer) && open.test(longer);
        found.add(new Row(longer, a, opens));
        if (opens) {
          walk(longer, open, found);
        }
      }
    }
  }

  private List<Integer> largestFirst(String blend) {
    return Arrays.stream(topology.in[topology.node(blend)])
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                a ->
                    0
                        - finiteOrZero(
                            view.plan.share(topology.id(topology.from[a]), blend, view.period))))
        .toList();
  }

  private boolean opens(List<String> path) {
    String last = path.get(path.size() - 1);
    return topology.in[topology.node(last)].length > 0
        && path.size() <= DEEPEST
        && path.indexOf(last) == path.size() - 1;
  }

  boolean isCut() {
    return rows.size() > MAX_ROWS;
  }

  List<Page.Ingredient> names() {
    return all.stream()
        .filter(row -> row.arc >= 0)
        .map(
            row ->
                new Page.Ingredient(row.path, finiteOrZero(view.plan.share(row.path, view.period))))
        .toList();
  }

  private static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }

  Page.Table table() {
    TableBuilder<Row> columns =
        new TableBuilder<>(rows)
            .add("Ingredient", "", this::name)
            .add("Cost", TableBuilder.unit(view.units.price()), this::cost);
    if (view.showsMine) {
      List<OwnRecipe.Line> typed =
          view.mine == null ? List.of() : view.mine.lines(topology, view.blend, view.period);
      columns.add("Mine", "", row -> own(row, typed));
    }
    columns
        .add("Min", "(%)", row -> ofArc(row, Slot.of(Field.MIN_SHARE)))
        .add("Plan", "(%)", this::share)
        .add("Max", "(%)", row -> ofArc(row, Slot.of(Field.MAX_SHARE)));
    if (rows.stream().anyMatch(Row::open)) {
      Makeup makeup =
          new Makeup(view.plan, view.period, view.blend, rows.stream().map(Row::path).toList());
      columns.add("Of all", "(%)", row -> whole(row, makeup));
    }
    if (!view.showsMine) {
      columns.add(
          "Enters at",
          TableBuilder.unit(view.units.price()),
          row -> row.arc < 0 ? blank(row) : view.entryPrice(row.arc));
    }
    columns.add(
        "Supply", TableBuilder.unit(view.units.flow()), row -> ofNode(row, Slot.of(Field.MAX)));
    for (Slot slot : inUse(this::node, Set.of(Field.COST, Field.MAX))) {
      columns.add(
          brief(slot),
          (slot.field().isKeyed()
                      || slot.field() == Field.LOT
                      || slot.field() == Field.TIERS_ON_ALL_UNITS
                  ? ""
                  : "in all ")
              + unit(slot),
          row -> ofNode(row, slot));
    }
    for (Slot slot :
        inUse(
            row -> view.shared.addedTo(topology.arc(row.arc)),
            Set.of(Field.MIN_SHARE, Field.MAX_SHARE))) {
      columns.add(
          brief(slot),
          (slot.field() == Field.MIN_IF_USED || slot.field().measure() == Measure.SHARE
                  ? ""
                  : "here ")
              + unit(slot),
          row -> ofArc(row, slot));
    }
    return columns.table();
  }

  private static String brief(Slot slot) {
    return switch (slot.field()) {
      case MIN_IF_USED, MIN_SHARE_IF_USED -> "Min if used";
      default -> slot.title();
    };
  }

  private String unit(Slot slot) {
    return TableBuilder.unit(slot.field().measure() == Measure.SHARE ? "%" : view.units.of(slot));
  }

  /** The further figures that any of the rows has. */
  private List<Slot> inUse(Function<Row, Item> item, Set<Field> shown) {
    return rows.stream()
        .filter(row -> row.arc >= 0)
        .flatMap(row -> item.apply(row).values().keySet().stream())
        .map(slot -> slot.in(""))
        .filter(
            slot ->
                slot.field().perPeriod()
                    && (!slot.field().perQuality() || slot.field() == Field.SPREAD)
                    && !shown.contains(slot.field()))
        .distinct()
        .sorted(Comparator.comparing(Slot::field).thenComparing(Slot::start))
        .toList();
  }

  private Item node(Row row) {
    return topology.nodes.get(topology.node(row.name()));
  }

  private static Cell blank(Row row) {
    return Cell.text(row.name(), "");
  }

  private Cell name(Row row) {
    if (row.isTotal()) {
      return Cell.text("total", "Total").marked("total");
    }
    return (row.arc >= 0 && opens(row.path)
            ? Cell.pool(row.path, row.open)
            : Cell.text(row.name(), row.name()))
        .marked("depth" + (row.path.size() - 2));
  }

  private Cell ofArc(Row row, Slot slot) {
    return row.arc < 0 ? blank(row) : view.ofArc(topology.arc(row.arc), slot);
  }

  private Cell ofNode(Row row, Slot slot) {
    return row.arc < 0 || !slot.field().suits(node(row).part())
        ? blank(row)
        : view.editable(node(row), slot);
  }

  private Cell cost(Row row) {
    if (row.arc < 0 && !row.isTotal()) {
      return blank(row)
          .noting(
              "Stock has the cost of what went into it. What a tank holds at the very start costs nothing.");
    }
    String into = row.path.get(Math.max(0, row.path.size() - 2));
    return topology.isSource(topology.node(row.name()))
        ? ofNode(row, Slot.of(Field.COST))
        : Cell.result("cost of " + row.name(), view.plan.unitCost(row.name(), into, view.period))
            .against(view.before.unitCost(row.name(), into, view.period));
  }

  private Cell share(Row row) {
    if (row.isTotal()) {
      return Cell.result(
          "total share", view.plan.amount(view.blend, view.period) > 0 ? 100 : Double.NaN);
    }
    String into = row.path.get(row.path.size() - 2);
    double amount =
        view.plan.amount(view.blend, view.period) * view.plan.part(row.path, view.period) / 100;
    return Cell.result(
            "share of " + row.name() + " in " + into,
            view.plan.share(row.name(), into, view.period))
        .noting(amount > 0 ? view.units.amount(amount) + " of it go into " + view.blend + "." : "")
        .against(view.before.share(row.name(), into, view.period));
  }

  private Cell whole(Row row, Makeup makeup) {
    if (Makeup.isRecycled(row.path)) {
      return blank(row)
          .noting("It is recycled, so it counts as the fresh ingredients that it came from.");
    }
    return row.isTotal() || row.open
        ? blank(row)
        : Cell.result("part of " + view.blend + " that is " + row.name(), makeup.of(row.path))
            .noting(
                "Its part of all "
                    + view.blend
                    + ". Under Plan, what is in a pool is a share of that pool.");
  }

  /** What is typed inside a pool adds up to the pool's figure, and everything to the total. */
  private Cell own(Row row, List<OwnRecipe.Line> typed) {
    double sum =
        typed.stream()
            .filter(
                line ->
                    line.path().size() > row.path.size()
                        && line.path().subList(0, row.path.size()).equals(row.path))
            .mapToDouble(OwnRecipe.Line::value)
            .sum();
    boolean ofTrial = typed.isEmpty() && view.mine != null && row.arc >= 0;
    double worked = ofTrial ? view.own().share(row.path, view.period) : sum > 0 ? sum : Double.NaN;
    return row.arc < 0
        ? Cell.result("my total", worked).marked("own")
        : Cell.own("my " + row.name(), row.path, worked);
  }
}
