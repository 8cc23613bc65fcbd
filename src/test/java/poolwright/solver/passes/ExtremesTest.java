package poolwright.solver.passes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.Reference;
import poolwright.formats.Example;
import poolwright.formats.Json;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

/** No method may claim what floating point has made up. */
class ExtremesTest {
  private final Instance fuels = Example.TWO_FUELS.instance();

  static List<Reference> extremes() {
    return Networks.answers("extremes");
  }

  @ParameterizedTest
  @MethodSource("extremes")
  void noMethodPassesTheOptimumOrBoundsBelowIt(Reference answer) {
    double tolerance = 1e-4 * answer.profit();
    for (Method method : Method.values()) {
      Result result =
          Answers.solve(
              answer.network(),
              Options.of(method).withTimeLimit(method == Method.LOCAL ? 0.2 : 60));
      assertThat(Objects.requireNonNullElse(result.profit(), 0.0))
          .as(method.id())
          .isLessThanOrEqualTo(answer.profit() + tolerance);
      assertThat(Objects.requireNonNullElse(result.bound(), answer.profit()))
          .as(method.id())
          .isGreaterThanOrEqualTo(answer.profit() - tolerance);
      assertThat(result.status()).as(method.id()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
    }
  }

  @Test
  void aProhibitiveSourceIsUsedWhereNothingElseMeetsAMinimum() {
    Instance instance =
        Answers.json(
            """
        {'qualities': ['s'], 'sources': [{'id': 'A', 'cost': 2, 'max': 60, 'quality': {'s': 1}}, {'id': 'Shortfall', 'cost': 1e9, 'quality': {'s': 1}}],
         'products': [{'id': 'X', 'price': 5, 'min': 100, 'max': 100}], 'arcs': [{'from': 'A', 'to': 'X'}, {'from': 'Shortfall', 'to': 'X'}]}""");
    Answers.assertProved(Answers.solve(instance, Method.GLOBAL), 500 - 120 - 40e9, "shortfall");
  }

  @Test
  void aHugeMaximumThatBindsIsKept() {
    Instance instance =
        Answers.json(
            """
        {'qualities': [], 'sources': [{'id': 'A', 'cost': 2}], 'products': [{'id': 'X', 'price': 5, 'max': 10}, {'id': 'Y', 'price': 3, 'max': 1e9}],
         'arcs': [{'from': 'A', 'to': 'X'}, {'from': 'A', 'to': 'Y'}]}""");
    Answers.assertProved(Answers.solve(instance, Method.AUTO), 1e9 + 30, "huge");
  }

  @Test
  void saysWhyWhenTheMarginsAreLostInTheLastDigits() {
    Map<Figure, Double> money = Figure.given(fuels);
    money.keySet().removeIf(figure -> !figure.slot().field().isMoney());
    money.replaceAll((figure, value) -> value + 1e13);

    Result result =
        Answers.solve(Figure.change(fuels, money), Options.of(Method.GLOBAL).withTimeLimit(5));

    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.bound()).isNull();
    assertThat(result.message()).contains("too many digits");
  }

  @Test
  void aBoundThatAPlanContradictsIsNoProof() {
    Search search =
        Solving.search(
            fuels,
            Options.of(Method.GLOBAL),
            Answers.solve(fuels, Method.AUTO).plan(),
            Deadline.never());
    search.tighten(500 / search.network.moneyUnit, "sound");
    search.tighten(300 / search.network.moneyUnit, "faulty");
    search.offer(search.startFlows(), "test");
    search.tighten(400 / search.network.moneyUnit, "faulty");

    Result result = search.result();

    assertThat(search.settled()).isFalse();
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.bound()).isEqualTo(500);
    assertThat(result.message()).contains("contradicted a bound");
    assertThat(result.history()).extracting(Result.Point::bound).doesNotContain(300.0);
  }

  @Test
  void autoDoesNotSayThatThereIsOneQualityWhereOnlyOneHasALimit() {
    List<Item> items =
        fuels.items().stream()
            .map(
                entry ->
                    entry.part() == Part.SOURCE
                        ? entry.with(new Slot(Field.QUALITY, "ash"), 1)
                        : entry)
            .toList();

    assertThat(
            Answers.solve(Instance.of("two", List.of("ash", "sulfur"), items), Method.AUTO)
                .message())
        .contains("at most one quality has a limit");
  }

  @Test
  void theLogShowsWhereTheTimeWent() {
    Result result =
        Answers.solve(Example.ORE_PORT.instance(), Options.of(Method.GLOBAL).withThreads(1));

    assertThat(result.log().phases())
        .extracting(Result.Phase::name)
        .contains("compiling", "descent", "root relaxation");
    assertThat(result.log().phases().stream().mapToDouble(Result.Phase::seconds).sum())
        .isLessThanOrEqualTo(result.seconds() + 1e-4);
    assertThat(result.log().lines())
        .anyMatch(line -> line.contains("a plan with profit " + Words.number(result.profit())));
    assertThat(Json.read(Json.write(result), Result.class)).isEqualTo(result);
  }
}
