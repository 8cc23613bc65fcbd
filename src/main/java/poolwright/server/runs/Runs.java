package poolwright.server.runs;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.formats.Json;
import poolwright.insight.change.Differences;
import poolwright.insight.change.ProfitChange;
import poolwright.insight.change.Renames;
import poolwright.insight.change.RollForward;
import poolwright.insight.change.SharedPeriods;
import poolwright.insight.explain.Explanation;
import poolwright.lp.Deadline;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.text.Words;
import poolwright.present.BatchSheet;
import poolwright.present.PlanTables;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Revision;
import poolwright.server.instances.Revisions;
import poolwright.server.instances.StoredInstance;
import poolwright.server.instances.Submission;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Download;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Release;
import poolwright.server.web.Settings;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;

/** Starts, finds and cancels runs. */
@Singleton
@Transactional
public class Runs {
  /** How long a worker gets to hand in its last plan after a cancel. */
  private static final double CANCEL_SECONDS = 1.6;

  private final RunQueue queue;

  private final Revisions revisions;

  Runs(RunQueue queue, Revisions revisions) {
    this.revisions = revisions;
    this.queue = queue;
  }

  public RunInfo start(Actor actor, UUID instanceId, RunRequest request) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    Run run = draft(instance, request, actor.name());
    Quotas.admit(instance.teamId, 1);
    queue.submit(run);
    return RunInfo.summary(run);
  }

  /** The run that is asked for, not yet stored. */
  public static Run draft(StoredInstance instance, RunRequest request, String author) {
    instance.requireActive();
    UUID instanceId = instance.id;
    Options options = request.options();
    Run run = draft(instance, options, author);
    if (request.revision() != null) {
      run.revision = Revision.of(instanceId, request.revision()).number;
    }
    List<Flow> start = request.start();
    if (request.steady() != null) {
      if (options.method().rule().isPresent()) {
        throw Refusal.invalid("A steady solve cannot keep to a single-flow rule too. Use auto.");
      }
      run.keepNear(InForce.require(InForce.of(instanceId)), request.steady().on(run.network()));
    } else if (start != null) {
      run.startPlan = Json.write(Inputs.parsed(() -> Plan.given(start, run.network())));
    } else if (Objects.requireNonNullElse(request.startFromBest(), false)) {
      Run.best(instanceId).ifPresent(run::startFrom);
    }
    return run;
  }

  /** A run of the latest revision that is not yet stored. */
  public static Run draft(StoredInstance instance, Options options, String author) {

    Run run = new Run();
    run.teamId = instance.teamId;
    run.instance = instance;
    run.revision = instance.revision;
    run.method = options.method();
    run.options = Json.write(options);
    run.productVersion = Release.VERSION;
    run.author = author;
    return run;
  }

  public RunInfo get(Actor actor, UUID id) {
    return RunInfo.full(Run.require(actor, id, Role.VIEWER));
  }

  public RunInfo summary(Actor actor, UUID id) {
    return RunInfo.summary(Run.require(actor, id, Role.VIEWER));
  }

  /** The network that the run solved. */
  public Instance network(Actor actor, UUID id) {
    return Run.require(actor, id, Role.VIEWER).network();
  }

  /**
   * The run that an instance opens on. Of equal plans, it is one that has been proved. Where a plan
   * is in force, it is the proposal, or else the latest steady solve.
   */
  public Optional<RunInfo> latest(Actor actor, UUID instanceId) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    Optional<Run> steady =
        InForce.of(instanceId)
            .filter(inForce -> inForce.steadiness != null || inForce.proposalId != null)
            .flatMap(
                inForce ->
                    inForce.proposalId != null
                        ? Run.<Run>findByIdOptional(inForce.proposalId)
                        : Run.<Run>find(
                                "instance.id = ?1 and revision = ?2 and question is null and steadiness is not null and profit is not null and "
                                    + Run.UNCHANGED
                                    + " order by seq desc",
                                instanceId,
                                inForce.revision)
                            .firstResultOptional());
    if (steady.isPresent()) {
      return steady.map(RunInfo::full);
    }
    return Run.standing(instanceId)
        .map(
            best ->
                Run.<Run>find(
                        "instance = ?1 and revision = ?2 and "
                            + Run.UNCHANGED
                            + " and status = ?3 and profit >= ?4 order by seq desc",
                        best.instance,
                        best.revision,
                        Status.OPTIMAL,
                        best.profit == null
                            ? 0
                            : best.profit - Options.DEFAULT_GAP * Math.abs(best.profit))
                    .firstResultOptional()
                    .orElse(best))
        .map(RunInfo::full);
  }

  /**
   * Two runs side by side, with what differs from the first to the second.
   *
   * @param shared only where the plans have different periods. The flows are then of those that
   *     both have
   */
  public record RunPair(
      RunInfo first,
      RunInfo second,
      List<Differences.InputChange> inputs,
      List<Differences.FlowChange> flows,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable SharedPeriods shared) {
    public static RunPair of(Run first, Run second) {
      Optional<SharedPeriods> shared = second.sharedWith(first);
      Function<Run, Plan> plan =
          run ->
              shared
                  .map(own -> own.within(run.requireResult().plan()))
                  .orElseGet(() -> run.requireResult().plan());
      return new RunPair(
          RunInfo.summary(first),
          RunInfo.summary(second),
          Differences.of(first.network(), second.network()),
          Differences.of(plan.apply(first), plan.apply(second)),
          shared.orElse(null));
    }

    /** Empty unless both have a plan, and those have a period in common. */
    public Optional<ProfitChange> profitChange() {
      Double before = first.profit();
      Double after = second.profit();
      return before == null || after == null
          ? Optional.empty()
          : ProfitChange.of(before, after, Optional.ofNullable(shared));
    }
  }

  public RunPair pair(Actor actor, UUID firstId, UUID secondId) {
    return RunPair.of(
        Run.require(actor, firstId, Role.VIEWER), Run.require(actor, secondId, Role.VIEWER));
  }

  /** Saves, as the next revision, the instance once the first period of this run's plan is over. */
  public Instances.InstanceInfo rollForward(Actor actor, UUID id) {
    Run run = Run.require(actor, id, Role.EDITOR);
    run.requireUnchanged();
    Result result = run.requireResult();
    if (!result.status().hasPlan()) {
      throw Refusal.conflict("This run has no plan to roll forward.");
    }
    run.instance.lock();
    if (run.revision != run.instance.revision) {
      throw Refusal.conflict(
          "This plan is of revision "
              + run.revision
              + ", and the network is now at revision "
              + run.instance.revision
              + ". Solve that, and roll its plan forward.");
    }
    Instance network = run.network();
    return revisions.save(
        actor,
        run.instance.id,
        Submission.of(
                run.revision,
                Inputs.parsed(() -> RollForward.of(network, result.plan())),
                "Rolled forward past " + network.periods().get(0))
            .stillFollowing());
  }

  /** The run's best result so far, as a file. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public Download export(Actor actor, UUID id, FileType type) {
    // A large workbook takes longer than a transaction may stand idle.
    return writer(actor, id, type).get();
  }

  Supplier<Download> writer(Actor actor, UUID id, FileType type) {
    Run run = Run.require(actor, id, Role.VIEWER);
    Result result = run.requireResult();
    Instance network = run.network();
    String title = run.title() + " plan";
    String byline = run.byline() + InForce.mark(run.instance.id, result.plan());
    return () -> Download.of(title, type, Inputs.parsed(() -> type.write(network, result, byline)));
  }

  public Paged<RunInfo> history(
      Actor actor,
      UUID teamId,
      RunFilter filter,
      boolean results,
      @Nullable String cursor,
      @Nullable Integer limit) {
    Access.require(actor, teamId, Role.VIEWER);
    int size = Paged.size(limit);
    List<Run> rows =
        filter.query(teamId, Paged.position(cursor, Long.MAX_VALUE)).range(0, size).list();
    return Paged.of(rows, size, results ? RunInfo::full : RunInfo::summary, run -> run.seq);
  }

  /** Cancels a run, and returns once it has stopped. It keeps its best plan so far. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public RunInfo cancel(Actor actor, UUID id) {
    Deadline patience = Deadline.after(CANCEL_SECONDS);
    while (requestCancel(actor, id, patience.expired())) {
      LockSupport.parkNanos(50_000_000);
    }
    return get(actor, id);
  }

  /** Says whether the run is still going. */
  public boolean requestCancel(Actor actor, UUID id, boolean force) {
    return queue.cancel(Run.require(actor, id, Role.EDITOR), force);
  }

  public BatchSheet batchSheet(Actor actor, UUID id, Mixer mixer) {
    Run run = Run.require(actor, id, Role.VIEWER);
    Result result = run.requireResult();
    if (!result.status().hasPlan()) {
      throw Refusal.conflict("This run has no plan to print.");
    }
    return mixer.layOut(
        BatchSheet.of(
            PlanTables.of(run.network(), result),
            result,
            mixer.scope(),
            run.byline() + InForce.mark(run.instance.id, result.plan())),
        result.wording(),
        requireNonNull(result.profit()));
  }

  /** The run against the best plan of the last revision that has one, if there is such a plan. */
  public Optional<RunPair> sincePrevious(Actor actor, UUID id) {
    return Optional.of(Run.require(actor, id, Role.VIEWER))
        .filter(run -> run.status != null)
        .flatMap(Run::previous)
        .map(previous -> pair(actor, previous.id, id));
  }

  /** Solves the same revision again, from this run's plan. */
  public RunInfo solveLonger(Actor actor, UUID id, double seconds) {
    Run run = Run.require(actor, id, Role.EDITOR);
    run.requireUnchanged();
    List<Flow> start =
        run.readResult()
            .filter(result -> result.status().hasPlan())
            .map(Result::flows)
            .orElse(null);
    // Only auto and global can both start from a plan and prove one.
    Method method = run.method == Method.GLOBAL ? Method.GLOBAL : Method.AUTO;
    return start(
        actor,
        run.instance.id,
        new RunRequest(
                method.id(),
                seconds,
                run.readOptions().gap(),
                null,
                run.readOptions().seed() + 1,
                null,
                null,
                null,
                null,
                run.revision,
                start,
                null,
                null)
            .near(run.readSteadiness().orElse(null)));
  }

  /**
   * Saves the run's revision with a remedy made, merged with what has been saved since, and solves
   * that. It refuses once any limit of the conflict, or of a remedy, has been changed.
   */
  public RunInfo applyRemedy(
      Actor actor,
      UUID id,
      Explanation explanation,
      List<Explanation.Setting> remedy,
      String note) {
    Run run = Run.require(actor, id, Role.EDITOR);
    run.requireUnchanged();
    run.instance.lock();
    explanation
        .changedIn(Renames.undone(run.network(), run.instance.network()))
        .ifPresent(
            label -> {
              throw Refusal.conflict(
                  "The "
                      + label
                      + " has been changed since this run, so this remedy may no longer be needed. Solve revision "
                      + run.instance.revision
                      + ", or restore revision "
                      + run.revision
                      + " first.");
            });
    Instances.InstanceInfo saved =
        revisions.save(
            actor,
            run.instance.id,
            Submission.of(
                run.revision,
                Explanation.remedied(run.network(), remedy),
                Words.printable(note, 2000)));
    return ofRevision(actor, saved.id(), saved.revision())
        .orElseGet(
            () ->
                start(
                    actor,
                    saved.id(),
                    RunRequest.of(
                        Method.AUTO,
                        Math.min(run.readOptions().timeLimit(), Settings.get().maxTimeLimit()))));
  }

  /** The latest run of a revision, such as the one that saving it has started. */
  public Optional<RunInfo> ofRevision(Actor actor, UUID instanceId, int revision) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Run.<Run>find(
            "instance = ?1 and revision = ?2 and question is null and "
                + Run.UNCHANGED
                + " order by seq desc",
            instance,
            revision)
        .firstResultOptional()
        .map(RunInfo::summary);
  }
}
