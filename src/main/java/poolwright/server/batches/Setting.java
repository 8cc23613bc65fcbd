package poolwright.server.batches;

import java.util.List;
import poolwright.model.text.Words;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunState;

/** How a batch's runs were made, in words. */
final class Setting {
  private Setting() {}

  static String of(List<Run> runs) {
    List<Run> first = runs.stream().filter(run -> !run.followUp).toList();
    List<Run> further = runs.stream().filter(run -> run.followUp).toList();
    long cancelled = first.stream().filter(run -> run.state == RunState.CANCELLED).count();
    boolean alike =
        first.stream().map(run -> run.readOptions().timeLimit()).distinct().count() <= 1;
    int seeds =
        BatchResults.grouped(first, run -> List.of(run.instance.id, run.column())).stream()
            .mapToInt(List::size)
            .max()
            .orElse(1);
    return "Each method had a limit of "
        + (alike ? "" : "up to ")
        + longest(first)
        + " on each network"
        + (seeds > 1 ? ", for each of " + seeds + " seeds" : "")
        + (cancelled == 0
            ? "."
            : ", but "
                + cancelled
                + " of the "
                + first.size()
                + " runs "
                + (cancelled == 1 ? "was" : "were")
                + " cancelled.")
        + (further.isEmpty()
            ? ""
            : " The best plans and the prices also rest on "
                + Words.count(further.size(), "further run")
                + " of up to "
                + longest(further)
                + ".");
  }

  /** What is known and what is only claimed of the methods that ran elsewhere. */
  static List<String> ofOutside(List<OutsidePlan.OutsideResult> results) {
    List<String> labels =
        results.stream().map(OutsidePlan.OutsideResult::label).distinct().toList();
    List<String> refuted =
        results.stream()
            .filter(OutsidePlan.OutsideResult::refuted)
            .map(OutsidePlan.OutsideResult::label)
            .distinct()
            .toList();
    return labels.isEmpty()
        ? List.of()
        : List.of(
            Words.list(labels, Contender.MAX_COUNT)
                + " ran elsewhere. The plans were checked here. The times and bounds are claimed, and enter no proof. The prices of rules rest only on runs made here."
                + (refuted.isEmpty()
                    ? ""
                    : " A checked plan refutes a bound of "
                        + Words.list(refuted, Contender.MAX_COUNT)
                        + "."));
  }

  private static String longest(List<Run> runs) {
    return Words.seconds(
        runs.stream().mapToDouble(run -> run.readOptions().timeLimit()).max().orElse(0));
  }
}
