package poolwright.insight.steady;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.solver.Options;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;
import poolwright.solver.solve.Solving;

/**
 * Which recipes cannot stay on specification within the largest move, and how large a move they
 * need.
 *
 * @param move the least that mends them all, to a tenth of a point; null if none is needed, or none
 *     was found
 */
record LeastMove(List<String> stuck, @Nullable Double move) {
  static final LeastMove NONE = new LeastMove(List.of(), null);

  private static final int STEPS = 1000;
  private static final int MAX_TRIED = 30;

  /** It is planless if it is proved that no plan keeps within the move. */
  static LeastMove of(
      Instance instance,
      Plan inForce,
      Steadiness settings,
      boolean planless,
      Options options,
      Deadline deadline) {
    List<String> off = Standing.of(instance, inForce).offSpecification();
    if (off.isEmpty() && !planless) {
      return NONE;
    }
    Instance unpriced = Figure.withoutMoney(instance);
    Steadiness uncharged = settings.withMinSaving(0);
    Trial trial = new Trial(inForce, uncharged, options, deadline);
    List<String> stuck = new ArrayList<>();
    int least = (int) Math.floor(STEPS * settings.maxMove());
    boolean mended = true;
    for (String node : off.subList(0, Math.min(MAX_TRIED, off.size()))) {
      Instance alone = making(unpriced, inForce, node);
      if (trial.status(alone, settings.maxMove()) == Status.INFEASIBLE) {
        stuck.add(node);
        OptionalInt enough = trial.least(alone, least);
        mended &= enough.isPresent();
        least = enough.orElse(least);
      }
    }
    if (planless && mended) {
      OptionalInt enough = trial.least(unpriced, least);
      mended = enough.isPresent();
      least = enough.orElse(least);
    }
    return new LeastMove(
        stuck, mended && (planless || !stuck.isEmpty()) ? (double) least / STEPS : null);
  }

  /**
   * The instance in which no product need be made but some of one node, so that only its recipe
   * decides.
   */
  private static Instance making(Instance instance, Plan inForce, String node) {
    Item wanted =
        instance.nodes().stream().filter(own -> own.id().equals(node)).findFirst().orElseThrow();
    Map<Figure, Double> minima = new HashMap<>();
    instance.products().stream()
        .filter(product -> !product.id().equals(node))
        .forEach(
            product ->
                product.values().keySet().stream()
                    .filter(slot -> slot.field() == Field.MIN || slot.field() == Field.AMOUNT_MIN)
                    .forEach(slot -> minima.put(Figure.of(product, slot), slot.field().absent())));
    Recipe.of(Standing.current(instance, inForce)).values().stream()
        .filter(recipe -> recipe.id().equals(node))
        .forEach(
            recipe -> {
              Range flow = wanted.in(recipe.period()).flow();
              minima.put(
                  Figure.of(wanted, Slot.of(Field.MIN).in(recipe.period())),
                  Math.max(flow.min(), Math.min(flow.max(), recipe.amount()) / 100));
            });
    return Figure.change(instance, minima);
  }

  private record Trial(Plan inForce, Steadiness settings, Options options, Deadline deadline) {
    Status status(Instance instance, double move) {
      return deadline.expired()
          ? Status.NO_PLAN
          : Solving.run(
                  Solving.search(
                      new SteadyModel(instance, inForce, settings.withMaxMove(move)).instance,
                      options,
                      null,
                      deadline.within(deadline.remaining() / 4)))
              .status();
    }

    /** The fewest steps from some on with which a plan was found. */
    OptionalInt least(Instance instance, int from) {
      int low = from;
      int high = STEPS + 1;
      for (int steps = from; low < high; steps = (low + high) / 2) {
        if (status(instance, (double) steps / STEPS).hasPlan()) {
          high = steps;
        } else {
          low = steps + 1;
        }
      }
      return high > STEPS ? OptionalInt.empty() : OptionalInt.of(high);
    }
  }
}
