package poolwright.solver.onepool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.Reference;
import poolwright.formats.Example;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LpSolver;
import poolwright.lp.MipSolver;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class OnePoolSolverTest {
  static List<Reference> reference() {
    return Networks.answers("one-pool");
  }

  @ParameterizedTest
  @MethodSource("reference")
  void provesTheReferenceWithinTheTheoremsBound(Reference answer) {
    Result result = Answers.solve(answer.network(), Method.ONE_POOL);
    Answers.assertProved(result, answer.profit(), answer.instance());
    assertThat((double) result.onePool().lps()).isBetween(1.0, result.onePool().theoremBound());
  }

  @Test
  void aSetInsideALargerOneCanBeTheBest() {
    // Clean crude can serve both fuels, but a dirtier blend for Fuel X alone earns 50 where both
    // lose.
    Instance fuels = Example.TWO_FUELS.instance();
    Instance pooled =
        Answers.changed(fuels.withArcs(fuels.arcs().subList(0, 4)), "Fuel Y", "", Field.PRICE, 10);
    Result result = Answers.solve(pooled, Method.ONE_POOL);
    Answers.assertProved(result, 50, "Fuel X alone");
    assertThat(result.onePool().theoremBound()).isEqualTo(3);
  }

  @Test
  void agreesWithBranchAndBound() {
    Set<Status> seen = new HashSet<>();
    /* The later seeds give LPs that an engine misjudges, or shares that no flow can meet. */
    for (int seed :
        IntStream.concat(
                IntStream.range(0, 400), IntStream.of(1134, 1271, 1285, 1643, 2124, 2796, 3783))
            .toArray()) {
      Feature[] features = {
        Feature.CAPACITIES, Feature.TWO_SIDED, Feature.MINIMA, Feature.SHARES, Feature.OPEN_ENDED
      };
      Instance instance =
          new RandomNetworks(seed, Arrays.copyOf(features, 1 + seed % 5))
              .build(2 + seed % 4, 1, 3 + seed % 7, 1 + seed % 3);
      Result result = Answers.solve(instance, Method.ONE_POOL);
      if (result.status() != Status.NOT_APPLICABLE) {
        Answers.assertProved(
            result,
            Answers.value(
                Answers.solve(instance, Options.of(Method.GLOBAL).withGap(1e-5).withThreads(1))),
            "seed " + seed);
        assertThat((double) result.onePool().lps())
            .isLessThanOrEqualTo(result.onePool().theoremBound());
      }
      seen.add(result.status());
    }
    assertThat(seen).contains(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  @Test
  void stopsWhenCancelledAndClaimsNoProof() {
    Instance instance = new RandomNetworks(1, Feature.CAPACITIES).build(30, 1, 150, 12);
    AtomicInteger polls = new AtomicInteger();
    Search search =
        Solving.run(
            Solving.search(
                instance,
                Options.of(Method.ONE_POOL),
                null,
                Deadline.never().orWhen(() -> polls.incrementAndGet() > 5)));
    assertThat(search.status()).isEqualTo(Status.FEASIBLE);
    assertThat(search.bound()).isGreaterThan(search.profit());
  }

  @Test
  void aSetWhoseLpFailsKeepsItsCeilingInTheBound() {
    for (Reference answer : Networks.answers("one-pool")) {
      for (int failing = 0; failing < 4; failing++) {
        Search search =
            Solving.search(answer.network(), Options.of(Method.ONE_POOL), null, Deadline.never());
        AtomicInteger left = new AtomicInteger(failing);
        Engine flaky =
            new Engine() {
              @Override
              public LpSolver newSolver() {
                return (model, deadline) ->
                    search
                        .engine()
                        .solve(model, left.getAndDecrement() == 0 ? Deadline.after(0) : deadline);
              }

              @Override
              public List<MipSolver> mipSolvers(int threads) {
                return List.of();
              }
            };

        new OnePoolSolver(any -> flaky).solve(search, search.deadline());

        assertThat(search.result().bound())
            .as(answer.instance())
            .isGreaterThanOrEqualTo(answer.profit() * (1 - 1e-6));
      }
    }
  }
}
