package poolwright.server.runs;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.insight.change.Variation;
import poolwright.insight.explain.Explanation;
import poolwright.model.Plan;
import poolwright.server.instances.StoredInstance;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Settings;
import poolwright.solver.Method;
import poolwright.solver.Result;
import poolwright.solver.Steadiness;

/**
 * Solves the unsaved figures of a recipe sheet. Each solve is a study, so it waits for a worker and
 * counts against the team's limits, but is no part of the history.
 */
@Singleton
@Transactional
public class SheetSolves {
  private static final double SEARCH_SECONDS = 10;

  /** The quota looks back this far, and an older solve is of no more use. */
  private static final Duration KEPT = Duration.ofDays(1);

  /**
   * How a solve stands.
   *
   * @param searching whether the result may still improve
   */
  public record Progress(
      RunState state,
      @Nullable String error,
      @Nullable Result result,
      boolean searching,
      @Nullable Explanation explanation) {}

  private final RunQueue queue;

  SheetSolves(RunQueue queue) {
    this.queue = queue;
  }

  public UUID start(
      Actor actor,
      UUID instanceId,
      int revision,
      Variation changes,
      @Nullable Plan start,
      @Nullable Steadiness steady) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.requireActive();
    Quotas.admit(instance.teamId, 1);
    Run.delete(
        "teamId = ?1 and ofSheet and finishedAt < ?2", instance.teamId, Instant.now().minus(KEPT));
    Run study =
        Runs.draft(
            instance,
            RunRequest.of(
                    Method.AUTO,
                    Math.min(SEARCH_SECONDS / Question.SEARCH_SHARE, Settings.get().maxTimeLimit()))
                .options(),
            actor.name());
    study.revision = revision;
    study.ofSheet = true;
    study.variation = Json.write(changes);
    study.question = Json.write(new Question(null, null, start));
    // A worker must never draw figures that do not fit.
    study.network();
    if (steady != null) {
      InForce.of(instanceId).ifPresent(inForce -> study.keepNear(inForce, steady));
    }
    queue.submit(study);
    return study.id;
  }

  public Progress progress(Actor actor, UUID id) {
    Run study = Run.require(actor, id, Role.VIEWER);
    Findings findings =
        study.findings == null ? Findings.NONE : Json.read(study.findings, Findings.class);
    return new Progress(
        study.state,
        study.error,
        findings.result(),
        findings.searching() && study.state.isActive(),
        findings.explanation());
  }
}
