package poolwright.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import poolwright.formats.Json;
import poolwright.formats.PlanFiles;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;

@Command(
    name = "check",
    description = "Prices a plan of your own, and lists each limit that it misses.")
final class CheckCommand implements Callable<Integer> {
  private record Answer(double profit, List<Fault> faults) {}

  @Parameters(
      paramLabel = "FILE PLAN",
      arity = "2..*",
      hideParamSyntax = true,
      description =
          "The network, and last the plan: a result, or a table of from, to, flow and any period.")
  private List<Path> files;

  @Mixin private final InputFile input = new InputFile();

  @Option(names = "--json", description = "Print the profit and the faults as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    return input.each(files.subList(0, files.size() - 1), (instance, filename) -> check(instance));
  }

  private int check(Instance instance) throws IOException {
    Path file = files.get(files.size() - 1);
    Plan plan;
    try {
      plan =
          PlanFiles.read(
              InputFile.bytes(file),
              instance,
              note -> Main.ERR.println("warning: " + file + ": " + note));
    } catch (InvalidInstanceException e) {
      return Main.report(file + ": ", e);
    }
    PlanChecker.Audit audit = PlanChecker.audit(instance, plan);
    if (json) {
      Main.OUT.print(Json.pretty(new Answer(audit.profit() + 0.0, audit.faults())));
    } else {
      Objective aim = Objective.of(instance);
      Main.OUT.println(
          aim.title()
              + " "
              + aim.text(audit.profit())
              + ". The plan "
              + (audit.misses().isEmpty()
                  ? "meets every limit."
                  : "misses " + Words.count(audit.misses().size(), "limit") + ":"));
      audit.faults().forEach(fault -> Main.OUT.println("  " + fault));
    }
    return audit.misses().isEmpty() ? 0 : 1;
  }
}
