package poolwright.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.insight.inspect.Warnings;
import poolwright.model.fault.Fault;
import poolwright.solver.network.Network;

class FlowFormulaTest {
  private static Instance mix(String group) {
    return Answers.json(
        """
        {'qualities': [], 'sources': [{'id': 'A', 'cost': 30}],
         'products': [{'id': 'Regular', 'price': 40, 'max': 9}, {'id': 'Premium', 'price': 50, 'max': 9}],
         'arcs': [{'from': 'A', 'to': 'Regular'}, {'from': 'A', 'to': 'Premium'}],
         'groups': [{'id': 'Mix', %s}]}"""
            .formatted(group));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Premium >= 0.4 * Regular | give the limit as a min or a max",
        "=Premium | leave it out",
        "Premium - 40% * Regular | write 40% as 0.4",
        "Premium - 0,4 * Regular | with a point",
        "[A → Regular] | did you mean [A -> Regular]?",
        "[Regular -> A] | did you mean [A -> Regular]?"
      })
  void aSlipGetsItsRemedy(String formula, String remedy) {
    assertThatThrownBy(() -> mix("'formula': '" + formula + "', 'min': 0"))
        .hasMessageContaining(remedy);
  }

  @Test
  void aFormulaWithNoLimitIsNamed() {
    String formula = "'formula': 'Premium - 0.4 * Regular'";

    assertThat(Warnings.of(new Network(mix(formula))))
        .extracting(Fault::place)
        .containsExactly("group 'Mix'");
    assertThat(Warnings.of(new Network(mix(formula + ", 'min': 0")))).isEmpty();
  }
}
