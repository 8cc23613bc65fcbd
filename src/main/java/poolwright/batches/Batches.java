package poolwright.batches;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.formats.Json;
import poolwright.formats.table.OutputTable;
import poolwright.formats.table.Spreadsheets;
import poolwright.insight.Profiles;
import poolwright.instances.Revision;
import poolwright.instances.StoredInstance;
import poolwright.network.Words;
import poolwright.runs.Quotas;
import poolwright.runs.Run;
import poolwright.runs.RunInfo;
import poolwright.runs.RunQueue;
import poolwright.runs.RunRequest;
import poolwright.runs.Runs;
import poolwright.solver.Classifier;
import poolwright.solver.Method;
import poolwright.solver.Network;
import poolwright.solver.Options;
import poolwright.teams.Access;
import poolwright.teams.Actor;
import poolwright.teams.Role;
import poolwright.web.Download;
import poolwright.web.Inputs;
import poolwright.web.Paged;
import poolwright.web.Refusal;
import poolwright.web.Settings;
import poolwright.web.Stored;

/** Compares methods: all that apply to one instance, or some on many instances. */
@Singleton
@Transactional
public class Batches {
  public static final double DEFAULT_SECONDS = 20;

  /** The time limit is for each run. */
  public record BatchRequest(
      @Nullable String title,
      @Nullable List<UUID> instances,
      @Nullable List<String> methods,
      @Nullable Double timeLimit) {}

  /** A batch without its results. A comparison has an {@code instanceId}. */
  public record BatchInfo(
      UUID id,
      UUID teamId,
      @Nullable UUID instanceId,
      String title,
      String author,
      Instant createdAt,
      long runs,
      long active) {
    static BatchInfo of(Batch batch) {
      return new BatchInfo(
          batch.id,
          batch.teamId,
          batch.instanceId,
          batch.title,
          batch.author,
          batch.createdAt,
          Run.count("batchId", batch.id),
          Run.count("batchId = ?1 and finishedAt is null", batch.id));
    }
  }

  /** The results so far. Only a comparison has a conclusion, and methods that were left out. */
  public record BatchResults(
      @JsonUnwrapped BatchInfo info,
      @Nullable String finding,
      @Nullable String conclusion,
      List<Standing> standings,
      List<Classifier.Fit> leftOut,
      List<Profiles.Curve> timeProfile,
      List<Profiles.Curve> qualityProfile) {}

  private final RunQueue queue;

  Batches(RunQueue queue) {
    this.queue = queue;
  }

