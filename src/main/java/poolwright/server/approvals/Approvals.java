package poolwright.server.approvals;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.formats.Json;
import poolwright.insight.change.RollForward;
import poolwright.insight.explain.Sentences;
import poolwright.insight.steady.Recipe;
import poolwright.insight.steady.RecipeVersion;
import poolwright.insight.steady.Review;
import poolwright.insight.steady.Standing;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;
import poolwright.present.BatchSheet;
import poolwright.present.OutputTable;
import poolwright.present.PlanTables;
import poolwright.present.Spreadsheets;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Revisions;
import poolwright.server.instances.StoredInstance;
import poolwright.server.instances.Submission;
import poolwright.server.notices.Alerts;
import poolwright.server.notices.News;
import poolwright.server.notices.Occurrence;
import poolwright.server.notices.Topic;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Mixer;
import poolwright.server.runs.Run;
import poolwright.server.runs.SteadyRequest;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.teams.Teams;
import poolwright.server.trials.Trials;
import poolwright.server.web.Download;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;
import poolwright.solver.Steadiness;
import poolwright.solver.network.PlanCleaner;

/** Puts plans in force, and says what is in force. */
@Singleton
@Transactional
public class Approvals {
  private static final int LONGEST_NOTE = 2000;

  /**
   * A run or a trial to put in force.
   *
   * @param over the version that its approver takes to be in force, or 0 for none; it is refused if
   *     another is
   */
  public record ApprovalRequest(
      @Nullable UUID run, @Nullable UUID trial, @Nullable String note, @Nullable Integer over) {}

  /** A recipe's new version. */
  public record Changed(String id, @Nullable String period, int version) {}

  /**
   * One approval.
   *
   * @param run null for a trial, and once the run has been deleted
   * @param saving against the plan before it, both at the prices of its revision
   * @param forced what the changes that a specification forced came to, apart from that
   */
  public record ApprovalInfo(
      UUID id,
      UUID instanceId,
      int version,
      int revision,
      @Nullable UUID run,
      @Nullable UUID trial,
      String author,
      String note,
      Instant createdAt,
      double profit,
      Objective aim,
      double saving,
      double forced,
      List<Changed> changed) {
    static ApprovalInfo of(Approval own) {
      return new ApprovalInfo(
          own.id,
          own.instanceId,
          own.version,
          own.revision,
          own.runId,
          own.trialId,
          own.author,
          own.note,
          own.createdAt,
          own.profit,
          new Objective(own.leastCost, own.money),
          own.saving,
          own.forced,
          List.of(Json.read(own.changed, Changed[].class)));
    }
  }

  /** A recipe in force, with the approval that last changed it. */
  public record RecipeInfo(
      String id,
      @Nullable String period,
      int version,
      Map<String, Double> shares,
      String author,
      Instant approvedAt,
      String note) {}

  /**
   * The plan in force.
   *
   * @param revision the latest, which the profit and the faults are of
   * @param faults the specifications that it misses
   * @param otherFaults the limits on amounts that it misses
   * @param steady the settings that the instance's solves use; null while they are free
   */
  public record InForceInfo(
      int version,
      String author,
      Instant approvedAt,
      String note,
      int revision,
      @Nullable Double profit,
      List<Fault> faults,
      List<Fault> otherFaults,
      @Nullable Steadiness steady,
      List<RecipeInfo> recipes,
      List<Flow> flows) {}

  /**
   * How the plan in force stands, without its recipes.
   *
   * @param proposal the latest run that differs from it, if there is one of this revision
   * @param waiting what approving that would save
   */
  public record Summary(
      UUID instanceId,
      String instanceName,
      ApprovalInfo approval,
      int revision,
      Standing standing,
      @Nullable Steadiness steady,
      @Nullable UUID proposal,
      double waiting) {
    static Summary of(InForce inForce) {
      return new Summary(
          inForce.instanceId,
          Stored.load(StoredInstance.class, inForce.instanceId, "network").name,
          ApprovalInfo.of(Approval.of(inForce.instanceId, inForce.version)),
          inForce.revision,
          inForce.readStanding(),
          inForce.readSteadiness().orElse(null),
          inForce.proposalId,
          inForce.proposalId == null ? 0 : inForce.waiting);
    }
  }

  private final Teams teams;
  private final Trials trials;
  private final Revisions revisions;
  private final Alerts alerts;

  Approvals(Teams teams, Trials trials, Revisions revisions, Alerts alerts) {
    this.alerts = alerts;
    this.teams = teams;
    this.trials = trials;
    this.revisions = revisions;
  }

