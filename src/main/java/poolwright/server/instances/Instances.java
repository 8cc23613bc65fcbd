package poolwright.server.instances;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.model.validate.Validator;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Download;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;
import poolwright.solver.Method;

/** Stores a team's instances and finds them again. */
@Singleton
@Transactional
public class Instances {
  /** An instance, without its network. */
  public record InstanceInfo(
      UUID id,
      UUID teamId,
      String name,
      int revision,
      String summary,
      boolean archived,
      boolean solveOnRevision,
      Instant updatedAt) {
    public static InstanceInfo of(StoredInstance stored) {
      return new InstanceInfo(
          stored.id,
          stored.teamId,
          stored.name,
          stored.revision,
          stored.summary,
          stored.archived,
          stored.solveOnRevision,
          stored.updatedAt);
    }
  }

  private final Event<Copied> copied;

  Instances(Event<Copied> copied) {
    this.copied = copied;
  }

  /** Stores a network as a new instance, under its own name. */
  public InstanceInfo create(Actor actor, UUID teamId, Instance network, String note) {
    return create(actor, teamId, network, note, List.of());
  }

  /** The same, with what was guessed or left out in the file that it comes from. */
  InstanceInfo create(
      Actor actor, UUID teamId, Instance network, String note, List<Fault> remarks) {
    Access.require(actor, teamId, Role.EDITOR);
    StoredInstance stored = new StoredInstance();
    stored.teamId = teamId;
    stored.name = Inputs.name(network.name(), "network's name");
    Revisions.append(actor, stored, Validator.validate(network), note, remarks);
    AuditEntry.write(teamId, actor.accountId(), "instance created", stored.name);
    return InstanceInfo.of(stored);
  }

  /** Stores each network, unless the team has an active instance with the same name and figures. */
  public List<InstanceInfo> findOrCreate(
      Actor actor, UUID teamId, List<Instance> networks, String note) {
    Access.require(actor, teamId, Role.EDITOR);
    Stored.serialise("instances of " + teamId);
    return networks.stream()
        .map(
            network ->
                StoredInstance.<StoredInstance>list(
                        "teamId = ?1 and name = ?2 and not archived order by createdAt",
                        teamId,
                        network.name())
                    .stream()
                    .filter(stored -> stored.network().equals(network))
                    .findFirst()
                    .map(InstanceInfo::of)
                    .orElseGet(() -> create(actor, teamId, network, note)))
        .toList();
  }

  public InstanceInfo get(Actor actor, UUID id) {
    return InstanceInfo.of(StoredInstance.require(actor, id, Role.VIEWER));
  }

  /** The network of a revision, or of the latest, under the instance's current name. */
  public Instance network(Actor actor, UUID id, @Nullable Integer revision) {
    StoredInstance stored = StoredInstance.require(actor, id, Role.VIEWER);
    return Revision.of(id, revision == null ? stored.revision : revision)
        .network()
        .withName(stored.name);
  }

  /** A revision as a file. The model matters only to an LP file. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public Download export(
      Actor actor, UUID id, @Nullable Integer revision, FileType type, Method model) {
    Instance network = network(actor, id, revision);
    return Download.of(
        network.name() + (type == FileType.LP ? " " + model.id() : ""),
        type,
        Inputs.parsed(() -> type.write(network, model)));
  }

  public static Download template() {
    return Download.of("Poolwright template", FileType.XLSX, FileType.template());
  }

  /** Instances whose names hold the text, the latest changed first. */
  public Paged<InstanceInfo> list(
      Actor actor,
      UUID teamId,
      @Nullable String search,
      boolean archived,
      @Nullable String cursor,
      @Nullable Integer limit) {
    Access.require(actor, teamId, Role.VIEWER);
    return Paged.byOffset(
        StoredInstance.<StoredInstance>find(
            "teamId = ?1 and archived = ?2 and lower(name) like ?3 escape '!' order by updatedAt desc, id",
            teamId,
            archived,
            Inputs.containing(search)),
        cursor,
        limit,
        InstanceInfo::of);
  }

  /** All that a batch could take of those whose names hold the text, by name. */
  public List<InstanceInfo> active(Actor actor, UUID teamId, @Nullable String search) {
    Access.require(actor, teamId, Role.VIEWER);
    return StoredInstance.<StoredInstance>find(
            "teamId = ?1 and not archived and lower(name) like ?2 escape '!' order by updatedAt desc",
            teamId,
            Inputs.containing(search))
        .range(0, Math.max(Paged.LARGEST_SIZE, Settings.get().maxQueue()))
        .stream()
        .map(InstanceInfo::of)
        .sorted(Comparator.comparing(info -> sortKey(info.name())))
        .toList();
  }

  /** Puts "Week 2" before "Week 10". */
  private static String sortKey(String name) {
    return Pattern.compile("\\d+")
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(digits -> StringUtils.leftPad(digits.group(), 20, '0'));
  }

  /** Renames, archives, restores, or sets what a new revision does. A null leaves that as it is. */
  public InstanceInfo update(
      Actor actor,
      UUID id,
      @Nullable String name,
      @Nullable Boolean archived,
      @Nullable Boolean solveOnRevision) {
    StoredInstance stored = StoredInstance.require(actor, id, Role.EDITOR);
    stored.lock();
    stored.solveOnRevision = requireNonNullElse(solveOnRevision, stored.solveOnRevision);
    if (name != null && !name.equals(stored.name)) {
      String before = stored.name;
      stored.name = Inputs.name(name, "network's name");
      AuditEntry.write(
          stored.teamId, actor.accountId(), "instance renamed", before + " to " + stored.name);
    }
    if (archived != null && archived != stored.archived) {
      stored.archived = archived;
      AuditEntry.write(
          stored.teamId,
          actor.accountId(),
          archived ? "instance archived" : "instance restored",
          stored.name);
    }
    return InstanceInfo.of(stored);
  }

  public InstanceInfo copy(Actor actor, UUID id, @Nullable String name) {
    StoredInstance stored = StoredInstance.require(actor, id, Role.EDITOR);
    String copyName =
        name != null ? name : Words.printable("Copy of " + stored.name, SizeLimits.NAME_LENGTH);
    InstanceInfo copy =
        create(
            actor,
            stored.teamId,
            network(actor, id, null).withName(copyName),
            "Copied from revision " + stored.revision + " of " + stored.name,
            Revision.of(id, stored.revision).readRemarks());
    copied.fire(new Copied(id, copy.id));
    return copy;
  }
}
