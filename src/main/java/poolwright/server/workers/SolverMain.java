package poolwright.server.workers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.server.runs.Findings;
import poolwright.server.runs.Job;
import poolwright.server.runs.Question;
import poolwright.server.runs.SolverMessage;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.search.Threads;
import poolwright.solver.solve.Solving;

/**
 * The solver process. It takes jobs on standard input and ends as soon as that closes, so it cannot
 * outlive its worker.
 */
public final class SolverMain {
  private static final PrintStream OUT =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);

  private SolverMain() {}

  public static void main(String[] args) throws IOException {
    ExecutorService jobs = Executors.newSingleThreadExecutor();
    jobs.execute(SolverMain::warmUp);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    AtomicBoolean cancelled = new AtomicBoolean();
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.equals(SolverMessage.CANCEL)) {
        cancelled.set(true);
      } else {
        String job = line;
        AtomicBoolean own = new AtomicBoolean();
        cancelled = own;
        jobs.execute(() -> work(job, Deadline.never().orWhen(own::get)));
      }
    }
    Runtime.getRuntime().halt(0);
  }

  /** Loads the classes and libraries that a first job would otherwise wait for. */
  private static void warmUp() {
    // This one is solved to its end, so it loads the engines even where the cores are busy.
    Solving.solve(Example.TWO_FUELS.instance(), Options.of(Method.GLOBAL).withTimeLimit(5));
    Job job =
        Json.read(
            Json.write(
                new Job(
                    InstanceJson.write(Example.DAIRY.instance()),
                    Options.of(Method.AUTO).withTimeLimit(0.3),
                    null,
                    null,
                    null)),
            Job.class);
    Json.write(
        new SolverMessage(
            Solving.solve(InstanceJson.read(job.instance()), job.options()),
            null,
            null,
            true,
            true));
  }

  private static void work(String line, Deadline cancel) {
    try {
      Job job = Json.read(line, Job.class);
      Instance instance = InstanceJson.read(job.instance());
      send(SolverMessage.BEGUN);
      Question question = job.question();
      Result result =
          question != null
              ? null
              : job.solve(
                  instance,
                  job.options(),
                  job.start(),
                  cancel,
                  progress -> send(new SolverMessage(progress, null, null, false, false)));
      Findings findings =
          question == null
              ? null
              : question.answer(
                  instance,
                  job,
                  cancel,
                  progress -> send(new SolverMessage(null, progress, null, false, false)));
      send(new SolverMessage(result, findings, null, true, !Threads.busy()));
    } catch (RuntimeException | Error e) {
      String cause =
          e instanceof IllegalArgumentException
              ? e.getMessage()
              : e
                  + Arrays.stream(e.getStackTrace())
                      .findFirst()
                      .map(frame -> " at " + frame)
                      .orElse("");
      send(new SolverMessage(null, null, "The solver failed: " + cause, true, false));
    }
  }

  private static void send(SolverMessage message) {
    OUT.println(SolverMessage.MARK + Json.write(message));
  }
}
