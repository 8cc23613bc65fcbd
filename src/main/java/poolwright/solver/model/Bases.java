package poolwright.solver.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Extent;
import poolwright.solver.compile.Conversion;
import poolwright.solver.compile.Processes;
import poolwright.solver.compile.Spans;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.compile.limit.AmountLimit;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;

/**
 * In what terms each stream of a {@link StreamModel} is stated. Only those levels are tracked that
 * something downstream reads and that can vary. Where few materials can make a stream up it is
 * stated in those, which relaxes more tightly, and otherwise in its levels.
 */
final class Bases {
  /**
   * A stream is stated in materials up to so many for each tracked level, and one more. Past that,
   * many recipes have the same levels, and a tree must tell them apart in vain.
   */
  private static final int MATERIALS_PER_LEVEL = 2;

  private final Network network;
  private final Processes processes;
  private final Spans spans;
  private final BitSet[] tracked;

  /** By node: its materials by their {@link #key}; null where it is stated in levels. */
  private final List<@Nullable Map<List<Double>, double[]>> materials = new ArrayList<>();

  /**
   * A material that enters a node.
   *
   * @param part the position of the arc's own material that it comes from, or -1 for all of them
   * @param amount of it, as a function of what it comes from
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Arrival(int arc, int part, LevelForm amount, double[] levels) {}

  Bases(Network network) {
    this.network = network;
    processes = network.compiled.processes;
    spans = network.compiled.spans();
    tracked = new BitSet[network.firstProduct];
    Arrays.setAll(tracked, v -> new BitSet());
    track();
    for (int v = 0; v < tracked.length; v++) {
      double[] only = origin(v);
      materials.add(tracked[v].isEmpty() ? Map.of(List.of(), only) : new LinkedHashMap<>());
    }
    int[] varying =
        Arrays.stream(processes.upstreamFirst())
            .filter(v -> v < tracked.length && !tracked[v].isEmpty())
            .toArray();
    gather(varying);
    // No material reaches a recycle that nothing feeds, but flow may circle there.
    Arrays.stream(varying)
        .filter(v -> network.out[v].length > 0 && materials(v).filter(List::isEmpty).isPresent())
        .forEach(v -> materials.set(v, null));
    gather(varying);
  }

  private void track() {
    Deque<int[]> todo = new ArrayDeque<>();
    BiConsumer<Integer, int[]> read =
        (arc, columns) -> {
          int v = network.from[arc];
          for (int j : columns) {
            if (network.arcMax[arc] > 0 && !spans.of(v)[j].isPoint() && !tracked[v].get(j)) {
              tracked[v].set(j);
              todo.add(new int[] {v, j});
            }
          }
        };
    Stream.concat(
            network.blendLimits.stream(), network.amountLimits.stream().map(AmountLimit::content))
        .forEach(
            limit ->
                Arrays.stream(limit.arcs()).forEach(a -> read.accept(a, limit.form().columns())));
    network.curvedLimits.forEach(
        limit -> Arrays.stream(limit.arcs()).forEach(a -> read.accept(a, limit.curve().columns())));
    processes.conversions.forEach(
        conversion -> read.accept(conversion.inlet, conversion.amount.columns()));
    while (!todo.isEmpty()) {
      int[] next = todo.remove();
      Arrays.stream(network.in[next[0]]).forEach(a -> read.accept(a, new int[] {next[1]}));
      if (network.isSource(next[0])) {
        network
            .compiled
            .columns
            .means
            .argument(next[1])
            .ifPresent(
                argument -> read.accept(network.topology.out[next[0]][0], argument.columns()));
      }
      running(next[0])
          .forEach(
              conversion ->
                  read.accept(
                      conversion.inlet,
                      conversion.reads(LevelForm.column(next[1]), spans.fed(conversion))));
    }
  }

  /** The conversions that can add to an outlet. */
  List<Conversion> running(int outlet) {
    return processes.making(outlet).stream()
        .filter(
            conversion ->
                network.arcMax[conversion.inlet] > 0 && spans.amount(conversion).max() > 0)
        .toList();
  }

