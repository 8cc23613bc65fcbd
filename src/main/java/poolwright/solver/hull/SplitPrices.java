package poolwright.solver.hull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.lp.DenseSimplex;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;

/**
 * Prices on the splits of one pool, with which no recipe earns more than the best one within them.
 */
final class SplitPrices {
  private final List<Split> splits;
  private final LinearModel model = new LinearModel();
  private final int[] shares;
  private final int missed;
  private final DenseSimplex simplex;

  SplitPrices(List<Split> splits, int inlets) {
    this.splits = splits;
    shares = IntStream.range(0, inlets).map(any -> model.addVariable(0, 2, 0)).toArray();
    missed = model.addVariable(0, 2, 0);
    splits.forEach(split -> model.add(split.row(shares, missed).atMost(0)));
    model.add(Sum.of(shares).equalTo(1));
    simplex = new DenseSimplex(model);
  }

  /**
   * Takes the splits' charges off the gains.
   *
   * @param earned by a recipe of each inlet alone
   * @return the sum of the prices
   */
  double charge(double[] earned, double[] gains) {
    if (splits.isEmpty()) {
      return 0;
    }
    IntStream.range(0, shares.length).forEach(i -> model.setGain(shares[i], earned[i]));
    model.setGain(
        missed, -Pricing.DEAREST * Arrays.stream(earned).map(Math::abs).max().orElseThrow());
    double[] prices =
        Double.isFinite(simplex.solve()) ? simplex.prices() : new double[splits.size()];
    double total = 0;
    for (int n = 0; n < splits.size(); n++) {
      double price = Math.max(0, prices[n]);
      DenseSimplex.addTo(gains, -price, splits.get(n).excess());
      total += price;
    }
    return total;
  }
}
