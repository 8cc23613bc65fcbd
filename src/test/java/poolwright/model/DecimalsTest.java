package poolwright.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import poolwright.model.text.Decimals;

class DecimalsTest {
  private static List<String> column(double... values) {
    return Arrays.stream(values).mapToObj(Decimals.of(Arrays.stream(values))::text).toList();
  }

  @Test
  void aColumnHasTheDecimalsThatItsSmallestFigureNeeds() {
    assertThat(column(84, 8.002, 0.9043)).containsExactly("84.000", "8.002", "0.904");
    assertThat(column(1200, 50, 0)).containsExactly("1,200", "50", "0");
    assertThat(column(1_234_567.891, 0.5)).containsExactly("1,234,567.89", "0.50");
    assertThat(column(0.00012346, 0.002)).containsExactly("0.000123", "0.002000");
  }

  @Test
  void noiseDoesNotWidenAColumn() {
    assertThat(column(99.99999999, -1e-11)).containsExactly("100", "0");
  }
}
