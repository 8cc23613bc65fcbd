package poolwright.server.runs;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.insight.explain.CostRange;
import poolwright.insight.explain.Explanation;
import poolwright.insight.offer.Appraisal;
import poolwright.insight.offer.Offer;
import poolwright.insight.plan.KeptRecipes;
import poolwright.insight.progress.Progress;
import poolwright.insight.steady.Threshold;
import poolwright.insight.study.Sweep;
import poolwright.model.Address;
import poolwright.server.instances.StoredInstance;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Required;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;
import poolwright.solver.Method;
import poolwright.solver.Steadiness;

/** Explanations and sweeps. They take many solves, so they go through the queue like runs. */
@Singleton
@Transactional
public class Studies {
  private static final double EXPLAIN_SECONDS = 30;
  private static final int DEFAULT_STEPS = 20;

  /**
   * An explanation that failed or was cut short is tried again when it is asked for after this
   * long.
   */
  private static final Duration RETRY = Duration.ofMinutes(1);

  /**
   * A study, with what it has found so far. It is cancelled as a run is.
   *
   * @param progress only while it runs
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record StudyInfo(
      UUID id,
      UUID teamId,
      UUID instanceId,
      String instanceName,
      int revision,
      RunState state,
      @Nullable Progress progress,
      int changes,
      Instant createdAt,
      @Nullable String error,
      Sweep.@Nullable Span span,
      @Nullable Sweep sweep,
      @Nullable Explanation explanation,
      @Nullable KeptRecipes keptRecipes,
      @Nullable List<CostRange> costRanges,
      @Nullable Offer offer,
      @Nullable Appraisal appraisal) {
    static StudyInfo of(Run run) {
      Findings findings =
          run.findings == null ? Findings.NONE : Json.read(run.findings, Findings.class);
      Optional<Question> asked =
          Optional.ofNullable(run.explains == null ? run.question : null)
              .map(json -> Json.read(json, Question.class));
      return new StudyInfo(
          run.id,
          run.teamId,
          run.instance.id,
          run.instance.name,
          run.revision,
          run.state,
          run.state == RunState.RUNNING ? findings.progress() : null,
          run.changes,
          run.createdAt,
          run.error,
          asked.map(Question::span).orElse(null),
          findings.sweep(),
          findings.explanation(),
          findings.keptRecipes(),
          findings.costRanges(),
          asked.map(Question::offer).orElse(null),
          findings.appraisal());
    }
  }

  /** The number is addressed as in {@link Address}. The time limit is for the whole sweep. */
  public record SweepRequest(
      @Nullable String id,
      @Nullable String from,
      @Nullable String to,
      @Required @Nullable String field,
      @Nullable String group,
      @Nullable String period,
      @Nullable String process,
      @Nullable String feed,
      @Required @Nullable Double low,
      @Required @Nullable Double high,
      @Nullable Integer steps,
      @Nullable Double timeLimit) {}

  private final RunQueue queue;

  Studies(RunQueue queue) {
    this.queue = queue;
  }

  /** The explanation of an ended run. It is worked out once, when any member first asks. */
  public StudyInfo explanation(Actor actor, UUID runId) {
    return once(
        actor,
        runId,
        null,
        run ->
            new Question(
                run.requireResult(),
                null,
                run.previous().map(earlier -> earlier.requireResult().plan()).orElse(null)));
  }

  /** The same for the ranges of its costs. */
  public StudyInfo costRanges(Actor actor, UUID runId) {
    return once(
        actor,
        runId,
        Run.Purpose.COST_RANGES,
        run -> new Question(run.requireResult(), null, null, false, null, true));
  }

