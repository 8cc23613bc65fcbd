package poolwright.solver.solve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Verdicts;
import poolwright.solver.search.Search;

class DiagnosisTest {
  /** The last three months need 30 more than can come in, and the silo holds 29. */
  private static final Instance SEASON =
      Answers.json(
          """
          {'periods': ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun'], 'qualities': [],
           'sources': [{'id': 'Barley', 'cost': 1, 'max': 20}],
           'pools': [{'id': 'Silo', 'stockMax': 29}],
           'products': [{'id': 'Feed', 'min': [5, 5, 5, 30, 30, 30]}],
           'arcs': [{'from': 'Barley', 'to': 'Silo'}, {'from': 'Silo', 'to': 'Feed'}]}""");

  private static String explained(Deadline deadline) {
    Search search =
        Solving.run(Solving.search(SEASON, Options.of(Method.AUTO), null, Deadline.never()));
    Diagnosis.explain(search, deadline);
    return search.result().message();
  }

  @Test
  void aLimitIsNamedOnceForAllItsPeriods() {
    assertThat(explained(Deadline.never()))
        .contains(
            "the maximum of Barley in Apr to Jun",
            "of Silo in Mar (29)",
            "the minimum of Feed in Apr to Jun")
        .doesNotContain("Jan", "Feb");
  }

  @Test
  void aListThatWasNotNarrowedDownIsNotShownAsTheConflict() {
    assertThat(explained(Deadline.after(0)))
        .isEqualTo("No plan can meet the minimum of Feed in Jan to Jun within the other limits.");
  }

  @Test
  void autoSaysThatItRanOutOfTime() {
    Search search = Solving.search(SEASON, Options.of(Method.AUTO), null, Deadline.never());
    search.say("It searched.");

    assertThat(Verdicts.paragraphs(search.result()))
        .containsExactly(
            "No plan was found in the time, and none is ruled out. Try a longer time limit.",
            "It searched.");
  }
}
