package poolwright.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import poolwright.Company;
import poolwright.OuterChecker;
import poolwright.RandomWeek;
import poolwright.formats.Example;
import poolwright.insight.steady.SteadySolve;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Steadiness;
import poolwright.solver.solve.Solving;

/** Steady solves: their speed, and whether they agree with the peer. */
final class SteadyBenchmark {
  private static final int REPEATS = 3;
  private static final double SECONDS = 3;

  private SteadyBenchmark() {}

  private static Result steady(Instance instance, Plan inForce, Steadiness settings) {
    return new SteadySolve(inForce, settings)
        .on(instance, Options.of(Method.AUTO), Deadline.never(), any -> {});
  }

  private static Result median(Supplier<Result> solve) {
    return Stream.generate(solve)
        .limit(REPEATS)
        .sorted(Comparator.comparingDouble(Result::seconds))
        .toList()
        .get(REPEATS / 2);
  }

  static void time() {
    Sheet weeks =
        new Sheet(
            "steady", "week", "largest move", "least saving", "status", "off HiGHS by", "seconds");
    for (Company.Row row : Company.steadyRows()) {
      Result result =
          median(() -> steady(Company.week(row.week()), Company.inForce(), row.settings()));
      weeks.row(
          row.week(),
          row.settings().maxMove(),
          row.settings().minSaving(),
          result.restriction().status().id(),
          Sheet.fixed(
              Math.abs(result.profit() - result.steady().charges() - row.profitLessCharges()), 2),
          Sheet.fixed(result.seconds(), 2));
    }
    Sheet pools =
        new Sheet(
            "steady-pools", "network", "free solve, seconds", "status", "steady solve, seconds");
    for (Example example : List.of(Example.FEED_MILL, Example.ORE_PORT)) {
      Plan inForce = Solving.solve(example.instance(), Options.of(Method.AUTO)).plan();
      Instance moved = RandomWeek.moved(example.instance(), 0.02, new Random(1));
      Result result = median(() -> steady(moved, inForce, new Steadiness(0.05, 0.5, List.of())));
      pools.row(
          moved.name(),
          Sheet.fixed(median(() -> Solving.solve(moved, Options.of(Method.AUTO))).seconds(), 3),
          result.restriction().status().id(),
          Sheet.fixed(result.seconds(), 3));
    }
  }

  /** The peer solves an ordinary instance for each choice of the recipes that change. */
  static void agree(int firstSeed, int cases) throws IOException {
    int[] tally = new int[4];
    try (OuterChecker checker = new OuterChecker()) {
      for (long seed = firstSeed; Arrays.stream(tally).sum() < cases; seed++) {
        for (RandomWeek week : RandomWeek.of(seed).stream().toList()) {
          Result result = week.solve(3 * SECONDS);
          double found = Double.NEGATIVE_INFINITY;
          double bound = Double.NEGATIVE_INFINITY;
          for (RandomWeek.Choice choice : week.choices()) {
            Peer peer = Peer.solve(choice.instance(), SECONDS);
            found =
                Math.max(
                    found,
                    Objects.requireNonNullElse(peer.profit(), Double.NEGATIVE_INFINITY)
                        - choice.charges());
            bound = Math.max(bound, peer.bound() - choice.charges());
          }
          double ours =
              result.profit() == null
                  ? Double.NEGATIVE_INFINITY
                  : result.profit() - result.steady().charges();
          double ceiling =
              Objects.requireNonNullElse(result.restriction().ceiling(), Double.POSITIVE_INFINITY);
          double room = 2e-4 * Math.abs(Double.isFinite(ours) ? ours : 0) + 1e-3;
          boolean wrong =
              !checker.faults(week.instance(), result).isEmpty()
                  || found > ceiling + room
                  || ours > bound + room;
          int outcome =
              wrong
                  ? 3
                  : !result.restriction().status().isProved() ? 1 : found < ours - room ? 2 : 0;
          if (outcome > 0) {
            System.err.printf(
                "seed %d: ours %s to %s, the peer %s to %s%s%n",
                seed, ours, ceiling, found, bound, wrong ? ", which disagree" : "");
          }
          tally[outcome]++;
        }
      }
    }
    new Sheet(
            "agreement-steady",
            "cases",
            "proved and equal",
            "ours unfinished",
            "only the peer unfinished",
            "false plan or bound")
        .row(cases, tally[0], tally[1], tally[2], tally[3]);
  }
}
