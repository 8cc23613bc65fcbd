package poolwright.solver.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import poolwright.model.Field;
import poolwright.model.FlowFormula;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.solver.compile.curve.Quality;

/** Cuts an instance's periods in two: those that come first, and what is left after them. */
public final class Horizon {
  private Horizon() {}

  /** The first few periods. A group over all periods gets their share of its limits. */
  public static Instance first(Instance instance, int count) {
    double share = (double) count / instance.periods().size();
    return keeping(
        instance,
        instance.periods().subList(0, count),
        (item, values) -> {
          if (item.has(Field.OVER_ALL_PERIODS)) {
            values.replaceAll(
                (slot, value) ->
                    switch (slot.field().measure()) {
                      case AMOUNT -> value * share;
                      case COUNT -> Math.ceil(value * share);
                      case SHARE,
                          LEVEL,
                          MONEY,
                          UNIT_PRICE,
                          LEVEL_PRICE,
                          FLAG,
                          NAMES,
                          CONTENT,
                          TEXT,
                          RATIO,
                          QUALITY_RATIO,
                          CHANCE ->
                          value;
                    });
          }
        });
  }

  /**
   * The instance once a plan's first few periods have been carried out. Its pools open with the
   * closing stocks, and a group over all periods keeps what is left of its amounts and arcs. An
   * empty pool keeps the levels that it last had, for any stock that a survey finds in it.
   *
   * @param plan its flows in later periods do not matter
   * @param rounded tidies each new figure
   */
  public static Instance after(
      Instance instance, int count, Plan plan, DoubleUnaryOperator rounded) {
    Compiled done = new Compiled(first(instance, count));
    Topology given = done.unrolling.given;
    double[] flows = done.unrolling.flows(plan);
    double[][] blends = done.knownBlends(flows);
    return keeping(
        instance,
        instance.periods().subList(count, instance.periods().size()),
        (item, values) -> {
          values.remove(Slot.of(Field.OPENING));
          int kept =
              item.part() == Part.POOL ? done.unrolling.kept(count - 1, given.node(item.id())) : -1;
          if (kept >= 0 && flows[kept] > 0) {
            values.put(Slot.of(Field.OPENING), rounded.applyAsDouble(flows[kept]));
          }
          int pool = kept < 0 ? -1 : done.unrolling.topology.from[kept];
          if (pool >= 0 && done.unrolling.topology.throughput(pool, flows) > 0) {
            values.keySet().removeIf(slot -> slot.field() == Field.OPENING_QUALITY);
            for (Quality quality : done.qualities.subList(0, instance.qualities().size())) {
              double[] blend = blends[pool];
              double level = quality.level(blend);
              // A weighted quality has no level where its weight is zero, and any will then do.
              if (!Double.isNaN(blend[quality.numerator()])) {
                values.put(
                    new Slot(Field.OPENING_QUALITY, quality.name()),
                    Double.isFinite(level) ? rounded.applyAsDouble(level) : 1);
              }
            }
          }
          if (item.has(Field.OVER_ALL_PERIODS)) {
            FlowFormula sum = given.formula(item);
            List<double[]> past =
                IntStream.range(0, count)
                    .mapToObj(
                        t ->
                            Arrays.copyOfRange(
                                flows, done.unrolling.arc(t, 0), done.unrolling.arc(t + 1, 0)))
                    .toList();
            double amount = past.stream().mapToDouble(sum::value).sum();
            double least = item.absent(Field.MIN);
            long used =
                past.stream()
                    .flatMapToInt(own -> Arrays.stream(sum.arcs()).filter(a -> own[a] > 0))
                    .count();
            values.replaceAll(
                (slot, value) ->
                    switch (slot.field().measure()) {
                      case AMOUNT -> Math.max(least, rounded.applyAsDouble(value - amount));
                      case COUNT -> value - used;
                      case SHARE,
                          LEVEL,
                          MONEY,
                          UNIT_PRICE,
                          LEVEL_PRICE,
                          FLAG,
                          NAMES,
                          CONTENT,
                          TEXT,
                          RATIO,
                          QUALITY_RATIO,
                          CHANCE ->
                          value;
                    });
          }
        });
  }

  private static Instance keeping(
      Instance instance, List<String> periods, BiConsumer<Item, Map<Slot, Double>> change) {
    Set<String> kept = Set.copyOf(periods);
    List<Item> items = new ArrayList<>();
    for (Item item : instance.items()) {
      Map<Slot, Double> values = new LinkedHashMap<>(item.values());
      values.keySet().removeIf(slot -> !slot.period().isEmpty() && !kept.contains(slot.period()));
      change.accept(item, values);
      items.add(item.withValues(values));
    }
    return instance.over(periods, items);
  }
}
