package poolwright.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import poolwright.formats.Json;
import poolwright.insight.inspect.Inspection;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.solver.solve.Classifier;

@Command(
    name = "inspect",
    description =
        "Prints a network's sizes, warnings and complexity class, and which methods apply.")
final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*")
  private List<Path> files;

  @Mixin private final InputFile input = new InputFile();

  @Option(names = "--json", description = "Print the same as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    return input.each(files, (instance, filename) -> inspect(instance));
  }

  private int inspect(Instance instance) {
    Inspection inspection = Inspection.of(instance);
    if (json) {
      Main.OUT.print(Json.pretty(inspection));
      return 0;
    }
    Main.OUT.println(instance.name() + ": " + instance.size());
    section("Warnings", inspection.warnings().stream().map(Fault::toString));
    section(
        "Complexity, after Boland, Kalinowski and Rigterink (2017)",
        inspection.classes().stream().map(Classifier.ComplexityClass::sentence));
    section(
        "Methods",
        inspection.methods().stream()
            .map(fit -> String.format("%-18s %s", fit.method().id(), fit.verdict())));
    return 0;
  }

  private static void section(String title, Stream<String> lines) {
    String body = lines.map(line -> "  " + line + "\n").collect(Collectors.joining());
    if (!body.isEmpty()) {
      Main.OUT.print("\n" + title + "\n" + body);
    }
  }
}
