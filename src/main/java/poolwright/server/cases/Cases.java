package poolwright.server.cases;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.insight.change.Renames;
import poolwright.insight.change.Variation;
import poolwright.model.Instance;
import poolwright.present.Money;
import poolwright.server.instances.Revised;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.RunRequest;
import poolwright.server.runs.Runs;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.solver.Method;
import poolwright.solver.Options;

/** Keeps an instance's cases, and solves them all beside it. */
@Singleton
@Transactional
public class Cases {
  private static final int MAX_CASES = 30;

  /**
   * A case against the latest revision.
   *
   * @param description each change in words; empty if there is a fault
   * @param fault why it does not fit the latest revision; null if it does
   */
  public record CaseInfo(
      UUID id,
      UUID instanceId,
      String name,
      String author,
      List<Variation.Change> changes,
      List<String> description,
      @Nullable String fault) {
    static CaseInfo of(NamedCase named, Instance network) {
      String fault = named.fault(network).orElse(null);
      return new CaseInfo(
          named.id,
          named.instanceId,
          named.name,
          named.author,
          named.read().changes(),
          fault == null ? named.in(network).sentences(network, true) : List.of(),
          fault);
    }
  }

  /** The run of the instance as it stands, and that of each case by name. */
  public record CaseRuns(UUID base, Map<String, UUID> cases) {}

  /**
   * How the latest such runs stand.
   *
   * @param changes rises whenever any of them changes
   * @param outdated whether the instance or its cases have changed since
   */
  public record CaseProgress(
      UUID base,
      Map<String, UUID> cases,
      int revision,
      long active,
      int changes,
      boolean outdated) {}

  private final RunQueue queue;

  Cases(RunQueue queue) {
    this.queue = queue;
  }

  /** A case follows a node that is renamed. */
  void follow(@Observes Revised revised) {
    List<NamedCase> all = NamedCase.of(revised.instance().id);
    if (!all.isEmpty()) {
      Map<String, String> names =
          Renames.plain(
              Revision.of(revised.instance().id, revised.instance().revision - 1).network(),
              revised.network());
      all.forEach(named -> named.variation = Json.write(named.read().renamed(names)));
    }
  }

