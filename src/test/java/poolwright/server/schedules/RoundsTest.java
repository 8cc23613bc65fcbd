package poolwright.server.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.Company;
import poolwright.OtherSystem;
import poolwright.formats.Example;
import poolwright.formats.Json;
import poolwright.insight.change.Differences;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Range;
import poolwright.server.Office;
import poolwright.server.approvals.Approvals;
import poolwright.server.inputs.Feeds;
import poolwright.server.inputs.KeptFile;
import poolwright.server.instances.Instances;
import poolwright.server.library.Followers;
import poolwright.server.notices.Notices;
import poolwright.server.outbound.Hosts;
import poolwright.server.runs.Run;
import poolwright.server.runs.Runs;
import poolwright.server.schedules.Schedules.ScheduleRequest;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.teams.Teams;

/** Schedules that fetch from an ERP on loopback. */
@QuarkusTest
class RoundsTest {
  @Inject Office office;
  @Inject Hosts hosts;
  @Inject Teams teams;
  @Inject Instances instances;
  @Inject Schedules schedules;
  @Inject ScheduleInputs inputs;
  @Inject Rounds rounds;
  @Inject Firings firings;
  @Inject Notices notices;
  @Inject Runs runs;
  @Inject Approvals approvals;
  @Inject Followers followers;
  private final OtherSystem erp = new OtherSystem();
  private UUID team;
  private UUID instance;
  private UUID schedule;

  @BeforeEach
  void aTeam() {
    team = office.team();
    hosts.add(office.admin, erp.host());
    instance = instances.create(office.admin, team, Example.TWO_FUELS.instance(), "").id();
  }

  @AfterEach
  void close() {
    erp.close();
  }

  private static Feeds.InputRequest from(String url) {
    return new Feeds.InputRequest(
        null, url + "?key=in-the-query", Map.of("Authorization", "Bearer in-a-header"), null);
  }

  private static ScheduleRequest request(boolean roll, Double staleAfter, String... urls) {
    return new ScheduleRequest(
        "0 6 * * *",
        null,
        null,
        null,
        null,
        1e6,
        true,
        Stream.of(urls).map(RoundsTest::from).toList(),
        roll,
        null,
        staleAfter);
  }

  private void schedule(String... urls) {
    schedule = schedules.create(office.admin, instance, request(false, null, urls)).id();
  }

  private Schedules.FiringInfo solved(Schedules.FiringInfo firing) {
    Office.until(
        () -> firing.runId() == null || !runs.get(office.admin, firing.runId()).state().isActive());
    return schedules.history(office.admin, schedule, null, null).items().get(0);
  }

  private Schedules.FiringInfo run() {
    return solved(rounds.runNow(office.admin, schedule, null));
  }

  private int revision() {
    return instances.get(office.admin, instance).revision();
  }

  private Instance network() {
    return instances.network(office.admin, instance, revision());
  }

  private List<String> notices() {
    return notices.list(office.admin, team, false, null, null).items().stream()
        .map(Notices.NoticeInfo::subject)
        .toList();
  }

  private Schedules.FiringInfo decide(int place, boolean apply, Map<String, String> answers) {
    ScheduleInputs.InputInfo input = schedules.get(office.admin, schedule).inputs().get(place);
    return solved(
        rounds.decide(
            office.admin,
            input.id(),
            new ScheduleInputs.Decision(input.waiting().id(), apply, answers)));
  }

