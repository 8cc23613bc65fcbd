package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.Published;
import poolwright.RandomNetworks;
import poolwright.formats.Example;
import poolwright.insight.explain.Explanation;
import poolwright.insight.explain.Sentences;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Measure;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Status;

class ExplanationTest {
  private static Explanation explain(Instance instance) {
    return Explanation.of(
        instance,
        Answers.solve(instance, Options.of(Method.AUTO).withGap(1e-7)),
        Deadline.after(30));
  }

  private static double optimum(Instance instance) {
    return Answers.solve(instance, Options.of(Method.AUTO).withGap(1e-8).withTimeLimit(3)).profit();
  }

  /** Each binding limit's marginal value, and what a proved re-solve gains from a small step. */
  private static Map<String, double[]> againstResolves(Instance instance) {
    double profit = optimum(instance);
    Map<String, double[]> pairs = new LinkedHashMap<>();
    for (Explanation.Limit limit :
        explain(instance).limits().stream().filter(Explanation.Limit::binds).toList()) {
      if (EnumSet.of(Measure.COUNT, Measure.FLAG, Measure.NAMES)
          .contains(limit.wording().measure())) {
        continue;
      }
      Figure figure = limit.address().in(instance);
      double step = 3e-4 * Math.max(1, Math.abs(limit.value()));
      double loosened =
          optimum(
              Figure.change(
                  instance,
                  Map.of(
                      figure, limit.value() + (figure.slot().field().isMinimum() ? -step : step))));
      pairs.put(
          limit.label(),
          new double[] {
            limit.marginal(), (loosened - profit) / step, (0.002 + 1e-6 * Math.abs(profit)) / step
          });
    }
    return pairs;
  }

  private static boolean agree(double[] pair) {
    return Math.abs(pair[0] - pair[1]) <= 0.02 * pair[1] + pair[2];
  }

  @Test
  void marginalValuesAllowForTheRecipeChanging() {
    /* In Haverly3 the tank mixes A and B. A looser Fuel Y lets in more of the cheap A: 200 x (13 - 6) / (3 - 1) per unit of sulfur. */
    Explanation explanation =
        explain(Answers.changed(Example.TWO_FUELS.instance(), "Crude B", "", Field.COST, 13));
    assertThat(
            explanation.limits().stream()
                .filter(Explanation.Limit::binds)
                .map(limit -> limit.label() + " " + limit.marginal()))
        .containsExactlyInAnyOrder("sulfur maximum of Fuel Y 700.0", "maximum of Fuel Y 3.75");
    assertThat(explanation.improvable()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Haverly1",
        "Haverly2",
        "Bental4",
        "RT2",
        "Adhya4",
        "interior-optimum-1",
        "edge-shares",
        "edge-forced-loss",
        "laws-2",
        "laws-4",
        "laws-6",
        "laws-8",
        "rules-6",
        "rules-8",
        "periods-10"
      })
  void marginalValuesMatchResolves(String name) {
    matchResolves(Networks.instance(name));
  }

  @Tag(Published.GROUP)
  @ParameterizedTest
  @MethodSource("published")
  void marginalValuesOfPublishedNetworksMatchResolves(String name) {
    matchResolves(Published.instance(name));
  }

  static Stream<String> published() {
    return Stream.of(
            "gppL12", "milk", "fuel-oil-by-weight", "fuel-oil-quality-price", "cement-raw-meal")
        .filter(Published::has);
  }

  private static void matchResolves(Instance instance) {
    assertThat(againstResolves(instance))
        .isNotEmpty()
        .allSatisfy(
            (label, pair) ->
                assertThat(agree(pair)).as("%s: %s", label, Arrays.toString(pair)).isTrue());
  }

  /** A re-solve may jump to another plan that tied with this one, which no local value foresees. */
  @Test
  void marginalValuesMatchResolvesOnNearlyAllRandomLimits() {
    List<double[]> pairs =
        IntStream.range(0, 80)
            .mapToObj(RandomNetworks::any)
            .filter(
                instance ->
                    Answers.solve(instance, Options.of(Method.AUTO).withTimeLimit(3)).status()
                        == Status.OPTIMAL)
            .flatMap(instance -> againstResolves(instance).values().stream())
            .toList();
    assertThat(pairs).hasSizeGreaterThan(150);
    assertThat(pairs.stream().filter(pair -> !agree(pair)).map(Arrays::toString))
        .hasSizeLessThan(pairs.size() / 25);
  }

