package poolwright.instances;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.InstanceJson;
import poolwright.network.Instance;
import poolwright.teams.Actor;
import poolwright.teams.Role;
import poolwright.web.Inputs;
import poolwright.web.Paged;

/** The history of an instance. */
@Singleton
@Transactional
public class Revisions {
  private static final int LONGEST_NOTE = 2000;

  /** A revision, without its network. */
  public record RevisionInfo(int number, String note, String author, Instant createdAt) {
    static RevisionInfo of(Revision revision) {
      return new RevisionInfo(revision.number, revision.note, revision.author, revision.createdAt);
    }
  }

  static Revision append(
      Actor actor, StoredInstance stored, Instance network, @Nullable String note) {
    Revision revision = new Revision();
    revision.instanceId = stored.id;
    revision.note = Inputs.note(note, "note", LONGEST_NOTE);
    revision.number = ++stored.revision;
    revision.author = actor.name();
    revision.content = InstanceJson.write(network.withName(stored.name));
    stored.summary = network.size();
    stored.updatedAt = revision.createdAt;
    stored.persist();
    revision.persist();
    return revision;
  }

  /** Newest first. */
  public Paged<RevisionInfo> list(
      Actor actor, UUID id, @Nullable String cursor, @Nullable Integer limit) {
    StoredInstance.require(actor, id, Role.VIEWER);
    int size = Paged.size(limit);
    int before = (int) Math.min(Paged.position(cursor, Integer.MAX_VALUE), Integer.MAX_VALUE);
    List<Revision> rows =
        Revision.<Revision>find("instanceId = ?1 and number < ?2 order by number desc", id, before)
            .range(0, size)
            .list();
    return Paged.of(rows, size, RevisionInfo::of, revision -> revision.number);
  }
}
