package poolwright.solver.singleflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.Published;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.RandomRules;
import poolwright.Reference;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.lp.Deadline;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.Status;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class SingleFlowSolverTest {
  static Stream<Arguments> classicRows() {
    return Stream.of(EngineChoice.NATIVE, EngineChoice.OJALGO)
        .flatMap(
            engine ->
                restricted(Networks.answers("classic"))
                    .map(answer -> Arguments.of(answer, engine)));
  }

  static Stream<Reference> publishedRows() {
    return restricted(Published.further("classic"));
  }

  private static Stream<Reference> restricted(List<Reference> answers) {
    return answers.stream().filter(answer -> !answer.problem().equals("standard"));
  }

  @Tag(Published.GROUP)
  @ParameterizedTest
  @MethodSource("publishedRows")
  void matchesThePublishedReference(Reference answer) {
    matchesTheReference(answer, EngineChoice.NATIVE);
  }

  @ParameterizedTest
  @MethodSource("classicRows")
  void matchesTheReference(Reference answer, EngineChoice engine) {
    Result result =
        Answers.solve(
            answer.network(), Options.of(Method.parse(answer.problem())).withEngine(engine));
    if (answer.status().equals("infeasible")) {
      assertThat(result.status()).isEqualTo(Status.NO_PLAN);
      assertThat(result.restriction().status()).isEqualTo(Status.INFEASIBLE);
    } else {
      assertThat(result.restriction().status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.profit())
          .isBetween(answer.profit() * (1 - 1e-4), answer.bound() * (1 + 1e-4));
    }
  }

  @Tag(Published.GROUP)
  @Test
  void provesALargeRestriction() {
    Result result = Answers.solve(Published.instance("sppA1"), Options.of(Method.SINGLE_IN_OR_OUT));
    Answers.assertProfit(result, 28968.7757, "sppA1");
    assertThat(result.restriction().status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void boundsByThePqRelaxation() {
    // Tawarmalani and Sahinidis give 500 for Haverly's first problem.
    Result result = Answers.solve(Example.TWO_FUELS.instance(), Method.SINGLE_IN);
    assertThat(List.of(result.status(), result.profit(), result.bound()))
        .containsExactly(Status.FEASIBLE, 400.0, 500.0);
  }

  @Test
  void keepsItsBestPlanWhenStopped() {
    AtomicBoolean planned = new AtomicBoolean();
    Result result =
        Solving.solve(
            new RandomNetworks(5, Feature.CAPACITIES, Feature.TWO_SIDED).build(24, 10, 24, 6),
            Options.of(Method.SINGLE_IN_OR_OUT),
            null,
            Deadline.never().orWhen(planned::get),
            progress -> planned.set(progress.profit() > 0));
    assertThat(result.profit()).isPositive();
    assertThat(result.restriction().status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void declinesPoolsThatFeedPools() {
    Result result = Answers.solve(Networks.instance("edge-recycle"), Method.SINGLE_OUT);
    assertThat(result.status()).isEqualTo(Status.NOT_APPLICABLE);
    assertThat(result.message()).matches(".+ feeds the pool .+");
  }

  @ParameterizedTest
  @EnumSource
  void matchesEnumerationWithAndWithoutStrengthening(SingleFlowRule rule) {
    for (int seed = 0; seed < Seeds.of(25); seed++) {
      Instance instance =
          new RandomNetworks(
                  seed,
                  Feature.MINIMA,
                  Feature.SHARES,
                  Feature.BYPASSES,
                  Feature.CAPACITIES,
                  seed % 4 == 0 ? Feature.FIXED_COSTS : Feature.TWO_SIDED)
              .build(3, 2, 2, 2);
      double best = Enumeration.best(instance, rule);
      for (boolean strengthen : new boolean[] {true, false}) {
        Result result =
            Answers.solve(
                instance,
                Options.of(Method.parse(rule.id())).withGap(1e-5).withStrengthen(strengthen));
        assertThat(result.restriction().status())
            .as("seed %d", seed)
            .isEqualTo(Double.isFinite(best) ? Status.OPTIMAL : Status.INFEASIBLE);
        if (Double.isFinite(best)) {
          Answers.assertProfit(result, best, "seed " + seed);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void annealingAloneKeepsToTheRuleAndFindsTheBestOfASmallNetwork(SingleFlowRule rule) {
    int reached = 0;
    for (int seed = 0; seed < Seeds.of(25); seed++) {
      Instance instance =
          new RandomNetworks(
                  seed, Feature.BYPASSES, Feature.CAPACITIES, Feature.TWO_SIDED, Feature.SHARES)
              .build(3, 2, 3, 2);
      Search search =
          Solving.search(instance, Options.of(Method.parse(rule.id())), null, Deadline.never());
      Annealing annealing = new Annealing(new Incumbent(search, rule), seed, Deadline.never());
      annealing.build();
      annealing.round(false);
      annealing.round(true);
      Result result = search.result();
      double best = Enumeration.best(instance, rule);

      assertThat(SingleFlowRule.strictestOf(result.flows()))
          .as("seed %d", seed)
          .hasValueSatisfying(kept -> assertThat(kept.implies(rule)).isTrue());
      assertThat(result.profit()).as("seed %d", seed).isLessThan(best + 1e-3);
      reached += result.profit() > best - 1e-3 ? 1 : 0;
    }
    assertThat(reached).isGreaterThanOrEqualTo(Seeds.of(23));
  }

  @ParameterizedTest
  @EnumSource
  void theTreeProvesWhatThePapersMilpProvesUnderEveryPlantRule(SingleFlowRule rule) {
    int compared = 0;
    for (int seed = 0; seed < Seeds.of(90); seed++) {
      Instance instance =
          seed % 3 == 0
              ? new RandomNetworks(
                      seed,
                      Feature.MINIMA,
                      Feature.SHARES,
                      Feature.CAPACITIES,
                      Feature.BYPASSES,
                      Feature.TWO_SIDED)
                  .build(5, 3, 4, 2)
              : RandomRules.plant(seed);
      Options options = Options.of(Method.parse(rule.id())).withThreads(1);
      Search paper = Solving.search(instance, options, null, Deadline.never());
      SingleFlowSolver solver = new SingleFlowSolver(rule);
      if (solver.refusal(paper.network).isPresent() || OpenEnded.arcs(paper.network).length > 0) {
        continue;
      }
      solver.milp(paper, Deadline.never(), bound -> {}).solve(1, Deadline.never());
      Search own = Solving.search(instance, options, null, Deadline.never());
      double bound = growTree(own, rule);
      if (paper.status().hasPlan()) {
        double room = 2e-4 * Math.abs(paper.profit()) + 1e-2;
        assertThat(SingleFlowRule.strictestOf(own.result().flows()))
            .as("seed %d", seed)
            .hasValueSatisfying(kept -> assertThat(kept.implies(rule)).isTrue());
        assertThat(bound).as("seed %d", seed).isGreaterThan(paper.profit() - 1e-5);
        if (paper.network.switches.isEmpty()) {
          assertThat(own.profit()).as("seed %d", seed).isCloseTo(paper.profit(), within(room));
          assertThat(bound).as("seed %d", seed).isLessThan(paper.profit() + room);
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(Seeds.of(21));
  }

  /** The tree alone, with no plan to start from. It returns its bound. */
  private static double growTree(Search search, SingleFlowRule rule) {
    Routing routing = new Routing(new PathLp(search.network), rule, Deadline.never());
    assertThat(
            routing.begin()
                && routing.widen(routing.freePools().stream().map(Choice::free).toList()))
        .isTrue();
    ChoiceTree tree =
        new ChoiceTree(routing, search::cutoff, leaf -> search.offer(leaf.flows(), "test"));
    while (!tree.isExhausted()) {
      tree.plunge(routing, Deadline.never());
    }
    return tree.bound();
  }

  @Test
  void aLongerRunStartsFromTheEarlierPlan() {
    Instance instance =
        new RandomNetworks(5, Feature.CAPACITIES, Feature.TWO_SIDED).build(12, 5, 10, 3);
    Result stricter = Answers.solve(instance, Options.of(Method.SINGLE_OUT));
    Search search =
        Solving.search(
            instance, Options.of(Method.SINGLE_IN_OR_OUT), stricter.plan(), Deadline.never());

    new Annealing(new Incumbent(search, SingleFlowRule.IN_OR_OUT), 0, Deadline.never())
        .adopt(Choice.nearest(search.network, SingleFlowRule.IN_OR_OUT, search.startFlows()));

    assertThat(stricter.profit()).isPositive();
    assertThat(search.result().profit()).isGreaterThan(stricter.profit() * (1 - 1e-6));
  }
}