  public ApprovalInfo approve(Actor actor, UUID instanceId, ApprovalRequest request) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    if (teams.get(actor, instance.teamId).ownersApprove()) {
      Access.require(actor, instance.teamId, Role.OWNER);
    }
    Plan plan = proposed(actor, instanceId, request).only(flow -> flow.flow() > 0);
    instance.lock();
    instance.requireActive();
    Optional<InForce> before = InForce.locked(instanceId);
    int over = before.map(old -> old.version).orElse(0);
    if (request.over != null && request.over != over) {
      throw Refusal.conflict(
          "Version "
              + over
              + " has been approved meanwhile. Look at the plan against that one first.");
    }
    Instance network = instance.network();
    PlanChecker.Audit audit = PlanChecker.audit(network, plan);
    if (!audit.misses().isEmpty()) {
      throw Refusal.conflict(
          "This plan misses "
              + Words.count(audit.misses().size(), "limit")
              + " of revision "
              + instance.revision
              + ", so it cannot be approved: "
              + Words.list(audit.misses().stream().map(new Sentences(network)::of).toList(), 3)
              + ".");
    }
    Approval approval = new Approval();
    approval.instanceId = instanceId;
    approval.version = over + 1;
    approval.revision = instance.revision;
    approval.runId = request.run;
    approval.trialId = request.trial;
    approval.author = actor.name();
    approval.note = Inputs.note(request.note, "note", LONGEST_NOTE);
    approval.flows = Json.write(new Plan(plan.flows(), network.periods()));
    approval.profit = PlanCleaner.rounded(audit.profit());
    approval.leastCost = Objective.of(network).leastCost();
    approval.money = network.units().money();
    Optional<Run> solved =
        Optional.ofNullable(request.run)
            .map(id -> Stored.load(Run.class, id, "run"))
            .filter(run -> run.revision == instance.revision && run.variation == null);
    before
        .map(old -> Review.of(network, old.plan(), plan, solved.map(old::keptProfit).orElse(null)))
        .ifPresent(
            review -> {
              approval.saving = review.saving();
              approval.forced = review.forced();
            });
    List<RecipeVersion> recipes =
        RecipeVersion.after(
            before.map(InForce::readRecipes).orElse(List.of()), plan, approval.version);
    approval.changed =
        Json.write(
            recipes.stream()
                .filter(recipe -> recipe.approval() == approval.version)
                .map(recipe -> new Changed(recipe.id(), recipe.period(), recipe.version()))
                .toList());
    approval.persist();

    InForce inForce = before.orElseGet(InForce::new);
    inForce.instanceId = instanceId;
    inForce.version = approval.version;
    inForce.approval =
        "Version "
            + approval.version
            + ", approved by "
            + approval.author
            + " on "
            + Run.date(approval.createdAt);
    inForce.flows = approval.flows;
    inForce.recipes = Json.write(recipes);
    inForce.revision = instance.revision;
    inForce.standing =
        Json.write(new Standing(approval.profit, List.of(), List.of(), List.of(), null));
    inForce.proposalId = null;

