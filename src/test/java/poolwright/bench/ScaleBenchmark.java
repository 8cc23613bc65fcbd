package poolwright.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import poolwright.Copies;
import poolwright.OuterChecker;
import poolwright.Published;
import poolwright.Reference;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;

/** Large networks through the command line, each in a new process with the memory of a solve. */
final class ScaleBenchmark {
  private static final List<String> RECORDS =
      List.of("sppA0", "sppA5", "sppA9", "sppB0", "sppB2", "sppB5", "sppC0", "sppC1", "sppC3");
  private static final int STARTS = 15;
  private static final Path LAUNCHER = Path.of("poolwright").toAbsolutePath();

  /** What a process answered, and the most memory that it held. */
  private record Run(Result result, long megabytes) {
    Double firstPlan() {
      return result.history().stream()
          .filter(point -> point.profit() != null && point.profit() != 0)
          .map(Result.Point::seconds)
          .findFirst()
          .orElse(null);
    }

    List<Object> cells() {
      return Arrays.asList(
          Sheet.fixed(result.profit(), 0),
          Sheet.fixed(result.bound(), 0),
          Sheet.brief(firstPlan()),
          Sheet.fixed(result.seconds(), 2),
          megabytes);
    }
  }

  private ScaleBenchmark() {}

  static void scale(Options options) throws IOException {
    Sheet sheet =
        new Sheet("scale", "instance", "profit", "bound", "first plan s", "ended s", "MB");
    for (Reference answer : ReferenceBenchmark.select("scale|feed", "standard")) {
      Run run = solve(answer.network(), options);
      sheet.row(Stream.concat(Stream.of(answer.instance()), run.cells().stream()).toArray());
    }
  }

  static Result inNewProcess(Instance instance, Options options) throws IOException {
    return solve(instance, options).result;
  }

  /** The last size is just within the limit on arcs. */
  static void sizes(Options options) throws IOException {
    Sheet sheet =
        new Sheet(
            "sizes", "copies of sppC1", "arcs", "profit", "bound", "first plan s", "ended s", "MB");
    Instance one = Published.instance("sppC1");
    for (int copies : new int[] {1, 3, 10, 200_000 / one.arcs().size()}) {
      Instance many = Copies.sharingSources(one, copies);
      Run run = solve(many, options.withTimeLimit(copies > 10 ? options.timeLimit() : 15));
      sheet.row(
          Stream.concat(Stream.of(copies, many.arcs().size()), run.cells().stream()).toArray());
    }
  }

  static void records(Options options) throws IOException {
    Sheet sheet =
        new Sheet(
            "records",
            "instance",
            "profits by seed",
            "median",
            "of the record",
            "median bound",
            "the best known bound");
    for (Reference answer : ReferenceBenchmark.select(String.join("|", RECORDS), "standard")) {
      List<Result> results = new ArrayList<>();
      for (int seed = 0; seed < 3; seed++) {
        Result result = solve(Published.instance(answer.instance()), options.withSeed(seed)).result;
        Sheet.save(answer.instance() + "-seed-" + seed + ".json", Json.pretty(result));
        assertThat(result.bound()).isGreaterThan(answer.profit() - 0.01);
        results.add(result);
      }
      double median = results.stream().map(Result::profit).sorted().toList().get(1);
      sheet.row(
          answer.instance(),
          results.stream().map(result -> Sheet.fixed(result.profit(), 2)).toList(),
          Sheet.fixed(median, 2),
          Sheet.fixed(100 * median / answer.profit(), 2) + "%",
          Sheet.fixed(results.stream().map(Result::bound).sorted().toList().get(1), 2),
          Sheet.fixed(answer.bound(), 2));
    }
  }