  @Test
  void twoFilesMakeOneRevisionOnceWithOneRunAndAreKept() {
    instances.update(office.admin, instance, null, null, true);
    schedule(
        erp.serve("/prices.csv", "name,cost\nCrude A,7\n"),
        erp.serve("/lab.csv", "name,sulfur\nCrude B,1.1\n"));
    UUID firing = schedules.begin(office.admin, schedule, null, Duration.ZERO);
    Stream.generate(
            () ->
                CompletableFuture.runAsync(
                    () -> rounds.play(firing), task -> new Thread(task).start()))
        .limit(4)
        .toList()
        .forEach(CompletableFuture::join);
    solved(schedules.history(office.admin, schedule, null, null).items().get(0));

    assertThat(revision()).isEqualTo(2);
    assertThat(Differences.of(Example.TWO_FUELS.instance(), network()))
        .extracting(Differences.InputChange::what)
        .containsExactly("cost of Crude A", "sulfur level of Crude B");
    assertThat(Office.inTransaction(() -> Run.count("instance.id", instance))).isOne();
    assertThat(inputs.files(office.admin, instance, 2))
        .extracting(KeptFile.FileInfo::name)
        .containsExactly("prices.csv", "lab.csv");
    assertThat(erp.requests.get(0).header("Authorization")).isEqualTo("Bearer in-a-header");

    erp.serve("/lab.csv", "name;sulfur\nCrude B;1,1\n");
    assertThat(run().runId()).isNotNull();
    assertThat(revision()).isEqualTo(2);
    assertThat(
            Json.write(
                List.of(
                        schedules.get(office.admin, schedule),
                        teams.audit(office.admin, team, null, null))
                    .toString()))
        .doesNotContain("in-the-query", "in-a-header")
        .contains("input added");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <!doctype html><title>Sign in</title> | is not a table
      {"error": "expired"}                  | is not a table
      ''                                    | looks cut short
      name,cost,max~Crude B,15,90~Crude C,1 | looks cut short
      name,cost~Crude B,160~                | changes a figure tenfold
      name,cost~Crude B,1.7~                | changes a figure tenfold
      name,cost~Crude B,-16~                | changes a figure tenfold
      name,cost~Crude Q,15~                 | raises a question
      name,cost~Crude B,cheap~              | has a fault
      Service unavailable                   | has a fault""")
  void aDoubtfulFileHoldsUpEverythingAndIsToldOfOnce(String file, String cause) {
    schedule(
        erp.serve("/good.csv", "name,cost\nCrude A,7\n"),
        erp.serve("/bad.csv", file.replace('~', '\n')));

    assertThat(List.of(run(), run())).allMatch(firing -> firing.runId() == null);
    assertThat(revision()).isOne();
    assertThat(notices()).containsExactly("Two fuels: bad.csv " + cause);

    assertThat(decide(1, false, null).revision()).isEqualTo(2);
    assertThat(Differences.of(Example.TWO_FUELS.instance(), network())).hasSize(1);
    assertThat(run().runId()).isNotNull();
    assertThat(notices()).isEmpty();
  }

  @Test
  void aPersonAcceptsOnlyTheFileThatTheySaw() {
    schedule(erp.serve("/prices.csv", "name,cost\nCrude A,60\n"));
    run();
    ScheduleInputs.InputInfo seen = schedules.get(office.admin, schedule).inputs().get(0);
    erp.serve("/prices.csv", "name,cost\nCrude A,600\nCrude Q,1\n");
    run();

    assertThatThrownBy(
            () ->
                rounds.decide(
                    office.admin,
                    seen.id(),
                    new ScheduleInputs.Decision(seen.waiting().id(), true, null)))
        .hasMessageContaining("a newer one has come");
    assertThat(decide(0, true, Map.of("name: Crude Q", "skip")).revision()).isEqualTo(2);
    assertThat(network().sources().get(0).cost()).isEqualTo(600);
  }

  @Test
  void aListThatLosesItsEndIsHeldThoughItEndsWithALine() {
    instance = instances.create(office.admin, team, Company.week(0), "").id();
    schedule(erp.serve("/prices.csv", new String(Company.prices(1), StandardCharsets.UTF_8)));
    run();
    erp.serve(
        "/prices.csv",
        new String(Company.prices(2), StandardCharsets.UTF_8)
            .lines()
            .limit(30)
            .collect(Collectors.joining("\n", "", "\n")));

    assertThat(run().summary()).endsWith("prices.csv looks cut short.");
    assertThat(revision()).isEqualTo(2);
  }

  @Test
  void aFetchThatKeepsFailingIsToldOfAndMendsItself() {
    schedule(erp.serve("/prices.csv", OtherSystem.answering(500, "")));
    UUID firing = schedules.begin(office.admin, schedule, null, Duration.ofHours(1));
    IntStream.range(0, 2)
        .forEach(
            n -> assertThatThrownBy(() -> rounds.play(firing)).hasMessageContaining("status 500"));
    assertThat(notices()).isEmpty();
    erp.serve("/prices.csv", "Unknown key: in-a-header");
    assertThatThrownBy(() -> rounds.play(firing)).hasMessageContaining("is not kept");
    assertThat(notices()).containsExactly("Two fuels: prices.csv cannot be fetched");

    erp.serve("/prices.csv", "name,cost\nCrude A,7");
    rounds.play(firing);
    assertThat(revision()).isEqualTo(2);
    assertThat(notices()).isEmpty();
  }

  @Test
  void aHostThatHangsDelaysNoOtherSchedule() {
    String hangs = erp.serve("/hangs.csv", OtherSystem.hanging());
    List<UUID> stuck =
        IntStream.range(0, 3)
            .mapToObj(
                n -> schedules.create(office.admin, instance, request(false, null, hangs)).id())
            .toList();
    stuck.forEach(id -> schedules.begin(office.admin, id, null, Duration.ZERO));
    Office.until(() -> erp.at("/hangs.csv").size() == 3);
    schedule(erp.serve("/prices.csv", "name,cost\nCrude A,7"));
    schedules.begin(office.admin, schedule, null, Duration.ZERO);

    Office.until(() -> revision() == 2);
    assertThat(schedules.history(office.admin, stuck.get(0), null, null).items().get(0).summary())
        .isEqualTo("Fetching.");
  }

  @Test
  void onlyOwnersSetInputsAndAnEditorsChangeKeepsThem() {
    Actor editor = office.member(team, Role.EDITOR, UUID.randomUUID() + "@example.org");
    schedule(erp.url("/prices.csv"));

    assertThatThrownBy(() -> schedules.update(editor, schedule, request(false, null)))
        .hasMessageContaining("owner");
    assertThatThrownBy(() -> schedules.delete(editor, schedule)).hasMessageContaining("owner");
    assertThat(schedules.update(editor, schedule, ScheduleRequest.at("0 7 * * *")).inputs())
        .extracting(ScheduleInputs.InputInfo::headers)
        .containsExactly(List.of("Authorization"));
  }

  @Test
  void theLibrarysListsGiveEachFollowerOneRevision() {
    followers.addToLibrary(office.admin, instance);
    schedule =
        schedules
            .createForLibrary(
                office.admin,
                team,
                request(
                    false,
                    null,
                    erp.serve("/prices.csv", "name,cost\nCrude A,7\n"),
                    erp.serve("/lab.csv", "name,sulfur\nCrude A,30\n")))
            .id();
    run();
    assertThat(notices()).containsExactly("Library: lab.csv changes a figure tenfold");

    erp.serve("/lab.csv", "name,sulfur\nCrude AA,2.9\n");
    assertThat(run().summary()).endsWith("lab.csv raises a question.");
    erp.serve("/lab.csv", "name,sulfur\nCrude A,2.9\n");
    assertThat(run().summary()).isEqualTo("2 figures changed, and 1 network got a revision.");
    assertThat(network().sources().get(0))
        .extracting(Item::cost, source -> source.level("sulfur"))
        .containsExactly(7.0, 2.9);
    assertThat(run().summary()).isEqualTo("No file has changed.");
    assertThat(revision()).isEqualTo(2);
    assertThat(schedules.ofTeam(office.admin, team, null, null).items()).hasSize(1);
    assertThat(notices()).isEmpty();
  }

  /** The schedule comes due, and as many of its times have passed. */
  private Schedules.FiringInfo daysPass(int days) {
    Instant due =
        Office.inTransaction(
            () -> {
              Schedule stored = Schedule.findById(schedule);
              stored.paused = false;
              stored.nextAt = stored.timetable().next(Instant.now()).minus(Duration.ofDays(days));
              return stored.nextAt;
            });
    firings.fireIfDue(schedule, due);
    Office.until(
        () ->
            Office.inTransaction(() -> Firing.count("scheduleId = ?1 and pending", schedule)) == 0);
    return solved(schedules.history(office.admin, schedule, null, null).items().get(0));
  }

  @Test
  void periodsThatEndWhileAFileWaitsAreRolledPastLaterAndAReusedNameHasNoPlanInForce() {
    instance =
        instances
            .create(
                office.admin,
                team,
                Example.TWO_FUELS.instance().withPeriods(List.of("Early", "Late", "Night")),
                "")
            .id();
    schedule =
        schedules
            .create(
                office.admin,
                instance,
                request(true, null, erp.serve("/prices.csv", "name,cost\nCrude A,6\n")))
            .id();
    assertThat(daysPass(1).summary()).contains("No plan is in force");
    UUID first = solved(rounds.runNow(office.admin, schedule, false)).runId();
    approvals.approve(office.admin, instance, new Approvals.ApprovalRequest(first, null, "", null));
    assertThat(notices()).isEmpty();

    erp.serve("/prices.csv", "<html>");
    daysPass(1);
    assertThat(network().periods()).startsWith("Early");
    erp.serve("/prices.csv", "name,cost\nCrude A,7\n");
    assertThat(daysPass(1).revision()).isEqualTo(2);

    assertThat(network().periods()).containsExactly("Night", "Early", "Late");
    assertThat(approvals.inForce(office.admin, instance).flows())
        .extracting(Flow::period)
        .containsOnly("Night");
    assertThat(daysPass(2).summary()).contains("The plan in force says nothing of Early");
    assertThat(notices()).containsExactly("Two fuels: the schedule could not roll forward");
    assertThat(revision()).isEqualTo(2);
  }

  @Test
  void aProposalThatGoesOnPayingIsOneNoticeUntilItIsApproved() {
    schedule(erp.serve("/prices.csv", "name,cost\nCrude A,6\n"));
    approvals.approve(
        office.admin, instance, new Approvals.ApprovalRequest(run().runId(), null, "", null));
    erp.serve("/prices.csv", "name,cost\nCrude B,13\n");
    run();
    UUID told = notices.list(office.admin, team, false, null, null).items().get(0).id();
    erp.serve("/prices.csv", "name,cost\nCrude B,12\n");
    UUID later = run().runId();

    assertThat(notices.list(office.admin, team, false, null, null).items())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.id()).isEqualTo(told);
              assertThat(notice.path()).isEqualTo("/runs/" + later + "/review");
              assertThat(notice.subject()).contains("a proposal saves");
              assertThat(notice.message()).contains("Tank");
            });
    approvals.approve(office.admin, instance, new Approvals.ApprovalRequest(later, null, "", null));
    assertThat(notices()).isEmpty();
  }

  private void aSilo() {
    Instance silo =
        Answers.json(
            """
        {'format': 'pooling-instance/1', 'name': 'Silo', 'qualities': ['q'], 'periods': ['Mon', 'Tue', 'Wed', 'Thu'],
         'sources': [{'id': 'Grain', 'cost': 9, 'quality': {'q': 1}}], 'products': [{'id': 'Meal', 'min': 10, 'max': 10}],
         'pools': [{'id': 'Silo', 'stockMax': 200, 'opening': 100, 'openingQuality': {'q': 1}}],
         'arcs': [{'from': 'Grain', 'to': 'Silo'}, {'from': 'Silo', 'to': 'Meal'}]}""");
    instance = instances.create(office.admin, team, silo, "").id();
  }

  private void approve(UUID run) {
    approvals.approve(office.admin, instance, new Approvals.ApprovalRequest(run, null, "", null));
  }

  @Test
  void aNewInputsFirstFileComesAfterTheRoll() {
    aSilo();
    schedule = schedules.create(office.admin, instance, request(true, null)).id();
    approve(solved(rounds.runNow(office.admin, schedule, false)).runId());
    Feeds.InputRequest survey = from(erp.serve("/survey.csv", "name,opening\nSilo,85\n"));
    inputs.add(
        office.admin,
        schedule,
        survey,
        inputs.sample(office.admin, team, survey).orElseThrow(),
        Map.of());
    run();

    assertThat(network().periods()).startsWith("Tue");
    assertThat(network().pools().get(0).get(Field.OPENING)).isEqualTo(85);
  }

  @Test
  void aRunIsComparedWithAPlanThatWasApprovedSinceTheLast() {
    schedule();
    run();
    UUID other = schedule;
    schedule(erp.serve("/prices.csv", "name,cost\nCrude B,13\n"));
    UUID approved = run().runId();
    approve(approved);
    schedule = other;
    UUID next = run().runId();

    assertThat(
            Office.inTransaction(
                () -> Firing.<Firing>find("runId", next).firstResult().previousRunId))
        .isEqualTo(approved);
  }

  @Test
  void aSurveyThatHasWaitedADayCorrectsTheDayThatItCameOn() {
    aSilo();
    schedule =
        schedules
            .create(
                office.admin,
                instance,
                request(
                    true,
                    null,
                    erp.serve("/survey.csv", "name,opening\nSilo,100\n"),
                    erp.serve("/prices.csv", "name,cost\nGrain,9\n")))
            .id();
    approvals.approve(
        office.admin,
        instance,
        new Approvals.ApprovalRequest(
            solved(rounds.runNow(office.admin, schedule, false)).runId(), null, "", null));
    erp.serve("/survey.csv", "name,opening\nSilo,85\n");
    erp.serve("/prices.csv", "<html>");
    daysPass(1);
    erp.serve("/prices.csv", "name,cost\nGrain,8\n");
    daysPass(1);

    assertThat(network().periods()).startsWith("Wed");
    assertThat(network().pools().get(0).get(Field.OPENING)).isEqualTo(75);
  }

  @Test
  void aListThatLosesItsLastDigitAndItsLineEndIsHeld() {
    schedule(erp.serve("/prices.csv", "name,cost\nCrude B,16.5\n"));
    run();
    erp.serve("/prices.csv", "name,cost\nCrude B,17");

    assertThat(run().summary()).endsWith("prices.csv looks cut short.");
  }

  @Test
  void aListMayRepeatAPastOrderButNotChangeItAndAnOrderThatWasMissedIsNamed() {
    instance =
        instances
            .create(
                office.admin,
                team,
                Example.TWO_FUELS.instance().withPeriods(List.of("Mon", "Tue", "Wed")),
                "")
            .id();
    String head = "name,like,period,min,max\nFuel Y,,Mon,50,60\n";
    schedule =
        schedules
            .create(office.admin, instance, request(true, null, erp.serve("/orders.csv", head)))
            .id();
    approvals.approve(
        office.admin,
        instance,
        new Approvals.ApprovalRequest(
            solved(rounds.runNow(office.admin, schedule, false)).runId(), null, "", null));
    erp.serve("/orders.csv", head + "Fuel Z,Fuel Y,Tue,10,20\n");

    assertThat(daysPass(1).revision()).isEqualTo(3);
    assertThat(network().products().get(2).in("Tue").flow()).isEqualTo(new Range(10, 20));
    assertThat(notices())
        .containsExactly(
            "Two fuels: the amounts in force no longer fit, and a proposal has new ones");
    assertThat(daysPass(1).summary()).contains("the plan in force could not be kept to", "Fuel Z");

    erp.serve("/orders.csv", head.replace("50", "55") + "Fuel Z,Fuel Y,Tue,10,20\n");
    assertThat(solved(rounds.runNow(office.admin, schedule, false)).summary())
        .endsWith("orders.csv has a fault.");
  }
}
