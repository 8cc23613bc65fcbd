package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.Published;
import poolwright.Reference;
import poolwright.insight.change.Differences;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

@Tag(Published.GROUP)
class PublishedFormatsTest {
  /** Where the folder also has it in the project's format, the two must agree. */
  @Test
  void eachPublishedFileIsReadAsItIs() {
    List<String> names =
        Reference.all("classic", "large", "pool-to-pool", "sparse").stream()
            .map(Reference::instance)
            .distinct()
            .filter(name -> Published.original(name).isPresent())
            .toList();
    assertThat(names).contains("Haverly1", "sppC0", "randstd12", "haverly_10_addedges_10_attr_0_1");
    for (String name : names) {
      Instance read = Published.read(Published.original(name).orElseThrow());
      assertThat(read.pools()).as(name).isNotEmpty();
      Published.converted(name)
          .map(Published::read)
          .ifPresent(
              twin -> assertThat(Differences.of(twin, unfolded(read, twin))).as(name).isEmpty());
      if (Networks.has(name)) {
        // The checkout's copy has names of its own.
        double best = Solving.solve(Networks.instance(name), Options.of(Method.AUTO)).profit();
        assertThat(Solving.solve(read, Options.of(Method.AUTO)).profit())
            .as(name)
            .isCloseTo(best, within(2e-4 * best));
      }
    }
  }

  /** Restores each quality of the twin that is another one negated. */
  private static Instance unfolded(Instance folded, Instance twin) {
    List<Item> items = new ArrayList<>(folded.items());
    for (String gone :
        twin.qualities().stream()
            .filter(quality -> !folded.qualities().contains(quality))
            .toList()) {
      String original =
          folded.qualities().stream()
              .filter(
                  quality ->
                      twin.sources().stream()
                          .allMatch(source -> source.level(quality) == -source.level(gone)))
              .findFirst()
              .orElseThrow();
      Slot minimum = new Slot(Field.QUALITY_MIN, original);
      items.replaceAll(
          item ->
              switch (item.part()) {
                case SOURCE ->
                    item.with(
                        new Slot(Field.QUALITY, gone),
                        -item.get(new Slot(Field.QUALITY, original)));
                case PRODUCT ->
                    item.with(new Slot(Field.QUALITY_MAX, gone), -item.get(minimum))
                        .with(minimum, Double.NEGATIVE_INFINITY);
                default -> item;
              });
    }
    return Instance.of(twin.name(), twin.qualities(), items);
  }

  @Test
  void negatedQualitiesBecomeMinima() {
    Instance rt2 = Published.read(Published.file("gams-matrix/RT2.gms"));
    assertThat(rt2.qualities()).hasSize(4);
    assertThat(rt2.products().get(0).specification("3")).isEqualTo(new Range(95, 114));
  }

  /** These name their nodes differently from their twins, and put costs on nodes, not arcs. */
  @ParameterizedTest
  @CsvSource({
    "pooling-network/haverly2.json,Haverly2,600",
    "pooling-network/adhya4.json,Adhya4,877.64574",
    "pooling-network/rt2.json,RT2,4391.8258928"
  })
  void otherEditionsHaveTheirTwinsArcsAndOptimum(String file, String twin, double optimum) {
    Instance read = Published.read(Published.file(file));
    assertThat(margins(read)).isEqualTo(margins(Networks.instance(twin)));
    Answers.assertProved(Answers.solve(read, Method.AUTO), optimum, file);
  }

  private static Map<List<Integer>, Long> margins(Instance instance) {
    Topology topology = new Topology(instance);
    return IntStream.range(0, topology.from.length)
        .filter(a -> topology.arc(a).flow().max() > 0 && topology.arc(a).share().max() > 0)
        .boxed()
        .collect(
            Collectors.toMap(
                a -> List.of(topology.from[a], topology.to[a]),
                a -> Math.round(1e6 * topology.margin(a))));
  }
}
