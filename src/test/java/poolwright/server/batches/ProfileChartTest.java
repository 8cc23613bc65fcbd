package poolwright.server.batches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import poolwright.insight.study.Profiles;

class ProfileChartTest {
  @Test
  void onlyLinesThatCoincideAreDrawnApart() {
    Profiles.Step all = new Profiles.Step(0, 1);
    Profiles.Step half = new Profiles.Step(0, 0.5);
    Profiles.Curve first = new Profiles.Curve("auto", List.of(all));
    Profiles.Curve second = new Profiles.Curve("local", List.of(half, all));
    ProfileChart chart = new ProfileChart("", "", "", false, 0, 1, List.of(first, second));

    assertThat(chart.height(first, all)).isCloseTo(1.006, within(1e-9));
    assertThat(chart.height(second, all)).isCloseTo(0.994, within(1e-9));
    assertThat(chart.height(second, half)).isEqualTo(0.5);
  }
}
