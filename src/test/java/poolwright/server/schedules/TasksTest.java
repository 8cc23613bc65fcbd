package poolwright.server.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.kagkarlsson.scheduler.ScheduledExecution;
import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.formats.Example;
import poolwright.server.Office;
import poolwright.server.instances.Instances;
import poolwright.server.instances.StoredInstance;
import poolwright.server.schedules.Schedules.ScheduleRequest;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.teams.Teams;
import poolwright.server.web.Stored;

/** The tasks that fire schedules and send mail, on the real scheduler and a real PostgreSQL. */
@QuarkusTest
class TasksTest {
  private static final Relay.Failure GREYLISTED = new Relay.Failure("451 greylisted", false);

  private final Office office;
  private final Teams teams;
  private final Instances instances;
  private final Schedules schedules;
  private final Firings firings;
  private final Courier courier;
  private final Outbox outbox;
  private final FakeRelay relay;
  private final String email = UUID.randomUUID() + "@example.org";
  private UUID team;
  private UUID instance;
  private Actor member;

  TasksTest(
      Office office,
      Teams teams,
      Instances instances,
      Schedules schedules,
      Firings firings,
      Courier courier,
      Outbox outbox,
      FakeRelay relay) {
    this.office = office;
    this.teams = teams;
    this.instances = instances;
    this.schedules = schedules;
    this.firings = firings;
    this.courier = courier;
    this.outbox = outbox;
    this.relay = relay;
  }

  @BeforeEach
  void aTeamOfTwo() {
    team = office.team();
    member = office.member(team, Role.VIEWER, email);
    instance =
        instances.create(office.admin, team, Example.TWO_FUELS.instance().withName(email), "").id();
  }

  private static <T> T inTransaction(Callable<T> work) {
    return QuarkusTransaction.requiringNew().call(work);
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInSameThread().atMost(Duration.ofMinutes(1)).until(condition);
  }

  /** Waits until no mail is being sent or is due. */
  private static void mailSettles() {
    until(
        () ->
            inTransaction(
                () ->
                    Panache.getEntityManager()
                        .createNativeQuery(
                            "select 1 from mail_task where picked or execution_time <= now()")
                        .getResultList()
                        .isEmpty()));
  }

  private UUID post(Duration age) {
    UUID id =
        inTransaction(
            () -> {
              Notice.post(StoredInstance.findById(instance), null, "no plan exists", "See why.");
              Notice notice = Notice.find("instanceId", instance).singleResult();
              notice.mailAt = notice.createdAt.minus(age);
              return notice.id;
            });
    mailSettles();
    return id;
  }

  private List<String> recipients() {
    return relay.taken.stream()
        .filter(message -> message.subject().startsWith(email))
        .map(Courier.Message::to)
        .toList();
  }

  private List<Outbox.Undelivered> failures() {
    return outbox.info(office.admin).failures().stream()
        .filter(letter -> letter.to().equals(email))
        .toList();
  }

  private void retry() {
    outbox.retry(office.admin);
    mailSettles();
  }

  /** Makes the member's letter fail again now, as if it had failed so many times before. */
  private void failAgainAfter(int failures) {
    inTransaction(
        () ->
            Panache.getEntityManager()
                .createNativeQuery(
                    "update mail_task set execution_time = now(), consecutive_failures = ?1 where task_instance = ?2")
                .setParameter(1, failures)
                .setParameter(2, letter())
                .executeUpdate());
    mailSettles();
  }

  private String letter() {
    return Letter.<Letter>find("account.email", email).singleResult().id.toString();
  }

  @Test
  void eachMemberGetsANoticeOnceEvenIfItsTaskIsRepeated() {
    courier.address(post(Duration.ZERO));
    mailSettles();

    assertThat(recipients()).containsExactlyInAnyOrder("admin@example.org", email);
  }

  @Test
  void aNoticeOfYesterdayIsNotSent() {
    post(Duration.ofDays(1));

    assertThat(recipients()).isEmpty();
  }