    inForce.persist();
    AuditEntry.write(
        instance.teamId,
        actor.accountId(),
        "plan approved",
        instance.name + ", version " + approval.version);
    ApprovalInfo made = ApprovalInfo.of(approval);
    alerts.clear(instanceId, Topic.OFF_SPEC);
    alerts.clear(instanceId, Topic.PROPOSAL);
    alerts.post(
        Occurrence.of(
            instance,
            new News.Approved(
                made.version,
                made.author,
                made.note,
                made.changed.stream().map(Changed::id).distinct().toList(),
                made.saving,
                made.aim)));
    return made;
  }

  private Plan proposed(Actor actor, UUID instanceId, ApprovalRequest request) {
    if ((request.run == null) == (request.trial == null)) {
      throw Refusal.invalid("Give either a 'run' or a 'trial' to approve.");
    }
    if (request.trial != null) {
      Trials.TrialPlan trial = trials.get(actor, request.trial);
      requireOwn(trial.info().instanceId(), instanceId);
      return new Plan(trial.flows());
    }
    Run run = Run.require(actor, requireNonNull(request.run), Role.VIEWER);
    requireOwn(run.instance.id, instanceId);
    if (run.state.isActive() || run.profit == null) {
      throw Refusal.conflict(
          run.state.isActive()
              ? "A run is approved once it has ended."
              : "This run has no plan to approve.");
    }
    return run.requireResult().plan();
  }

  private static void requireOwn(UUID owner, UUID instanceId) {
    if (!owner.equals(instanceId)) {
      throw Refusal.invalid("This plan is of another network.");
    }
  }

  /** Newest first. */
  public Paged<ApprovalInfo> list(
      Actor actor, UUID instanceId, @Nullable String cursor, @Nullable Integer limit) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Paged.newestFirst(
        Approval.class, "instanceId = ?1", instanceId, cursor, limit, ApprovalInfo::of);
  }

  /** The plan of one version, under the names that its nodes had then. */
  public Plan plan(Actor actor, UUID instanceId, int version) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Approval.of(instanceId, version).plan();
  }

  private static Optional<InForce> find(Actor actor, UUID instanceId) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return InForce.of(instanceId);
  }

  private static InForce found(Actor actor, UUID instanceId) {
    return find(actor, instanceId)
        .orElseThrow(
            () -> new Refusal(Refusal.NOT_FOUND, "No plan of this network has been approved."));
  }

  public Optional<Summary> summary(Actor actor, UUID instanceId) {
    return find(actor, instanceId).map(Summary::of);
  }

  /** Those of the team's active instances, with any that is off specification first. */
  public List<Summary> summaries(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.VIEWER);
    return InForce.<InForce>list(
            "instanceId in (select id from StoredInstance where teamId = ?1 and not archived)",
            teamId)
        .stream()
        .map(Summary::of)
        .sorted(
            Comparator.comparing((Summary own) -> own.standing.faults().isEmpty())
                .thenComparing(own -> -own.waiting)
                .thenComparing(Summary::instanceName))
        .toList();
  }

  /** 0 if no plan is in force. */
  public int version(Actor actor, UUID instanceId) {
    return find(actor, instanceId).map(inForce -> inForce.version).orElse(0);
  }

  public Optional<Plan> planInForce(Actor actor, UUID instanceId) {
    return find(actor, instanceId).map(InForce::plan);
  }

  /** As in {@link InForce#mark}. */
  public String mark(Actor actor, UUID instanceId, Plan plan) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return InForce.mark(instanceId, plan);
  }

  /** Whether a plan is the one in force. */
  public boolean isInForce(Actor actor, UUID instanceId, Plan plan) {
    return find(actor, instanceId).filter(inForce -> inForce.plan().isSameAs(plan)).isPresent();
  }

  public InForceInfo inForce(Actor actor, UUID instanceId) {
    InForce inForce = found(actor, instanceId);
    Plan plan =
        Standing.current(
            Stored.load(StoredInstance.class, instanceId, "network").network(), inForce.plan());
    Set<Recipe.Key> made = Recipe.of(plan).keySet();
    Map<Integer, Approval> approvals = new HashMap<>();
    IntFunction<Approval> ofVersion =
        version -> approvals.computeIfAbsent(version, same -> Approval.of(instanceId, version));
    Approval last = ofVersion.apply(inForce.version);
    Standing standing = inForce.readStanding();
    return new InForceInfo(
        last.version,
        last.author,
        last.createdAt,
        last.note,
        inForce.revision,
        standing.profit(),
        standing.faults(),
        standing.amounts(),
        inForce.readSteadiness().orElse(null),
        inForce.readRecipes().stream()
            .filter(recipe -> made.contains(recipe.recipe().key()))
            .map(
                recipe -> {
                  Approval own = ofVersion.apply(recipe.approval());
                  return new RecipeInfo(
                      recipe.id(),
                      recipe.period(),
                      recipe.version(),
                      recipe.shares(),
                      own.author,
                      own.createdAt,
                      own.note);
                })
            .toList(),
        plan.flows());
  }

  /** The recipes in force, with a line for each ingredient. */
  public Download export(Actor actor, UUID instanceId, FileType type) {
    InForceInfo info = inForce(actor, instanceId);
    String name =
        Stored.load(StoredInstance.class, instanceId, "network").name + " version " + info.version;
    OutputTable recipes = ApprovalTables.ingredients(info.recipes).sheet();
    return Download.of(
        name,
        type,
        switch (type) {
          case CSV -> Spreadsheets.csv(recipes);
          case XLSX ->
              Spreadsheets.workbook(
                  List.of(recipes, PlanTables.flowsOf(new Plan(info.flows), "").sheet()));
          case JSON, LP -> throw Refusal.invalid("The plan in force can be saved as csv or xlsx.");
        });
  }

  /** On the latest revision, so it says which limits the plan misses by now. */
  public BatchSheet batchSheet(Actor actor, UUID instanceId, Mixer mixer) {
    InForce inForce = found(actor, instanceId);
    Instance network = Stored.load(StoredInstance.class, instanceId, "network").network();
    Map<Recipe.Key, Integer> versions = new HashMap<>();
    inForce.readRecipes().forEach(recipe -> versions.put(recipe.recipe().key(), recipe.version()));
    // What is left of a recipe that has lost an ingredient was approved by nobody.
    Set<String> unmixable = Standing.unmixable(network, inForce.plan());
    Plan plan =
        Standing.current(network, inForce.plan()).only(flow -> !unmixable.contains(flow.to()));
    Standing standing = inForce.readStanding();
    Set<Recipe.Key> off =
        standing.faults().isEmpty() ? Set.of() : Standing.offRecipes(network, inForce.plan());
    List<String> misses =
        Stream.concat(standing.faults().stream(), standing.amounts().stream())
            .map(Fault::message)
            .toList();
    String verdict =
        misses.isEmpty()
            ? "It meets every limit of revision " + inForce.revision + "."
            : (standing.faults().isEmpty() ? "Its amounts are out of date" : "OFF SPECIFICATION")
                + " on revision "
                + inForce.revision
                + ": "
                + Words.list(misses, 6)
                + ".";
    return mixer.layOut(
        BatchSheet.of(
            PlanTables.of(network, plan),
            mixer.scope(),
            inForce.approval,
            verdict
                + (unmixable.isEmpty()
                    ? ""
                    : " Left out, for want of an ingredient: "
                        + Words.list(List.copyOf(unmixable), 20)
                        + "."),
            (node, period) ->
                ", recipe version "
                    + versions.getOrDefault(new Recipe.Key(node, period), 1)
                    + (off.contains(new Recipe.Key(node, period))
                            || off.contains(new Recipe.Key(node, ""))
                        ? ", OFF SPECIFICATION"
                        : "")),
        Objective.of(network),
        requireNonNullElse(standing.profit(), Double.NaN));
  }

  /** The settings that the instance remembers. */
  public Optional<Steadiness> steadiness(Actor actor, UUID instanceId) {
    return find(actor, instanceId).flatMap(InForce::readSteadiness);
  }

  /** With no settings, the instance's solves are free again. */
  public void remember(Actor actor, UUID instanceId, @Nullable SteadyRequest request) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.requireActive();
    InForce inForce = InForce.require(InForce.locked(instanceId));
    String settings = request == null ? null : Json.write(request.on(instance.network()));
    if (!Objects.equals(settings, inForce.steadiness)) {
      inForce.steadiness = settings;
      AuditEntry.write(
          instance.teamId,
          actor.accountId(),
          request == null ? "solves set free" : "steady solves set",
          instance.name);
    }
  }

  /** A run's plan against the plan in force, on the run's own figures. */
  public Review review(Actor actor, UUID runId) {
    Run run = Run.require(actor, runId, Role.VIEWER);
    if (run.profit == null) {
      throw Refusal.conflict("This run has no plan to review.");
    }
    return InForce.require(InForce.of(run.instance.id)).review(run);
  }

  /** As in {@link InForce#keptProfit}. */
  public Optional<Double> keptProfit(Actor actor, UUID runId) {
    Run run = Run.require(actor, runId, Role.VIEWER);
    return InForce.of(run.instance.id).map(inForce -> inForce.keptProfit(run));
  }

  /**
   * Saves, as the next revision, the instance once the first period of the plan in force is over.
   */
  public Instances.InstanceInfo rollForward(Actor actor, UUID instanceId) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.lock();
    Instance network = instance.network();
    Plan plan = carriedOut(network, InForce.require(InForce.of(instanceId)).plan());
    return revisions.save(
        actor,
        instanceId,
        Submission.of(
                instance.revision,
                RollForward.of(network, plan),
                "Rolled forward past " + network.periods().get(0))
            .stillFollowing());
  }

  /**
   * The part of a plan in force that is still to come, if the network can be rolled forward by it.
   */
  public static Plan carriedOut(Instance network, Plan approved) {
    if (network.periods().size() < 2) {
      throw Refusal.conflict("Only a plan with at least two periods can be rolled forward.");
    }
    Plan plan = Standing.current(network, approved);
    String first = network.periods().get(0);
    if (!plan.covered().contains(first)) {
      throw Refusal.conflict(
          "The plan in force says nothing of " + first + ". Approve another first.");
    }
    PlanChecker.audit(network, plan).misses().stream()
        .filter(own -> own.limit() == null && own.period().equals(first))
        .findFirst()
        .ifPresent(
            miss -> {
              throw Refusal.conflict(
                  "The plan in force cannot be carried out on these figures: "
                      + miss.fault()
                      + ". Approve another first.");
            });
    return plan;
  }
}
