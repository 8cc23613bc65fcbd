package poolwright.server.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.fault.Faults;
import poolwright.sheets.cells.UnitText;

class AnalysisTest {
  private static final Slot COST = Slot.of(Field.COST);
  private static final Slot PROTEIN = new Slot(Field.QUALITY, "protein");
  private static final Analysis MAIZE =
      Analysis.NONE
          .with(COST, 224, new Units("t", "EUR", Map.of()))
          .with(PROTEIN, 0.082, new Units("", "", Map.of("protein", UnitText.FRACTION)));

  @Test
  void aMaterialKeepsItsUnits() {
    assertThat(MAIZE.quality()).containsEntry("protein", 8.2);
    assertThat(MAIZE.with(COST, 23, new Units("kg", "ct", Map.of())).cost()).isEqualTo(230);
    assertThat(MAIZE.with(COST, 230, Units.NONE).units()).isEqualTo(MAIZE.units());
    assertThat(
            catchThrowableOfType(
                IllegalArgumentException.class,
                () -> MAIZE.with(COST, 1, new Units("t", "USD", Map.of()))))
        .hasMessage("is in USD/t, which cannot be converted to EUR/t");
  }

  @Test
  void aNetworkTakesFiguresInItsOwnNamesAndScale() {
    BiFunction<String, Units, Map<Slot, Double>> taken =
        (quality, units) ->
            new Fitting(
                    Instance.of(
                            "",
                            List.of(quality),
                            List.of(
                                new Item(
                                    Part.SOURCE,
                                    "Corn",
                                    "",
                                    Map.of(new Slot(Field.QUALITY, quality), 0.09))))
                        .withUnits(units),
                    new Faults())
                .figures("Corn", MAIZE, slot -> true);
    assertThat(taken.apply("Protein", new Units("kg", "€", Map.of("Protein", "g/kg"))).values())
        .containsExactly(0.224, 82.0);
    assertThat(taken.apply("protein (g/kg)", Units.NONE).values()).containsExactly(224.0, 82.0);
    assertThat(taken.apply("protein", Units.NONE).values()).containsExactly(224.0, 0.082);
  }
}