  private StudyInfo once(
      Actor actor, UUID runId, Run.@Nullable Purpose purpose, Function<Run, Question> question) {
    Run run = Run.require(actor, runId, Role.VIEWER);
    if (run.state.isActive()) {
      throw Refusal.conflict("A run is explained once it has ended.");
    }
    Stored.serialise("explain " + runId);
    return StudyInfo.of(
        Run.<Run>find(
                "explains = ?1 and steadiness is null and purpose "
                    + (purpose == null ? "is null" : "= " + purpose)
                    + " order by seq desc",
                runId)
            .firstResultOptional()
            .filter(Studies::stands)
            .orElseGet(
                () -> {
                  Run study = about(run, actor);
                  study.purpose = purpose;
                  return submit(study, question.apply(run));
                }));
  }

  /** What a run's figures save at each of some least savings, so far. */
  public record Thresholds(boolean working, List<Threshold> items) {}

  /** They are worked out when any member first asks, and again once another plan is in force. */
  public Thresholds thresholds(Actor actor, UUID runId) {
    Run run = Run.require(actor, runId, Role.VIEWER);
    InForce inForce = InForce.require(InForce.of(run.instance.id));
    Stored.serialise("thresholds " + runId);
    Run study =
        Run.<Run>find(
                "explains = ?1 and steadiness is not null and startPlan = ?2 order by seq desc",
                runId,
                inForce.flows)
            .firstResultOptional()
            .orElseGet(
                () -> {
                  Run own = about(run, actor);
                  own.keepNear(inForce, run.readSteadiness().orElse(Steadiness.FREE));
                  return submit(own, new Question(null, null, null, true, null, false));
                });
    return new Thresholds(
        study.state.isActive(),
        Optional.ofNullable(study.findings)
            .map(json -> Json.read(json, Findings.class).thresholds())
            .orElse(List.of()));
  }

  private static Run about(Run run, Actor actor) {
    Run study =
        Runs.draft(
            run.instance,
            RunRequest.of(Method.AUTO, Math.min(EXPLAIN_SECONDS, Settings.get().maxTimeLimit()))
                .options(),
            actor.name());
    study.revision = run.revision;
    study.explains = run.id;
    study.variation = run.variation;
    return study;
  }

  private static boolean stands(Run study) {
    return study.finishedAt == null
        || study.finishedAt.plus(RETRY).isAfter(Instant.now())
        || (study.state == RunState.FINISHED
            && Optional.ofNullable(StudyInfo.of(study).explanation())
                .filter(Explanation::cutShort)
                .isEmpty());
  }

  public StudyInfo sweep(Actor actor, UUID instanceId, SweepRequest request) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.requireActive();
    Run study =
        Runs.draft(instance, RunRequest.of(Method.AUTO, request.timeLimit).options(), actor.name());
    Sweep.Span span =
        new Sweep.Span(
            new Address(
                request.id,
                request.from,
                request.to,
                request.field,
                request.group,
                request.period,
                request.process,
                request.feed),
            Inputs.required(request.low, "low end"),
            Inputs.required(request.high, "high end"),
            requireNonNullElse(request.steps, DEFAULT_STEPS));
    Inputs.parsed(() -> span.check(study.network()));
    return StudyInfo.of(submit(study, new Question(null, span, null)));
  }

  Run submit(Run study, Question question) {
    Quotas.admit(study.teamId, 1);
    study.question = Json.write(question);
    queue.submit(study);
    return study;
  }

  public StudyInfo sweep(Actor actor, UUID id) {
    Run run = Stored.load(Run.class, id, "what-if");
    Access.require(actor, run.teamId, Role.VIEWER, "what-if");
    if (run.question == null || run.explains != null || run.ofSheet || run.purpose != null) {
      throw Refusal.notFound("what-if");
    }
    return StudyInfo.of(run);
  }

  /** Newest first. */
  public Paged<StudyInfo> sweeps(
      Actor actor, UUID instanceId, @Nullable String cursor, @Nullable Integer limit) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Paged.newestFirst(
        Run.class,
        "instance.id = ?1 and question is not null and explains is null and not ofSheet and purpose is null",
        instanceId,
        cursor,
        limit,
        StudyInfo::of);
  }
}
