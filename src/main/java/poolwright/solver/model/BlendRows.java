package poolwright.solver.model;

import java.util.stream.IntStream;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.network.Network;

/** Turns a blend limit into a row. A model says only what its streams are made of. */
public final class BlendRows {
  /** What the arcs of a model carry. */
  @FunctionalInterface
  public interface Streams {
    /** Adds to the sum each variable of an arc's flow, times the excess of what it stands for. */
    void addExcess(Sum sum, int arc, BlendLimit limit);
  }

  private BlendRows() {}

  /** The limit's total excess. */
  public static Sum excess(BlendLimit limit, Streams streams) {
    Sum sum = new Sum();
    for (int a : limit.arcs()) {
      streams.addExcess(sum, a, limit);
    }
    return sum;
  }

  /**
   * The limit's row, not yet added. For a price, the model gets the gains and the slack at once.
   */
  public static Row row(LinearModel model, BlendLimit limit, Streams streams) {
    Sum excess = excess(limit, streams);
    if (!limit.isPriced()) {
      return excess.atMost(0);
    }
    earn(model, excess, limit.slope());
    Row terms = excess.atMost(0);
    double most = 0;
    for (int i = 0; i < terms.size(); i++) {
      most += terms.coefficient(i) > 0 ? terms.coefficient(i) * model.upper(terms.variable(i)) : 0;
    }
    return soft(model, excess, limit.penalty(), most);
  }

  /** The row that lets an excess be above zero, by at most so much, at a penalty for each unit. */
  public static Row soft(LinearModel model, Sum excess, double penalty, double most) {
    return excess.add(model.addVariable(0, most, -penalty), -1).atMost(0);
  }

  /** Adds a multiple of an excess to the objective. */
  public static void earn(LinearModel model, Sum excess, double slope) {
    Row terms = excess.atMost(0);
    for (int i = 0; i < terms.size(); i++) {
      model.setGain(
          terms.variable(i), model.gain(terms.variable(i)) + slope * terms.coefficient(i));
    }
  }

  /** Adds the row of every limit that some variable could break, or that has a price. */
  public static void addAll(Network network, LinearModel model, Streams streams) {
    for (BlendLimit limit : network.blendLimits) {
      Row row = row(model, limit, streams);
      if (IntStream.range(0, row.size()).anyMatch(i -> row.coefficient(i) > 0)) {
        model.add(row);
      }
    }
    addAmounts(network, model, streams);
  }

  static void addAmounts(Network network, LinearModel model, Streams streams) {
    network.amountLimits.forEach(
        limit -> model.add(excess(limit.content(), streams).atMost(limit.room())));
  }
}
