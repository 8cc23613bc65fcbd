package poolwright.ui.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;

class LooseningTest {
  @ParameterizedTest
  @CsvSource({
    "NO_PLAN,Starter,0.287,Solve with moves of 28.7 points this time",
    "FEASIBLE,Starter,0.01,Solve with moves of 1 point this time",
    "NO_PLAN,,,Solve freely this time",
    "FEASIBLE,,,",
    "INFEASIBLE,Starter,,"
  })
  void itIsOfferedOnlyWhereTheSettingsAreInTheWay(
      Status status, String stuck, Double move, String label) {
    Result.Steady steady =
        new Result.Steady(
            Steadiness.FREE.withMaxMove(0),
            0,
            null,
            null,
            stuck == null ? List.of() : List.of(stuck),
            move);

    assertThat(Loosening.of(status, steady).map(Loosening::label).orElse(null)).isEqualTo(label);
  }
}
