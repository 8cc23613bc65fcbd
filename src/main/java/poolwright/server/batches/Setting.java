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
    return "Each method had a limit of "
        + longest(first)
        + " on each instance"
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

  private static String longest(List<Run> runs) {
    return Words.seconds(
        runs.stream().mapToDouble(run -> run.readOptions().timeLimit()).max().orElse(0));
  }
}
