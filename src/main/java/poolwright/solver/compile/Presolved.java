package poolwright.solver.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import poolwright.lp.Extent;
import poolwright.model.Range;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.AmountLimit;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.FlowLimit;
import poolwright.solver.compile.limit.Lot;
import poolwright.solver.compile.limit.SumLimit;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.compile.limit.SwitchLimit;
import poolwright.solver.compile.limit.Tiers;

/**
 * The {@link Compiled} lists in scaled units, without the arcs that can carry nothing and the
 * limits that no plan can break. The arrays are shared between threads and must not be changed.
 */
public final class Presolved {
  public final double volumeUnit;
  public final double priceUnit;

  /** What the sources that must be used may need of others, where no maximum limits those. */
  public final double dilution;

  public final double[] arcMin;
  public final double[] arcMax;
  public final double[] nodeMin;
  public final double[] nodeMax;
  public final Range[] shares;
  public final int[][] in;
  public final int[][] out;
  public final int[][] origins;

  /** The flow limits that are no bound on a single node, arc or share. */
  public final List<FlowLimit> rows;

  public final List<BlendLimit> blendLimits = new ArrayList<>();

  public final List<AmountLimit> amountLimits = new ArrayList<>();

  public final List<SumLimit> sumLimits;

  public final List<CurvedLimit> curvedLimits;

  public final List<Lot> lots;

  public final List<Tiers> tiers;

  public final List<Switch> switches = new ArrayList<>();
  public final List<SwitchLimit> switchLimits = new ArrayList<>();

  /**
   * Scales the lists if asked to.
   *
   * @param prohibitive a loss for each unit of flow from which on it does not set the scale
   */
  public Presolved(Compiled compiled, boolean scaled, double prohibitive) {
    Topology topology = compiled.unrolling.topology;
    Capacities capacities = new Capacities(compiled);
    double diluting = Scales.dilution(compiled, capacities);
    volumeUnit = scaled ? Scales.volumeUnit(compiled, capacities, diluting) : 1;
    priceUnit = scaled ? Scales.priceUnit(compiled, capacities, volumeUnit, prohibitive) : 1;
    dilution = diluting / volumeUnit;
    arcMin = volumes(capacities.arcMin);
    arcMax = volumes(capacities.arc);
    nodeMin = volumes(capacities.nodeMin);
    nodeMax = volumes(capacities.node);
    shares = capacities.shares;
    in = topology.group(topology.to, this::matters);
    out = topology.group(topology.from, this::matters);
    origins = Origins.find(compiled, out);
    rows =
        capacities.rows.stream()
            .map(limit -> limit.scaled(volumeUnit))
            .filter(
                limit ->
                    limit.minimum()
                        || limit.isShare()
                        || limit.value() < Topology.total(limit.arcs(), arcMax))
            .toList();
    for (BlendLimit limit : compiled.blendLimits) {
      int[] open =
          Arrays.equals(limit.arcs(), topology.in[limit.node()])
              ? in[limit.node()]
              : Arrays.stream(limit.arcs()).filter(this::matters).toArray();
      double[] excesses = excesses(compiled, limit, open);
      if (open.length > 0
          && Arrays.stream(excesses)
              .anyMatch(excess -> limit.isPriced() ? excess != 0 : excess > 0)) {
        blendLimits.add(limit.scaled(open, Scales.excessUnit(excesses, limit.limit()), priceUnit));
      }
    }
    compiled.amountLimits.forEach(limit -> keep(limit, compiled));
    sumLimits = compiled.sumLimits.stream().map(limit -> limit.scaled(volumeUnit)).toList();
    curvedLimits =
        compiled.curvedLimits.stream()
            .filter(limit -> Topology.total(limit.arcs(), arcMax) > 0)
            .map(
                limit ->
                    limit.scaled(
                        Arrays.stream(limit.arcs()).filter(a -> arcMax[a] > 0).toArray(),
                        compiled.spans(),
                        compiled.columns.count()))
            .toList();
    lots =
        compiled.lots.stream()
            .filter(lot -> Topology.total(lot.arcs(), arcMax) > 0)
            .map(lot -> lot.scaled(volumeUnit))
            .toList();
    tiers =
        compiled.tiers.stream()
            .map(own -> own.scaled(capacities.node[own.node()], volumeUnit, priceUnit))
            .filter(own -> own.count() > 1)
            .toList();
    keepSwitches(compiled);
  }

  /** The excess of each material that can reach a limit. Processes make a whole range of them. */
  private double[] excesses(Compiled compiled, BlendLimit limit, int[] open) {
    if (compiled.processes.isEmpty()) {
      return Arrays.stream(origins[limit.node()])
          .mapToDouble(s -> limit.excess(compiled.levels[s]))
          .toArray();
    }
    Extent range = compiled.spans().over(open, limit.form());
    double size = Math.abs(limit.limit());
    double far =
        10
            * DoubleStream.of(range.min(), range.max(), size)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    return DoubleStream.of(range.min(), range.max())
        .map(
            end ->
                Double.isInfinite(end)
                    ? Math.copySign(far > 0 ? far : 1, end)
                    : Math.abs(end) > Tolerances.ROUNDING * size ? end : 0)
        .toArray();
  }

  private void keep(AmountLimit limit, Compiled compiled) {
    BlendLimit content = limit.content();
    int[] open = Arrays.stream(content.arcs()).filter(this::matters).toArray();
    double[] excesses = excesses(compiled, content, open);
    if (limit.room() < 0 || Arrays.stream(excesses).anyMatch(excess -> excess > 0)) {
      amountLimits.add(
          limit.scaled(
              open,
              Arrays.stream(excesses).allMatch(excess -> excess == 0)
                  ? -limit.room() / volumeUnit
                  : Scales.excessUnit(excesses, 0),
              volumeUnit));
    }
  }

  private double[] volumes(double[] amounts) {
    return Arrays.stream(amounts).map(amount -> amount / volumeUnit).toArray();
  }

  private boolean matters(int a) {
    return arcMax[a] > 0 || arcMin[a] > 0 || shares[a].min() > 0;
  }

  private void keepSwitches(Compiled compiled) {
    IntPredicate open = s -> s >= 0 && compiled.switches.get(s).isOn(arcMax);
    List<SwitchLimit> binding =
        compiled.switchLimits.stream()
            .filter(limit -> Arrays.stream(limit.counted()).filter(open).count() > limit.most())
            .toList();
    Set<Integer> named = new HashSet<>();
    binding.forEach(
        limit ->
            IntStream.concat(Arrays.stream(limit.counted()), IntStream.of(limit.required()))
                .forEach(named::add));
    int[] positions = new int[compiled.switches.size()];
    for (int s = 0; s < positions.length; s++) {
      Switch own = compiled.switches.get(s);
      positions[s] =
          open.test(s) && (own.cost() > 0 || !own.ifOn().isEmpty() || named.contains(s))
              ? switches.size()
              : -1;
      if (positions[s] >= 0) {
        switches.add(
            new Switch(
                own.figure(),
                Arrays.stream(own.arcs()).filter(a -> arcMax[a] > 0).toArray(),
                own.cost() / (volumeUnit * priceUnit),
                own.ifOn().stream().map(limit -> limit.scaled(volumeUnit)).toList()));
      }
    }
    for (SwitchLimit limit : binding) {
      switchLimits.add(
          new SwitchLimit(
              limit.figure(),
              limit.value(),
              Arrays.stream(limit.counted()).filter(open).map(s -> positions[s]).toArray(),
              limit.required() < 0 ? -1 : positions[limit.required()],
              limit.most()));
    }
  }
}
