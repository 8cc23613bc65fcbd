package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import poolwright.Answers;
import poolwright.bench.Sheet;
import poolwright.formats.Example;
import poolwright.model.Field;

/**
 * Many runs on two workers, on loopback, while workers and solvers are killed or frozen and the
 * database restarts.
 */
public final class SoakBenchmark {
  private static final int RUNS = 1000;
  private static final int FAULTS = 100;

  private final Installation site;
  private final Random random = new Random(1);
  private final List<App> workers = new ArrayList<>();
  private final Map<String, Integer> made = new TreeMap<>();
  private final Map<String, Double> accepted = new LinkedHashMap<>();

  private SoakBenchmark(Installation site) {
    this.site = site;
    IntStream.range(0, 2).forEach(n -> workers.add(site.worker(Map.of())));
  }

  public static void run() throws IOException {
    try (Installation site = new Installation(Map.of())) {
      new SoakBenchmark(site).soak();
    }
  }

  private void soak() throws IOException {
    long start = System.nanoTime();
    String team = site.api.team();
    // Each instance has a profit of its own, so that no run can pass with another's result.
    List<String> instances =
        IntStream.range(0, 10)
            .mapToObj(
                n ->
                    site.api.upload(
                        team,
                        Answers.changed(
                            Example.TWO_FUELS.instance(), "Fuel Y", "", Field.MAX, 200 + 10 * n)))
            .toList();
    for (int fault = 0; fault < FAULTS; fault++) {
      while (accepted.size() < RUNS * (fault + 1) / FAULTS) {
        int n = random.nextInt(instances.size());
        Api.Answer answer = site.api.post("/instances/" + instances.get(n) + "/runs", Map.of());
        if (answer.status() != 503) {
          accepted.put(answer.id(), 400.0 + 20 * n);
        }
      }
      pause(random.nextInt(800));
      made.merge(fault(random.nextInt(workers.size())), 1, Integer::sum);
    }
    await()
        .atMost(Duration.ofMinutes(10))
        .until(() -> site.sql("select id from run where finished_at is null").isEmpty());
    long right =
        accepted.entrySet().stream()
            .filter(
                run -> {
                  JsonNode json = site.api.get("/runs/" + run.getKey()).json();
                  return json.path("state").asText().equals("finished")
                      && Math.abs(json.path("profit").asDouble() - run.getValue()) < 0.1;
                })
            .count();
    // The queue gives a run up, and says so, once three faults have hit it.
    int givenUp =
        site.sql("select id from run where state = 'FAILED' and interruptions = 3").size();
    Sheet sheet =
        new Sheet(
            "soak",
            "faults",
            "runs accepted",
            "runs stored",
            "finished with the right profit",
            "failed at the third interruption",
            "taken up again",
            "seconds");
    sheet.row(
        made,
        accepted.size(),
        site.sql("select count(*) from run").get(0),
        right,
        givenUp,
        site.sql("select count(*) from run where attempt > 1").get(0),
        Math.round((System.nanoTime() - start) / 1e9));
    assertThat(site.sql("select id from run"))
        .containsExactlyInAnyOrderElementsOf(accepted.keySet());
    assertThat(right + givenUp).isEqualTo(RUNS);
  }

  private String fault(int number) throws IOException {
    App worker = workers.get(number);
    int kind = random.nextInt(10);
    if (kind < 2) {
      worker.kill();
      workers.set(number, site.worker(Map.of()));
      return "worker killed";
    }
    if (kind < 5) {
      worker.solvers().forEach(ProcessHandle::destroyForcibly);
      return "solver killed";
    }
    if (kind < 8) {
      Processes.signal("STOP", worker.process.pid());
      // Some freezes last longer than the four heartbeats after which a worker counts as dead.
      pause(random.nextInt(7000));
      Processes.signal("CONT", worker.process.pid());
      return "worker frozen";
    }
    site.restartDatabase();
    return "database restarted";
  }

  private static void pause(int millis) {
    LockSupport.parkNanos(millis * 1_000_000L);
  }
}
