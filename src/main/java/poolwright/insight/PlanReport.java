package poolwright.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import poolwright.network.Arc;
import poolwright.network.Blends;
import poolwright.network.Field;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Node;
import poolwright.network.Part;
import poolwright.network.Plan;
import poolwright.network.Range;
import poolwright.network.Topology;

/** A plan as a planner reads it: recipes, product qualities and the use of each capacity. */
public final class PlanReport {
  /** A value this close to its limit, relative to the limit's scale, binds. */
  private static final double BINDING = 1e-6;

  /** One stream of a blend. */
  public record Ingredient(String from, double flow, double share) {}

  /** What enters a pool or a product. An idle one has no ingredients and no levels. */
  public record Recipe(
      String node, double volume, List<Ingredient> ingredients, Map<String, Double> levels) {
    public boolean idle() {
      return ingredients.isEmpty();
    }
  }

  /**
   * A made product's quality against its specification.
   *
   * @param giveaway the distance to the nearest limit; zero if that limit binds
   */
  public record QualityCheck(
      String product, String quality, double level, Range specification, double giveaway) {}

  /** The flow through a node or a limited arc, against its limits. */
  public record Usage(Part part, String name, double flow, Range limits) {}

  /** How far the plan is from one limit; zero if it binds. */
  public record Slack(Figure limit, double value, double actual, double slack) {
    public boolean binds() {
      return slack == 0;
    }
  }

  private final Topology topology;
  private final double[] flows;
  private final double[][] levels;

  public PlanReport(Instance instance, Plan plan) {
    topology = new Topology(instance);
    flows = topology.flows(plan);
    levels = Blends.levels(topology, flows);
  }

  public List<Recipe> pools() {
    return IntStream.range(topology.firstPool, topology.firstProduct)
        .mapToObj(this::recipe)
        .toList();
  }

  public List<Recipe> products() {
    return IntStream.range(topology.firstProduct, levels.length).mapToObj(this::recipe).toList();
  }

  private Recipe recipe(int v) {
    double volume = topology.throughput(v, flows);
    List<Ingredient> ingredients =
        Arrays.stream(topology.in[v])
            .filter(a -> flows[a] > 0)
            .mapToObj(a -> new Ingredient(topology.arc(a).from(), flows[a], flows[a] / volume))
            .sorted(Comparator.comparingDouble(Ingredient::flow).reversed())
            .toList();
    Map<String, Double> blend = new LinkedHashMap<>();
    for (int k = 0; volume > 0 && k < levels[v].length; k++) {
      blend.put(topology.instance.qualities().get(k), levels[v][k]);
    }
    return new Recipe(topology.id(v), volume, ingredients, blend);
  }

  /** Every specification of every product that is made. */
  public List<QualityCheck> qualities() {
    List<QualityCheck> checks = new ArrayList<>();
    List<String> names = topology.instance.qualities();
    double[] scales =
        IntStream.range(0, names.size()).mapToDouble(topology::qualityScale).toArray();
    for (int t = topology.firstProduct; t < levels.length; t++) {
      for (int k = 0; k < names.size() && topology.throughput(t, flows) > 0; k++) {
        Range range = topology.product(t).specification(names.get(k));
        double margin = Math.min(levels[t][k] - range.min(), range.max() - levels[t][k]);
        if (Double.isFinite(margin)) {
          checks.add(
              new QualityCheck(
                  topology.id(t), names.get(k), levels[t][k], range, snapped(margin, scales[k])));
        }
      }
    }
    return checks;
  }

  public List<Usage> usage() {
    List<Usage> usage = new ArrayList<>();
    for (int v = 0; v < levels.length; v++) {
      Node node = topology.nodes.get(v);
      usage.add(new Usage(Part.of(node), node.id(), topology.throughput(v, flows), node.flow()));
    }
    for (int a = 0; a < flows.length; a++) {
      Arc arc = topology.arc(a);
      if (flows[a] > 0 && !arc.flow().equals(Range.ANY_FLOW)) {
        usage.add(new Usage(Part.ARC, arc.label(), flows[a], arc.flow()));
      }
    }
    return usage;
  }

  /** Every limit that applies to the plan. Specifications and shares of idle nodes do not. */
  public List<Slack> slacks() {
    List<Slack> slacks = new ArrayList<>();
    Figure.limits(topology.instance)
        .forEach(
            (limit, value) -> {
              Field field = limit.slot().field();
              int a = limit.to().isEmpty() ? -1 : topology.arcBetween(limit.id(), limit.to());
              int v = a < 0 ? topology.node(limit.id()) : topology.to[a];
              double through = topology.throughput(v, flows);
              boolean onFlow = field == Field.MIN || field == Field.MAX;
              if (onFlow || through > 0) {
                int k =
                    field.perQuality()
                        ? topology.instance.qualities().indexOf(limit.slot().quality())
                        : -1;
                double actual =
                    k >= 0
                        ? levels[v][k]
                        : a < 0 ? through : onFlow ? flows[a] : flows[a] / through;
                double scale = k >= 0 ? topology.qualityScale(k) : onFlow ? value : 1;
                slacks.add(
                    new Slack(
                        limit,
                        value,
                        actual,
                        snapped(field.isMinimum() ? actual - value : value - actual, scale)));
              }
            });
    return slacks;
  }

  private static double snapped(double margin, double scale) {
    return margin <= BINDING * scale ? 0 : margin;
  }
}
