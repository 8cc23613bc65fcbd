package poolwright.ui.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.FlowFormula;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Objective;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;

/** The right table of a recipe sheet: each of the blend's results between its limits. */
final class Limits {
  private record Row(
      String name, Item owner, Slot min, Slot max, ToDoubleFunction<Readings> result) {}

  private final View view;
  private final Item blend;
  private final List<Row> rows = new ArrayList<>();

  Limits(View view) {
    this.view = view;
    Instance instance = view.saved.instance;
    blend = view.saved.nodes.get(view.saved.node(view.blend));
    List<String> qualities = instance.allQualities();
    for (String quality : qualities) {
      rows.add(
          new Row(
              Units.headed(quality, view.units.ofQuality(quality)),
              blend,
              new Slot(Field.QUALITY_MIN, quality),
              new Slot(Field.QUALITY_MAX, quality),
              plan -> plan.level(view.blend, view.period, quality)));
    }
    qualities.forEach(
        quality ->
            addIfLimited(
                "Total " + quality,
                blend,
                new Slot(Field.AMOUNT_MIN, quality),
                new Slot(Field.AMOUNT_MAX, quality)));
    for (Item group : instance.groups()) {
      Item item = group;
      if (!item.formula().isEmpty() && concerns(view.saved.formula(item))) {
        addIfLimited(group.id(), item, Slot.of(Field.MIN), Slot.of(Field.MAX));
      }
      if (item.names(Field.GROUP_TO).contains(view.blend)
          && !item.has(Field.OVER_ALL_PERIODS)
          && !view.shared.includes(item)) {
        addIfLimited(
            Units.headed(group.id(), "%"),
            item,
            Slot.of(Field.MIN_SHARE),
            Slot.of(Field.MAX_SHARE));
        addIfLimited(
            Units.headed(group.id(), view.units.flow()),
            item,
            Slot.of(Field.MIN),
            Slot.of(Field.MAX));
      }
    }
    rows.add(
        new Row(
            Units.headed("Amount", view.units.flow()),
            blend,
            Slot.of(Field.MIN),
            Slot.of(Field.MAX),
            plan -> plan.amount(view.blend, view.period)));
    blend.values().keySet().stream()
        .map(Slot::column)
        .distinct()
        .filter(slot -> slot.field() == Field.LOT || slot.field() == Field.TIERS)
        .sorted(Comparator.comparing(Slot::field).thenComparing(Slot::start))
        .forEach(
            slot ->
                rows.add(
                    new Row(
                        Units.headed(slot.title(), view.units.of(slot)),
                        blend,
                        slot,
                        slot,
                        plan -> Double.NaN)));
    if (blend.part() == Part.PRODUCT && !view.aim.leastCost()) {
      rows.add(
          new Row(
              Units.headed("Price", view.units.price()),
              blend,
              Slot.of(Field.PRICE),
              Slot.of(Field.PRICE),
              plan -> Double.NaN));
    }
  }

  /** Whether it counts this blend, or anything that goes straight into it. */
  private boolean concerns(FlowFormula formula) {
    int node = view.saved.node(view.blend);
    return Arrays.stream(formula.arcs()).anyMatch(a -> view.saved.to[a] == node);
  }

  private void addIfLimited(String name, Item owner, Slot min, Slot max) {
    if (owner.values().keySet().stream()
        .map(slot -> slot.in(""))
        .anyMatch(Set.of(min, max)::contains)) {
      double scale = min.field().measure() == Measure.SHARE ? 100 : 1;
      rows.add(
          new Row(
              name,
              owner,
              min,
              max,
              plan ->
                  plan.slack(view.figure(owner, min))
                      .or(() -> plan.slack(view.figure(owner, max)))
                      .map(slack -> scale * slack.actual())
                      .orElse(Double.NaN)));
    }
  }

  Page.Table table() {
    TableBuilder<Row> columns =
        new TableBuilder<>(rows).add("Quality", "", row -> Cell.text(row.name, row.name));
    if (view.showsMine) {
      columns.add("Mine", "", this::own);
    }
    columns
        .add("Min", "", row -> limit(row, row.min))
        .add("Plan", "", this::result)
        .add("Max", "", row -> limit(row, row.max));
    if (Field.CONFIDENCE.suits(blend.part())
        && view.saved.instance.sources().stream().anyMatch(source -> source.uses(Field.SPREAD))) {
      columns
          .add(
              "Must hold",
              "(%)",
              row ->
                  confidence(row)
                      .map(slot -> view.editable(blend, slot))
                      .orElse(Cell.text(row.name, "")))
          .add("Holds", "(%)", row -> chance(row, view.plan, " holds"));
      if (view.showsMine) {
        columns.add(
            "Mine holds",
            "(%)",
            row -> chance(row, view.own(), " holds in my recipe").marked("own"));
      }
    }
    // An own recipe takes the room of the figures that are about the plan alone.
    if (view.showsMine) {
      return columns.table();
    }
    return columns
        .add(
            "Worth, if loosened",
            TableBuilder.unit(view.units.money()),
            row ->
                Cell.text(
                        "worth of loosening " + row.name,
                        limits(row)
                            .flatMap(
                                limit ->
                                    view
                                        .worth(limit, new Objective(view.aim.leastCost(), ""))
                                        .stream())
                            .max(Comparator.comparing(worth -> !worth.equals("0")))
                            .orElse(""))
                    .marked("number"))
        .table();
  }

  private Cell chance(Row row, Readings plan, String holds) {
    return Cell.result(
        "chance that " + row.name + holds,
        confidence(row)
            .map(slot -> 100 * plan.chance(view.blend, view.period, slot.quality()))
            .orElse(Double.NaN));
  }

  private Optional<Slot> confidence(Row row) {
    return Optional.of(new Slot(Field.CONFIDENCE, row.min.quality()))
        .filter(
            slot ->
                row.min.field() == Field.QUALITY_MIN
                    && view.saved.instance.qualities().contains(slot.quality())
                    && !view.saved.instance.blending().containsKey(slot.quality()));
  }

  private Stream<Figure> limits(Row row) {
    return Stream.of(row.min, row.max).map(slot -> view.figure(row.owner, slot));
  }

  private Cell limit(Row row, Slot side) {
    return !row.min.equals(row.max) ? view.editable(row.owner, side) : Cell.text(row.name, "");
  }

  private Cell result(Row row) {
    return !row.min.equals(row.max)
        ? Cell.result(row.name + " in the plan", row.result.applyAsDouble(view.plan))
            .against(row.result.applyAsDouble(view.before))
        : view.editable(row.owner, row.min);
  }

  private Cell own(Row row) {
    Cell cell =
        Cell.result(row.name + " in my recipe", row.result.applyAsDouble(view.own())).marked("own");
    return limits(row).anyMatch(view::isMissed)
        ? cell.marked("conflict").noting("It misses its limit.")
        : cell;
  }
}
