package poolwright.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.WashPlant;
import poolwright.model.fault.InvalidInstanceException;

class YieldFaultsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'yields': [ | 'yields': [{'process': 'Wash', 'to': 'Coal', 'yield': 1}, | yields[1] | given in two rows
      'arcs': [ | 'pools': [{'id': 'Pond'}], 'arcs': [{'from': 'Wash', 'to': 'Pond'}, | arcs[0] | no row of yields says what it makes
      'to': 'Coal', 'yield' | 'to': 'Coal', 'feed': 'Coal', 'yield' | yields[0].feed | there is no connection Coal → Wash
      'process': 'Wash' | 'process': 'Wahs' | yields[0].process | no process 'Wahs'
      'to': 'Coal', 'yield' | 'to': 'Cole', 'yield' | yields[0].to | 'Cole'
      'quality': {'ash': 8} | 'quality': {'ash': 8}, 'recovery': {'ash': 0.3} | yields[0].recovery.ash | both a recovery and a quality
      'quality': {'ash': 8} | 'factor': {'ash': 0.5}, 'recovery': {'ash': 0.3} | yields[0].recovery.ash | both a recovery and a factor
      'yield': 0.95, 'yieldPer': {'ash': -0.01}, 'quality': {'ash': 8} | 'recovery': {'ash': 0.3} | yields[0].recovery.ash | needs a yield
      'qualities' | 'blending': {'ash': {'index': 'log'}}, 'qualities' | yields[0].yieldPer.ash | has a blending law
      'quality': {'ash': 8}}] | 'factor': {'sulfur': 0.5}}], 'blending': {'sulfur': {'index': 'log'}} | yields[0].factor.sulfur | blends by an index
      'max': 500 | 'stockMax': 500 | processes[0] | stockMax
      'qualityMax': {'ash': 11} | 'qualityMax': {'sulfur': 1} | sources[0].quality | has no level for 'sulfur'
      """)
  void eachFaultHasItsPlaceAndCause(String right, String wrong, String place, String cause) {
    assertThatThrownBy(() -> WashPlant.with(right, wrong))
        .isInstanceOf(InvalidInstanceException.class)
        .hasMessageContaining(place)
        .hasMessageContaining(cause);
  }
}
