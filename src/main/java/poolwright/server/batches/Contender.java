package poolwright.server.batches;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.text.Words;
import poolwright.server.runs.RunInfo;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Technique;

/**
 * One column of a batch.
 *
 * @param method null for one that ran elsewhere
 * @param settings how it was run, in words
 */
public record Contender(String label, @Nullable Method method, String settings) {
  /** Of the methods that run here, and again of those from elsewhere. */
  static final int MAX_COUNT = 30;

  private static final int LONGEST_LABEL = 60;

  /** A label that a user gives. It cannot pass for one of our own methods. */
  static String label(@Nullable String given) {
    String label = Inputs.name(given, "label");
    if (label.length() > LONGEST_LABEL) {
      throw Refusal.invalid("A label can have at most " + LONGEST_LABEL + " characters.");
    }
    if (Arrays.stream(Method.values()).map(Method::id).anyMatch(label::equalsIgnoreCase)) {
      throw Refusal.invalid(
          "The label '" + label + "' is the name of one of Poolwright's methods. Choose another.");
    }
    return label;
  }

  /** From all the runs of one column. */
  static Contender of(List<RunInfo> runs) {
    RunInfo first = runs.get(0);
    Options options = first.options();
    LongSummaryStatistics seeds =
        runs.stream().mapToLong(run -> run.options().seed()).summaryStatistics();
    List<RunInfo> started = runs.stream().filter(run -> run.startedAt() != null).toList();
    return new Contender(
        first.label(),
        first.method(),
        Stream.of(
                Stream.of(
                    first.method().id(),
                    "limit " + Words.seconds(options.timeLimit()),
                    "gap " + Words.figure(100 * options.gap()) + "%",
                    seeds.getMin() == seeds.getMax()
                        ? "seed " + seeds.getMin()
                        : "seeds " + seeds.getMin() + " to " + seeds.getMax(),
                    options.engine() == EngineChoice.AUTO ? "" : "engine " + options.engine().id(),
                    options.strengthen() ? "" : "no strengthening",
                    options.cuts() ? "" : "no cuts",
                    options.without().isEmpty()
                        ? ""
                        : "without "
                            + Words.list(
                                Technique.ids(options.without()), Technique.values().length),
                    first.steady() == null ? "" : "steady"),
                started.stream().map(run -> Words.count(run.options().threads(), "thread")),
                started.stream().map(run -> "Poolwright " + run.productVersion()))
            .flatMap(Stream::distinct)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", ")));
  }

  static Contender outside(String label) {
    return new Contender(
        label, null, "ran elsewhere; its plans are checked, and its times and bounds are claimed");
  }

  public boolean ranElsewhere() {
    return method == null;
  }

  public boolean isVariant() {
    return method != null && !label.equals(method.id());
  }

  public String heading() {
    return ranElsewhere() ? label + " (ran elsewhere)" : label;
  }
}
