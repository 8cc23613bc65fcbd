package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;

/**
 * Two nodes share the schedules. Time is moved by setting a schedule's next time in the database.
 */
class SchedulesIT {
  private static GreenMail mail;
  private static Installation site;

  private final Api api = site.api;
  private final String team = api.team();

  @BeforeAll
  static void start() throws IOException {
    mail = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
    mail.start();
    site =
        new Installation(
            Map.of(
                "SMTP_HOST",
                "127.0.0.1",
                "SMTP_PORT",
                String.valueOf(mail.getSmtp().getPort()),
                "URL",
                "https://plans.example.org"));
    site.worker(Map.of());
  }

  @AfterAll
  static void stop() {
    site.close();
    mail.stop();
  }

  private String schedule(String instance) {
    return api.post(
            "/instances/" + instance + "/schedules",
            Map.of("cron", "0 6 29 2 *", "zone", "Europe/Oslo", "method", "auto", "timeLimit", 100))
        .id();
  }

  private JsonNode history(String schedule) {
    return api.get("/schedules/" + schedule + "/history").json().get("items");
  }

  private static void makeOverdue(String condition, String id) {
    site.sql(
        "with due as (update schedule set next_at = now() - interval '9 years' where "
            + condition
            + " returning id, next_at) insert into schedule_task (task_name, task_instance, execution_time, picked, version) select 'fire', id || ' ' || next_at, next_at, false, 1 from due",
        id);
  }

  /** Makes the schedule long overdue, and returns the one entry that this adds to its history. */
  private JsonNode comeDue(String schedule, boolean toItsEnd) {
    int before = history(schedule).size();
    makeOverdue("id = ?", schedule);
    JsonNode items =
        api.until(
                "/schedules/" + schedule + "/history",
                json ->
                    json.get("items").size() > before
                        && !(toItsEnd
                            && json.at("/items/0/summary").asText().startsWith("Solving")))
            .get("items");
    assertThat(items).hasSize(before + 1);
    assertThat(Instant.parse(api.get("/schedules/" + schedule).json().get("nextAt").asText()))
        .isAfter(Instant.now());
    return items.get(0);
  }

  private String summary(String schedule) {
    return comeDue(schedule, true).get("summary").asText();
  }

  private void patch(String instance, String field, double value) {
    api.call(
            "PATCH",
            "/instances/" + instance + "/values",
            Map.of("changes", List.of(Map.of("id", "Fuel Y", "field", field, "value", value))))
        .expect(200);
  }

  @Test
  void recordsWhatChangedAndNotifiesPastTheThreshold() throws Exception {
    String instance = api.upload(team, Example.TWO_FUELS.instance().withName("Fuels <b>"));
    String schedule = schedule(instance);
    assertThat(summary(schedule)).isEqualTo("Profit 400.");
    assertThat(summary(schedule)).isEqualTo("Profit is still 400. The plan is the same.");
    assertThat(
            site.sql("select start_plan from run where schedule_id = ? order by seq desc", schedule)
                .get(0))
        .contains("Crude B");
    api.call("PATCH", "/schedules/" + schedule, Map.of("skipUnchanged", true)).expect(200);
    assertThat(summary(schedule)).startsWith("Skipped: nothing has changed");
    patch(instance, "price", 15.05);
    assertThat(summary(schedule))
        .isEqualTo(
            "Profit went from 400 to 410. The plan is the same. Revision 2: Price of Fuel Y: 15 → 15.05.");
    patch(instance, "price", 16.1);
    summary(schedule);
    patch(instance, "min", 100);
    patch(instance, "qualityMax.sulfur", 0.5);
    assertThat(summary(schedule)).startsWith("No plan can meet");
    assertThat(
            api.get("/teams/" + team + "/notices").json().get("items").findValuesAsText("subject"))
        .containsExactly("Fuels <b>: no plan exists", "Fuels <b>: profit rose by 51.22%");
    await().atMost(Duration.ofMinutes(1)).until(() -> letters("Fuels <b>").size() == 2);
    assertThat(letters("Fuels <b>").get(0).getSubject())
        .isEqualTo("Poolwright: Fuels <b>: profit rose by 51.22%");
    assertThat(letters("Fuels <b>").get(0).getContent().toString())
        .contains("from 410 to 620", "https://plans.example.org/runs/");
  }

  @Test
  void doesNotPileUpBehindASlowRun() {
    String schedule = schedule(api.upload(team, Api.hard()));
    String run = comeDue(schedule, false).get("runId").asText();
    assertThat(summary(schedule)).isEqualTo("Skipped: the last run had not ended.");
    api.post("/schedules/" + schedule + "/run", null).expect(409);
    api.post("/runs/" + run + "/cancel", null).expect(200);
    assertThat(history(schedule).get(1).get("summary").asText()).isEqualTo("Cancelled.");
  }

  @Test
  void eachOfManyFiresOnceAcrossNodesAndOnceAfterDowntime() {
    List<String> schedules =
        IntStream.range(0, 20)
            .mapToObj(n -> schedule(api.upload(team, Example.TWO_FUELS.instance())))
            .toList();
    assertThat(
            api.call("PATCH", "/schedules/" + schedules.get(0), Map.of("paused", true))
                .expect(200)
                .get("nextAt")
                .isNull())
        .isTrue();
    for (int round = 1; round <= 2; round++) {
      if (round == 2) {
        site.stopWorkers();
        site.web.close();
      }
      makeOverdue("team_id = ? and not paused", team);
      if (round == 2) {
        site.web.start();
        site.worker(Map.of());
      }
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () ->
                  site.sql(
                          "select id from schedule where next_at < now() union select id from run where finished_at is null")
                      .isEmpty());
      assertThat(
              site.sql(
                  "select count(*) from firing join schedule s on s.id = schedule_id where team_id = ? group by s.id",
                  team))
          .hasSize(19)
          .containsOnly(String.valueOf(round));
    }
  }

  private List<String> notices() {
    return api.get("/teams/" + team + "/notices").json().get("items").findValuesAsText("subject");
  }

  @Test
  void aFirstRunIsComparedWithThePlanThatStood() {
    String instance = api.upload(team, Example.TWO_FUELS.instance());
    api.solve(instance, "auto");
    patch(instance, "price", 17);
    String schedule = schedule(instance);

    assertThat(summary(schedule)).startsWith("Profit went from 400 to 800");
    assertThat(notices()).containsExactly("Two fuels: profit rose by 100%");

    api.call("PATCH", "/instances/" + instance, Map.of("archived", true)).expect(200);
    assertThat(api.get("/schedules/" + schedule).json().hasNonNull("nextAt")).isFalse();
  }

  @Test
  void aNewRevisionWithNoPlanIsToldOf() {
    String instance = api.upload(team, Example.TWO_FUELS.instance());
    patch(instance, "min", 100);
    api.call("PATCH", "/instances/" + instance, Map.of("solveOnRevision", true)).expect(200);
    patch(instance, "qualityMax.sulfur", 0.5);

    api.until("/teams/" + team + "/notices", json -> !json.get("items").isEmpty());
    assertThat(notices()).containsExactly("Two fuels: no plan exists");
  }

  private static List<MimeMessage> letters(String about) {
    return Arrays.stream(mail.getReceivedMessages())
        .filter(letter -> GreenMailUtil.getHeaders(letter).contains(about))
        .toList();
  }
}