  private static StoredInstance editable(Actor actor, UUID instanceId) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.lock();
    instance.requireActive();
    return instance;
  }

  public CaseInfo create(Actor actor, UUID instanceId, @Nullable String name, Variation changes) {
    StoredInstance instance = editable(actor, instanceId);
    if (NamedCase.count("instanceId", instanceId) >= MAX_CASES) {
      throw Refusal.conflict("A network can have " + MAX_CASES + " cases. Delete one first.");
    }
    NamedCase named = new NamedCase();
    named.instanceId = instanceId;
    return store(actor, instance, named, name, changes, "case created");
  }

  public CaseInfo replace(Actor actor, UUID id, @Nullable String name, Variation changes) {
    NamedCase named = NamedCase.require(actor, id, Role.EDITOR);
    return store(actor, editable(actor, named.instanceId), named, name, changes, "case changed");
  }

  private static CaseInfo store(
      Actor actor,
      StoredInstance instance,
      NamedCase named,
      @Nullable String name,
      Variation changes,
      String action) {
    String own = Inputs.name(name, "case's name");
    if (own.equalsIgnoreCase(CaseTable.BASE) && !own.equals(named.name)) {
      throw Refusal.invalid(
          "'"
              + CaseTable.BASE
              + "' stands for the network as it is, so give the case another name.");
    }
    if (changes.changes().isEmpty()) {
      throw Refusal.invalid("A case needs at least one change.");
    }
    if (NamedCase.count("instanceId = ?1 and name = ?2 and id <> ?3", instance.id, own, named.id)
        > 0) {
      throw Refusal.conflict("There is already a case named '" + own + "'.");
    }
    Instance network = instance.network();
    changes.withTiers(network).on(network);
    named.name = own;
    named.variation = Json.write(changes);
    named.author = actor.name();
    named.persist();
    AuditEntry.write(instance.teamId, actor.accountId(), action, own + ", of " + instance.name);
    return CaseInfo.of(named, network);
  }

  /** In the order of their making. */
  public List<CaseInfo> list(Actor actor, UUID instanceId) {
    Instance network = StoredInstance.require(actor, instanceId, Role.VIEWER).network();
    return NamedCase.of(instanceId).stream().map(named -> CaseInfo.of(named, network)).toList();
  }

  /** Its past runs stay, until the run of their base is deleted. */
  public void delete(Actor actor, UUID id) {
    NamedCase named = NamedCase.require(actor, id, Role.EDITOR);
    AuditEntry.write(
        named.instance().teamId,
        actor.accountId(),
        "case deleted",
        named.name + ", of " + named.instance().name);
    named.delete();
  }

  /** A case that no longer fits gets a run that has failed, and says why. */
  public CaseRuns solve(Actor actor, UUID instanceId, @Nullable Double timeLimit) {
    StoredInstance instance = editable(actor, instanceId);
    List<NamedCase> all = NamedCase.of(instanceId);
    Options options = RunRequest.of(Method.AUTO, timeLimit).options();
    Quotas.admit(instance.teamId, all.size() + 1);
    Instance network = instance.network();
    // From one plan, cases that are not proved differ by their changes more than by luck.
    Optional<Run> best = Run.best(instanceId);
    Run base = Runs.draft(instance, options, actor.name());
    best.ifPresent(base::startFrom);
    queue.submit(base);
    Map<String, UUID> runs = new LinkedHashMap<>();
    for (NamedCase named : all) {
      Optional<String> fault = named.fault(network);
      Run run = Runs.draft(instance, options, actor.name());
      run.caseName = named.name;
      run.baseId = base.id;
      run.startPlan = base.startPlan;
      run.variation = Json.write(fault.isEmpty() ? named.in(network) : Variation.NONE);
      fault.ifPresentOrElse(why -> queue.refuse(run, why), () -> queue.submit(run));
      runs.put(named.name, run.id);
    }
    return new CaseRuns(base.id, runs);
  }

  /** Empty if the cases have never been solved. */
  public Optional<CaseProgress> progress(Actor actor, UUID instanceId) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Run.<Run>find("instance = ?1 and baseId is not null order by seq desc", instance)
        .firstResultOptional()
        .map(
            last -> {
              List<Run> runs = runs(actor, requireNonNull(last.baseId), Role.VIEWER);
              Map<String, Run> solved = new LinkedHashMap<>();
              runs.stream().skip(1).forEach(run -> solved.put(requireNonNull(run.caseName), run));
              Map<String, UUID> ids = new LinkedHashMap<>();
              solved.forEach((name, run) -> ids.put(name, run.id));
              List<NamedCase> all = NamedCase.of(instanceId);
              boolean same =
                  all.size() == solved.size()
                      && all.stream()
                          .allMatch(
                              named ->
                                  Optional.ofNullable(solved.get(named.name))
                                      .filter(
                                          run ->
                                              run.readVariation().isOf(named.read())
                                                  || (run.readVariation().changes().isEmpty()
                                                      && named
                                                          .fault(instance.network())
                                                          .isPresent()))
                                      .isPresent());
              return new CaseProgress(
                  runs.get(0).id,
                  ids,
                  last.revision,
                  runs.stream().filter(run -> run.state.isActive()).count(),
                  runs.stream().mapToInt(run -> run.changes).sum(),
                  !same || last.revision != instance.revision);
            });
  }

  /** The run of a base, then those of its cases. */
  public List<Run> runs(Actor actor, UUID baseId, Role role) {
    Run.require(actor, baseId, role);
    List<Run> runs = Run.list("id = ?1 or baseId = ?1 order by seq", baseId);
    if (runs.size() < 2) {
      throw Refusal.conflict("No case was solved beside this run.");
    }
    return runs;
  }

  public CaseTable table(Actor actor, UUID baseId) {
    return CaseTables.of(runs(actor, baseId, Role.VIEWER), Money.ALL);
  }
}
