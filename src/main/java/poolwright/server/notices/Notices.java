package poolwright.server.notices;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.instances.StoredInstance;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Membership;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Stored;

/** Shows a team its notices. */
@Singleton
@Transactional
public class Notices {

  /**
   * A notice.
   *
   * @param instanceId null for one about the library
   * @param path of the page where it is dealt with
   */
  public record NoticeInfo(
      UUID id,
      Topic type,
      @Nullable UUID instanceId,
      @Nullable UUID runId,
      String subject,
      String message,
      String path,
      boolean dismissed,
      Instant createdAt) {
    static NoticeInfo of(Notice notice) {
      Occurrence told = notice.read();
      return new NoticeInfo(
          notice.id,
          told.news().topic(),
          notice.instanceId,
          notice.runId,
          told.subject(),
          told.message(),
          told.path(),
          notice.dismissed,
          notice.createdAt);
    }
  }

  /** The open ones by what to do first, or the dismissed ones with the newest first. */
  public Paged<NoticeInfo> list(
      Actor actor,
      UUID teamId,
      boolean dismissed,
      @Nullable String cursor,
      @Nullable Integer limit) {
    Access.require(actor, teamId, Role.VIEWER);
    return dismissed
        ? Paged.newestFirst(
            Notice.class, "teamId = ?1 and dismissed", teamId, cursor, limit, NoticeInfo::of)
        : Paged.byOffset(
            Notice.<Notice>find("teamId = ?1 and not dismissed order by rank, seq desc", teamId),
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
   * Which notices reach a member by email.
   *
   * @param events null for every kind
   * @param instances null for every instance, later ones too
   */
  public record MailWishes(@Nullable List<String> events, @Nullable List<UUID> instances) {}

  public MailWishes wishes(Actor actor, UUID teamId) {
    MailChoice choice = MailChoice.of(Access.require(actor, teamId, Role.VIEWER));
    return new MailWishes(
        List.of(choice.topics), choice.instances == null ? null : List.of(choice.instances));
  }

  public MailWishes wish(Actor actor, UUID teamId, MailWishes wishes) {
    Membership member = Access.require(actor, teamId, Role.VIEWER);
    member.lock();
    MailChoice choice = MailChoice.of(member);
    choice.topics =
        (wishes.events == null
                ? Topic.ofNotices().stream()
                : wishes.events.stream().map(Topic::parse))
            .distinct()
            .map(Topic::id)
            .toArray(String[]::new);
    choice.instances =
        wishes.instances == null
            ? null
            : wishes.instances.stream()
                .map(id -> Inputs.required(id, "network"))
                .distinct()
                .toArray(UUID[]::new);
    choice.persist();
    return wishes(actor, teamId);
  }

  /** The names of the instances that a member can choose among, in order. */
  public Map<UUID, String> instances(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.VIEWER);
    Map<UUID, String> names = new LinkedHashMap<>();
    StoredInstance.<StoredInstance>list("teamId = ?1 order by archived, lower(name)", teamId)
        .forEach(instance -> names.put(instance.id, instance.name));
    return names;
  }
}
