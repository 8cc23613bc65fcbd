package poolwright;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.validate.Validator;

/**
 * Seeded networks with lots and fixed costs, whose pools have one outlet each, so that one MILP is
 * exact.
 */
public final class RandomLots {
  private final Random random;
  private final List<Item> items = new ArrayList<>();

  private RandomLots(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L + 41);
  }

  /**
   * Even seeds move the figures of a network on which HiGHS 1.12 proves a false bound. Odd ones
   * draw a new network.
   */
  public static Instance any(long seed) {
    RandomLots drawing = new RandomLots(seed);
    return Validator.validate(
        seed % 2 == 0
            ? drawing.moved(Networks.instance("lots-false-bound-linear"))
            : drawing.drawn());
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private double between(double low, double high) {
    return Math.rint(100 * (low + (high - low) * random.nextDouble())) / 100;
  }

  private Instance moved(Instance network) {
    Map<Figure, Double> figures = Figure.given(network);
    figures.replaceAll(
        (figure, value) ->
            switch (figure.slot().field()) {
              case COST, PRICE, FIXED_COST -> value * between(0.85, 1.15);
              case QUALITY -> value * between(0.97, 1.03);
              case LOT -> random.nextInt(4) == 0 ? pick(5, 10, 12, 24) : value;
              default -> value;
            });
    return Figure.change(network, figures);
  }

  private Instance drawn() {
    int sources = 4 + random.nextInt(3);
    int products = 2 + random.nextInt(3);
    for (int s = 0; s < sources; s++) {
      add(
          Part.SOURCE,
          "S" + s,
          "",
          Map.of(
              Slot.of(Field.COST),
              between(5, 19),
              Slot.of(Field.MAX),
              pick(60, 100, 150, 300),
              new Slot(Field.QUALITY, "a"),
              between(3, 10)));
    }
    for (int t = 0; t < products; t++) {
      add(
          Part.PRODUCT,
          "R" + t,
          "",
          Map.of(
              Slot.of(Field.PRICE),
              between(15, 21),
              Slot.of(Field.MIN),
              pick(0, 0, 30),
              Slot.of(Field.MAX),
              200.0,
              new Slot(Field.QUALITY_MAX, "a"),
              between(5.5, 8)));
      for (int s = 0; s < sources; s++) {
        if (random.nextInt(3) == 0) {
          add(Part.ARC, "S" + s, "R" + t, Map.of());
        }
      }
    }
    for (int p = 0; p <= products; p++) {
      add(Part.POOL, "P" + p, "", Map.of(Slot.of(Field.MAX), pick(80, 150)));
      add(Part.ARC, "P" + p, "R" + p % products, Map.of());
      for (int s = 0; s < sources; s++) {
        if (random.nextInt(3) > 0) {
          add(Part.ARC, "S" + s, "P" + p, Map.of());
        }
      }
    }
    return Instance.of("lots", List.of("a"), items);
  }

  private void add(Part part, String id, String to, Map<Slot, Double> figures) {
    items.add(
        new Item(part, id, to, figures)
            .with(Slot.of(Field.LOT), pick(0, 0, 0, 0, 0, 0, 5, 12, 24))
            .with(Slot.of(Field.FIXED_COST), pick(0, 0, 0, 100, 300)));
  }
}