  /** Runs every method that applies, other than auto, which only combines them. */
  public BatchInfo compare(Actor actor, UUID instanceId, @Nullable Double timeLimit) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    List<Classifier.Fit> fits =
        Classifier.classify(new Network(Revision.of(instanceId, instance.revision).network()))
            .methods()
            .stream()
            .filter(fit -> fit.method() != Method.AUTO)
            .toList();
    Batch batch = new Batch();
    batch.teamId = instance.teamId;
    batch.instanceId = instanceId;
    batch.title = "Methods on " + instance.name;
    batch.leftOut = Json.write(fits.stream().filter(fit -> !fit.applies()).toList());
    return submit(
        actor,
        batch,
        List.of(instance),
        fits.stream().filter(Classifier.Fit::applies).map(Classifier.Fit::method).toList(),
        timeLimit);
  }

  public BatchInfo start(Actor actor, UUID teamId, BatchRequest request) {
    Access.require(actor, teamId, Role.EDITOR);
    List<Method> methods =
        Inputs.some(request.methods, "method").stream()
            .map(id -> Inputs.parsed(() -> Method.parse(id)))
            .toList();
    List<StoredInstance> instances =
        Inputs.some(request.instances, "instance").stream()
            .map(
                id ->
                    Optional.of(Stored.load(StoredInstance.class, id, "instance"))
                        .filter(instance -> instance.teamId.equals(teamId))
                        .orElseThrow(() -> Refusal.notFound("instance")))
            .toList();
    Batch batch = new Batch();
    batch.teamId = teamId;
    batch.title =
        request.title == null || request.title.isBlank()
            ? Words.count(instances.size(), "instance")
                + " by "
                + Words.count(methods.size(), "method")
            : Inputs.name(request.title, "title");
    return submit(actor, batch, instances, methods, request.timeLimit);
  }

  private BatchInfo submit(
      Actor actor,
      Batch batch,
      List<StoredInstance> instances,
      List<Method> methods,
      @Nullable Double timeLimit) {
    Options options =
        RunRequest.of(
                Method.AUTO,
                requireNonNullElse(timeLimit, Math.min(DEFAULT_SECONDS, Settings.longestSolve())))
            .options();
    Quotas.admit(batch.teamId, instances.size() * methods.size());
    batch.author = actor.name();
    batch.persist();
    for (StoredInstance instance : instances) {
      instance.requireActive();
      for (Method method : methods) {
        Run run = Runs.draft(instance, options.withMethod(method), actor.name());
        run.batchId = batch.id;
        queue.submit(run);
      }
    }
    return BatchInfo.of(batch);
  }

  public BatchInfo info(Actor actor, UUID id) {
    return BatchInfo.of(Batch.require(actor, id, Role.VIEWER));
  }

  public BatchResults results(Actor actor, UUID id) {
    Batch batch = Batch.require(actor, id, Role.VIEWER);
    BatchInfo info = BatchInfo.of(batch);
    List<Standing> standings = Standing.of(batch.runs());
    Set<UUID> open =
        standings.stream()
            .map(Standing::run)
            .filter(run -> run.state().isActive())
            .map(RunInfo::instanceId)
            .collect(Collectors.toSet());
    List<Profiles.Trial> trials =
        standings.stream()
            .filter(standing -> !open.contains(standing.run().instanceId()))
            .map(
                standing ->
                    new Profiles.Trial(
                        standing.run().instanceId(),
                        standing.run().method(),
                        standing.run().profit(),
                        standing.concluded() ? standing.run().seconds() : null))
            .toList();
    return new BatchResults(
        info,
        Finding.of(standings).orElse(null),
        batch.instanceId == null ? null : Conclusion.of(standings),
        standings,
        List.of(Json.read(batch.leftOut, Classifier.Fit[].class)),
        Profiles.time(trials),
        Profiles.quality(trials));
  }

  /** Newest first. */
  public Paged<BatchInfo> list(
      Actor actor, UUID teamId, @Nullable String cursor, @Nullable Integer limit) {
    Access.require(actor, teamId, Role.VIEWER);
    return Paged.newestFirst(Batch.class, "teamId = ?1", teamId, cursor, limit, BatchInfo::of);
  }

  /** Cancels the runs that have not ended. Those that are going keep their best plans. */
  public BatchInfo cancel(Actor actor, UUID id) {
    Batch batch = Batch.require(actor, id, Role.EDITOR);
    batch.runs().stream()
        .filter(run -> run.state.isActive())
        .forEach(run -> queue.cancel(run, false));
    return BatchInfo.of(batch);
  }

  public Download csv(Actor actor, UUID id) {
    Batch batch = Batch.require(actor, id, Role.VIEWER);
    OutputTable table =
        new OutputTable(
            "Results",
            "instance",
            "revision",
            "method",
            "state",
            "status",
            "profit",
            "bound",
            "reference",
            "reference proved",
            "shortfall",
            "seconds",
            "concluded",
            "active arcs");
    for (Standing standing : Standing.of(batch.runs())) {
      RunInfo run = standing.run();
      table.row(
          run.instanceName(),
          run.revision(),
          run.method().id(),
          run.state().id(),
          run.status() == null ? null : run.status().id(),
          run.profit(),
          run.bound(),
          standing.reference(),
          standing.referenceProved(),
          standing.shortfall(),
          run.seconds(),
          standing.concluded(),
          run.activeArcs());
    }
    return Download.of(batch.title, FileType.CSV, Spreadsheets.csv(table));
  }
}
