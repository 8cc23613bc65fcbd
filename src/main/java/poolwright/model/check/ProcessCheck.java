package poolwright.model.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Slot;
import poolwright.model.Topology;

/**
 * The {@link PlanChecker}'s account of one period's processes. It gives each outlet its levels, in
 * sweeps until every recycle has settled, and holds each outlet's flow against its yields.
 */
final class ProcessCheck {
  private static final double SETTLED = 1e-13;
  private static final double NOTHING = 1e-30;

  /** A row of yields, with NaN for each figure that it lacks. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Row(
      Item entry, double[] per, double[] fixed, double[] factor, double[] recovery) {}

  private final Topology topology;
  private final QualityRules rules;
  private final List<Topology.Route> routes;
  private final List<Row> rows;

  /** The plain qualities, each after any that weights it. */
  private final int[] order;

  ProcessCheck(
      Topology topology, QualityRules rules, List<Topology.Route> routes, List<Item> items) {
    this.topology = topology;
    this.rules = rules;
    this.routes = routes;
    rows =
        topology.yields(items).stream()
            .map(
                row ->
                    new Row(
                        row,
                        rules.levels(row, Field.YIELD_PER),
                        rules.levels(row, Field.QUALITY),
                        rules.levels(row, Field.FACTOR),
                        rules.levels(row, Field.RECOVERY)))
            .toList();
    order =
        IntStream.range(0, rules.plain.size())
            .boxed()
            .sorted(Comparator.comparing(k -> rules.weight(k) >= 0))
            .mapToInt(k -> k)
            .toArray();
  }

  /**
   * Brings the nodes' contents to the end of the period, and returns the content on each arc.
   *
   * @param sweeps after so many, a recycle counts as never settling
   */
  IntFunction<double[]> run(
      double[] flows, double[] stocks, double[][] contents, int sweeps, Misses findings) {
    double[][] opening = contents.clone();
    double[] unsettled = rules.empty();
    double[] unknown = rules.content(rules.levels(unsettled));
    Map<Integer, double[]> outlets = new HashMap<>();
    Function<double[], IntFunction<double[]>> mixed =
        otherwise -> {
          IntFunction<double[]> carried =
              a ->
                  topology.isProcess(topology.from[a])
                      ? outlets.getOrDefault(a, otherwise)
                      : contents[topology.from[a]];
          System.arraycopy(opening, 0, contents, 0, opening.length);
          Mixing.mix(topology, flows, stocks, contents, carried);
          return carried;
        };
    List<Topology.Route> fed = routes.stream().filter(route -> flows[route.inlet()] > 0).toList();
    boolean settled = fed.isEmpty();
    for (int sweep = 0; !settled && sweep < sweeps; sweep++) {
      settled = true;
      for (Map.Entry<Integer, double[]> made :
          convert(fed, flows, mixed.apply(unsettled)).entrySet()) {
        double[] content = rules.content(rules.levels(made.getValue()));
        settled &= isSame(outlets.put(made.getKey(), content), content);
      }
    }
    if (!settled) {
      findings.fault(
          rows.get(fed.get(0).row()).entry, null, "the levels in a recycle do not settle");
    }
    IntFunction<double[]> carried = mixed.apply(unknown);
    checkAmounts(fed, flows, carried, findings);
    return carried;
  }

  /** The total content of each outlet, from the feeds of which something is known so far. */
  private Map<Integer, double[]> convert(
      List<Topology.Route> fed, double[] flows, IntFunction<double[]> carried) {
    Map<Integer, double[]> feeds = new HashMap<>();
    Map<Integer, double[]> made = new HashMap<>();
    for (Topology.Route route : fed) {
      double[] content = carried.apply(route.inlet());
      if (content[content.length - 1] > 0) {
        double[] feed = feeds.computeIfAbsent(route.inlet(), inlet -> rules.levels(content));
        Row row = rows.get(route.row());
        double each = terms(row, feed).sum();
        if (each > 0) {
          double[] own = rules.content(converted(row, feed, each));
          double[] total = made.computeIfAbsent(route.outlet(), outlet -> rules.empty());
          Arrays.setAll(total, i -> total[i] + flows[route.inlet()] * each * own[i]);
        }
      }
    }
    return made;
  }

  /** What adds up to the amount that a row makes of a unit fed. */
  private static DoubleStream terms(Row row, double[] feed) {
    return DoubleStream.concat(
        DoubleStream.of(row.entry.has(Field.YIELD) ? row.entry.get(Field.YIELD) : 0),
        IntStream.range(0, feed.length)
            .filter(k -> !Double.isNaN(row.per[k]))
            .mapToDouble(k -> row.per[k] * feed[k]));
  }

  private double[] converted(Row row, double[] feed, double amount) {
    double[] made = new double[feed.length];
    for (int k : order) {
      boolean fixed = !Double.isNaN(row.fixed[k]);
      double factor = Double.isNaN(row.factor[k]) ? (fixed ? 0 : 1) : row.factor[k];
      if (!Double.isNaN(row.recovery[k])) {
        int weight = rules.weight(k);
        factor = row.recovery[k] / amount;
        factor *= factor != 0 && weight >= 0 ? feed[weight] / made[weight] : 1;
      }
      made[k] = (fixed ? row.fixed[k] : 0) + (factor == 0 ? 0 : factor * feed[k]);
    }
    return made;
  }

  private boolean isSame(double @Nullable [] before, double[] after) {
    if (before == null) {
      return false;
    }
    double[] old = rules.levels(before);
    double[] now = rules.levels(after);
    return IntStream.range(0, now.length)
        .allMatch(
            k ->
                Double.compare(old[k], now[k]) == 0
                    || Math.abs(old[k] - now[k]) <= Math.max(NOTHING, SETTLED * Math.abs(now[k])));
  }

  private void checkAmounts(
      List<Topology.Route> fed, double[] flows, IntFunction<double[]> carried, Misses findings) {
    double[] amounts = new double[flows.length];
    double[] sizes = new double[flows.length];
    for (Topology.Route route : fed) {
      Row row = rows.get(route.row());
      double[] feed = rules.levels(carried.apply(route.inlet()));
      double each = terms(row, feed).sum();
      double size = terms(row, feed).map(Math::abs).sum();
      if (!(each >= -findings.tolerance * size)) {
        findings.fault(
            row.entry,
            Slot.of(Field.YIELD),
            "the yield of "
                + new ItemKey.Yield(
                        row.entry.id(), row.entry.to(), topology.arc(route.inlet()).from())
                    .label()
                + (Double.isNaN(each)
                    ? " follows a level that is unknown"
                    : " comes out negative, at " + Miss.digits(each, 6)));
      }
      amounts[route.outlet()] += flows[route.inlet()] * each;
      sizes[route.outlet()] += flows[route.inlet()] * size;
    }
    for (int u = topology.firstProcess; u < topology.firstProduct; u++) {
      for (int a : topology.out[u]) {
        if (findings.unbalanced(Math.abs(flows[a] - amounts[a]), flows[a] + sizes[a])) {
          findings.fault(
              topology.arc(a),
              null,
              topology.arc(a).label()
                  + " carries "
                  + Miss.digits(flows[a], 9)
                  + ", but its yields make "
                  + Miss.digits(amounts[a], 9));
        }
      }
    }
  }
}
