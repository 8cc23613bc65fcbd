package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.formats.Json;

class VerdictsTest {
  /** A result as a report without money keeps it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      feasible | []                                    | No paying plan yet | No plan that pays was found
      optimal  | []                                    | Proved best        | The best plan is to make nothing
      feasible | [{"from": "A", "to": "B", "flow": 1}] | Not proved best    | This plan meets every limit""")
  void anEmptyPlanIsNotPraisedWhereItsProfitIsHidden(
      String status, String flows, String headline, String sentence) {
    Result result =
        Json.read(
            "{\"method\": \"auto\", \"status\": \"" + status + "\", \"flows\": " + flows + "}",
            Result.class);

    assertThat(Verdicts.headline(result)).isEqualTo(headline);
    assertThat(Verdicts.withoutMoney(result)).startsWith(sentence);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          optimal | Best steady plan | The steady settings have a price: without them, the best plan earns up to 20 more (5%).
          feasible | Not proved best | A better one could earn at most 20 more (5%).""")
  void aSteadyPlanIsCalledWhatItsBadgeSays(String steadyStatus, String headline, String ending) {
    Result result =
        Json.read(
            """
            {"method": "auto", "status": "feasible", "profit": 400, "bound": 420, "changed": [],
             "restriction": {"status": "%s"}, "flows": [{"from": "A", "to": "B", "flow": 1}]}"""
                .formatted(steadyStatus),
            Result.class);

    assertThat(Verdicts.headline(result)).isEqualTo(headline);
    assertThat(Verdicts.sentence(result)).endsWith(ending);
  }
}
