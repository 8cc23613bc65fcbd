package poolwright.server.trials;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.formats.PlanFiles;
import poolwright.insight.change.Variation;
import poolwright.insight.explain.Sentences;
import poolwright.insight.study.OwnRecipe;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;
import poolwright.present.BatchSheet;
import poolwright.present.PlanTables;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Mixer;
import poolwright.server.runs.Run;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Required;

/** Keeps the plans that users bring. A trial is never a run, so it is never taken for a result. */
@Singleton
@Transactional
public class Trials {
  private static final int MAX_PRINTED = 6;

  /**
   * A trial, without its flows.
   *
   * @param faults one for each limit that it misses
   */
  public record TrialInfo(
      UUID id,
      UUID instanceId,
      int revision,
      String name,
      String author,
      Instant createdAt,
      double profit,
      Objective aim,
      List<Fault> faults) {
    static TrialInfo of(Trial trial) {
      return new TrialInfo(
          trial.id,
          trial.instanceId,
          trial.revision,
          trial.name,
          trial.author,
          trial.createdAt,
          trial.profit,
          new Objective(trial.leastCost, trial.money),
          List.of(Json.read(trial.faults, Fault[].class)));
    }
  }

  /**
   * A plan to price and check.
   *
   * @param revision the latest if null
   */
  public record TrialRequest(
      @Required @Nullable List<Flow> flows, @Nullable String name, @Nullable Integer revision) {}

  /**
   * A trial, with its flows.
   *
   * @param typed null if the trial did not come from a recipe sheet
   */
  public record TrialPlan(
      @JsonUnwrapped TrialInfo info, List<Flow> flows, @JsonIgnore @Nullable OwnRecipe typed) {}

  public TrialInfo create(Actor actor, UUID instanceId, TrialRequest request) {
    return create(actor, instanceId, request, Variation.NONE, null);
  }

  /** The same from a recipe sheet, with its unsaved changes and what was typed there. */
  public TrialInfo create(
      Actor actor,
      UUID instanceId,
      TrialRequest request,
      Variation changes,
      @Nullable OwnRecipe typed) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.requireActive();
    Trial trial = new Trial();
    trial.instanceId = instanceId;
    trial.revision = requireNonNullElse(request.revision, instance.revision);
    trial.variation = Json.write(changes);
    trial.name = Inputs.name(requireNonNullElse(request.name, "Own recipe"), "recipe's name");
    trial.author = actor.name();
    trial.typed = typed == null ? null : Json.write(typed);
    Instance network = trial.network();
    Plan plan = PlanFiles.of(Inputs.required(request.flows, "list of flows"), network);
    PlanChecker.Audit audit = PlanChecker.audit(network, plan);
    trial.flows = Json.write(plan);
    trial.profit = audit.profit() + 0.0;
    trial.leastCost = Objective.of(network).leastCost();
    trial.money = network.units().money();
    trial.faults = Json.write(audit.faults());
    trial.persist();
    AuditEntry.write(
        instance.teamId, actor.accountId(), "trial kept", trial.name + ", of " + instance.name);
    return TrialInfo.of(trial);
  }

  public TrialPlan get(Actor actor, UUID id) {
    Trial trial = Trial.require(actor, id, Role.VIEWER);
    return new TrialPlan(
        TrialInfo.of(trial),
        Json.read(trial.flows, Plan.class).flows(),
        trial.typed == null ? null : Json.read(trial.typed, OwnRecipe.class));
  }

  /** Newest first. */
  public Paged<TrialInfo> list(
      Actor actor, UUID instanceId, @Nullable String cursor, @Nullable Integer limit) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Paged.newestFirst(
        Trial.class, "instanceId = ?1", instanceId, cursor, limit, TrialInfo::of);
  }

  public void delete(Actor actor, UUID id) {
    Trial trial = Trial.require(actor, id, Role.EDITOR);
    AuditEntry.write(
        trial.instance().teamId,
        actor.accountId(),
        "trial deleted",
        trial.name + ", of " + trial.instance().name);
    trial.delete();
  }

  public BatchSheet batchSheet(Actor actor, UUID id, Mixer mixer) {
    Trial trial = Trial.require(actor, id, Role.VIEWER);
    return batchSheet(
        trial.network(),
        Json.read(trial.flows, Plan.class),
        trial.name
            + ", an own recipe by "
            + trial.author
            + " on revision "
            + trial.revision
            + ", "
            + Run.date(trial.createdAt)
            + InForce.mark(trial.instanceId, Json.read(trial.flows, Plan.class)),
        mixer);
  }

  /** It says which limits the plan misses, if it misses any. */
  public static BatchSheet batchSheet(Instance network, Plan plan, String byline, Mixer mixer) {
    PlanChecker.Audit audit = PlanChecker.audit(network, plan);
    List<String> misses = audit.misses().stream().map(new Sentences(network)::of).toList();
    String verdict =
        misses.isEmpty()
            ? "It meets every limit."
            : "NOT A CHECKED PLAN: it misses "
                + Words.count(misses.size(), "limit")
                + ". "
                + misses.stream()
                    .limit(MAX_PRINTED)
                    .map(miss -> miss + ".")
                    .collect(Collectors.joining(" "));
    return mixer.layOut(
        BatchSheet.of(
            PlanTables.of(network, plan), mixer.scope(), byline, verdict, (node, period) -> ""),
        Objective.of(network),
        audit.profit());
  }
}
