package poolwright.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.RandomNetworks;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.TooLargeException;
import poolwright.model.formula.Formula;
import poolwright.model.validate.Validator;

class PlantValidationTest {
  /** Each part goes into its place in a small valid instance. */
  private static Instance instance(
      String top, String source, String pool, String product, String arc) {
    return Answers.json(
        "{"
            + top
            + "'qualities': ['a', 'b'], 'sources': [{"
            + source
            + "'id': 'S', 'quality': {'a': 1, 'b': 0.1}}, {'id': 'R', 'quality': {'a': 3, 'b': 2}}],\n"
            + "'pools': [{"
            + pool
            + "'id': 'P'}], 'products': [{"
            + product
            + "'id': 'X'}],\n"
            + "'arcs': [{"
            + arc
            + "'from': 'S', 'to': 'P'}, {'from': 'R', 'to': 'P'}, {'from': 'P', 'to': 'X'}]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'derived': {'r': 'a b'}, | | | | | line 1, derived.r | has 'b' at character 3
      'derived': {'r': 'a ^ b'}, | | | | | derived.r | an exponent must be a number
      'derived': {'r': 'exec(a)'}, | | | | | derived.r | no function 'exec'
      'derived': {'r': '((((((((((((((((((((((a))))))))))))))))))))))'}, | | | | | derived.r | at most 20 deep
      'derived': {'r': 'a / (b - 1)'}, | | | | | sources[0].quality | makes the denominator of 'r' negative
      'blending': {'b': {'index': 'refutas'}}, | | | | | sources[0].quality.b | needs a level above 0.2
      'blending': {'b': {'index': 'log'}}, | | | 'qualityMax': {'b': 0}, | | products[0].qualityMax.b | needs a level above 0
      'blending': {'b': {'index': 'refutes'}}, | | | | | blending.b.index | did you mean 'refutas'
      'blending': {'b': {'index': 'power'}}, | | | | | blending.b.exponent | needs an exponent
      'blending': {'b': {'weightedBy': 'c'}}, | | | | | blending.b.weightedBy | no quality 'c'
      'groups': [{'id': 'G', 'from': ['Z'], 'max': 1}], | | | | | groups[0].from | no node 'Z'
      'groups': [{'id': 'G', 'from': [], 'max': 1}], | | | | | groups[0].from | leave it out to mean every node
      'groups': [{'id': 'G', 'from': ['S'], 'maxShare': 0.5}], | | | | | groups[0].maxShare | list them under 'to'
      | | | | 'minIfUsed': 5, | line 3, arcs[0].minIfUsed | needs a finite limit on the flow S → P
      | | 'max': 9, | | 'requires': ['R'], | arcs[0].requires | R → P needs a minIfUsed
      | | 'max': 9, 'maxInlets': 1.5, | | | pools[0].maxInlets | a whole number
      | | | 'priceAbove': {'a': -1}, | | products[0].priceAbove.a | needs a target
      | | | 'target': {'a': 2}, 'priceAbove': {'a': 1}, | | products[0].priceAbove.a | must add up to 0 or less
      | | 'opening': 5, 'openingQuality': {'a': 1}, | 'qualityMax': {'b': 9}, | | pools[0].openingQuality.b | the opening stock of 'P' has no level for 'b'
      | | 'stockMin': 5, | | | pools[0].stockMin | keeps no stock unless it has a stockMax
      | 'cost': [1, 2], | | | | sources[0].cost | needs the network to name its 'periods'
      'periods': ['Jan', 'Feb'], | 'cost': [1, 2, 3], | | | | sources[0].cost | has 3 numbers, but the network has 2 periods
      'periods': ['Jan', 'Feb'], | 'min': [1, 5], 'max': 3, | | | | sources[0].min | in Feb, the minimum 5 is above the maximum 3
      'periods': ['Jan', 'Jan'], | | | | | periods | listed twice
      """)
  void aFaultHasItsPlaceAndCause(
      String top,
      String source,
      String pool,
      String product,
      String arc,
      String place,
      String cause) {
    UnaryOperator<String> part = text -> text == null ? "" : text;

    assertThatThrownBy(
            () ->
                instance(
                    part.apply(top),
                    part.apply(source),
                    part.apply(pool),
                    part.apply(product),
                    part.apply(arc)))
        .isInstanceOfSatisfying(
            InvalidInstanceException.class,
            refusal ->
                assertThat(refusal.faults())
                    .singleElement()
                    .satisfies(
                        fault -> {
                          assertThat(fault.place()).contains(place);
                          assertThat(fault.message()).contains(cause);
                        }));
  }

  @Test
  void aFormulaFollowsArithmetic() {
    Formula formula = Formula.parse("-2 * (a - [b c] / 4) / (1 + .5e1 * a)", List.of("a", "b c"));

    assertThat(formula.numerator(new double[] {3, 8})).isEqualTo(-2);
    assertThat(formula.denominator(new double[] {3, 8})).isEqualTo(16);
    assertThatThrownBy(() -> Formula.parse("a + ".repeat(200) + "a", List.of("a")))
        .hasMessageContaining("at most 500 characters");
  }

  @Test
  void aYearOfWeeksFitsAndTooManyPeriodsAreRefused() {
    Instance network = new RandomNetworks(1).build(15, 10, 15, 5);
    IntFunction<Instance> over =
        count -> network.withPeriods(IntStream.range(0, count).mapToObj(t -> "W" + t).toList());

    assertThat(Validator.validate(over.apply(52)).periods()).hasSize(52);
    assertThatThrownBy(() -> Validator.validate(over.apply(501)))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("nodes times periods");
  }
}
