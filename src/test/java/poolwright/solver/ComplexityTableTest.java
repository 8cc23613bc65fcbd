package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Items;
import poolwright.Networks;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.insight.inspect.Inspection;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Range;

/** Table 2 of Boland, Kalinowski and Rigterink, and the classes of Baltean-Lugojan and Misener. */
class ComplexityTableTest {
  /**
   * A network from its qualities and its pools, such as "2: ab>xy bc>y": the letters before and
   * after each arrow are a pool's sources and products. Every specification and supply can bind.
   */
  private static Instance network(String shape) {
    List<String> qualities =
        IntStream.range(0, shape.charAt(0) - '0').mapToObj(k -> "q" + k).toList();
    List<Item> pools = new ArrayList<>();
    List<Item> arcs = new ArrayList<>();
    for (String own : shape.substring(3).split(" ", -1)) {
      Item pool = Items.pool("P" + pools.size(), Range.upTo(90));
      pools.add(pool);
      String[] sides = own.split(">", -1);
      sides[0].chars().forEach(s -> arcs.add(arc(Character.toString(s), pool.id())));
      sides[1].chars().forEach(t -> arcs.add(arc(pool.id(), Character.toString(t))));
    }
    List<Item> sources =
        ends(arcs.stream().map(Item::from))
            .map(
                id ->
                    Items.source(id, 1, Range.upTo(60), levels(qualities, 1 + id.charAt(0) - 'a')))
            .toList();
    List<Item> products =
        ends(arcs.stream().map(Item::to))
            .map(id -> Items.product(id, 9, Range.upTo(50), Map.of(), levels(qualities, 1.5)))
            .toList();
    return Items.instance(shape, qualities, sources, pools, products, arcs);
  }

  private static Stream<String> ends(Stream<String> ids) {
    return ids.filter(id -> id.length() == 1).distinct().sorted();
  }

  private static Item arc(String from, String to) {
    return Items.arc(from, to, 0, 0, Range.upTo(Double.POSITIVE_INFINITY), new Range(0, 1));
  }

  private static Map<String, Double> levels(List<String> qualities, double level) {
    Map<String, Double> levels = new HashMap<>();
    qualities.forEach(quality -> levels.put(quality, level));
    return levels;
  }

  private static List<String> classes(Instance instance) {
    return Inspection.of(instance).classes().stream()
        .map(found -> found.reference() + ": " + found.complexity())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1  | solvable in polynomial time | 2: b>xy b>xy              | 2: ab>xy b>xy
          2  | strongly NP-hard            | 2: abc>xyz                | 2: abc>xyz ab>xy
          3  | solvable in polynomial time | 2: ab>x bc>x              | 2: ab>xy bc>x
          4  | strongly NP-hard            | 1: abc>xyz abc>xyz        | 2: abc>xyz abc>xyz
          5  | solvable in polynomial time | 2: ab>xyz                 | 2: ab>xyz a>x
          6  | solvable in polynomial time | 2: abc>xy                 | 2: abc>xy a>x
          7  | solvable in polynomial time | 1: abc>xyz                | 1: abc>xyz a>x
          8  | strongly NP-hard            | 1: ab>xyz ab>xyz          | 1: abc>xyz ab>xyz
          9  | strongly NP-hard            | 1: abc>xy abc>xy          | 1: abc>xyz abc>xy
          10 | NP-hard                     | 1: ab>xy ab>xy            | 2: ab>xy ab>xy
          11 | strongly NP-hard            | 1: abcdef>xy ab>xy        | 1: abcdefg>xy ab>xy
          12 | strongly NP-hard            | 2: abc>xy abc>xy d>x      | 2: abc>xyz abc>xy d>x
          13 | strongly NP-hard            | 2: ab>xyz ab>xyz          | 2: abc>xyz ab>xyz
          14 | solvable in polynomial time | 2: abc>x b>xyz            | 2: abc>xy b>xyz
          """)
  void eachRowHoldsANetworkInsideItAndNotOneJustOutside(
      int row, String complexity, String inside, String outside) {
    assertThat(classes(network(inside))).contains("Table 2, row " + row + ": " + complexity);
    assertThat(classes(network(outside)))
        .noneMatch(found -> found.startsWith("Table 2, row " + row + ":"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Bental4", "edge-supply-binds", "edge-shares"})
  void aLimitThatCanBindLeavesTheParametricClass(String name) {
    Inspection inspection = Inspection.of(Networks.instance(name));

    assertThat(classes(Networks.instance(name)))
        .containsExactly("Remark 4.6 of Baltean-Lugojan and Misener: NP-hard");
    assertThat(inspection.obstacle(Method.PARAMETRIC)).isEmpty();
    assertThat(inspection.offer(Method.PARAMETRIC))
        .startsWith("Gives only a bound: it sets aside a limit that can bind, on ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Haverly1", "Haverly2", "Haverly3", "interior-optimum-1"})
  void aLimitThatTheDemandsImplyDoesNot(String name) {
    assertThat(classes(Networks.instance(name)))
        .contains("parametric class I+H-1-J: solvable in strongly polynomial time");
    assertThat(Inspection.of(Networks.instance(name)).caveat(Method.PARAMETRIC)).isEmpty();
  }

  @Test
  void parametricProvesEveryNetworkForWhichItIsOfferedAsExact() {
    int exact = 0;
    int bounded = 0;
    for (int seed = 0; seed < 300; seed++) {
      Instance instance =
          new RandomNetworks(
                  seed,
                  Feature.BYPASSES,
                  Feature.MINIMA,
                  seed % 3 == 0 ? Feature.SHARES : Feature.CAPACITIES)
              .build(3, 1, 2, 1);
      boolean proved = Answers.solve(instance, Method.PARAMETRIC).status().isProved();
      if (Inspection.of(instance).caveat(Method.PARAMETRIC).isEmpty()) {
        assertThat(proved).as("seed %d", seed).isTrue();
        exact++;
      } else if (!proved) {
        bounded++;
      }
    }
    assertThat(exact).isGreaterThan(20);
    assertThat(bounded).isGreaterThan(20);
  }
}