  /** The first paying plan of each searching method within 2 s, and what auto has after 5 s. */
  static void shortLimits(Options options) throws IOException {
    Sheet sheet =
        new Sheet(
            "short", "instance", "method", "limit s", "of the record", "first plan s", "overrun s");
    for (Reference answer : ReferenceBenchmark.select("sppA5|sppB2|sppC[01]", "standard")) {
      for (Method method : Method.values()) {
        double limit = method == Method.AUTO ? 5 : 2;
        Run run =
            solve(
                Published.instance(answer.instance()),
                options.withMethod(method).withTimeLimit(limit));
        if (run.result.status() != Status.NOT_APPLICABLE) {
          sheet.row(
              answer.instance(),
              method.id(),
              limit,
              Sheet.fixed(100 * run.result.profit() / answer.profit(), 1) + "%",
              Sheet.brief(run.firstPlan()),
              Sheet.fixed(Math.max(0, run.result.seconds() - limit), 2));
        }
      }
    }
  }

  static void examples(Options options) throws IOException {
    Sheet sheet = new Sheet("examples", "example", "status", "s");
    for (Example example : Example.values()) {
      Result result = solve(example.instance(), options).result;
      sheet.row(example.instance().name(), result.status().id(), Sheet.brief(result.seconds()));
    }
  }

  /** The whole command on the smallest network, in turn with a Java program that does nothing. */
  static void start() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target", "benchmarks", "start"));
    Path empty =
        Files.writeString(
            folder.resolve("Empty.java"),
            "class Empty { public static void main(String[] args) {} }");
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, empty.toString()))
        .isZero();
    String file =
        Files.writeString(
                folder.resolve("Haverly1.json"), InstanceJson.write(Published.instance("Haverly1")))
            .toString();
    List<List<String>> commands =
        List.of(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                folder.toString(),
                "Empty"),
            List.of(LAUNCHER.toString(), "solve", file),
            List.of(LAUNCHER.toString(), "solve", file, "--json"));
    double[][] millis = new double[commands.size()][STARTS];
    for (int n = 0; n < STARTS; n++) {
      for (int i = 0; i < commands.size(); i++) {
        long began = System.nanoTime();
        assertThat(
                new ProcessBuilder(commands.get(i))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor())
            .isZero();
        millis[i][n] = (System.nanoTime() - began) / 1e6;
      }
    }
    Arrays.stream(millis).forEach(Arrays::sort);
    Sheet sheet = new Sheet("start", "command", "median ms", "times the empty program");
    List<String> names = List.of("an empty Java program", "solve", "solve --json");
    for (int i = 0; i < names.size(); i++) {
      sheet.row(
          names.get(i),
          Sheet.fixed(millis[i][STARTS / 2], 0),
          Sheet.fixed(millis[i][STARTS / 2] / millis[0][STARTS / 2], 1));
    }
  }

  private static Run solve(Instance instance, Options options) throws IOException {
    Path file =
        Files.writeString(Files.createTempFile("instance", ".json"), InstanceJson.write(instance));
    Path answer = Files.createTempFile("result", ".json");
    ProcessBuilder builder =
        new ProcessBuilder(
                LAUNCHER.toString(),
                "solve",
                file.toString(),
                "--json",
                "--method",
                options.method().id(),
                "--seed",
                "" + options.seed(),
                "--threads",
                "" + options.threads(),
                "--time-limit",
                "" + options.timeLimit())
            .redirectOutput(answer.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("POOLWRIGHT_JAVA_OPTIONS", "-Xmx2g");
    try (OuterChecker checker = new OuterChecker()) {
      long megabytes = 0;
      for (Process process = builder.start();
          process.isAlive();
          LockSupport.parkNanos(200_000_000)) {
        megabytes = ReferenceBenchmark.peakMemory("" + process.pid()).orElse(megabytes);
      }
      Result result = Json.read(Files.readString(answer), Result.class);
      assertThat(checker.faults(instance, result)).isEmpty();
      return new Run(result, megabytes);
    } finally {
      Files.delete(file);
      Files.delete(answer);
    }
  }
}
