package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.microsoft.playwright.options.AriaRole;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import poolwright.Company;
import poolwright.OtherSystem;
import poolwright.cli.EmbeddedDatabase;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.insight.change.RollForward;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Plan;

/**
 * An ore terminal's week, with nobody at the screen but to set it up and to approve. Its mail goes
 * over TLS with a login. The clock is moved by putting the stored times back by a day.
 */
class TerminalIT {
  private final Path inbox = Processes.scratch();
  private final OtherSystem chat = new OtherSystem();
  private Installation site;
  private Api api;
  private String team;
  private String path;
  private String schedule;

  private Instance network() {
    return InstanceJson.read(api.get(path + "/export").text());
  }

  /** The stockpiles as the plan in force leaves them tonight. */
  private List<Item> piles() {
    return RollForward.of(
            network(),
            new Plan(
                List.of(
                    Json.read(
                        api.get(path + "/in-force").json().get("flows").toString(), Flow[].class))))
        .pools();
  }

  private void drop(String name, String text) throws IOException {
    Files.writeString(inbox.resolve(team).resolve(name), text);
  }

  /** The laboratory finds this much more iron than was planned, and a little less of all else. */
  private String lab(double iron) {
    return piles().stream()
        .flatMap(
            pile ->
                pile.levels(Field.OPENING_QUALITY).entrySet().stream()
                    .map(
                        level ->
                            String.format(
                                Locale.ROOT,
                                "L27-1,2027-01-05 05:30,%s,%s,%.4f,%%,Approved\n",
                                pile.id(),
                                level.getKey(),
                                level.getKey().equals("Fe")
                                    ? level.getValue() + iron
                                    : level.getValue() * 0.98)))
        .collect(
            Collectors.joining("", "SampleID,Sampled,Location,Analyte,Result,Unit,Status\n", ""));
  }

  private String survey() {
    return piles().stream()
        .map(pile -> pile.id() + "," + Math.round(pile.get(Field.OPENING) + 20) + "\n")
        .collect(Collectors.joining("", "Stockpile,Stock (t)\n", ""));
  }

  private void aDayPasses() {
    int before = history().size();
    site.sql("update input set changed_at = changed_at - interval '1 day'");
    site.sql(
        """
        with due as (update schedule set next_at = next_at - interval '1 day' returning id, next_at)
        insert into schedule_task (task_name, task_instance, execution_time, picked, version)
        select 'fire', id || ' ' || now(), next_at, false, 1 from due""");
    await().atMost(Duration.ofMinutes(2)).until(() -> history().size() > before);
    settle();
  }

  private JsonNode history() {
    return api.get("/schedules/" + schedule + "/history").json().get("items");
  }

  private void settle() {
    await()
        .atMost(Duration.ofMinutes(2))
        .until(
            () ->
                site.sql(
                        """
        select id from firing where pending union select id from run where finished_at is null
        union select id from notice where mail_at is not null union select id from letter
        union select id from delivery where state = 'WAITING'""")
                    .isEmpty());
  }

  /** Takes the day's mail, and checks its webhooks. */
  private List<MimeMessage> told(MailRelay relay, String... types) {
    assertThat(chat.requests)
        .as(
            "%s",
            chat.requests.stream().map(request -> request.json().at("/data/message")).toList())
        .extracting(request -> request.json().get("type").asText())
        .containsExactlyInAnyOrder(types);
    List<MimeMessage> mail = relay.messages.stream().map(GreenMailUtil::newMimeMessage).toList();
    relay.messages.clear();
    chat.requests.clear();
    return mail;
  }

  private static void assertOne(List<MimeMessage> mail, String subject, String... parts)
      throws Exception {
    assertThat(mail).hasSize(1);
    assertThat(mail.get(0).getSubject()).startsWith("Poolwright: Ore terminal: " + subject);
    assertThat(mail.get(0).getContent().toString())
        .containsSubsequence(parts)
        .contains("the team Blending");
  }

