package poolwright.bench;

import java.util.List;
import java.util.function.LongFunction;
import poolwright.Answers;
import poolwright.RandomProcesses;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;

/**
 * Whether {@code auto} keeps up with its own local search, on small networks with all kinds of
 * rules.
 */
final class PartsBenchmark {
  private static final double SECONDS = 3;
  private static final double BEHIND = 0.005;

  private static final List<LongFunction<Instance>> KINDS =
      List.of(
          RandomRules::larger,
          seed -> RandomRules.larger(~seed),
          RandomRules::plant,
          RandomProcesses::any,
          RandomTerms::any);

  private PartsBenchmark() {}

  /** A proof leaves {@code local} nothing to find, so it runs only where {@code auto} has none. */
  static void run(Options options, int firstSeed, int cases) {
    Options brief = options.withTimeLimit(SECONDS);
    Sheet sheet = new Sheet("auto-and-local", "seed", "auto", "local", "auto is behind by");
    int open = 0;
    int behind = 0;
    for (int seed = firstSeed; seed < firstSeed + cases; seed++) {
      Instance instance = KINDS.get(seed % KINDS.size()).apply(seed / KINDS.size());
      Result auto = Answers.solve(instance, brief.withMethod(Method.AUTO));
      if (!auto.status().isProved()) {
        Double local = Answers.solve(instance, brief.withMethod(Method.LOCAL)).profit();
        double lag =
            local == null || local.equals(auto.profit())
                ? 0
                : auto.profit() == null ? 1 : (local - auto.profit()) / Math.abs(local);
        sheet.row(
            seed,
            Sheet.fixed(auto.profit(), 2),
            Sheet.fixed(local, 2),
            Sheet.fixed(100 * lag, 2) + "%");
        open++;
        behind += lag > BEHIND ? 1 : 0;
      }
    }
    sheet.line(
        "%nOf %d networks, auto proved %d, and was more than 0.5%% behind on %d."
            .formatted(cases, cases - open, behind));
  }
}
