package poolwright.server.schedules;

import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Membership;
import poolwright.server.web.Origin;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/**
 * Emails notices. Each member's letter waits in the database until the mail server takes it, or
 * refuses it for good.
 */
@Singleton
public class Outbox {
  private static final Logger LOG = Logger.getLogger(Outbox.class);

  /** An older notice is not emailed, so that setting up SMTP does not send out the whole past. */
  private static final Duration STALE = Duration.ofHours(6);

  private static final Duration FIRST_WAIT = Duration.ofSeconds(30);
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);
  private static final Duration GIVE_UP = Duration.ofDays(3);

  /** A letter whose sender died is taken up again after this long. */
  private static final Duration LEASE = Duration.ofMinutes(2);

  private static final int MAX_LISTED = 50;

  /** A letter that has failed. It has no next attempt once it has been given up. */
  public record Undelivered(
      String to, String subject, int attempts, String error, @Nullable Instant nextAttempt) {}

  public record MailInfo(boolean setUp, long waiting, List<Undelivered> failures) {}

  private record Leased(UUID id, String to, String subject, String text) {}

  private final Relay relay;

  Outbox(Relay relay) {
    this.relay = relay;
  }

  /** Makes the letters of one notice, and says whether any was waiting. */
  @Transactional
  boolean addressNext() {
    Optional<Notice> due = Stored.takeDue(Notice.class, "notice", "mail_at");
    due.ifPresent(notice -> notice.mailAt = null);
    due.filter(notice -> notice.createdAt.plus(STALE).isAfter(Instant.now()))
        .ifPresent(
            notice -> {
              for (Membership member : Membership.<Membership>list("team.id", notice.teamId)) {
                Letter letter = new Letter();
                letter.notice = notice;
                letter.account = member.account;
                letter.dueAt = letter.createdAt;
                letter.persist();
              }
            });
    return due.isPresent();
  }

  /** Sends one letter, and says whether any was due. */
  boolean sendNext() {
    Optional<Leased> leased = lease();
    leased.ifPresent(
        letter -> record(letter.id, relay.send(letter.to, letter.subject, letter.text)));
    return leased.isPresent();
  }

  @Transactional
  Optional<Leased> lease() {
    return nextForAMember()
        .map(
            letter -> {
              letter.dueAt = Stored.now().plus(LEASE);
              Notice notice = letter.notice;
              String link =
                  Origin.configured()
                      .map(
                          origin ->
                              "\n\n"
                                  + origin
                                  + (notice.runId == null
                                      ? "/instances/" + notice.instanceId
                                      : "/runs/" + notice.runId))
                      .orElse("");
              return new Leased(
                  letter.id,
                  letter.account.email,
                  notice.subject,
                  notice.subject + "\n\n" + notice.message + link + "\n");
            });
  }

  /** Letters to those who have left the team meanwhile are dropped. */
  private static Optional<Letter> nextForAMember() {
    while (true) {
      Optional<Letter> due = Stored.takeDue(Letter.class, "letter", "due_at");
      if (due.isEmpty()
          || Membership.count(
                  "account = ?1 and team.id = ?2", due.get().account, due.get().notice.teamId)
              > 0) {
        return due;
      }
      due.get().delete();
      Panache.flush();
    }
  }

  @Transactional
  void record(UUID id, Optional<Relay.Failure> failure) {
    Letter.<Letter>findByIdOptional(id)
        .ifPresent(
            letter ->
                failure.ifPresentOrElse(
                    found -> {
                      LOG.warn("An email could not be sent: " + found.cause());
                      Duration wait =
                          Collections.min(
                              List.of(
                                  LONGEST_WAIT,
                                  FIRST_WAIT.multipliedBy(1L << Math.min(20, letter.attempts++))));
                      letter.error = found.cause();
                      letter.dueAt =
                          found.permanent()
                                  || letter.createdAt.plus(GIVE_UP).isBefore(Instant.now())
                              ? null
                              : Stored.now().plus(wait);
                    },
                    letter::delete));
  }

  @Transactional
  public MailInfo info(Actor actor) {
    Access.requireAdmin(actor);
    return new MailInfo(
        Relay.isSetUp(),
        Letter.count("dueAt is not null"),
        Letter.<Letter>find("error is not null order by createdAt desc, id")
            .range(0, MAX_LISTED - 1)
            .list()
            .stream()
            .map(
                letter ->
                    new Undelivered(
                        letter.account.email,
                        letter.notice.subject,
                        letter.attempts,
                        requireNonNull(letter.error),
                        letter.dueAt))
            .toList());
  }

  /** Makes every letter that has failed due now, as after the settings have been mended. */
  @Transactional
  public void retry(Actor actor) {
    Access.requireAdmin(actor);
    Letter.update("dueAt = ?1 where error is not null", Stored.now());
  }

  /** Sends the administrator a message at once, and returns the address that it went to. */
  public String test(Actor actor) {
    String to = addressOf(actor);
    if (!Relay.isSetUp()) {
      throw Refusal.conflict("No mail server is set up. Set POOLWRIGHT_SMTP_HOST and start again.");
    }
    relay
        .send(to, "a test message", "This installation can send email.\n")
        .ifPresent(
            failure -> {
              throw Refusal.conflict("The message was not sent: " + failure.cause());
            });
    return to;
  }

  @Transactional
  String addressOf(Actor admin) {
    Access.requireAdmin(admin);
    return Access.account(admin).email;
  }
}
