package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.WashPlant;
import poolwright.formats.FileType;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Instance;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.solver.network.Network;
import poolwright.solver.solve.Solvers;

/** Lots, tiers, curves and confidences on two sources and one product, worked by hand. */
class TermsTest {
  private static Instance network(String cheap, String product, String formula) {
    return Answers.json(
        """
        {'qualities': ['x'], 'derived': {'f': '%s'},
         'sources': [{'id': 'Cheap', 'cost': 2, 'quality': {'x': 1}%s}, {'id': 'Dear', 'cost': 5, 'quality': {'x': 9}}],
         'products': [{'id': 'Mix', %s}]}"""
            .formatted(
                formula == null ? "x" : formula, cheap == null ? "" : ", " + cheap, product));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'lot': 30 | 'min': 100, 'max': 100 | | -230
      'lot': 30 | 'min': 110 | | -240
      'lot': 30 | 'min': 100, 'lot': 40, 'qualityMin': {'x': 2} | | -330
      'lot': 0.000001 | 'min': 100 | | -200
      'lot': 30 | 'price': 3 | | Infinity
      'tiers': {'60': 9} | 'min': 100 | | -320
      'tiers': {'60': 1} | 'min': 100 | | -160
      'tiers': {'120': 1}, 'tiersOnAllUnits': true | 'min': 100 | | -120
      'tiers': {'250': 1}, 'tiersOnAllUnits': true | 'min': 100 | | -200
      'max': 119.99999, 'tiers': {'120': 1}, 'tiersOnAllUnits': true | 'min': 100 | | -119.99999
      | 'price': 4, 'tiers': {'50': 1} | | 100
      | 'price': 1, 'tiers': {'50': 3} | | Infinity
      | 'min': 100, 'qualityMin': {'f': 3} | sqrt(x) | -500
      | 'min': 100, 'qualityMin': {'f': 25} | x^2 | -350
      | 'min': 100, 'qualityMin': {'f': 41} | mean(x^2) | -350
      | 'min': 100, 'qualityMin': {'f': 12} | mean(x^2) - x^2 | -275
      | 'min': 100, 'qualityMax': {'f': -4} | -(x - 2)^2 | -312.5
      | 'min': 100, 'qualityMax': {'f': 9} | sqrt(x - 3) | -275
      | 'min': 100, 'qualityMax': {'f': 9} | mean(ln(x - 2)) | -500
      | 'min': 100, 'qualityMin': {'f': 4} | sqrt(x) | -Infinity
      | 'price': 3, 'qualityMin': {'f': 25} | x^2 | 0
      | 'price': 4, 'qualityMin': {'f': 25} | x^2 | Infinity
      'spread': {'x': 2} | 'min': 100, 'qualityMin': {'x': 4}, 'confidence': {'x': 0.8413447460685429} | | -350
      """)
  void theBestPlanIsProvedWithEitherEngine(
      String cheap, String product, String formula, double profit) {
    for (EngineChoice engine : EngineChoice.values()) {
      Answers.assertProved(
          Answers.solve(
              network(cheap, product, formula),
              Options.of(Method.AUTO).withEngine(engine).withGap(1e-6)),
          profit,
          engine.name());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'lot': 0 | 'min': 1 | | sources[0].lot: a lot is an amount above 0
      'lot': -1 | 'min': 1 | | sources[0].lot: lot cannot be negative
      'tiers': {'many': 1} | 'min': 1 | | sources[0].tiers.many: a tier starts at an amount above 0
      'tiers': {'5': 1, '5.0': 2} | 'min': 1 | | two tiers start at 5
      'tiers': {'5': 3}, 'tiersOnAllUnits': true | 'min': 1 | | sources[0].tiers.5: with tiers on all units, each must have a lower cost
      'spread': {'x': -1} | 'min': 1 | | sources[0].spread.x: a spread is a standard deviation
      | 'confidence': {'x': 95} | | products[0].confidence.x: a confidence is a probability
      | 'confidence': {'f': 0.9} | | 'f' is derived
      | 'target': {'f': 1} | x^2 | a price cannot follow 'f', which has a curved formula
      | 'amountMin': {'f': 1} | mean(x) | does not add up to an amount
      | 'min': 1 | 2^x | derived.f: an exponent must be a number
      | 'min': 1 | mean(mean(x)) | a mean cannot stand within another
      | 'min': 1 | log(x) | no function 'log'
      | 'min': 1 | x * x / 0 + 1 / 0 | divides by zero
      """)
  void eachFaultHasItsPlaceAndCause(String cheap, String product, String formula, String fault) {
    assertThatThrownBy(() -> network(cheap, product, formula))
        .isInstanceOf(InvalidInstanceException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void aConfidenceCannotBeFollowedThroughAProcess() {
    assertThatThrownBy(() -> WashPlant.with("'price': 80", "'confidence': {'ash': 0.9}"))
        .hasMessageContaining("downstream of the process 'Wash'");
  }

  @Test
  void whatCannotStateACurveSaysSo() {
    Instance curved = network(null, "'min': 1, 'qualityMin': {'f': 25}", "x^2");

    assertThat(Solvers.of(Method.LINEAR).refusal(new Network(curved)).orElseThrow())
        .contains("curved formulas", "f minimum of Mix");
    assertThatThrownBy(() -> FileType.LP.write(curved, Method.GLOBAL))
        .hasMessageContaining("f minimum of Mix");
  }
}