  @Test
  void fiveDaysOfDroppedFiles() throws Exception {
    try (chat;
        MailRelay relay = new MailRelay();
        Installation started =
            new Installation(
                Map.of(
                    "INBOX",
                    inbox.toString(),
                    "URL",
                    "https://plans.example.org",
                    "SMTP_HOST",
                    "127.0.0.1",
                    "SMTP_PORT",
                    relay.port(),
                    "SMTP_USER",
                    "plans",
                    "SMTP_PASSWORD",
                    "secret",
                    "SMTP_CA_FILE",
                    relay.certificate.toString()));
        Visitor planner = Visitor.signedIn(started.web, App.ADMIN)) {
      site = started;
      site.worker(Map.of());
      api = site.api;
      team = api.team();
      path =
          "/instances/"
              + api.post(
                      "/teams/" + team + "/instances?filename=ore.json",
                      Company.file("ore-terminal.json"))
                  .id();
      api.post(
              path + "/approvals",
              Map.of(
                  "trial",
                  api.post(
                          path + "/trials",
                          new String(
                              Company.file("ore-terminal-in-force.json"), StandardCharsets.UTF_8))
                      .id()))
          .expect(201);
      api.call("PUT", path + "/steady", Map.of("minSaving", 1000)).expect(204);
      setUp(planner);
      told(relay, "webhook.test");

      drop("lab-tue.csv", lab(0.1));
      drop("survey-tue.csv", survey());
      aDayPasses();
      assertThat(network().periods()).containsExactly("Tue", "Wed", "Thu", "Fri", "Sat");
      assertThat(history().at("/0/files").findValuesAsText("name"))
          .containsExactly("lab-tue.csv", "survey-tue.csv");
      assertThat(told(relay)).isEmpty();

      drop("lab-wed.csv", lab(0.1));
      double planned = piles().get(0).get(Field.OPENING);
      aDayPasses();
      assertOne(
          told(relay, "input.stale"),
          "survey-*.csv is late",
          "over 20 hours",
          "/schedules/" + schedule);
      assertThat(network().pools().get(0).get(Field.OPENING)).isEqualTo(planned);

      String whole = lab(0.1);
      drop("lab-thu.csv", whole.substring(0, whole.lastIndexOf(",SP3,")));
      drop("survey-thu.csv", survey());
      aDayPasses();
      assertOne(told(relay, "input.failed"), "lab-thu.csv looks cut short", "Nothing was changed");
      assertThat(network().periods()).startsWith("Wed");
      planner
          .open("/teams/" + team)
          .shot("dashboard-notices")
          .follow("Ore terminal: lab-thu.csv looks cut short")
          .sees("It has yet to roll past Wed")
          .shots("schedule-waiting")
          .click("Go on without it")
          .doesNotSee("A file waits");
      settle();
      assertThat(network().periods()).startsWith("Thu");
      assertThat(api.get("/teams/" + team + "/notices").json().get("items")).isEmpty();

      drop("lab-fri.csv", lab(-1));
      drop("survey-fri.csv", survey());
      aDayPasses();
      String proposal = history().at("/0/runId").asText();
      assertOne(
          told(relay, "in-force.off-spec", "run.proposal"),
          "the plan in force is off specification for Ship 4",
          "Fe",
          "It changes",
          "/runs/" + proposal + "/review");
      api.post(path + "/approvals", Map.of("run", proposal)).expect(201);

      drop("lab-sat.csv", lab(0.1));
      drop("survey-sat.csv", survey());
      aDayPasses();
      assertThat(told(relay, "approval.made")).isEmpty();
      assertThat(network().periods()).containsExactly("Sat", "Sun", "Mon", "Tue", "Wed");
      assertThat(api.get(path).json().get("revision").asInt()).isEqualTo(6);
      assertThat(api.get("/teams/" + team + "/notices").json().get("items")).isEmpty();
      assertThat(relay.logins).hasSize(3).containsOnly("\0plans\0secret");
      planner.open("/schedules/" + schedule).sees("Revision 6").shots("schedule-inputs");
      assertBackedUpWhole();
    }
  }

