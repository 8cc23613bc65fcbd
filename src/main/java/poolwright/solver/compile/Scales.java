package poolwright.solver.compile;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.FlowLimit;
import poolwright.solver.compile.limit.SumLimit;

/** Chooses the units in which the engines' absolute tolerances are harmless. */
final class Scales {
  private static final double TYPICAL_FLOW = 64;
  private static final double TYPICAL_GAIN = 16;

  /** No typical flow, and no gain, is made larger than this for the sake of a small one. */
  private static final double LARGEST = 1e7;

  /** A figure up to this many times another still counts as of the same size. */
  private static final double ALIKE = 100;

  private Scales() {}

  /**
   * A unit in which a typical capacity is 64, unless that would hide the smallest limit in the LP's
   * tolerance.
   */
  static double volumeUnit(Compiled compiled, Capacities capacities, double dilution) {
    DoubleStream minima =
        Stream.concat(
                capacities.rows.stream(),
                compiled.switches.stream().flatMap(choice -> choice.ifOn().stream()))
            .filter(limit -> !limit.isShare() && limit.minimum())
            .mapToDouble(FlowLimit::value);
    DoubleStream amounts =
        compiled.amountLimits.stream()
            .mapToDouble(limit -> Arrays.stream(limit.volumes(compiled.levels)).min().orElse(0));
    double smallest =
        DoubleStream.concat(
                Stream.of(
                        minima,
                        amounts,
                        compiled.sumLimits.stream().flatMapToDouble(SumLimit::volumes))
                    .flatMapToDouble(sizes -> sizes),
                Stream.of(capacities.node, capacities.nodeMin, capacities.arc, capacities.arcMin)
                    .flatMapToDouble(Arrays::stream))
            .filter(Scales::counts)
            .min()
            .orElse(TYPICAL_FLOW);
    double typical = Math.max(geometricMean(capacities.node, smallest), dilution);
    return powerOfTwoNear(Math.max(Math.min(typical / TYPICAL_FLOW, smallest), typical / LARGEST));
  }

  /**
   * The most that a source which must be used needs of a cleaner one, to meet a specification where
   * no maximum tells the size of the flows. A gram of salt may take a tonne of water.
   */
  static double dilution(Compiled compiled, Capacities capacities) {
    Topology topology = compiled.unrolling.topology;
    int[] sources =
        IntStream.range(0, topology.firstPool)
            .filter(s -> !compiled.unrolling.isOutlet(s))
            .toArray();
    double[] least =
        Arrays.stream(sources)
            .mapToDouble(
                s ->
                    Math.max(
                        capacities.nodeMin[s], Topology.total(topology.out[s], capacities.arcMin)))
            .toArray();
    double most = 0;
    for (BlendLimit limit : compiled.blendLimits) {
      if (!limit.isPriced() && Double.isInfinite(Topology.total(limit.arcs(), capacities.arc))) {
        double load = 0;
        double room = 0;
        for (int i = 0; i < sources.length; i++) {
          double excess = limit.excess(compiled.levels[sources[i]]);
          load += excess > 0 ? excess * least[i] : 0;
          room = Double.isInfinite(capacities.node[sources[i]]) && -excess > room ? -excess : room;
        }
        most = room > 0 ? Math.max(most, load / room) : most;
      }
    }
    return most;
  }

  /**
   * A unit in which a typical margin on an open arc is 16.
   *
   * @param prohibitive a loss of this size is not typical
   */
  static double priceUnit(
      Compiled compiled, Capacities capacities, double volumeUnit, double prohibitive) {
    double[] margins =
        IntStream.range(0, capacities.arc.length)
            .filter(a -> capacities.arc[a] > 0)
            .mapToDouble(compiled.unrolling.topology::margin)
            .filter(margin -> margin > -prohibitive)
            .toArray();
    double[] others =
        DoubleStream.concat(
                DoubleStream.concat(
                    compiled.tiers.stream().flatMapToDouble(own -> Arrays.stream(own.gains())),
                    compiled.switches.stream()
                        .mapToDouble(choice -> choice.cost() / volumeUnit / TYPICAL_FLOW)),
                compiled.blendLimits.stream()
                    .filter(BlendLimit::isPriced)
                    .mapToDouble(
                        limit ->
                            (Math.abs(limit.slope()) + limit.penalty())
                                * Math.abs(limit.excess(compiled.levels[0]))))
            .toArray();
    double largest = Arrays.stream(margins).map(Math::abs).max().orElse(0);
    return powerOfTwoNear(
        Math.max(
            geometricMean(margins, geometricMean(others, 1)) / TYPICAL_GAIN, largest / LARGEST));
  }

  /**
   * The unit of a blend limit's row. It follows the excesses that can be traded against each other,
   * so that one material with a huge level does not drown a trace limit.
   *
   * @param excesses of each material that can reach the limit; not all zero
   */
  static double excessUnit(double[] excesses, double limit) {
    // This runs for each limit in each period, where streams would take a fifth of a compilation.
    double[] sizes = new double[excesses.length];
    int count = 0;
    double over = 0;
    double under = 0;
    for (double excess : excesses) {
      over = Math.max(over, excess);
      under = Math.max(under, -excess);
      if (Math.abs(excess) > 0) {
        sizes[count++] = Math.abs(excess);
      }
    }
    Arrays.sort(sizes, 0, count);
    double traded = Math.max(sizes[0], Math.min(over, under));
    double usual =
        ALIKE
            * Math.min(
                sizes[(count - 1) / 2], limit == 0 ? Double.POSITIVE_INFINITY : Math.abs(limit));
    double unit =
        Math.min(
            Math.min(Math.max(over, under), traded / Tolerances.LIMIT), Math.max(traded, usual));
    return Math.max(unit, under / BlendLimit.LARGEST_EXCESS);
  }

  private static boolean counts(double value) {
    return value != 0 && Double.isFinite(value);
  }

  /** Of the sizes that are neither zero nor infinite. */
  private static double geometricMean(double[] values, double ifNone) {
    OptionalDouble mean =
        Arrays.stream(values)
            .filter(Scales::counts)
            .map(value -> Math.log(Math.abs(value)))
            .average();
    return mean.isPresent() ? Math.exp(mean.getAsDouble()) : ifNone;
  }

  /** Scaling by a power of two changes no digit. */
  private static double powerOfTwoNear(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }
}
