package poolwright.server.schedules;

import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import poolwright.server.teams.Membership;
import poolwright.server.web.Origin;
import poolwright.server.web.Stored;

/**
 * Emails notices. One task makes a letter for each member, and a task for each letter sends it,
 * until the mail server takes it or refuses it for good.
 */
@Singleton
public class Courier {
  /** Its id is that of a notice. */
  static final TaskDescriptor<Void> ADDRESS = TaskDescriptor.of("address");

  /** Its id is that of a letter. */
  static final TaskDescriptor<Void> SEND = TaskDescriptor.of("send");

  private static final Logger LOG = Logger.getLogger(Courier.class);

  /** An older notice is not emailed, so that setting up SMTP does not send out the whole past. */
  private static final Duration STALE = Duration.ofHours(6);

  /** The waits between this many add up to three days. */
  private static final int MAX_RETRIES = 78;

  record Message(String to, String subject, String text) {}

  private final Relay relay;

  Courier(Relay relay) {
    this.relay = relay;
  }

  Task<Void> addressing() {
    return Tasks.oneTime(ADDRESS)
        .onFailure(Courier::retryLater)
        .execute((notice, context) -> address(UUID.fromString(notice.getId())));
  }

  Task<Void> sending() {
    return Tasks.oneTime(SEND)
        .onFailure(new FailureHandler.MaxRetriesFailureHandler<>(MAX_RETRIES, Courier::retryLater))
        .execute((letter, context) -> send(UUID.fromString(letter.getId())));
  }

  /** The wait doubles from 30 seconds up to an hour. The library's own backoff has no limit. */
  private static void retryLater(ExecutionComplete failed, ExecutionOperations<Void> task) {
    double seconds = Math.min(3600, 30 * Math.pow(2, failed.getExecution().consecutiveFailures));
    task.reschedule(failed, failed.getTimeDone().plusSeconds((long) seconds));
  }

  /** The task is removed after this transaction, so a node that dies in between repeats it. */
  @Transactional
  void address(UUID id) {
    if (Notice.update("mailAt = null where id = ?1 and mailAt > ?2", id, Instant.now().minus(STALE))
        == 0) {
      return;
    }
    Notice notice = Stored.load(Notice.class, id, "notice");
    for (Membership member : Membership.<Membership>list("team.id", notice.teamId)) {
      Letter letter = new Letter();
      letter.notice = notice;
      letter.account = member.account;
      letter.persist();
      Agenda.MAIL
          .client()
          .scheduleIfNotExists(SEND.instance(letter.id.toString()).scheduledTo(letter.createdAt));
    }
  }

  private void send(UUID id) {
    Optional<Relay.Failure> failure =
        compose(id).flatMap(message -> relay.send(message.to, message.subject, message.text));
    record(id, failure);
    failure.ifPresent(
        found -> {
          if (!found.permanent()) {
            throw new IllegalStateException("An email could not be sent: " + found.cause());
          }
          LOG.warn("An email was refused for good: " + found.cause());
        });
  }

  /** Empty if the letter has been deleted, or its recipient has left the team. */
  @Transactional
  Optional<Message> compose(UUID id) {
    return Letter.<Letter>findByIdOptional(id)
        .filter(
            letter ->
                Membership.count(
                        "account = ?1 and team.id = ?2", letter.account, letter.notice.teamId)
                    > 0)
        .map(letter -> message(letter.account.email, letter.notice));
  }

  private static Message message(String to, Notice notice) {
    String path =
        notice.runId == null ? "/instances/" + notice.instanceId : "/runs/" + notice.runId;
    String link = Origin.configured().map(origin -> "\n\n" + origin + path).orElse("");
    return new Message(to, notice.subject, notice.subject + "\n\n" + notice.message + link + "\n");
  }

  @Transactional
  void record(UUID id, Optional<Relay.Failure> failure) {
    failure.ifPresentOrElse(
        found ->
            Letter.update("attempts = attempts + 1, error = ?1 where id = ?2", found.cause(), id),
        () -> Letter.delete("id", id));
  }
}
