package poolwright.solver.local;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.Network;

/** The shares of one node's inlets, which move by gradient steps and keep within their limits. */
final class Shares {
  private static final int MAX_PASSES = 30;

  final double[] values;

  /** What a larger share of each inlet would earn for each unit. The caller fills it in. */
  final double[] worths;

  private final double[] least;
  private final double[] most;
  private final double leastTotal;
  private final double[] moves;
  private final double[] wanted;

  /** What the last step took off every share, to keep their total. */
  private double shift;

  /** A pool's shares add up to 1. A product's are of its maximum, and add up to at most 1. */
  static Shares of(Network network, int v) {
    int[] in = network.in[v];
    double max = network.nodeMax[v];
    boolean pool = network.isPool(v);
    double leastTotal = pool ? 1 : network.nodeMin[v] / max;
    return new Shares(
        Arrays.stream(in)
            .mapToDouble(
                a ->
                    Math.max(
                        leastTotal * network.share(a).min(), pool ? 0 : network.arcMin[a] / max))
            .toArray(),
        Arrays.stream(in)
            .mapToDouble(
                a ->
                    Math.min(
                        network.share(a).max(),
                        pool && network.arcMax[a] > 0 ? 1 : network.arcMax[a] / max))
            .toArray(),
        leastTotal);
  }

  private Shares(double[] least, double[] most, double leastTotal) {
    this.least = least;
    this.most = most;
    this.leastTotal = leastTotal;
    values = new double[least.length];
    worths = new double[least.length];
    moves = new double[least.length];
    wanted = new double[least.length];
  }

  /** Takes the shares that are nearest to these, and stands still. */
  void standAt(IntToDoubleFunction shares) {
    Arrays.setAll(wanted, shares);
    project();
    Arrays.fill(moves, 0);
  }

  /** One step of the heavy-ball method. */
  void step(double length, double momentum) {
    for (int i = 0; i < values.length; i++) {
      wanted[i] = values[i] + length * worths[i] + momentum * moves[i];
    }
    project();
  }

  private void project() {
    if (leastTotal < 1) {
      double free = 0;
      for (int i = 0; i < values.length; i++) {
        free += clamped(i, 0);
      }
      if (free > 1 || free < leastTotal) {
        shiftTo(free > 1 ? 1 : leastTotal);
      } else {
        shift = 0;
      }
    } else {
      shiftTo(1);
    }
    for (int i = 0; i < values.length; i++) {
      double next = clamped(i, shift);
      moves[i] = next - values[i];
      values[i] = next;
    }
  }

  private double clamped(int i, double by) {
    double share = wanted[i] - by;
    return share < least[i] ? least[i] : share > most[i] ? most[i] : share;
  }

  /** Newton's method from the last shift, which bisects where it would leave what is known. */
  private void shiftTo(double total) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double reach = 0.05;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      double over = -total;
      int moving = 0;
      for (int i = 0; i < values.length; i++) {
        double share = wanted[i] - shift;
        if (share <= least[i]) {
          over += least[i];
        } else if (share >= most[i]) {
          over += most[i];
        } else {
          over += share;
          moving++;
        }
      }
      if (Math.abs(over) < Tolerances.ZERO) {
        return;
      }
      low = over > 0 ? shift : low;
      high = over > 0 ? high : shift;
      reach *= 2;
      shift += moving > 0 ? over / moving : Math.copySign(reach, over);
      if (shift <= low || shift >= high) {
        shift = (low + high) / 2;
      }
    }
  }
}