  @Test
  void aLetterThatWaitsIsNotSentToSomeoneWhoHasLeft() {
    relay.refusals.put(email, GREYLISTED);
    post(Duration.ZERO);
    assertThat(failures()).hasSize(1);
    assertThat(outbox.info(office.admin).waiting()).isPositive();

    teams.remove(office.admin, team, member.accountId());
    relay.refusals.remove(email);
    retry();

    assertThat(failures()).isEmpty();
    assertThat(recipients()).containsExactly("admin@example.org");
  }

  @Test
  void aLetterThatIsRefusedForGoodWaitsForTheAdministrator() {
    relay.refusals.put(email, new Relay.Failure("550 no such user", true));
    post(Duration.ZERO);
    assertThat(failures())
        .containsExactly(
            new Outbox.Undelivered(email, email + ": no plan exists", 1, "550 no such user", null));

    relay.refusals.remove(email);
    retry();

    assertThat(failures()).isEmpty();
    assertThat(recipients()).containsExactly("admin@example.org", email);
  }

  @ParameterizedTest
  @CsvSource({"0, PT30S", "3, PT4M", "77, PT1H"})
  void theWaitAfterARefusalDoublesUpToAnHour(int earlierFailures, Duration pause) {
    relay.refusals.put(email, GREYLISTED);
    post(Duration.ZERO);

    failAgainAfter(earlierFailures);

    ScheduledExecution<?> task =
        inTransaction(
            () ->
                Agenda.MAIL
                    .client()
                    .getScheduledExecution(Courier.SEND.instanceId(letter()))
                    .orElseThrow());
    assertThat(failures())
        .extracting(Outbox.Undelivered::nextAttempt)
        .containsExactly(task.getLastFailure().plus(pause));
  }

  @Test
  void aLetterIsGivenUpAfterItsLastRetry() {
    relay.refusals.put(email, GREYLISTED);
    post(Duration.ZERO);

    failAgainAfter(78);

    assertThat(failures())
        .containsExactly(
            new Outbox.Undelivered(email, email + ": no plan exists", 2, "451 greylisted", null));
  }

  private Schedules.ScheduleInfo schedule() {
    return schedules.create(
        office.admin,
        instance,
        new ScheduleRequest("0 6 29 2 *", null, null, null, null, null, null));
  }

  private List<Schedules.FiringInfo> history(UUID schedule) {
    return schedules.history(office.admin, schedule, null, null).items();
  }

  @Test
  void aScheduleHasATaskAtItsNextTime() {
    Schedules.ScheduleInfo made = schedule();
    Instant changed =
        schedules
            .update(
                office.admin,
                made.id(),
                new ScheduleRequest("0 7 29 2 *", null, null, null, null, null, null))
            .nextAt();

    assertThat(inTransaction(() -> Agenda.SCHEDULES.client().getScheduledExecutions()))
        .filteredOn(task -> task.getTaskInstance().getId().startsWith(made.id() + " "))
        .extracting(ScheduledExecution::getExecutionTime)
        .contains(made.nextAt(), changed);
  }

  @Test
  void aTaskThatManyNodesRunAtOnceFiresItsScheduleOnce() {
    UUID id = schedule().id();
    Instant due = Stored.now().minusSeconds(60);
    inTransaction(() -> Schedule.update("nextAt = ?1 where id = ?2", due, id));

    Stream.generate(
            () ->
                CompletableFuture.runAsync(
                    () -> firings.fireIfDue(id, due), task -> new Thread(task).start()))
        .limit(8)
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(history(id)).hasSize(1);
  }

  @Test
  void aTaskDoesNothingOnceItsScheduleIsPausedOrPutOff() {
    Schedules.ScheduleInfo made = schedule();

    schedules.update(office.admin, made.id(), ScheduleRequest.pause(true));
    firings.fireIfDue(made.id(), made.nextAt());
    schedules.update(office.admin, made.id(), ScheduleRequest.pause(false));
    firings.fireIfDue(made.id(), made.nextAt().minusSeconds(3600));

    assertThat(history(made.id())).isEmpty();
  }
}
