package poolwright.solver.parametric;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A way to get material of one quality at one cost.
 *
 * @param arcs each arc that a unit of it travels, with the amount on that arc
 */
record Feed(double level, double cost, Map<Integer, Double> arcs, List<String> names) {
  /** The same material after one more arc. */
  Feed along(int arc, double arcCost) {
    Map<Integer, Double> longer = new HashMap<>(arcs);
    longer.put(arc, 1.0);
    return new Feed(level, cost + arcCost, longer, names);
  }

  /** The mix of two feeds of different quality that has the given level. */
  static Feed mix(Feed first, Feed second, double level) {
    if (level == first.level || level == second.level) {
      return level == first.level ? first : second;
    }
    double share = (level - second.level) / (first.level - second.level);
    Map<Integer, Double> arcs = new HashMap<>();
    first.arcs.forEach((arc, amount) -> arcs.merge(arc, share * amount, Double::sum));
    second.arcs.forEach((arc, amount) -> arcs.merge(arc, (1 - share) * amount, Double::sum));
    return new Feed(
        level,
        share * first.cost + (1 - share) * second.cost,
        arcs,
        join(first.names, second.names));
  }

  static List<String> join(List<String> first, List<String> second) {
    List<String> names = new ArrayList<>(first);
    for (String name : second) {
      if (!names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
