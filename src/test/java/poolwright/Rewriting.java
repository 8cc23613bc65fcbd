package poolwright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.validate.Validator;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

/**
 * A network as another planner might have typed it. Its best profit is the original's times the
 * factor. The original has no plant rules, and a maximum on every product.
 */
public record Rewriting(Instance instance, double factor, List<String> steps) {
  /** One to three of the rewritings, drawn by the seed. */
  public static Rewriting of(Instance original, long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5, 6, 7, 8));
    Collections.shuffle(order, random);
    Rewriting result = new Rewriting(original, 1, List.of());
    for (int step : order.subList(0, 1 + random.nextInt(3)).stream().sorted().toList()) {
      result = result.apply(step, random);
    }
    Validator.validate(result.instance);
    return result;
  }

  private Rewriting apply(int step, Random random) {
    double unit = Math.pow(10, random.nextInt(19) - 9);
    double huge = Math.pow(10, 7 + random.nextInt(6));
    String quality = instance.qualities().get(random.nextInt(instance.qualities().size()));
    return switch (step) {
      case 0 -> split(instance.sources().get(random.nextInt(instance.sources().size())));
      case 1 ->
          figures(
              "a constant " + huge / 1e4,
              1,
              (slot, value) -> slot.quality().equals(quality) ? value + huge / 1e4 : value);
      case 2 ->
          entries(
              "no limit as " + huge,
              instance.items().stream()
                  .map(
                      entry ->
                          entry.has(Field.MAX) || random.nextInt(4) == 0
                              ? entry
                              : entry.with(Slot.of(Field.MAX), huge))
                  .toList());
      case 3 -> closedRoutes(huge, random);
      case 4 -> unconnected(huge, unit);
      case 5 ->
          figures(
              "flow times " + unit,
              unit,
              (slot, value) ->
                  slot.field().measure() == Measure.AMOUNT || slot.field() == Field.FIXED_COST
                      ? value * unit
                      : value);
      case 6 ->
          figures(
              "money times " + unit,
              unit,
              (slot, value) -> slot.field().isMoney() ? value * unit : value);
      case 7 ->
          figures(
              quality + " times " + unit,
              1,
              (slot, value) -> slot.quality().equals(quality) ? value * unit : value);
      default -> {
        List<Item> shuffled = new ArrayList<>(instance.items());
        Collections.shuffle(shuffled, random);
        yield entries("another order", shuffled);
      }
    };
  }

  private Rewriting then(String step, double times, Instance next) {
    return new Rewriting(
        next, factor * times, Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  private Rewriting entries(String step, List<Item> entries) {
    return then(step, 1, instance.withItems(entries));
  }

  /** It is left out where a figure would pass the largest that a file may hold. */
  private Rewriting figures(String step, double times, BiFunction<Slot, Double, Double> change) {
    Map<Figure, Double> figures = Figure.given(instance);
    figures.replaceAll((figure, value) -> change.apply(figure.slot(), value));
    return figures.values().stream().anyMatch(value -> Math.abs(value) > SizeLimits.MAGNITUDE)
        ? this
        : then(step, times, Figure.change(instance, figures));
  }

  /** Each half has half the supply and the same arcs, which must have nothing but a cost. */
  private Rewriting split(Item source) {
    List<Item> entries = new ArrayList<>();
    for (Item entry : instance.items()) {
      if (entry.id().equals(source.id())
          && entry.part() == Part.ARC
          && entry.values().keySet().stream().anyMatch(slot -> slot.field() != Field.COST)) {
        return this;
      }
      Item half =
          entry.id().equals(source.id())
              ? entry
                  .with(Slot.of(Field.MIN), entry.get(Field.MIN) / 2)
                  .with(Slot.of(Field.MAX), entry.get(Field.MAX) / 2)
              : entry;
      entries.add(half);
      if (entry.id().equals(source.id())) {
        entries.add(new Item(half.part(), half.id() + " twin", half.to(), half.values()));
      }
    }
    return entries("a source split", entries);
  }

  /** Where a network has no plan, a route at any cost might give it one, so it gets none. */
  private Rewriting closedRoutes(double cost, Random random) {
    if (!Solving.solve(Figure.withoutMoney(instance), Options.of(Method.AUTO).withTimeLimit(3))
        .status()
        .hasPlan()) {
      return this;
    }
    List<Item> entries = new ArrayList<>(instance.items());
    for (int n = 1 + random.nextInt(12); n > 0; n--) {
      String id = "Closed " + n;
      Item like = instance.sources().get(random.nextInt(instance.sources().size()));
      boolean atSource = random.nextBoolean();
      entries.add(
          Items.source(id, atSource ? cost : 0, Range.ANY_FLOW, like.levels(Field.QUALITY)));
      instance.nodes().stream()
          .filter(node -> node.part() != Part.SOURCE && random.nextBoolean())
          .forEach(
              node ->
                  entries.add(
                      new Item(
                          Part.ARC,
                          id,
                          node.id(),
                          Map.of(Slot.of(Field.COST), atSource ? 0 : cost))));
    }
    return entries("closed by " + cost, entries);
  }

  private Rewriting unconnected(double huge, double other) {
    Map<String, Double> levels =
        instance.qualities().stream()
            .collect(Collectors.toMap(quality -> quality, quality -> huge));
    List<Item> entries = new ArrayList<>(instance.items());
    entries.add(Items.source("Lone source", huge, Range.upTo(other), levels));
    entries.add(Items.pool("Lone pool", Range.upTo(1 / huge)));
    entries.add(Items.product("Lone product", huge, Range.upTo(huge), levels, Map.of()));
    return entries("unconnected nodes of " + huge, entries);
  }
}
