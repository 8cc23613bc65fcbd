package poolwright.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import poolwright.Answers;
import poolwright.OuterChecker;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.RandomProcesses;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.Rewriting;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.network.Network;
import poolwright.solver.solve.Solvers;
import poolwright.solver.solve.Solving;

/** Whether the methods agree with the peer on random networks, and their plans pass its checker. */
final class AgreementBenchmark {
  private static final double SECONDS = 3;
  private static final int REWRITINGS = 10;

  private enum Outcome {
    EQUAL,
    INFEASIBLE,
    OURS_UNFINISHED,
    PEER_UNFINISHED,
    WRONG
  }

  private final OuterChecker checker;
  private final Sheet sheet;
  private final Map<Outcome, Integer> tally = new EnumMap<>(Outcome.class);

  private AgreementBenchmark(OuterChecker checker, String set) {
    this.checker = checker;
    sheet =
        new Sheet(
            "agreement-" + set,
            "networks",
            "method",
            "cases",
            "both optimal and equal",
            "both infeasible",
            "ours unfinished",
            "only the peer unfinished",
            "false plan, bound or status");
  }

  /** The set is classic, rewritten, rules, periods, processes or terms. */
  static void run(String set, int firstSeed, int cases) throws IOException {
    try (OuterChecker checker = new OuterChecker()) {
      AgreementBenchmark benchmark = new AgreementBenchmark(checker, set);
      switch (set) {
        case "rewritten" -> benchmark.rewritten(firstSeed, cases > 0 ? cases : 10_000);
        case "rules" ->
            benchmark.drawn(set, RandomRules::plant, firstSeed, cases > 0 ? cases : 1000);
        case "periods" ->
            benchmark.drawn(set, RandomRules::timed, firstSeed, cases > 0 ? cases : 1000);
        case "processes" ->
            benchmark.drawn(set, RandomProcesses::any, firstSeed, cases > 0 ? cases : 1000);
        case "terms" -> benchmark.drawn(set, RandomTerms::any, firstSeed, cases > 0 ? cases : 1000);
        default -> benchmark.classic(firstSeed, cases > 0 ? cases : 300);
      }
    }
  }

  private void classic(int firstSeed, int count) throws IOException {
    for (Method method : List.of(Method.PARAMETRIC, Method.ONE_POOL, Method.GLOBAL)) {
      for (int seed = firstSeed; cases() < count; seed++) {
        Instance instance =
            switch (method) {
              case PARAMETRIC ->
                  new RandomNetworks(seed, Feature.BYPASSES, Feature.TWO_SIDED, Feature.MINIMA)
                      .build(8, 1, 5, 1);
              case ONE_POOL ->
                  new RandomNetworks(
                          seed,
                          Feature.CAPACITIES,
                          Feature.TWO_SIDED,
                          seed % 2 == 0 ? Feature.MINIMA : Feature.SHARES)
                      .build(4, 1, 6, 2);
              default -> RandomNetworks.any(seed);
            };
        if (Solvers.of(method).refusal(new Network(instance)).isEmpty()) {
          count(judge(instance, method, Peer.solve(instance, SECONDS), 1, "seed " + seed));
        }
      }
      row("classic", method.id());
    }
  }

  /** The peer solves each network once, as it was drawn. */
  private void rewritten(int firstSeed, int count) throws IOException {
    for (int seed = firstSeed; cases() < count; seed++) {
      Instance instance = RandomNetworks.any(seed);
      Peer peer = Peer.solve(instance, SECONDS);
      for (int n = 0; n < REWRITINGS; n++) {
        Rewriting rewriting = Rewriting.of(instance, (long) REWRITINGS * seed + n);
        compare(
            rewriting.instance(),
            n,
            peer,
            rewriting.factor(),
            "seed " + seed + "/" + n + " " + rewriting.steps());
      }
    }
    row("rewritten", "auto, global and one other");
  }

  private void drawn(String set, LongFunction<Instance> networks, int firstSeed, int count)
      throws IOException {
    for (int seed = firstSeed; cases() < count; seed++) {
      Instance instance = networks.apply(seed);
      compare(instance, seed / 2, Peer.solve(instance, SECONDS), 1, "seed " + seed);
    }
    row(set, "auto, global and one other");
  }

  /**
   * Auto and global take turns to be counted. One other method, in turn, must only not be wrong.
   */
  private void compare(Instance instance, int turn, Peer peer, double factor, String what)
      throws IOException {
    List<Method> others =
        Arrays.stream(Method.values())
            .filter(method -> method != Method.AUTO && method != Method.GLOBAL)
            .toList();
    Outcome outcome =
        judge(instance, turn % 2 == 0 ? Method.AUTO : Method.GLOBAL, peer, factor, what);
    if (outcome == Outcome.OURS_UNFINISHED) {
      System.err.println("unfinished: " + what);
    }
    count(
        judge(instance, others.get(cases() % others.size()), peer, factor, what) == Outcome.WRONG
            ? Outcome.WRONG
            : outcome);
  }

  private Outcome judge(Instance instance, Method method, Peer peer, double factor, String what)
      throws IOException {
    Result result =
        Solving.solve(
            instance,
            Options.of(method)
                .withGap(1e-5)
                .withTimeLimit(method == Method.LOCAL ? 0.05 : SECONDS));
    boolean proved = result.status().isProved();
    double ours =
        (proved
                ? Answers.value(result)
                : Objects.requireNonNullElse(result.profit(), Double.NEGATIVE_INFINITY))
            / factor;
    double bound =
        proved
            ? ours
            : Objects.requireNonNullElse(result.bound(), Double.POSITIVE_INFINITY) / factor;
    double tolerance =
        1e-4
                * DoubleStream.of(ours, bound)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .findFirst()
                    .orElse(0)
            + 1e-3;
    List<String> faults = checker.faults(instance, result);
    boolean passed = peer.profit() != null && peer.profit() > bound + tolerance;
    if (passed && faults.isEmpty() && !checker.faults(peer.instanceAndAnswer()).isEmpty()) {
      System.err.println(
          "the peer passes our bound with a plan that its own checker rejects: " + what);
      return proved ? Outcome.PEER_UNFINISHED : Outcome.OURS_UNFINISHED;
    }
    if (!faults.isEmpty() || passed || peer.bound() < ours - tolerance) {
      System.err.printf(
          "wrong: %s, %s by %s is %s at %s with bound %s; %s %s%n",
          what,
          method.id(),
          result.solvedBy(),
          result.status().id(),
          ours,
          bound,
          Arrays.asList(peer.profit(), peer.bound()),
          faults);
      return Outcome.WRONG;
    }
    if (!proved || !peer.proved()) {
      return proved ? Outcome.PEER_UNFINISHED : Outcome.OURS_UNFINISHED;
    }
    return peer.profit() == null ? Outcome.INFEASIBLE : Outcome.EQUAL;
  }

  private void count(Outcome outcome) {
    tally.merge(outcome, 1, Integer::sum);
  }

  private int cases() {
    return tally.values().stream().mapToInt(count -> count).sum();
  }

  private void row(String networks, String method) {
    sheet.row(
        Stream.concat(
                Stream.of(networks, method, cases()),
                Arrays.stream(Outcome.values()).map(outcome -> tally.getOrDefault(outcome, 0)))
            .toArray());
    tally.clear();
  }
}
