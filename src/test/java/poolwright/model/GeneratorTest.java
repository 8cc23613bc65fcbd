package poolwright.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.OuterChecker;
import poolwright.Seeds;
import poolwright.formats.InstanceJson;
import poolwright.insight.inspect.Inspection;
import poolwright.model.generate.Generator;
import poolwright.model.generate.NetworkClass;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.solve.Solving;

class GeneratorTest {
  private static Generator any(NetworkClass kind, Random random) {
    return Generator.of(
        kind,
        1 + random.nextInt(7),
        kind == NetworkClass.ONE_POOL ? 1 : 1 + random.nextInt(3),
        1 + random.nextInt(5),
        kind == NetworkClass.ONE_QUALITY ? 1 : 1 + random.nextInt(12),
        kind == NetworkClass.ONE_POOL ? 1 : List.of(0.001, 0.3, 1.0).get(random.nextInt(3)),
        kind == NetworkClass.GENERAL && random.nextBoolean());
  }

  @ParameterizedTest
  @CsvSource({"GENERAL,GLOBAL", "ONE_POOL,ONE_POOL", "ONE_QUALITY,PARAMETRIC"})
  void eachNetworkHasItsSizesNoIdleNodeAndAPayingPlanThatItsMethodProves(
      NetworkClass kind, Method method) throws IOException {
    Random random = new Random(1);
    try (OuterChecker checker = new OuterChecker()) {
      for (int seed = 0; seed < Seeds.of(40); seed++) {
        Generator generator = any(kind, random);
        Instance network = generator.family(seed, 1).get(0);
        Result result = Solving.solve(network, Options.of(method).withThreads(1));

        assertThat(
                List.of(
                    network.sources(), network.pools(), network.products(), network.qualities()))
            .map(List::size)
            .containsExactly(
                generator.sources(),
                generator.pools(),
                generator.products(),
                generator.qualities());
        assertThat(network.arcs().stream().map(Item::from).distinct())
            .hasSize(generator.sources() + generator.pools());
        assertThat(network.arcs().stream().map(Item::to).distinct())
            .hasSize(generator.pools() + generator.products());
        assertThat(network.arcs().stream().anyMatch(arc -> arc.fixedCost() > 0))
            .isEqualTo(generator.fixedCosts());
        assertThat(Inspection.of(network).caveat(method)).as(network.name()).isEmpty();
        assertThat(result.status()).as(network.name()).isEqualTo(Status.OPTIMAL);
        assertThat(result.profit()).as(network.name()).isGreaterThan(1);
        assertThat(checker.faults(network, result)).as(network.name()).isEmpty();
      }
    }
  }

  /**
   * A paper cites networks by their options, so these digests must hold in every release and on
   * every JVM.
   */
  @ParameterizedTest
  @CsvSource({
    "GENERAL,5,3,0.3,true,8166f3a94e6d95ea",
    "ONE_POOL,1,3,1,false,aebc173c28409d24",
    "ONE_QUALITY,2,1,0.505,false,69b3ca23f2c1df84"
  })
  void theSameOptionsGiveTheSameNetworks(
      NetworkClass kind,
      int pools,
      int qualities,
      double density,
      boolean fixedCosts,
      String digest) {
    Generator generator = new Generator(kind, 15, pools, 10, qualities, density, fixedCosts);
    List<Instance> family = generator.family(0, 20);

    assertThat(family.stream().map(Instance::items)).doesNotHaveDuplicates();
    assertThat(generator.family(7, 1)).containsExactly(family.get(7));
    assertThat(
            DigestUtils.sha256Hex(
                family.stream()
                    .map(InstanceJson::write)
                    .collect(Collectors.joining())
                    .getBytes(UTF_8)))
        .startsWith(digest);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.055, 0.3, 1})
  void theDensityIsTheShareOfThePossibleArcs(double density) {
    Instance network =
        new Generator(NetworkClass.GENERAL, 200, 100, 200, 1, density, false).family(0, 1).get(0);

    assertThat(network.arcs().size() / 40_000.0).isCloseTo(density, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      GENERAL     | 0    | 2    | 2 | 0.5 | false | 1   | at least 1
      GENERAL     | 5    |      | 2 | 0.5 | false | 1   | pools is missing
      GENERAL     | 5    | 2    | 2 | 30  | false | 1   | density
      GENERAL     | 5    | 2    | 2 | NaN | false | 1   | density
      GENERAL     | 5    | 2    | 2 | 0.5 | false | 101 | count
      GENERAL     | 2000000000 | 2000000000 | 2 | 0.5 | false | 1 | nodes
      GENERAL     | 9000 | 9000 | 2 | 1e-9 | false | 1  | pairs
      GENERAL     | 100  | 100  | 2 | 0.5 | false | 100 | connections in the whole family
      ONE_POOL    | 5    | 2    | 2 |     | false | 1   | 1 pool
      ONE_POOL    | 5    | 1    | 2 |     | true  | 1   | fixed costs
      ONE_QUALITY | 5    | 1    | 2 |     | false | 1   | 1 quality""")
  void optionsThatCannotBeMetAreRefused(
      NetworkClass kind,
      int sources,
      Integer pools,
      int qualities,
      Double density,
      boolean fixedCosts,
      int count,
      String why) {
    assertThatThrownBy(
            () ->
                Generator.of(kind, sources, pools, 3, qualities, density, fixedCosts)
                    .family(0, count))
        .hasMessageContaining(why);
  }
}
