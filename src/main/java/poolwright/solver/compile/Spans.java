package poolwright.solver.compile;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Extent;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.compile.limit.BlendLimit;

/**
 * The range that each level can have in what leaves each node, in any plan. A pool's is the hull of
 * its inlets', and an outlet's that of what its conversions make. Around a recycle the ranges are
 * widened until nothing leads out of them, and then narrowed again.
 */
public final class Spans {
  /**
   * After so many sweeps an end that still moves is made to overshoot, and after so many to give
   * up.
   */
  private static final int PLAIN_SWEEPS = 8;

  private static final int WIDENING_SWEEPS = 40;
  private static final int NARROWING_SWEEPS = 30;

  private final Topology topology;
  private final Processes processes;
  private final LevelColumns columns;

  /** By node; null while nothing is known to reach it. */
  private final Extent[] @Nullable [] spans;

  private final Map<Integer, List<BlendLimit>> ofPools;
  private final Extent[] nothing;

  Spans(Compiled compiled) {
    topology = compiled.unrolling.topology;
    processes = compiled.processes;
    columns = compiled.columns;
    spans = new Extent[topology.firstProduct][];
    nothing = of(new double[columns.count()]);
    ofPools =
        compiled.blendLimits.stream()
            .filter(
                limit ->
                    !limit.isPriced()
                        && topology.isPool(limit.node())
                        && limit.quality().denominator() < 0)
            .filter(
                limit -> limit.arcs().length > 0 && topology.to[limit.arcs()[0]] == limit.node())
            .collect(Collectors.groupingBy(BlendLimit::node));
    IntPredicate given = v -> topology.isSource(v) && !compiled.unrolling.isOutlet(v);
    IntStream.range(0, spans.length).filter(given).forEach(s -> spans[s] = of(compiled.levels[s]));
    int[] made =
        Arrays.stream(processes.upstreamFirst())
            .filter(v -> v < spans.length && !given.test(v))
            .toArray();
    widen(made);
    if (seedUnfedRecycles(made)) {
      widen(made);
    }
    boolean changed = true;
    for (int sweep = 0; changed && sweep < NARROWING_SWEEPS; sweep++) {
      changed = false;
      for (int v : made) {
        Extent[] now = fromInlets(v);
        changed |= !Arrays.equals(now, spans[v]);
        spans[v] = now;
      }
    }
  }

  /** By column, and then by {@link LevelColumns#index}. */
  public Extent[] of(int node) {
    return requireNonNullElse(spans[node], nothing);
  }

  /** The range of a conversion's feed. */
  public Extent[] fed(Conversion conversion) {
    return of(topology.from[conversion.inlet]);
  }

  /** The range of what a conversion makes of each unit fed. */
  public Extent amount(Conversion conversion) {
    return conversion.amount.over(fed(conversion));
  }

  /** The range of a form over any mix of some arcs. */
  public Extent over(int[] arcs, LevelForm form) {
    return Arrays.stream(arcs)
        .mapToObj(a -> form.over(of(topology.from[a])))
        .reduce(Extent::hull)
        .orElse(Extent.of(0));
  }

  /** The spans of one material. */
  public Extent[] of(double[] levels) {
    Extent[] own = new Extent[columns.count() + columns.plain];
    Arrays.setAll(own, j -> Extent.of(j < levels.length ? levels[j] : 0));
    for (int k = 0; k < columns.plain; k++) {
      int weight = columns.weight(k);
      if (weight >= 0 && levels[weight] != 0) {
        own[columns.index(k)] = Extent.of(levels[k] / levels[weight]);
      }
    }
    return own;
  }

  /** Flow can circle where no source reaches. Its levels are unknown, so any may stand in. */
  private boolean seedUnfedRecycles(int[] nodes) {
    Set<Integer> circling =
        Arrays.stream(nodes).filter(v -> spans[v] == null).boxed().collect(Collectors.toSet());
    for (int before = -1; before != circling.size(); ) {
      before = circling.size();
      Arrays.stream(nodes)
          .filter(
              v ->
                  Arrays.stream(processes.inlets(v))
                      .noneMatch(a -> circling.contains(topology.from[a])))
          .forEach(circling::remove);
    }
    circling.forEach(v -> spans[v] = nothing);
    return !circling.isEmpty();
  }

  private void widen(int[] nodes) {
    boolean changed = true;
    for (int sweep = 0; changed; sweep++) {
      changed = false;
      for (int v : nodes) {
        Extent[] before = spans[v];
        Extent[] now = fromInlets(v);
        for (int j = 0; before != null && now != null && j < now.length; j++) {
          now[j] = widened(before[j], now[j], sweep);
        }
        if (now != null && !Arrays.equals(before, now)) {
          spans[v] = now;
          changed = true;
        }
      }
    }
  }

  private static Extent widened(Extent before, Extent now, int sweep) {
    return new Extent(
        -further(-before.min(), -now.min(), sweep) + 0.0,
        further(before.max(), now.max(), sweep) + 0.0);
  }

  private static double further(double before, double now, int sweep) {
    if (now <= before + Tolerances.ROUNDING / 10 * Math.abs(before)) {
      return before;
    }
    return sweep < PLAIN_SWEEPS
        ? now
        : now <= 0 ? 0 : sweep < WIDENING_SWEEPS ? 2 * now : Double.POSITIVE_INFINITY;
  }

  private Extent @Nullable [] fromInlets(int v) {
    Stream<Extent[]> entering =
        topology.isPool(v)
            ? Arrays.stream(topology.in[v])
                .boxed()
                .flatMap(a -> Stream.ofNullable(spans[topology.from[a]]))
            : processes.making(v).stream()
                .filter(
                    conversion ->
                        spans[topology.from[conversion.inlet]] != null
                            && amount(conversion).max() > 0)
                .map(conversion -> conversion.spans(fed(conversion)));
    Extent[] hull = null;
    for (Extent[] own : entering.toList()) {
      Extent[] wider = hull == null ? own.clone() : hull;
      Arrays.setAll(wider, j -> wider[j].hull(own[j]));
      hull = wider;
    }
    if (hull != null) {
      keepToSpecifications(v, hull);
    }
    if (hull != null && !topology.isPool(v)) {
      columns.means.fill(hull);
    }
    return hull;
  }

  private void keepToSpecifications(int pool, Extent[] hull) {
    for (BlendLimit limit : ofPools.getOrDefault(pool, List.of())) {
      int column = limit.quality().numerator();
      hull[column] =
          hull[column].within(
              limit.weight() > 0
                  ? new Extent(Double.NEGATIVE_INFINITY, limit.limit())
                  : new Extent(limit.limit(), Double.POSITIVE_INFINITY));
    }
    for (int k = 0; k < columns.plain; k++) {
      // A mix lies between its parts only where no weight is negative.
      if (columns.weight(k) >= 0 && hull[columns.weight(k)].min() < 0) {
        hull[columns.index(k)] = Extent.ALL;
      }
    }
  }
}
