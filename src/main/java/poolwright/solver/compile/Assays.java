package poolwright.solver.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.Topology;
import poolwright.model.blend.Blending;
import poolwright.solver.compile.curve.Quality;
import poolwright.solver.compile.curve.SafeLevel;

/** What every source and opening stock is made of, with the laws and formulas applied. */
final class Assays {
  /** Indices that differ by less than this share of their size are measured from one of them. */
  private static final double NARROW = 1e-3;

  final List<Quality> qualities = new ArrayList<>();

  /** A row for each source, with NaN for each level that is unknown. */
  final double[][] known;

  final LevelColumns columns;
  final Blending blending;

  /** The sources that have a spread, where any confidence needs them, and those spreads. */
  private final int[] varying;

  private final double[][] spreads;

  Assays(Unrolling unrolling) {
    Topology given = unrolling.given;
    blending = new Blending(given.instance);
    int plain = given.instance.qualities().size();
    double[] unknown = new double[plain];
    Arrays.fill(unknown, Double.NaN);
    double[][] assays = new double[unrolling.topology.firstPool][];
    Arrays.fill(assays, unknown);
    for (int t = 0; t < unrolling.periods.size(); t++) {
      for (int s = 0; s < given.firstPool; s++) {
        assays[unrolling.node(t, s)] = blending.known(unrolling.entry(t, s), Field.QUALITY);
      }
    }
    for (int p = given.firstPool; p < given.firstProduct; p++) {
      if (unrolling.carried(0, p) >= 0) {
        assays[unrolling.topology.from[unrolling.carried(0, p)]] =
            blending.known(unrolling.entry(0, p), Field.OPENING_QUALITY);
      }
    }
    List<Item> sources =
        IntStream.range(0, unrolling.periods.size() * given.firstPool)
            .mapToObj(s -> unrolling.entry(s / given.firstPool, s % given.firstPool))
            .toList();
    boolean confident =
        unrolling.entries.stream()
            .flatMap(List::stream)
            .anyMatch(entry -> !entry.levels(Field.CONFIDENCE).isEmpty());
    varying =
        IntStream.range(0, confident ? sources.size() : 0)
            .filter(s -> !sources.get(s).levels(Field.SPREAD).isEmpty())
            .toArray();
    spreads =
        Arrays.stream(varying)
            .mapToObj(s -> blending.assay(sources.get(s), Field.SPREAD))
            .toArray(double[][]::new);
    // A process scales levels and a curve bends them, which an offset would not follow.
    boolean offsets =
        given.instance.processes().isEmpty()
            && !confident
            && IntStream.range(0, blending.qualities.size())
                .allMatch(k -> blending.curve(k).isEmpty());
    columns = new LevelColumns(blending, plain, offsets, varying.length);
    known = new double[assays.length][columns.count()];
    for (int k = 0; k < blending.qualities.size(); k++) {
      int denominator = columns.denominators[k];
      double offset = offsets ? offset(k, assays, unrolling.topology) : 0;
      qualities.add(
          new Quality(
              blending.qualities.get(k),
              blending.law(k),
              k,
              denominator,
              offset,
              blending.curve(k).map(columns.means::curve).orElse(null)));
      for (int s = 0; s < assays.length && blending.curve(k).isEmpty(); s++) {
        double divisor = blending.denominator(k, assays[s]);
        known[s][k] = blending.numerator(k, assays[s]) - offset * divisor;
        if (denominator >= 0) {
          known[s][denominator] = divisor;
        }
      }
    }
    for (int s = 0; s < known.length; s++) {
      if (unrolling.isOutlet(s)) {
        Arrays.fill(known[s], Double.NaN);
      } else {
        columns.means.fill(known[s]);
      }
    }
    IntStream.range(0, varying.length).forEach(i -> known[varying[i]][share(i)] = 1);
  }

  private int share(int position) {
    return columns.count() - varying.length + position;
  }

  /** The safe level of a plain quality in a blend of some sources; empty if none of them varies. */
  Optional<SafeLevel> safeLevel(int quality, double deviations, BitSet sources) {
    int[] own =
        IntStream.range(0, varying.length)
            .filter(i -> sources.get(varying[i]) && spreads[i][quality] > 0)
            .toArray();
    return Optional.of(
            new SafeLevel(
                quality,
                Arrays.stream(own).map(this::share).toArray(),
                Arrays.stream(own).mapToDouble(i -> spreads[i][quality]).toArray(),
                deviations))
        .filter(any -> own.length > 0);
  }

  /** The rows with 0 for each unknown level, which nothing reads. */
  double[][] levels() {
    return Arrays.stream(known)
        .map(row -> Arrays.stream(row).map(level -> Double.isNaN(level) ? 0 : level).toArray())
        .toArray(double[][]::new);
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
