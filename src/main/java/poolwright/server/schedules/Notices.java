package poolwright.server.schedules;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Paged;
import poolwright.server.web.Stored;

/** Shows a team its notices. */
@Singleton
@Transactional
public class Notices {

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
}
