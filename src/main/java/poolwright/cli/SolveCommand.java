package poolwright.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import poolwright.formats.FileType;
import poolwright.formats.Json;
import poolwright.formats.PlanFiles;
import poolwright.insight.inspect.UnusedFigures;
import poolwright.insight.steady.SteadySolve;
import poolwright.lp.Deadline;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Steadiness;
import poolwright.solver.Technique;
import poolwright.solver.hull.Certificate;
import poolwright.solver.solve.Solving;

@Command(
    name = "solve",
    description =
        "Solves a network, with no server or database. Exits 0 with a plan, 1 without, 2 for bad input.")
final class SolveCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*")
  private List<Path> files;

  @Mixin private final InputFile input = new InputFile();

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = MethodIds.class,
      description = "${COMPLETION-CANDIDATES}. Default: auto.")
  private Method method = Method.AUTO;

  @Option(names = "--time-limit", paramLabel = "S", description = "Seconds. Default: 60.")
  private double timeLimit = Options.DEFAULT_TIME_LIMIT;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Relative gap at which a plan counts as optimal. Default: 1e-4.")
  private double gap = Options.DEFAULT_GAP;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  private int threads = Options.cores();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the local search. Default: 0.")
  private long seed;

  @Option(names = "--engine", paramLabel = "E", description = "auto, ojalgo or native.")
  private EngineChoice engine = EngineChoice.AUTO;

  @Option(
      names = "--no-strengthening",
      description = "Solve the plain single-flow MILPs, for comparison.")
  private boolean plain;

  @Option(
      names = "--no-cuts",
      description = "Leave out the cuts for fixed costs and pools' outlets, for comparison.")
  private boolean noCuts;

  @Option(
      names = "--without",
      paramLabel = "SEARCH",
      split = ",",
      completionCandidates = TechniqueIds.class,
      description = "Turn searches off, for comparison: ${COMPLETION-CANDIDATES}.")
  private Set<Technique> without = new HashSet<>();

  @Option(
      names = "--start",
      paramLabel = "RESULT",
      description = "A JSON result whose plan the search starts from.")
  private @Nullable Path start;

  @Option(
      names = "--in-force",
      paramLabel = "PLAN",
      description = "Keep near this plan: a result, or a table of from, to, flow and any period.")
  private @Nullable Path inForce;

  @Option(
      names = "--max-move",
      paramLabel = "S",
      description = "With --in-force: no share moves by more than this. 0.05 is five points.")
  private @Nullable Double maxMove;

  @Option(
      names = "--min-saving",
      paramLabel = "M",
      description =
          "With --in-force: a recipe changes only if that saves this much for each unit of it.")
  private @Nullable Double minSaving;

  @Option(
      names = "--hold",
      paramLabel = "ID",
      description =
          "With --in-force: a pool, process or product that keeps its recipe. Repeat it for more.")
  private @Nullable List<String> hold;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Also save the plan as .json, .csv or .xlsx.")
  private @Nullable Path output;

  @Option(
      names = "--certificate",
      paramLabel = "OUT",
      description =
          "Also save prices that prove a bound, as JSON. This may take the time limit again.")
  private @Nullable Path certificate;

  private int solved;

  @Option(names = "--json", description = "Print the result as pooling-result/1.")
  private boolean json;

  @Option(
      names = "--progress",
      description = "Show progress even if standard error is not a terminal.")
  private boolean progress = Boolean.getBoolean("poolwright.terminal");

  @Option(
      names = "--log",
      description = "Print what the solver did, and where its time went, to standard error.")
  private boolean log;

  @Override
  public Integer call() {
    if (inForce == null && (maxMove != null || minSaving != null || hold != null)) {
      throw new IllegalArgumentException("--max-move, --min-saving and --hold need --in-force");
    }
    if (inForce != null && (start != null || method.rule().isPresent())) {
      throw new IllegalArgumentException(
          "--in-force takes neither --start nor a single-flow method");
    }
    Options options =
        new Options(method, timeLimit, gap, threads, seed, engine, !plain, !noCuts, without);
    return input.each(files, (instance, filename) -> solve(instance, options));
  }

  private int solve(Instance instance, Options options) throws IOException {
    FileType type =
        output == null
            ? FileType.JSON
            : Stream.of(FileType.JSON, FileType.CSV, FileType.XLSX)
                .filter(
                    known ->
                        String.valueOf(output)
                            .toLowerCase(Locale.ROOT)
                            .endsWith("." + known.extension()))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "the plan's file must end in .json, .csv or .xlsx"));
    if ((output != null || certificate != null) && solved++ > 0) {
      throw new IllegalArgumentException("--output and --certificate take one network");
    }
    Optional.ofNullable(certificate)
        .flatMap(any -> Certificate.obstacle(instance))
        .ifPresent(
            why -> {
              throw new IllegalArgumentException(
                  "this network cannot have a certificate, because " + why);
            });
    UnusedFigures.of(instance).forEach(figure -> Main.ERR.println("warning: " + figure));
    Result result =
        inForce == null
            ? Solving.solve(
                instance,
                options,
                start == null ? null : startPlan(start, instance),
                Deadline.never(),
                this::show)
            : new SteadySolve(
                    planInForce(inForce, instance),
                    Steadiness.of(instance, maxMove, minSaving, hold))
                .on(instance, options, Deadline.never(), this::show);
    if (progress) {
      Main.ERR.print("\r" + " ".repeat(78) + "\r");
      Main.ERR.flush();
    }
    if (log) {
      requireNonNull(result.log()).lines().forEach(Main.ERR::println);
      Main.ERR.flush();
    } else {
      result = result.withoutLog();
    }
    Main.OUT.print(json ? Json.pretty(result) : ResultText.of(instance, result));
    Main.OUT.flush();
    if (output != null) {
      Files.write(output, type.write(instance, result));
    }
    if (certificate != null) {
      certify(instance, certificate);
    }
    return result.status().hasPlan() ? 0 : 1;
  }

  private void certify(Instance instance, Path file) throws IOException {
    Certificate found =
        Certificate.of(instance, Deadline.after(timeLimit))
            .orElseThrow(
                () ->
                    new IllegalArgumentException("the time limit is too short for a certificate"));
    Json.MAPPER.writeValue(file.toFile(), found);
    Main.ERR.println(
        file
            + " proves that no plan has a profit above "
            + BigDecimal.valueOf(found.bound())
                .round(new MathContext(8, RoundingMode.CEILING))
                .toPlainString());
    Main.ERR.flush();
  }

  private static Plan planInForce(Path path, Instance instance) throws IOException {
    try {
      return PlanFiles.earlier(
          InputFile.bytes(path),
          instance,
          note -> Main.ERR.println("warning: " + path + ": " + note));
    } catch (InvalidInstanceException e) {
      throw new IllegalArgumentException(path + ": " + e.getMessage(), e);
    }
  }

  private static Plan startPlan(Path path, Instance instance) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      JsonNode flows = Json.MAPPER.readTree(in).path("flows");
      if (!flows.isArray()) {
        throw new IOException(path + " has no list of flows");
      }
      return Plan.given(Arrays.asList(Json.MAPPER.treeToValue(flows, Flow[].class)), instance);
    }
  }

  private void show(Result result) {
    if (progress) {
      Main.ERR.printf(
          "\r%-78s",
          Words.seconds(result.seconds())
              + "   "
              + result.wording().noun()
              + " "
              + ResultText.number(result.wording().valueOrNull(result.profit()))
              + "   bound "
              + ResultText.number(result.wording().valueOrNull(result.bound())));
    }
  }

  static final class MethodIds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Method.values()).map(Method::id).iterator();
    }
  }

  static final class TechniqueIds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Technique.ids(List.of(Technique.values())).iterator();
    }
  }
}
