package poolwright.server.instances;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Merge;
import poolwright.insight.change.Variation;
import poolwright.model.Address;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.validate.Places;
import poolwright.model.validate.Validator;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Required;

/** The history of an instance. */
@Singleton
@Transactional
public class Revisions {
  private static final int LONGEST_NOTE = 2000;

  private final Event<Revised> revised;

  Revisions(Event<Revised> revised) {
    this.revised = revised;
  }

  /** A revision, without its network. */
  public record RevisionInfo(
      int number,
      String note,
      String author,
      Instant createdAt,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Fault> remarks) {
    static RevisionInfo of(Revision revision) {
      return new RevisionInfo(
          revision.number,
          revision.note,
          revision.author,
          revision.createdAt,
          revision.readRemarks());
    }
  }

  static Revision append(
      Actor actor,
      StoredInstance stored,
      Instance network,
      @Nullable String note,
      List<Fault> remarks) {
    Revision revision = new Revision();
    revision.remarks = remarks.isEmpty() ? null : Json.write(remarks);
    revision.instanceId = stored.id;
    revision.note = Inputs.note(note, "note", LONGEST_NOTE);
    revision.number = ++stored.revision;
    revision.author = actor.name();
    revision.content = InstanceJson.write(network.withName(stored.name));
    revision.periods = network.periods().isEmpty() ? null : String.join("\n", network.periods());
    stored.summary = network.size();
    stored.updatedAt = revision.createdAt;
    stored.persist();
    revision.persist();
    return revision;
  }

  /** A new value for one number, addressed as in {@link Address}. A null value removes it. */
  public record ValueChange(
      @Nullable String id,
      @Nullable String from,
      @Nullable String to,
      @Required @Nullable String field,
      @Nullable String group,
      @Nullable String period,
      @Nullable String process,
      @Nullable String feed,
      @JsonProperty(required = true) @Nullable Double value) {}

  /** Stores a network as the next revision. Every way of saving comes through here. */
  public Instances.InstanceInfo save(Actor actor, UUID id, Submission submission) {
    StoredInstance stored = editable(actor, id);
    Revision latest = Revision.of(id, stored.revision);
    Instance own = Validator.validate(submission.network());
    Instance saved =
        submission.base() == latest.number && submission.original() == null
            ? own
            : merged(submission, latest);

    append(
        actor,
        stored,
        saved,
        submission.note(),
        requireNonNullElse(submission.remarks(), latest.lastingRemarks()));
    AuditEntry.write(
        stored.teamId,
        actor.accountId(),
        "instance revised",
        stored.name + ", revision " + stored.revision);
    revised.fire(new Revised(stored, actor.name(), saved, submission.setsFree()));
    return Instances.InstanceInfo.of(stored);
  }

  private static Instance merged(Submission submission, Revision latest) {
    Merge merge =
        Merge.of(
            Optional.ofNullable(submission.original())
                .orElseGet(() -> Revision.of(latest.instanceId, submission.base()).network()),
            submission.network(),
            latest.network());
    String meanwhile = latest.author + " saved revision " + latest.number + " meanwhile";
    if (!submission.overruled().containsAll(merge.clashes())) {
      throw new Clash(meanwhile, merge.clashes());
    }
    return Validator.validate(
        merge.network(),
        (part, index, field) ->
            meanwhile + "; " + Places.byName(merge.network()).of(part, index, field),
        new Faults());
  }

  private static StoredInstance editable(Actor actor, UUID id) {
    Panache.flush();
    StoredInstance stored = StoredInstance.require(actor, id, Role.EDITOR);
    stored.lock();
    stored.requireActive();
    return stored;
  }

  /** Changes a few numbers of the base revision, or of the latest. */
  public Instances.InstanceInfo patch(
      Actor actor,
      UUID id,
      List<ValueChange> changes,
      @Nullable Integer base,
      @Nullable String note) {
    StoredInstance stored = editable(actor, id);
    int from = requireNonNullElse(base, stored.revision);
    Instance network = Revision.of(id, from).network();
    if (changes.isEmpty()) {
      throw new InvalidInstanceException("changes", "the list is empty");
    }
    List<Variation.Change> values = new ArrayList<>();
    for (ValueChange given : changes) {
      ValueChange change = Inputs.required(given, "change at position " + values.size());
      values.add(
          new Variation.Change(
              change.id,
              change.from,
              change.to,
              change.field,
              change.group,
              change.period,
              change.value,
              null,
              change.process,
              change.feed));
    }
    return save(
        actor, id, Submission.of(from, new Variation(values).withTiers(network).on(network), note));
  }

  /**
   * Undoes what was changed from an earlier revision up to the base, or up to the latest, as a new
   * revision.
   */
  public Instances.InstanceInfo restore(Actor actor, UUID id, int number, @Nullable Integer base) {
    int latest = editable(actor, id).revision;
    Revision earlier = Revision.of(id, number);
    return save(
        actor,
        id,
        Submission.of(
                requireNonNullElse(base, latest), earlier.network(), "Restored revision " + number)
            .withRemarks(earlier.lastingRemarks())
            .stillFollowing());
  }

  /** How a revision differs from another, or else from the one before it. */
  public List<Differences.InputChange> changes(
      Actor actor, UUID id, int number, @Nullable Integer since) {
    StoredInstance.require(actor, id, Role.VIEWER);
    return Differences.of(
        Revision.of(id, since == null ? Math.max(1, number - 1) : since).network(),
        Revision.of(id, number).network());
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

  /** What was guessed or left out in the file that a revision goes back to. */
  public List<Fault> remarks(Actor actor, UUID id, int number) {
    StoredInstance.require(actor, id, Role.VIEWER);
    return Revision.of(id, number).readRemarks();
  }
}
