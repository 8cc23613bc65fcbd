package poolwright.batches;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.runs.Run;
import poolwright.runs.RunInfo;
import poolwright.runs.RunState;
import poolwright.solver.Options;

/**
 * One run among the others on its instance.
 *
 * @param reference the proved optimum, or else the best bound of any of those runs
 * @param shortfall how far the profit is below the reference, as a fraction of it
 * @param concluded whether the method finished its own problem, which for a single-flow method is
 *     its restriction
 * @param shareOfBest the profit over the best of those runs, or the least cost over its own
 */
public record Standing(
    RunInfo run,
    @Nullable Double reference,
    boolean referenceProved,
    @Nullable Double shortfall,
    boolean concluded,
    @Nullable Double shareOfBest) {
  /** The runs in their order, each set against those of the same instance. */
  static List<Standing> of(List<Run> runs) {
    Map<UUID, List<Run>> rivals =
        runs.stream().collect(Collectors.groupingBy(run -> run.instance.id));
    return runs.stream()
        .map(run -> of(run, rivals.getOrDefault(run.instance.id, List.of())))
        .toList();
  }

  private static Standing of(Run run, List<Run> rivals) {
    Double best =
        rivals.stream()
            .flatMap(rival -> Stream.ofNullable(rival.profit))
            .max(Double::compare)
            .orElse(null);
    Double bound =
        rivals.stream()
            .flatMap(rival -> Stream.ofNullable(rival.bound))
            .min(Double::compare)
            .orElse(null);
    boolean proved =
        best != null && bound != null && bound - best <= Options.DEFAULT_GAP * Math.abs(best);
    Double reference = proved ? best : bound;
    return new Standing(
        RunInfo.summary(run),
        reference,
        proved,
        shortfall(reference, run.profit),
        run.concluded && run.state == RunState.FINISHED,
        share(run.profit, best));
  }

  private static @Nullable Double shortfall(@Nullable Double reference, @Nullable Double profit) {
    if (reference == null || profit == null) {
      return null;
    }
    if (reference - profit <= Options.DEFAULT_GAP * Math.abs(reference)) {
      return 0.0;
    }
    return reference == 0 ? null : (reference - profit) / Math.abs(reference);
  }

  private static @Nullable Double share(@Nullable Double profit, @Nullable Double best) {
    if (profit == null || best == null) {
      return null;
    }
    return best - profit <= Options.DEFAULT_GAP * Math.abs(best)
        ? 1
        : best > 0 ? Math.max(0, profit / best) : Math.abs(best / profit);
  }
}
