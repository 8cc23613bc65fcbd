package poolwright.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import poolwright.Answers;
import poolwright.Published;
import poolwright.Reference;
import poolwright.formats.Json;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.Options;
import poolwright.solver.Result;

/** A method on published instances, with the peer after it under the same time limit. */
final class ReferenceBenchmark {
  /**
   * A solve this quick is repeated, and its median taken, since it would otherwise time the JIT
   * compiler.
   */
  private static final double QUICK_SECONDS = 0.5;

  private ReferenceBenchmark() {}

  static List<Reference> select(String set, String problem) {
    Map<Boolean, List<Reference>> present =
        Reference.all().stream()
            .filter(
                answer ->
                    answer.problem().equals(problem)
                        && (answer.group().matches(set) || answer.instance().matches(set)))
            .collect(Collectors.partitioningBy(answer -> Published.has(answer.instance())));
    present.get(false).forEach(answer -> System.err.println(Published.absence(answer.instance())));
    return present.get(true);
  }

  /**
   * The run of median time among as many as fit in half a second, after as many again to warm up.
   */
  static Result warm(Instance instance, Options options) {
    List<Result> results = new ArrayList<>(List.of(Answers.solve(instance, options)));
    for (int round = 0; round < 2 && results.get(0).seconds() < QUICK_SECONDS; round++) {
      results.clear();
      for (Deadline enough = Deadline.after(QUICK_SECONDS); !enough.expired(); ) {
        results.add(Answers.solve(instance, options));
      }
    }
    results.sort(Comparator.comparingDouble(Result::seconds));
    return results.get(results.size() / 2);
  }

  static void run(String set, Options options, boolean withPeer, boolean newProcess)
      throws IOException {
    Sheet sheet =
        new Sheet(
            set.replaceAll("\\W+", "-") + "-" + options.method().id(),
            "instance",
            "status",
            "profit",
            "of best known",
            "bound",
            "first plan s",
            "90% s",
            "proof s",
            "by",
            "peer profit",
            "peer bound",
            "peer proof s");
    List<Double> ratios = new ArrayList<>();
    for (Reference answer : select(set, "standard")) {
      Instance network = answer.network();
      Result result =
          newProcess ? ScaleBenchmark.inNewProcess(network, options) : warm(network, options);
      Sheet.save(answer.instance() + "-" + options.method().id() + ".json", Json.pretty(result));
      Peer peer =
          withPeer
              ? Peer.solve(network, options.timeLimit(), options.gap())
              : new Peer(null, 1e20, Double.NaN, "");
      String share =
          result.profit() == null || !(answer.profit() != 0 && Double.isFinite(answer.profit()))
              ? null
              : Sheet.fixed(100 * result.profit() / answer.profit(), 2) + "%";
      sheet.row(
          answer.instance(),
          result.status().id(),
          Sheet.fixed(result.profit(), 2),
          share,
          Sheet.fixed(result.bound(), 2),
          Sheet.brief(
              result.history().stream()
                  .filter(
                      point ->
                          point.profit() != null && (point.profit() != 0 || result.profit() == 0))
                  .map(Result.Point::seconds)
                  .findFirst()
                  .orElse(null)),
          Sheet.brief(reached(result, 0.9)),
          result.status().isProved() ? Sheet.brief(result.seconds()) : null,
          result.solvedBy(),
          peer.profit() != null && peer.profit() < 1e20 ? Sheet.fixed(peer.profit(), 2) : null,
          Math.abs(peer.bound()) < 1e20 ? Sheet.fixed(peer.bound(), 2) : null,
          peer.proved() ? Sheet.brief(peer.seconds()) : null);
      // The peer reports whole milliseconds.
      if (withPeer && result.status().isProved() && Double.isFinite(peer.seconds())) {
        ratios.add(Math.log(Math.max(peer.seconds(), 0.0005) / result.seconds()));
      }
    }
    if (!ratios.isEmpty()) {
      sheet.line(
          "\nThe peer's time over ours, by geometric mean on the "
              + ratios.size()
              + " that we proved: "
              + Sheet.brief(
                  Math.exp(ratios.stream().mapToDouble(ratio -> ratio).average().orElseThrow()))
              + ".");
    }
    peakMemory("self")
        .ifPresent(megabytes -> sheet.line("\nPeak memory of the process: " + megabytes + " MB."));
  }

  /** When the profit first passed a share of its final value. */
  private static Double reached(Result result, double share) {
    return result.history().stream()
        .filter(
            point ->
                point.profit() != null
                    && point.profit() >= result.profit() - (1 - share) * Math.abs(result.profit()))
        .map(Result.Point::seconds)
        .findFirst()
        .orElse(null);
  }

  /** In megabytes, where Linux tells it. */
  static Optional<Long> peakMemory(String process) {
    try {
      return Files.readAllLines(Path.of("/proc", process, "status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