  private void gather(int[] nodes) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int v : nodes) {
        Map<List<Double>, double[]> own = materials.get(v);
        if (own != null) {
          int before = own.size();
          Optional<List<Arrival>> arrivals = arrivals(v);
          arrivals.ifPresent(
              all ->
                  all.forEach(
                      arrival ->
                          own.putIfAbsent(key(v, arrival.levels), trimmed(v, arrival.levels))));
          if (arrivals.isEmpty()
              || own.size() > MATERIALS_PER_LEVEL * tracked[v].cardinality() + 1) {
            materials.set(v, null);
          }
          changed |= materials.get(v) == null || own.size() > before;
        }
      }
    }
  }

  /** All that enters a pool or an outlet, if that is a list of materials. */
  Optional<List<Arrival>> arrivals(int v) {
    List<Arrival> arrivals = new ArrayList<>();
    for (int a : network.in[v]) {
      List<double[]> own =
          network.arcMax[a] > 0 ? materials(network.from[a]).orElse(null) : List.of();
      if (own == null) {
        return Optional.empty();
      }
      IntStream.range(0, own.size())
          .forEach(i -> arrivals.add(new Arrival(a, i, LevelForm.VOLUME, own.get(i))));
    }
    return (network.isPool(v) || tracked[v].stream().noneMatch(network.compiled.columns.means::has))
            && running(v).stream().allMatch(conversion -> convert(v, conversion, arrivals))
        ? Optional.of(arrivals)
        : Optional.empty();
  }

  /** A conversion that is linear in its feed turns each material into another. */
  private boolean convert(int v, Conversion conversion, List<Arrival> arrivals) {
    Extent[] fed = spans.fed(conversion);
    Extent[] made = conversion.spans(fed);
    if (tracked[v].stream().allMatch(j -> made[j].isPoint())) {
      arrivals.add(
          new Arrival(
              conversion.inlet,
              -1,
              conversion.amount,
              Arrays.stream(made).mapToDouble(Extent::min).toArray()));
      return true;
    }
    List<double[]> feeds = materials(network.from[conversion.inlet]).orElse(null);
    if (feeds == null
        || feeds.stream().anyMatch(feed -> conversion.amount.at(feed) <= 0)
        || (feeds.size() > 1
            && !tracked[v].stream().allMatch(j -> conversion.isLinear(LevelForm.column(j), fed)))) {
      return false;
    }
    for (int i = 0; i < feeds.size(); i++) {
      double[] feed = feeds.get(i);
      double amount = conversion.amount.at(feed);
      double[] levels = origin(v);
      tracked[v].stream()
          .forEach(
              j ->
                  levels[j] = conversion.tangent(LevelForm.column(j), fed, feed).at(feed) / amount);
      arrivals.add(new Arrival(conversion.inlet, i, LevelForm.of(amount), levels));
    }
    return true;
  }

  /** Materials that differ only by rounding, or in what nothing reads, are one. */
  private List<Double> key(int v, double[] levels) {
    return tracked[v].stream().mapToObj(j -> PlanCleaner.rounded(levels[j])).toList();
  }

  private double[] trimmed(int v, double[] levels) {
    double[] own = origin(v);
    tracked[v].stream().forEach(j -> own[j] = levels[j]);
    return own;
  }

  /** The position of a material among a node's own. */
  int position(int v, double[] levels) {
    return List.copyOf(requireNonNull(materials.get(v)).keySet()).indexOf(key(v, levels));
  }

  Optional<List<double[]>> materials(int v) {
    return Optional.ofNullable(materials.get(v)).map(own -> List.copyOf(own.values()));
  }

  int[] tracked(int v) {
    return tracked[v].stream().toArray();
  }

  /** The levels from which a node's own are measured. One that cannot vary stands there. */
  double[] origin(int v) {
    return Arrays.stream(spans.of(v), 0, network.compiled.columns.count())
        .mapToDouble(Bases::origin)
        .toArray();
  }

  static double origin(Extent span) {
    return Double.isFinite(span.min()) ? span.min() : Double.isFinite(span.max()) ? span.max() : 0;
  }

  /**
   * The unit in which a level is measured from its origin, so that it runs from 0 to 1 where it
   * can.
   */
  static double unit(Extent span) {
    return span.isFinite()
        ? span.max() - span.min()
        : origin(span) == 0 ? 1 : Math.abs(origin(span));
  }

  static Extent measured(Extent span) {
    return span.isFinite()
        ? new Extent(0, 1)
        : span.plus(Extent.of(-origin(span))).times(1 / unit(span));
  }
}
