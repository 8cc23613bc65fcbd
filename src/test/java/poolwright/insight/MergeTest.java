package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.network.Field;
import poolwright.network.Instance;

class MergeTest {
  private final Instance base = Example.TWO_FUELS.instance();
  private final Instance dearer = Answers.changed(base, "Fuel X", "", Field.PRICE, 11);

  @Test
  void separateEditsBothSurvive() {
    Merge merge =
        Merge.of(
            base,
            Answers.changed(base, "Fuel X", "", Field.MAX, 50).withArcs(base.arcs().subList(1, 6)),
            dearer);
    assertThat(merge.clashes()).isEmpty();
    assertThat(Differences.of(base, merge.network()))
        .extracting(Differences.InputChange::sentence)
        .containsExactly(
            "Price of Fuel X: 9 → 11", "Maximum of Fuel X: 100 → 50", "Arc Crude A → Tank removed");
  }

  @Test
  void theSameNumberChangedTwiceClashesUnlessBothAgree() {
    assertThat(
            Merge.of(base, Answers.changed(base, "Fuel X", "", Field.PRICE, 10), dearer).clashes())
        .containsExactly("the price of Fuel X is now 11");
    assertThat(Merge.of(base, dearer, dearer)).isEqualTo(new Merge(dearer, List.of()));
    assertThat(
            Merge.of(
                    base,
                    Answers.changed(base, "Crude A", "Tank", Field.COST, 1),
                    base.withArcs(base.arcs().subList(1, 6)))
                .clashes())
        .containsExactly("Crude A → Tank was removed");
  }
}
