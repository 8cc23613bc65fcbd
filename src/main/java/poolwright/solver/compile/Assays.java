package poolwright.solver.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.network.Blending;
import poolwright.network.Field;
import poolwright.network.Topology;

/** What every source and opening stock is made of, with the laws and formulas applied. */
final class Assays {
  /** Indices that differ by less than this share of their size are measured from one of them. */
  private static final double NARROW = 1e-3;

  final List<Quality> qualities = new ArrayList<>();
  final double[][] levels;
  final Blending blending;

  Assays(Unrolling unrolling) {
    Topology given = unrolling.given;
    blending = new Blending(given.instance);
    double[][] assays = new double[unrolling.topology.firstPool][];
    for (int t = 0; t < unrolling.periods.size(); t++) {
      for (int s = 0; s < given.firstPool; s++) {
        assays[unrolling.node(t, s)] = blending.assay(unrolling.entry(t, s), Field.QUALITY);
      }
    }
    for (int p = given.firstPool; p < given.firstProduct; p++) {
      if (unrolling.carried(0, p) >= 0) {
        assays[unrolling.topology.from[unrolling.carried(0, p)]] =
            blending.assay(unrolling.entry(0, p), Field.OPENING_QUALITY);
      }
    }
    int count = blending.qualities.size();
    levels =
        new double[assays.length]
            [count + (int) IntStream.range(0, count).filter(blending::hasDenominator).count()];
    int spare = count;
    for (int k = 0; k < count; k++) {
      int denominator = blending.hasDenominator(k) ? spare++ : -1;
      double offset = offset(k, assays, unrolling.topology);
      qualities.add(
          new Quality(blending.qualities.get(k), blending.law(k), k, denominator, offset));
      for (int s = 0; s < assays.length; s++) {
        double divisor = blending.denominator(k, assays[s]);
        levels[s][k] = blending.numerator(k, assays[s]) - offset * divisor;
        if (denominator >= 0) {
          levels[s][denominator] = divisor;
        }
      }
    }
  }

  private double offset(int k, double[][] assays, Topology topology) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < assays.length; s++) {
      double index = blending.numerator(k, assays[s]) / blending.denominator(k, assays[s]);
      if (topology.out[s].length > 0 && Double.isFinite(index)) {
        low = Math.min(low, index);
        high = Math.max(high, index);
      }
    }
    return high > low && high - low < NARROW * Math.abs(low) ? low : 0;
  }
}
