package poolwright.schedules;

import io.quarkus.mailer.Mail;
import io.quarkus.mailer.Mailer;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import poolwright.network.Words;
import poolwright.teams.Access;
import poolwright.teams.Actor;
import poolwright.teams.Membership;
import poolwright.teams.Role;
import poolwright.web.Origin;
import poolwright.web.Paged;
import poolwright.web.Stored;

/** Shows a team its notices, and emails them. */
@Singleton
@Transactional
public class Notices {
  private static final Logger LOG = Logger.getLogger(Notices.class);
  private static final int MOST_MAIL_ATTEMPTS = 8;

  /** An older notice is not emailed, so that setting up SMTP does not send out the whole past. */
  private static final Duration STALE = Duration.ofHours(6);

  public record NoticeInfo(
      UUID id,
      UUID instanceId,
      @Nullable UUID runId,
      String subject,
      String message,
      boolean dismissed,
      Instant createdAt) {
    static NoticeInfo of(Notice notice) {
      return new NoticeInfo(
          notice.id,
          notice.instanceId,
          notice.runId,
          notice.subject,
          notice.message,
          notice.dismissed,
          notice.createdAt);
    }
  }

  private final Mailer mailer;

  Notices(Mailer mailer) {
    this.mailer = mailer;
  }

  /** Newest first. */
  public Paged<NoticeInfo> list(
      Actor actor,
      UUID teamId,
      boolean dismissed,
      @Nullable String cursor,
      @Nullable Integer limit) {
    Access.require(actor, teamId, Role.VIEWER);
    return Paged.newestFirst(
        Notice.class,
        "teamId = ?1 and dismissed = " + dismissed,
        teamId,
        cursor,
        limit,
        NoticeInfo::of);
  }

  /** Takes a notice off the dashboard, for the whole team. */
  public void dismiss(Actor actor, UUID id) {
    Notice notice = Stored.load(Notice.class, id, "notice");
    Access.require(actor, notice.teamId, Role.EDITOR, "notice");
    notice.dismissed = true;
  }

  public void dismissAll(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.EDITOR);
    Notice.update("dismissed = true where teamId = ?1 and not dismissed", teamId);
  }

  /**
   * Emails one notice to its team, and says whether any was waiting. A failure is tried again
   * later, at growing intervals.
   */
  boolean mailNext() {
    Optional<Notice> due = Stored.takeDue(Notice.class, "notice", "mail_at");
    due.ifPresent(
        notice -> {
          notice.mailAt = null;
          try {
            if (notice.createdAt.plus(STALE).isAfter(Instant.now())) {
              mailer.send(mail(notice));
            }
          } catch (RuntimeException e) {
            LOG.warn("An email could not be sent: " + e.getMessage());
            if (++notice.mailAttempts < MOST_MAIL_ATTEMPTS) {
              notice.mailAt = Stored.now().plusSeconds(15L << notice.mailAttempts);
            }
          }
        });
    return due.isPresent();
  }

  private static Mail mail(Notice notice) {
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
    return new Mail()
        .setTo(
            Membership.<Membership>list("team.id", notice.teamId).stream()
                .map(member -> member.account.email)
                .toList())
        .setSubject("Poolwright: " + Words.printable(notice.subject, 300))
        .setText(notice.subject + "\n\n" + notice.message + link + "\n");
  }
}
