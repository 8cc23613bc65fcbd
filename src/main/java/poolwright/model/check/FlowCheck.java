package poolwright.model.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Supplier;
import poolwright.model.Field;
import poolwright.model.FlowFormula;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;

/** The {@link PlanChecker}'s test of one period's amounts: all but the qualities. */
final class FlowCheck {
  /** An item's limits on an amount and on a share, looked up once. */
  private record Limits(
      Item entry,
      double min,
      double ifUsed,
      double max,
      double minShare,
      double shareIfUsed,
      double maxShare,
      double lot) {
    static Limits of(Item entry) {
      return new Limits(
          entry,
          entry.get(Field.MIN),
          entry.get(Field.MIN_IF_USED),
          entry.get(Field.MAX),
          entry.get(Field.MIN_SHARE),
          entry.get(Field.MIN_SHARE_IF_USED),
          entry.get(Field.MAX_SHARE),
          entry.get(Field.LOT));
    }

    void amount(double value, Misses findings, Supplier<String> what) {
      boolean used = value > 0 && ifUsed > min;
      findings.within(
          value, entry, used ? Field.MIN_IF_USED : Field.MIN, used ? ifUsed : min, what);
      findings.within(value, entry, Field.MAX, max, what);
      if (lot > 0 && Math.abs(Math.IEEEremainder(value, lot)) > findings.tolerance * value) {
        findings.fault(
            entry,
            Slot.of(Field.LOT),
            what.get()
                + " is "
                + Miss.digits(value, 9)
                + ", which is no whole number of lots of "
                + Words.figure(lot));
      }
    }

    void share(double value, double whole, Misses findings, Supplier<String> what) {
      if (whole > 0) {
        boolean used = value > 0 && shareIfUsed > minShare;
        findings.within(
            value / whole,
            entry,
            used ? Field.MIN_SHARE_IF_USED : Field.MIN_SHARE,
            used ? shareIfUsed : minShare,
            what);
        findings.within(value / whole, entry, Field.MAX_SHARE, maxShare, what);
      }
    }
  }

  private final Topology topology;
  private final List<Item> items;
  private final Limits[] limits;
  private final List<List<String>> required;
  private final List<NavigableMap<Double, Double>> tiers;
  private final int firstArc;
  private final int firstGroup;
  private final int[][] members;
  private final int[][] wholes;

  /** The items are those of {@link Instance#items}, as they stand in the period. */
  FlowCheck(Topology topology, List<Item> items) {
    this.topology = topology;
    this.items = items;
    limits = items.stream().map(Limits::of).toArray(Limits[]::new);
    firstArc = topology.nodes.size();
    firstGroup = firstArc + topology.from.length;
    tiers = items.subList(0, firstArc).stream().map(Item::tiers).toList();
    required =
        items.subList(firstArc, firstGroup).stream().map(arc -> arc.names(Field.REQUIRES)).toList();
    List<Item> groups = topology.groups(items);
    members = groups.stream().map(topology::members).toArray(int[][]::new);
    wholes = groups.stream().map(topology::entering).toArray(int[][]::new);
  }

  double[] openingStocks() {
    return items.subList(0, firstArc).stream()
        .mapToDouble(node -> node.get(Field.OPENING))
        .toArray();
  }

  /** What comes into the network in a period and what leaves it, by any way but a stock. */
  double exchanged(double[] flows) {
    double sum = 0;
    for (int v = 0; v < firstArc; v++) {
      if (!topology.isPool(v)) {
        sum +=
            Math.abs(
                Topology.total(topology.out[v], flows) - Topology.total(topology.in[v], flows));
      }
    }
    return sum;
  }

  /** Checks the period, adds what it earns, and returns each node's closing stock. */
  double[] check(double[] flows, double[] stocks, Misses findings) {
    double[] through = new double[firstArc];
    Arrays.setAll(through, v -> topology.throughput(v, flows));
    for (int a = 0; a < flows.length; a++) {
      arc(a, flows, through[topology.to[a]], findings);
    }
    double[] closing = new double[firstArc];
    for (int v = 0; v < firstArc; v++) {
      node(v, flows, through[v], findings);
      closing[v] = topology.isPool(v) ? stock(v, flows, stocks[v], findings) : 0;
    }
    groups(false, new double[][] {flows}, findings);
    return closing;
  }

  void checkOverAllPeriods(double[][] flows, Misses findings) {
    groups(true, flows, findings);
  }