  @Test
  void aPlanThatSmallChangesImproveSaysSo() {
    Instance instance =
        Answers.changed(Example.TWO_FUELS.instance(), "Crude B", "", Field.COST, 13);
    assertThat(
            Explanation.of(instance, Answers.solve(instance, Method.SINGLE_IN), Deadline.after(30))
                .improvable())
        .isCloseTo(750, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"edge-one-pool-two-specs", "edge-spec-out-of-reach"})
  void conflictsAreIrreducibleAndRemediesLeast(String name) {
    Instance instance = Networks.instance(name);
    Explanation explanation = explain(instance);
    Function<Explanation.Setting, Figure> figure = setting -> setting.address().in(instance);
    List<Figure> others = new ArrayList<>(Figure.limits(instance).keySet());
    others.removeAll(explanation.conflict().stream().map(figure).toList());
    Instance core = Figure.withoutMoney(Figure.drop(instance, others));
    assertThat(Answers.solve(core, Method.GLOBAL).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(explanation.conflict())
        .hasSizeBetween(2, 4)
        .allSatisfy(
            limit ->
                assertThat(
                        Answers.solve(
                                Figure.drop(core, List.of(figure.apply(limit))), Method.GLOBAL)
                            .status())
                    .isEqualTo(Status.OPTIMAL));
    assertThat(explanation.remedies())
        .isNotEmpty()
        .allSatisfy(
            remedy -> {
              Explanation.Setting change = remedy.get(0);
              DoubleFunction<Status> at =
                  value ->
                      Answers.solve(
                              Figure.change(instance, Map.of(figure.apply(change), value)),
                              Method.GLOBAL)
                          .status();
              assertThat(at.apply(change.relaxed())).isEqualTo(Status.OPTIMAL);
              assertThat(at.apply(change.relaxed() + 0.02 * (change.value() - change.relaxed())))
                  .isEqualTo(Status.INFEASIBLE);
            });
  }

  @Test
  void separateConflictsAreRelaxedTogether() {
    Instance instance =
        Figure.change(
            Example.TWO_FUELS.instance(),
            Map.of(
                Figure.ofArc("Crude C", "Fuel X", Slot.of(Field.MIN)),
                150.0,
                Figure.ofArc("Tank", "Fuel Y", Slot.of(Field.MIN)),
                250.0));
    assertThat(explain(instance).remedies())
        .map(remedy -> remedy.stream().map(Explanation.Setting::relaxed).sorted().toList())
        .containsExactlyInAnyOrder(List.of(100.0, 200.0), List.of(150.0, 250.0));
  }

  @Test
  void anUnboundedInstanceNamesItsPath() {
    Instance fuels = Example.TWO_FUELS.instance();
    Instance open =
        Figure.drop(
            fuels,
            Stream.of("Crude B", "Crude C", "Tank", "Fuel Y")
                .map(id -> Figure.ofNode(id, Slot.of(Field.MAX)))
                .toList());
    assertThat(explain(open).unlimitedPath())
        .extracting(arc -> arc.from() + ">" + arc.to())
        .containsExactly("Crude B>Tank", "Tank>Fuel Y", "Crude C>Fuel Y");
  }

  @Test
  void aNameThatIsANumberIsToldFromTheFiguresOfAMissedLimit() {
    Instance numbered =
        Answers.json(
            """
        {'qualities': ['1'], 'sources': [{'id': '1', 'quality': {'1': 3}}], 'products': [{'id': '6', 'qualityMax': {'1': 1.5}}],
         'arcs': [{'from': '1', 'to': '6', 'maxShare': 0.5}]}""");

    assertThat(PlanChecker.audit(numbered, new Plan(List.of(new Flow("1", "6", 100)))).misses())
        .map(new Sentences(numbered)::of)
        .containsExactly(
            "Source 1 may be at most 50% of product 6, but is 100%: 50 over",
            "The quality 1 of product 6 may be at most 1.5, but is 3: 1.5 over");
  }
}
