package poolwright.insight.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.solver.compile.Compiled;

/** The {@link Warnings} of figures that mean nothing without another. They take no solve. */
public final class UnusedFigures {
  private static final int MOST = 100;

  private final Supplier<Compiled> compiled;
  private final List<Fault> found = new ArrayList<>();

  private UnusedFigures(Supplier<Compiled> compiled) {
    this.compiled = compiled;
  }

  /** The instance is compiled only if it has a spread or a confidence. */
  public static List<Fault> of(Instance instance) {
    List<Compiled> once = new ArrayList<>();
    return of(
        instance,
        () -> {
          if (once.isEmpty()) {
            once.add(new Compiled(instance));
          }
          return once.get(0);
        });
  }

  static List<Fault> of(Instance instance, Supplier<Compiled> compiled) {
    UnusedFigures unused = new UnusedFigures(compiled);
    List<Item> nodes = instance.nodes().stream().toList();
    nodes.forEach(unused::node);
    nodes.stream()
        .filter(node -> fields(node).contains(Field.SPREAD))
        .findFirst()
        .filter(source -> compiled.get().curvedLimits.isEmpty())
        .ifPresent(
            source ->
                unused.warn(source, "no spread is used, since no specification has a confidence"));
    unused.formulasWithNoLimit(instance.groups());
    return unused.found.stream().limit(MOST).toList();
  }

  private static Set<Field> fields(Item item) {
    return item.values().keySet().stream().map(Slot::field).collect(Collectors.toSet());
  }

  private void node(Item node) {
    Set<Field> given = fields(node);
    BiConsumer<Field, String> unused =
        (field, why) -> {
          if (given.contains(field)) {
            warn(node, "its '" + field.label() + "' is not used, since " + why);
          }
        };
    if (!given.contains(Field.STOCK_MAX)) {
      unused.accept(Field.HOLDING_COST, "it keeps no stock without a stockMax");
      if (given.contains(Field.FILL_OR_DRAW) && !given.contains(Field.OPENING)) {
        warn(
            node,
            "it may only fill or draw, and keeps no stock without a stockMax, so it stays idle");
      }
    }
    if (!given.contains(Field.OPENING)) {
      unused.accept(Field.OPENING_QUALITY, "it has no opening stock");
    }
    if (!given.contains(Field.QUALITY_MIN) && !given.contains(Field.QUALITY_MAX)) {
      unused.accept(Field.CHECK_EACH_INLET, "it has no specification");
    }
    if (!given.contains(Field.PRICE_ABOVE) && !given.contains(Field.PRICE_BELOW)) {
      unused.accept(Field.TARGET, "it has no price above or below it");
    }
    if (!given.contains(Field.TIERS)) {
      unused.accept(Field.TIERS_ON_ALL_UNITS, "it has no tiers");
    }
    for (Slot slot : node.values().keySet().stream().map(Slot::column).distinct().toList()) {
      if (slot.field() == Field.CONFIDENCE
          && compiled.get().curvedLimits.stream()
              .noneMatch(
                  limit ->
                      limit.figure().id().equals(node.id())
                          && limit.figure().slot().quality().equals(slot.quality()))) {
        warn(
            node,
            "its "
                + slot.label()
                + " is not used: that needs a limit on "
                + slot.quality()
                + ", and a source with a spread of it");
      }
    }
    if (given.contains(Field.CONFIDENCE)
        && (given.contains(Field.AMOUNT_MIN) || given.contains(Field.AMOUNT_MAX))) {
      warn(
          node,
          "its confidence is for its levels only, so its limits on amounts hold only on average");
    }
    if (node.get(Field.LOT) > node.get(Field.MAX)) {
      warn(node, "one lot is more than its maximum, so it stays idle");
    }
    if (node.part() == Part.SOURCE || node.part() == Part.PRODUCT) {
      unused.accept(
          node.part() == Part.SOURCE ? Field.MAX_INLETS : Field.MAX_OUTLETS, "it can have none");
    }
  }

  private void formulasWithNoLimit(List<Item> groups) {
    groups.stream()
        .filter(
            group ->
                !group.formula().isEmpty()
                    && group.values().keySet().stream()
                        .noneMatch(slot -> slot.field() == Field.MIN || slot.field() == Field.MAX))
        .forEach(
            group ->
                warn(
                    group,
                    "its formula limits nothing, since it has no min or max. To keep it from going negative, give a min of 0"));
  }

  private void warn(Item item, String message) {
    found.add(new Fault(item.part().noun() + " '" + item.id() + "'", message));
  }
}
