package poolwright.solver.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.network.Network;

/**
 * The multipliers of one product's specifications. Each rises while its limit is broken, and they
 * add up to a charge on the levels of whatever enters the product.
 */
final class SpecificationPrices {
  /** By specification, for each unit of excess. */
  final double[] prices;

  /** The charge for each unit is the sum of these rates times the levels in these columns. */
  final double[] rates;

  final int[] columns;
  int terms;

  /** An excess is a multiple of one level plus a multiple of another, or of the volume. */
  private final int[] tops;

  private final int[] bottoms;
  private final double[] onTops;
  private final double[] onBottoms;

  /**
   * @param volume the column in which every material has a 1
   */
  SpecificationPrices(Network network, int product, int volume) {
    List<BlendLimit> limits = List.of(network.limitsInto(product));
    tops = limits.stream().mapToInt(limit -> limit.quality().numerator()).toArray();
    bottoms =
        limits.stream()
            .mapToInt(limit -> limit.quality().denominator())
            .map(k -> k < 0 ? volume : k)
            .toArray();
    onTops = limits.stream().mapToDouble(limit -> limit.weight() / unit(network, limit)).toArray();
    onBottoms =
        IntStream.range(0, tops.length)
            .mapToDouble(k -> -limits.get(k).limit() * onTops[k])
            .toArray();
    prices = new double[tops.length];
    columns = new int[2 * tops.length + 1];
    rates = new double[columns.length];
    columns[0] = volume;
  }

  /** The root mean square of the excesses, in which all limits respond alike to a step. */
  private static double unit(Network network, BlendLimit limit) {
    return Math.sqrt(
        Arrays.stream(network.origins[limit.node()])
            .mapToDouble(source -> Math.pow(network.excess(limit, source), 2))
            .average()
            .orElse(1));
  }

  private double excess(int k, double[] content) {
    return onTops[k] * content[tops[k]] + onBottoms[k] * content[bottoms[k]];
  }

  /**
   * Sets the charge for a product with this content, and moves each price part of the way there.
   *
   * @param margin how far inside each limit the blend should end
   */
  void update(double[] content, double stiffness, double learning, double margin) {
    int volume = columns[0];
    terms = 1;
    rates[0] = 0;
    for (int k = 0; k < prices.length; k++) {
      double asked = prices[k] + stiffness * (excess(k, content) + margin * content[volume]);
      if (asked > 0) {
        columns[terms] = tops[k];
        rates[terms++] = asked * onTops[k];
        if (bottoms[k] == volume) {
          rates[0] += asked * onBottoms[k];
        } else {
          columns[terms] = bottoms[k];
          rates[terms++] = asked * onBottoms[k];
        }
        prices[k] += learning * (asked - prices[k]);
      } else {
        prices[k] = prices[k] > Tolerances.ZERO ? (1 - learning) * prices[k] : 0;
      }
    }
  }

  /** The terms that the specifications take off the augmented Lagrangian. */
  double penalty(double[] content, double stiffness) {
    double penalty = 0;
    for (int k = 0; k < prices.length; k++) {
      double asked = Math.max(0, prices[k] + stiffness * excess(k, content));
      penalty += (asked * asked - prices[k] * prices[k]) / (2 * stiffness);
    }
    return penalty;
  }

  boolean areMet(double[] content) {
    return IntStream.range(0, prices.length).allMatch(k -> excess(k, content) <= 0);
  }
}
