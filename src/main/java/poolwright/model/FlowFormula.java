package poolwright.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import poolwright.model.formula.Expression;
import poolwright.model.formula.ExpressionParser;

/**
 * A group's formula, as a weight on each of some arcs. It names nodes, for what leaves a source or
 * enters any other node, and arcs, as {@code [Ore -> Kiln]}.
 *
 * @param nodes those that it names
 */
@SuppressWarnings("ArrayRecordComponent")
public record FlowFormula(int[] arcs, double[] weights, int[] nodes) {
  public static final int LONGEST = 10_000;

  /** No valid name holds a control character. */
  private static final String ENCODED = "\u0001";

  /** It throws an {@link IllegalArgumentException} that says what is wrong with the text. */
  public static FlowFormula parse(String text, Topology topology) {
    Expression.Linear linear =
        ExpressionParser.parse(
                text,
                LONGEST,
                "node or connection",
                name -> node(name, topology) >= 0 || arc(name, topology) >= 0,
                () -> topology.nodes.stream().map(Item::id).toList())
            .linear()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the formula is not linear: it may add flows and multiply them by numbers, as Premium - 0.4 * Regular does"))
            .finite();
    if (linear.constant() != 0 || linear.terms().isEmpty()) {
      throw new IllegalArgumentException(
          "the formula has a number that multiplies no flow; move it to the group's min or max");
    }
    Map<Integer, Double> weights = new TreeMap<>();
    linear
        .terms()
        .forEach(
            (name, weight) -> {
              int v = node(name, topology);
              IntStream.concat(
                      Arrays.stream(v < 0 ? new int[0] : topology.through(v)),
                      IntStream.of(arc(name, topology)).filter(a -> a >= 0))
                  .forEach(a -> weights.merge(a, weight, Double::sum));
            });
    return new FlowFormula(
        weights.keySet().stream().mapToInt(a -> a).toArray(),
        weights.values().stream().mapToDouble(weight -> weight).toArray(),
        linear.terms().keySet().stream()
            .mapToInt(name -> node(name, topology))
            .filter(v -> v >= 0)
            .toArray());
  }

  /** A node or an arc as a term of a formula that a program writes, whatever its name holds. */
  public static String term(ItemKey key) {
    return "["
        + encoded(key.id())
        + (key instanceof ItemKey.Arc ? "->" + encoded(key.to()) : "")
        + "]";
  }

  private static String encoded(String name) {
    return ENCODED + URLEncoder.encode(name, UTF_8);
  }

  private static String decoded(String name) {
    return name.startsWith(ENCODED) ? URLDecoder.decode(name.substring(1), UTF_8) : name;
  }

  private static int node(String name, Topology topology) {
    return topology.node(decoded(name));
  }

  private static int arc(String name, Topology topology) {
    String[] ends = name.split("->", -1);
    return ends.length == 2
        ? topology.arcBetween(decoded(ends[0].strip()), decoded(ends[1].strip()))
        : -1;
  }

  public double value(double[] flows) {
    return IntStream.range(0, arcs.length).mapToDouble(i -> weights[i] * flows[arcs[i]]).sum();
  }

  /** The sum of the sizes of its terms, which its tolerance follows. */
  public double size(double[] flows) {
    return IntStream.range(0, arcs.length)
        .mapToDouble(i -> Math.abs(weights[i]) * flows[arcs[i]])
        .sum();
  }
}
