package poolwright.server.batches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.formats.Json;
import poolwright.model.text.Words;
import poolwright.present.Spreadsheets;
import poolwright.server.batches.price.Evidence;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.RunRequest;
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
  public static final int MAX_SEEDS = 100;

  /**
   * The time limit is for each run, unless its variant has its own. Each run is repeated with so
   * many seeds.
   */
  public record BatchRequest(
      @Nullable String title,
      @Required @Nullable List<UUID> instances,
      @Required @Nullable List<MethodEntry> methods,
      @Nullable Double timeLimit,
      @Nullable Integer seeds) {}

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
        fits.stream()
            .filter(Classifier.Fit::applies)
            .map(fit -> MethodEntry.of(fit.method().id()))
            .toList(),
        timeLimit,
        1);
  }

  public BatchInfo start(Actor actor, UUID teamId, BatchRequest request) {
    Access.require(actor, teamId, Role.EDITOR);
    List<MethodEntry> methods = Inputs.some(request.methods, "method");
    int seeds = requireNonNullElse(request.seeds, 1);
    requireSensible(methods, seeds);
    List<StoredInstance> instances =
        Inputs.some(request.instances, "network").stream()
            .map(
                id ->
                    Optional.of(Stored.load(StoredInstance.class, id, "network"))
                        .filter(instance -> instance.teamId.equals(teamId))
                        .orElseThrow(() -> Refusal.notFound("network")))
            .toList();
    Batch batch = new Batch();
    batch.teamId = teamId;
    batch.title =
        request.title == null || request.title.isBlank()
            ? "Methods on " + Words.count(instances.size(), "network")
            : Inputs.name(request.title, "title");
    return submit(actor, batch, instances, methods, request.timeLimit, seeds);
  }

  private static void requireSensible(List<MethodEntry> methods, int seeds) {
    if (seeds < 1 || seeds > MAX_SEEDS) {
      throw Refusal.invalid("The number of seeds must be from 1 to " + MAX_SEEDS + ".");
    }
    if (methods.size() > Contender.MAX_COUNT) {
      throw Refusal.invalid("A comparison can run at most " + Contender.MAX_COUNT + " methods.");
    }
    Set<String> labels = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (MethodEntry entry : methods) {
      if (!labels.add(entry.column())) {
        throw Refusal.invalid(
            "Two methods are labelled '"
                + entry.column()
                + "'. Give each variant a label of its own.");
      }
    }
    if (methods.stream().map(MethodEntry::revision).distinct().count() > 1) {
      throw Refusal.invalid(
          "Methods are compared on the same revision, so give it to all of them or to none.");
    }
  }

  private BatchInfo submit(
      Actor actor,
      Batch batch,
      List<StoredInstance> instances,
      List<MethodEntry> methods,
      @Nullable Double timeLimit,
      int seeds) {
    double seconds =
        requireNonNullElse(timeLimit, Math.min(DEFAULT_SECONDS, Settings.get().maxTimeLimit()));
    Quotas.admit(batch.teamId, instances.size() * methods.size() * seeds);
    batch.author = actor.name();
    // All are drafted first, since a draft's queries would write out and look over every run that
    // is already stored.
    List<Run> runs = new ArrayList<>();
    for (StoredInstance instance : instances) {
      for (MethodEntry entry : methods) {
        for (int repeat = 0; repeat < seeds; repeat++) {
          Run run = Runs.draft(instance, entry.request(seconds, repeat), actor.name());
          run.batchId = batch.id;
          run.label = entry.label() == null ? null : entry.column();
          runs.add(run);
        }
      }
    }
    batch.persist();
    runs.forEach(queue::submit);
    return BatchInfo.of(batch);
  }

  public BatchInfo info(Actor actor, UUID id) {
    return BatchInfo.of(Batch.require(actor, id, Role.VIEWER));
  }

  public BatchResults results(Actor actor, UUID id) {
    return BatchResults.of(Batch.require(actor, id, Role.VIEWER));
  }

  /**
   * Solves again each side of a rule's price that is not proved, from its best plan, and the least
   * known instances first. Archived instances are passed over.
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
                Narrowing.methods(runs, evidence.getOrDefault(instance, List.of())).stream()
                    .filter(any -> !runs.get(0).instance.archived)
                    .forEach(
                        method ->
                            further.add(
                                Narrowing.draft(
                                    runs.get(0), options.withMethod(method), actor.name()))));
    if (further.isEmpty()) {
      throw Refusal.conflict(
          "No price here can be narrowed: each is proved, or its network is archived.");
    }
    further.sort(
        Comparator.comparingDouble(
            run -> -Narrowing.doubt(evidence.getOrDefault(run.instance.id, List.of()))));
    Quotas.admit(batch.teamId, further.size());
    further.forEach(queue::submit);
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
    Batch batch = Batch.require(actor, id, Role.VIEWER);
    return Download.of(batch.title, FileType.CSV, Spreadsheets.csv(RunRows.of(batch)));
  }

  public Download latex(Actor actor, UUID id, BatchTable table) {
    BatchResults results = results(actor, id);
    return new Download(
        results.info().title() + " " + table.id() + ".tex",
        "application/x-tex; charset=utf-8",
        table.latex(results).getBytes(UTF_8));
  }

  /** With no chart named, it is the one that heads the batch's page. */
  public Download svg(Actor actor, UUID id, @Nullable BatchDrawing chart) {
    BatchResults results = results(actor, id);
    BatchDrawing drawn =
        requireNonNullElse(
            chart,
            results.info().instanceId() == null ? BatchDrawing.QUALITY : BatchDrawing.PROFITS);
    return new Download(
        results.info().title() + " " + drawn.id() + ".svg",
        "image/svg+xml",
        drawn
            .of(results)
            .orElseThrow(() -> Refusal.conflict("This comparison has no results for that chart."))
            .getBytes(UTF_8));
  }
}
