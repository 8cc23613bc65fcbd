package poolwright.server.batches;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.formats.Json;
import poolwright.insight.study.Profiles;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.present.OutputTable;
import poolwright.present.Spreadsheets;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.RunRequest;
import poolwright.server.runs.RunState;
import poolwright.server.runs.Runs;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Download;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Required;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.network.Network;
import poolwright.solver.solve.Classifier;

/** Compares methods: all that apply to one instance, or some on many instances. */
@Singleton
@Transactional
public class Batches {
  public static final double DEFAULT_SECONDS = 20;

  /** The time limit is for each run. */
  public record BatchRequest(
      @Nullable String title,
      @Required @Nullable List<UUID> instances,
      @Required @Nullable List<String> methods,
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

  /**
   * The results so far. Only a comparison has a conclusion, and methods that were left out.
   *
   * @param remarks what the finding rests on, and what it leaves out
   * @param narrowingRuns how many runs solving longer would take; none if every price is proved
   */
  public record BatchResults(
      @JsonUnwrapped BatchInfo info,
      @Nullable String finding,
      @Nullable String conclusion,
      List<Standing> standings,
      List<Classifier.Fit> leftOut,
      List<Profiles.Curve> timeProfile,
      List<Profiles.Curve> qualityProfile,
      List<RuleSummary> rules,
      int narrowingRuns,
      List<String> remarks) {
    /** The finding and the conclusion, as far as there are any. */
    public List<String> sentences() {
      return Stream.concat(Stream.ofNullable(finding), Stream.ofNullable(conclusion)).toList();
    }

    /** That of each run which was first asked for. */
    public double timeLimit() {
      return standings.stream()
          .mapToDouble(standing -> standing.run().options().timeLimit())
          .max()
          .orElse(0);
    }
  }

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
                requireNonNullElse(
                    timeLimit, Math.min(DEFAULT_SECONDS, Settings.get().maxTimeLimit())))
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
    Map<UUID, List<Run>> cells = batch.cells();
    Map<UUID, List<Evidence>> evidence = batch.evidence();
    List<Standing> standings = new ArrayList<>();
    int narrowing = 0;
    for (List<Run> runs : cells.values()) {
      List<Evidence> known = evidence.getOrDefault(runs.get(0).instance.id, List.of());
      Objective aim =
          runs.stream()
              .filter(run -> run.status != null)
              .map(Run::aim)
              .findFirst()
              .orElse(Objective.PROFIT);
      for (Run run : runs) {
        standings.add(
            Standing.of(
                RunInfo.summary(run), run.concluded && run.state == RunState.FINISHED, aim, known));
      }
      narrowing += Narrowing.methods(runs, known).size();
    }
    List<RuleSummary> rules = RuleSummary.of(standings);
    List<Profiles.Trial> trials = trials(standings);
    Optional<String> finding = Finding.of(standings, rules);
    List<String> remarks = new ArrayList<>();
    if (batch.instanceId == null && finding.isPresent() && !rules.isEmpty()) {
      remarks.addAll(new Averaging(standings).remarks());
      Finding.leader(standings).ifPresent(remarks::add);
    }
    remarks.add(Setting.of(batch.runs()));
    return new BatchResults(
        info,
        finding.orElse(null),
        batch.instanceId == null ? null : Conclusion.of(standings),
        standings,
        List.of(Json.read(batch.leftOut, Classifier.Fit[].class)),
        Profiles.time(trials),
        Profiles.quality(trials),
        rules,
        narrowing,
        remarks);
  }

  /**
   * The profiles compare only instances on which every method had its time, and some has a plan.
   */
  private static List<Profiles.Trial> trials(List<Standing> standings) {
    Set<UUID> unfit =
        standings.stream()
            .filter(
                standing ->
                    standing.best() == null
                        || standing.run().state().isActive()
                        || standing.run().state() == RunState.CANCELLED)
            .map(standing -> standing.run().instanceId())
            .collect(Collectors.toSet());
    return standings.stream()
        .filter(standing -> !unfit.contains(standing.run().instanceId()))
        .map(
            standing ->
                new Profiles.Trial(
                    standing.run().instanceId(),
                    standing.run().method(),
                    standing.planned() ? standing.run().profit() : null,
                    standing.concluded() ? standing.run().seconds() : null,
                    requireNonNull(standing.best())))
        .toList();
  }

  /**
   * Solves again each side of a rule's price that is not proved, from its best plan, and the least
   * known instances first.
   */
  public BatchInfo solveLonger(Actor actor, UUID id, @Nullable Double timeLimit) {
    Batch batch = Batch.require(actor, id, Role.EDITOR);
    Options options =
        RunRequest.of(Method.AUTO, timeLimit).options().withSeed(BatchInfo.of(batch).runs());
    Map<UUID, List<Evidence>> evidence = batch.evidence();
    List<Run> further = new ArrayList<>();
    batch
        .cells()
        .forEach(
            (instance, runs) ->
                Narrowing.methods(runs, evidence.getOrDefault(instance, List.of()))
                    .forEach(
                        method ->
                            further.add(
                                Narrowing.draft(
                                    runs.get(0), options.withMethod(method), actor.name()))));
    if (further.isEmpty()) {
      throw Refusal.conflict("No rule of this batch has a price that more solving could narrow.");
    }
    further.sort(
        Comparator.comparingDouble(
            run -> -Narrowing.doubt(evidence.getOrDefault(run.instance.id, List.of()))));
    Quotas.admit(batch.teamId, further.size());
    for (Run run : further) {
      run.instance.requireActive();
      queue.submit(run);
    }
    return BatchInfo.of(batch);
  }

  /** The runs of a batch, for a report of it. */
  public List<Run> runs(Actor actor, UUID id) {
    return Batch.require(actor, id, Role.EDITOR).cells().values().stream()
        .flatMap(List::stream)
        .toList();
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
    BatchResults results = results(actor, id);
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
            "active arcs",
            "share of best",
            "least price of rule",
            "most price of rule");
    for (Standing standing : results.standings()) {
      RunInfo run = standing.run();
      Optional<Interval> price = Optional.ofNullable(standing.price()).map(RulePrice::share);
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
          run.activeArcs(),
          standing.shareOfBest(),
          price.map(Interval::least).orElse(null),
          price.map(Interval::most).orElse(null));
    }
    return Download.of(results.info().title(), FileType.CSV, Spreadsheets.csv(table));
  }
}