  private void arc(int a, double[] flows, double entering, Misses findings) {
    Item arc = items.get(firstArc + a);
    limits[firstArc + a].amount(flows[a], findings, () -> "the flow " + arc.label());
    limits[firstArc + a].share(flows[a], entering, findings, () -> "the share of " + arc.label());
    if (flows[a] > 0) {
      findings.profit -= flows[a] * arc.get(Field.COST) + arc.get(Field.FIXED_COST);
      for (String other : required.get(a)) {
        int needed = topology.arcBetween(other, arc.to());
        if (needed < 0 || flows[needed] == 0) {
          findings.fault(
              arc,
              new Slot(Field.REQUIRES, other),
              arc.label() + " is used without " + other + ", which it requires");
        }
      }
    }
  }

  private void node(int v, double[] flows, double through, Misses findings) {
    Item node = items.get(v);
    limits[v].amount(through, findings, () -> "the flow through " + node.id());
    count(used(topology.in[v], flows), node, Field.MAX_INLETS, "inlets", findings);
    count(used(topology.out[v], flows), node, Field.MAX_OUTLETS, "outlets", findings);
    if (through > 0) {
      findings.profit +=
          (topology.isProduct(v) ? 1 : -1) * money(v, through) - node.get(Field.FIXED_COST);
    }
  }

  /** What an amount costs or earns at a node. */
  private double money(int v, double amount) {
    double total = 0;
    double left = amount;
    for (Map.Entry<Double, Double> tier : tiers.get(v).descendingMap().entrySet()) {
      if (items.get(v).has(Field.TIERS_ON_ALL_UNITS)
          && amount >= tier.getKey() * (1 - Tolerances.LIMIT)) {
        return amount * tier.getValue();
      }
      total += Math.max(0, left - tier.getKey()) * tier.getValue();
      left = Math.min(left, tier.getKey());
    }
    return total;
  }

  private double stock(int p, double[] flows, double opening, Misses findings) {
    Item pool = items.get(p);
    double entering = Topology.total(topology.in[p], flows);
    double leaving = Topology.total(topology.out[p], flows);
    double total = opening + entering;
    double stock = total - leaving;
    double min = pool.get(Field.STOCK_MIN);
    double max = pool.get(Field.STOCK_MAX);
    if (findings.unbalanced(Math.max(min - stock, stock - max), total)) {
      if (max == 0 && opening == 0) {
        findings.fault(
            pool,
            null,
            pool.id()
                + " receives "
                + Miss.digits(entering, 9)
                + " but sends "
                + Miss.digits(leaving, 9));
      } else {
        findings.outside(
            "the stock in " + pool.id(),
            stock,
            pool,
            Slot.of(stock > max ? Field.STOCK_MAX : Field.STOCK_MIN));
      }
    }
    if (entering > 0 && leaving > 0 && pool.has(Field.FILL_OR_DRAW)) {
      findings.fault(pool, Slot.of(Field.FILL_OR_DRAW), pool.id() + " is filled and drawn at once");
    }
    double kept = stock > Tolerances.LIMIT * total ? stock : 0;
    findings.profit -= kept * pool.get(Field.HOLDING_COST);
    return kept;
  }

  private void groups(boolean overAllPeriods, double[][] periods, Misses findings) {
    for (int g = 0; g < members.length; g++) {
      Item group = items.get(firstGroup + g);
      if (group.has(Field.OVER_ALL_PERIODS) != overAllPeriods) {
        continue;
      }
      if (!group.formula().isEmpty()) {
        formula(group, periods, findings);
      } else {
        double amount = 0;
        double whole = 0;
        int used = 0;
        for (double[] flows : periods) {
          amount += Topology.total(members[g], flows);
          whole += Topology.total(wholes[g], flows);
          used += used(members[g], flows);
        }
        limits[firstGroup + g].amount(amount, findings, () -> "the flow of " + group.id());
        limits[firstGroup + g].share(amount, whole, findings, () -> "the share of " + group.id());
        count(used, group, Field.MAX_USED, "connections", findings);
      }
    }
  }

  private void formula(Item group, double[][] periods, Misses findings) {
    FlowFormula formula = topology.formula(group);
    double value = Arrays.stream(periods).mapToDouble(formula::value).sum();
    double size = Arrays.stream(periods).mapToDouble(formula::size).sum();
    for (Field side : List.of(Field.MIN, Field.MAX)) {
      findings.sum(value, size, group, Slot.of(side), () -> group.formula() + " of " + group.id());
    }
  }

  private static int used(int[] arcs, double[] flows) {
    int used = 0;
    for (int a : arcs) {
      used += flows[a] > 0 ? 1 : 0;
    }
    return used;
  }

  private static void count(int used, Item entry, Field most, String what, Misses findings) {
    if (used > 0 && used > entry.get(most)) {
      findings.outside(
          "the number of " + what + " that " + entry.id() + " uses", used, entry, Slot.of(most));
    }
  }
}
