package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.OuterChecker;
import poolwright.RandomNetworks;
import poolwright.RandomRules;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.insight.change.Differences;
import poolwright.insight.explain.Sentences;
import poolwright.insight.plan.Gap;
import poolwright.insight.study.OwnRecipe;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

class OwnRecipeTest {
  private static final Topology FUELS = new Topology(Example.TWO_FUELS.instance());
  private static final Plan BEST =
      new Plan(
          List.of(
              new Flow("Crude B", "Tank", 100),
              new Flow("Tank", "Fuel Y", 100),
              new Flow("Crude C", "Fuel Y", 100)));

  private static OwnRecipe.Line line(double value, String... path) {
    return new OwnRecipe.Line("", List.of(path), value);
  }

  @Test
  void sharesKeepTheAmountAndAPoolKeepsItsRecipe() {
    assertThat(
            new OwnRecipe(false, List.of(line(3, "Fuel Y", "Tank"), line(1, "Fuel Y", "Crude C")))
                .plan(FUELS, BEST)
                .flows())
        .containsExactlyInAnyOrder(
            new Flow("Crude B", "Tank", 150),
            new Flow("Tank", "Fuel Y", 150),
            new Flow("Crude C", "Fuel Y", 50));
  }

  @Test
  void whatIsTypedInsideAPoolMixesWithWhatOtherProductsTakeFromIt() {
    Plan plan =
        new OwnRecipe(
                true,
                List.of(
                    line(99, "Fuel X", "Tank"),
                    line(40, "Fuel X", "Tank", "Crude A"),
                    line(5, "Fuel X", "Gone")))
            .plan(FUELS, BEST);
    assertThat(plan.flows())
        .containsAll(BEST.flows())
        .contains(new Flow("Crude A", "Tank", 40), new Flow("Tank", "Fuel X", 40))
        .hasSize(5);
    assertThat(
            PlanChecker.audit(FUELS.instance, plan).misses().stream()
                .map(new Sentences(FUELS.instance)::of))
        .containsExactly("The sulfur of Fuel Y may be at most 1.5, but is 1.786: 0.2857 over");
  }

  @Test
  void thePlansOwnSharesGiveThePlanBack() {
    for (int seed = 0; seed < Seeds.of(40); seed++) {
      Instance instance = seed % 2 == 0 ? RandomNetworks.any(seed) : RandomRules.timed(seed);
      Topology topology = new Topology(instance);
      Plan plan =
          Solving.solve(instance, Options.of(Method.LOCAL).withThreads(1).withTimeLimit(0.03))
              .plan();
      List<OwnRecipe.Line> lines =
          plan.flows().stream()
              .filter(flow -> topology.isProduct(topology.node(flow.to())))
              .map(
                  flow ->
                      new OwnRecipe.Line(
                          flow.when(), List.of(flow.to(), flow.from()), 7 * flow.flow()))
              .toList();
      assertThat(Differences.of(plan, new OwnRecipe(false, lines).plan(topology, plan)))
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  private static OwnRecipe typed(Map<List<String>, Integer> shares) {
    return new OwnRecipe(
        false,
        shares.entrySet().stream()
            .map(line -> new OwnRecipe.Line("", line.getKey(), line.getValue()))
            .toList());
  }

  @Test
  void theFeedOfAProcessFollowsTheRecipe() {
    Instance refinery = Example.SMALL_REFINERY.instance();
    Topology topology = new Topology(refinery);
    Plan plan =
        typed(Map.of(List.of("Petrol", "Reformer"), 80, List.of("Petrol", "Naphtha"), 20))
            .plan(topology, Answers.solve(refinery, Method.AUTO).plan());
    double[] flows = topology.flows(plan);

    assertThat(0.86 * flows[topology.arcBetween("Naphtha", "Reformer")])
        .isCloseTo(0.8 * topology.throughput(topology.node("Petrol"), flows), within(1e-6));
    assertThat(Gap.in(refinery, plan)).isEmpty();
    assertThat(PlanChecker.audit(refinery, plan).misses())
        .isNotEmpty()
        .allMatch(miss -> miss.limit() != null)
        .anyMatch(miss -> miss.limit().label().equals("maximum of Reformer"));
  }

  @Test
  void aPoolOfWhichNothingIsKnownIsAskedFor() {
    Plan plan =
        typed(Map.of(List.of("Fuel X", "Tank"), 50, List.of("Fuel X", "Crude C"), 50))
            .plan(FUELS, new Plan(List.of()));

    assertThat(Gap.in(FUELS.instance, plan)).containsExactly(new Gap("Tank", "", true));
  }

  /**
   * Without a gap, a recipe may miss limits, but every balance holds and its money is the
   * checker's.
   */
  @Test
  void anyRecipeOnAnyExampleIsPricedAsTheCheckerDoesOrHasAGap() throws IOException {
    try (OuterChecker checker = new OuterChecker()) {
      for (Example example : Example.values()) {
        Instance instance = example.instance();
        Topology topology = new Topology(instance);
        Plan solved = Solving.solve(instance, Options.of(Method.AUTO).withGap(0.02)).plan();
        Random random = new Random(instance.arcs().size());
        int priced = 0;
        for (int n = 0; n < 12; n++) {
          int product = topology.firstProduct + random.nextInt(instance.products().size());
          String period = instance.horizon().get(0);
          List<OwnRecipe.Line> lines =
              Arrays.stream(topology.in[product])
                  .mapToObj(
                      a -> {
                        List<String> path = new ArrayList<>(List.of(topology.id(product)));
                        for (int v = topology.from[a]; !path.contains(topology.id(v)); ) {
                          path.add(topology.id(v));
                          v =
                              topology.in[v].length > 0 && random.nextInt(3) > 0
                                  ? topology
                                      .from[topology.in[v][random.nextInt(topology.in[v].length)]]
                                  : v;
                        }
                        return new OwnRecipe.Line(period, path, 1 + random.nextInt(9));
                      })
                  .toList();
          Plan plan =
              new OwnRecipe(false, lines).plan(topology, n % 2 == 0 ? solved : new Plan(List.of()));
          if (Gap.in(instance, plan).isEmpty()) {
            priced++;
            PlanChecker.Audit audit = PlanChecker.audit(instance, plan);
            double profit = checker.check(instance, plan).profit();
            assertThat(audit.profit())
                .as("%s %s", example, lines)
                .isCloseTo(profit, within(1e-6 * Math.abs(profit)));
            double[] flows = topology.flows(plan);
            double whole = lines.stream().mapToDouble(OwnRecipe.Line::value).sum();
            lines.forEach(
                line ->
                    assertThat(
                            flows[topology.arcBetween(line.path().get(1), line.path().get(0))]
                                / topology.throughput(product, flows))
                        .isCloseTo(line.value() / whole, within(1e-6)));
            if (instance.periods().isEmpty()) {
              assertThat(audit.misses())
                  .as("%s %s", example, lines)
                  .noneMatch(miss -> miss.text().contains("balance"));
            }
          }
        }
        assertThat(priced).as("%s", example).isPositive();
      }
    }
  }
}