  private void setUp(Visitor planner) throws IOException {
    Files.createDirectories(inbox.resolve(team));
    drop("lab-mon.csv", new String(Company.file("lab-results.csv"), StandardCharsets.UTF_8));
    drop("survey-mon.csv", new String(Company.file("stock-survey.csv"), StandardCharsets.UTF_8));
    planner
        .open(path)
        .tab("Schedules")
        .click("New schedule")
        .fill("At (24-hour clock)", LocalTime.now(ZoneOffset.UTC).plusHours(12).getHour() + ":00")
        .pick("Time zone", "UTC")
        .tick("Roll forward by one period each time")
        .shots("new-rolling-schedule");
    assertThat(
            planner
                .page
                .locator("#resizerContainer > #content")
                .evaluate("box => box.scrollHeight <= box.clientHeight"))
        .isEqualTo(true);
    planner.click("Save schedule").sees("It fetches nothing");
    schedule = planner.page.url().replaceFirst(".*/", "");
    planner
        .click("Add an input")
        .fill("Address", chat.url("/lab.csv"))
        .click("Show what it would change")
        .sees("is not allowed");
    planner.role(AriaRole.RADIO, "The team's drop folder").click();
    planner
        .fill("File", "lab-*.csv")
        .shots("new-input")
        .click("Show what it would change")
        .mean("Answer for row 1, column E (Fe (%))", "Those of the opening stocks")
        .sees("61.984")
        .shot("input-review")
        .click("Add this input")
        .doesNotSee("Add this input")
        .sees("lab-*.csv");
    api.call(
            "PUT",
            "/teams/" + team + "/mapping",
            Map.of(
                "answers",
                Map.of(
                    "levels of pools:  / Location",
                    "openingQuality",
                    "column: pools / Stock (t)",
                    "opening")))
        .expect(200);
    String lab = api.get("/schedules/" + schedule).json().at("/inputs/0/id").asText();
    api.call(
            "PATCH",
            "/schedules/" + schedule,
            Map.of(
                "staleAfterHours",
                20,
                "timeLimit",
                20,
                "threshold",
                50,
                "inputs",
                List.of(Map.of("id", lab), Map.of("file", "survey-*.csv"))))
        .expect(200);

    planner
        .open("/admin")
        .fill("Host", chat.host())
        .click("Allow this host")
        .sees("Remove")
        .shot("admin-hosts");
    planner
        .open("/teams/" + team + "/notifications")
        .click("Add a webhook")
        .fill("Address", chat.url("/hook"))
        .shots("new-webhook")
        .click("Save webhook")
        .sees("It is not shown again")
        .click("Close")
        .click("Send a test")
        .sees("Delivered")
        .shots("notifications");
  }

  /** From one external PostgreSQL to another. */
  private void assertBackedUpWhole() throws IOException, SQLException {
    Path backup = Processes.scratch().resolve("backup.zip");
    assertThat(Processes.run(site.web.settings, Processes.LAUNCHER, "backup", backup).out())
        .startsWith("Saved");
    try (EmbeddedDatabase other = EmbeddedDatabase.start(Processes.scratch(), 0)) {
      Processes.Ended restore =
          Processes.run(
              Map.of(
                  "DB_URL",
                  other.url(),
                  "DB_USER",
                  EmbeddedDatabase.USER,
                  "DB_PASSWORD",
                  other.password()),
              Processes.LAUNCHER,
              "restore",
              backup);
      assertThat(restore.status()).as(restore.err()).isZero();
      for (String table :
          List.of(
              "schedule",
              "firing",
              "input",
              "input_file",
              "notice",
              "webhook",
              "delivery",
              "allowed_host",
              "approval",
              "revision")) {
        String rows = "select md5(string_agg(own::text, '' order by id)) from " + table + " own";
        try (Connection restored =
                DriverManager.getConnection(other.url(), EmbeddedDatabase.USER, other.password());
            Statement query = restored.createStatement();
            ResultSet digest = query.executeQuery(rows)) {
          assertThat(digest.next()).isTrue();
          assertThat(digest.getString(1)).as(table).isNotNull().isEqualTo(site.sql(rows).get(0));
        }
      }
    }
  }
}
