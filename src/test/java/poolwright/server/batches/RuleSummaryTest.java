package poolwright.server.batches;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.model.Objective;
import poolwright.server.batches.price.Evidence;
import poolwright.server.batches.price.Optimum;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Status;

class RuleSummaryTest {
  private static final List<Method> RULES = List.of(Method.SINGLE_IN, Method.SINGLE_IN_AND_OUT);

  /** An instance whose best profit is 100, unless it has no bound. A null profit obeys no rule. */
  private static List<Standing> instance(String name, Double bound, Double... profits) {
    UUID id = UUID.randomUUID();
    List<Evidence> evidence = new ArrayList<>();
    evidence.add(new Evidence(Method.AUTO, Status.FEASIBLE, null, 100.0, bound, null));
    for (int i = 0; i < profits.length; i++) {
      evidence.add(
          new Evidence(
              RULES.get(i),
              profits[i] == null ? Status.NO_PLAN : Status.FEASIBLE,
              profits[i] == null ? null : RULES.get(i).rule().orElseThrow(),
              profits[i],
              null,
              profits[i] == null ? Double.NEGATIVE_INFINITY : profits[i]));
    }
    return IntStream.range(0, profits.length)
        .mapToObj(
            i ->
                Standing.of(
                    run(id, name, RULES.get(i), profits[i]),
                    true,
                    Objective.PROFIT,
                    evidence,
                    Optimum.of(evidence)))
        .toList();
  }

  private static RunInfo run(UUID instance, String name, Method method, Double profit) {
    return new RunInfo(
        UUID.randomUUID(),
        null,
        instance,
        name,
        1,
        method,
        method.id(),
        "",
        Options.of(method),
        "",
        "",
        RunState.FINISHED,
        1,
        1,
        profit == null ? Status.NO_PLAN : Status.FEASIBLE,
        profit,
        null,
        Objective.PROFIT,
        1.0,
        null,
        null,
        null,
        null,
        null,
        false,
        null,
        null,
        null,
        null,
        null,
        List.of());
  }

  @Test
  void allRulesAreAveragedOverTheSameInstancesAndTheOthersAreNamed() {
    List<Standing> standings =
        Stream.of(
                instance("Small", 100.0, 98.0, 96.0),
                instance("Tight", 100.0, 50.0, null),
                instance("Large", null, 90.0, 80.0))
            .flatMap(List::stream)
            .toList();
    assertThat(RuleSummary.of(standings))
        .extracting(RuleSummary::price)
        .containsExactly("2%", "4%");
    assertThat(new Averaging(standings).remarks())
        .containsExactly(
            "The averages leave out Tight: no plan obeys some rule.",
            "The averages leave out Large: there is no bound or no plan yet, so solve longer.");
  }

  @Test
  void aRunThatMakesNothingHasNoShare() {
    List<Standing> standings = instance("Tight", 100.0, 0.0, null);
    assertThat(
            Matrix.of(
                    standings.stream().map(one -> Contender.of(List.of(one.run()))).toList(),
                    standings,
                    standings.stream().map(one -> Tally.of(List.of(one))).toList(),
                    Matrix.Shown.SHARES)
                .lines()
                .get(0)
                .cells())
        .extracting(Matrix.Cell::figure)
        .containsExactly("none pays", "none obeys");
  }
}
