package poolwright.server.runs;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.insight.change.SharedPeriods;
import poolwright.insight.change.Variation;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.fault.Fault;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Refusal;
import poolwright.server.web.Sequenced;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;

/**
 * One solve of one revision. With a question it is a study, which shares the queue but is no part
 * of the history.
 */
@Entity
@DynamicUpdate
public class Run extends Sequenced {

  /**
   * The condition for a run of its revision as that stands. Only such a run says anything of it.
   */
  public static final String UNCHANGED = "variation is null";

  /** Stands between the instance's name and the case's in a {@link #title}. */
  public static final String CASE_MARK = ", case ";

  private static final int LONGEST_OCCASION = 80;

  public UUID teamId;
  @ManyToOne public StoredInstance instance;
  public int revision;

  @Enumerated(EnumType.STRING)
  public Method method;

  public String options;
  public String productVersion;
  public String author;

  @Enumerated(EnumType.STRING)
  public RunState state = RunState.QUEUED;

  /**
   * Rises with each claim. A worker may write only while this is still the number that it claimed.
   */
  public int attempt;

  /** How often a worker or its solver died under this run. */
  public int interruptions;

  public @Nullable String ticket;
  public @Nullable String worker;
  public boolean cancelRequested;

  /** Rises with each change, so that a live page can tell when to redraw. */
  public int changes;

  @Enumerated(EnumType.STRING)
  public @Nullable Status status;

  public @Nullable Double profit;
  public @Nullable Double bound;
  public @Nullable Double seconds;

  /** The parts of the result's {@link Objective}. */
  public boolean leastCost;

  public String money = "";

  public @Nullable String error;
  public @Nullable Instant startedAt;
  public @Nullable Instant finishedAt;

  public @Nullable UUID batchId;

  /** The heading of its column in its batch; null if that is the name of its method. */
  public @Nullable String label;

  public @Nullable UUID scheduleId;
  public @Nullable Integer activeArcs;

  /** As in {@link Result#concluded}. */
  public boolean concluded;

  /** The strictest single-flow rule that the plan keeps to. */
  @Enumerated(EnumType.STRING)
  public @Nullable SingleFlowRule obeys;

  /** As in {@link Result.Restriction#ceiling}. */
  public @Nullable Double ruleBound;

  /** Asked for later, to narrow what its batch has found. It has no cell in the batch. */
  public boolean followUp;

  /** Whether saving its revision started it. */
  public boolean ofNewRevision;

  /** A {@link Variation} of the revision, as JSON. */
  public @Nullable String variation;

  /**
   * The {@link Steadiness} of a steady solve, as JSON. Its start plan is then the plan in force.
   */
  public @Nullable String steadiness;

  public @Nullable String caseName;

  /** The run that this one of a case is compared with. */
  public @Nullable UUID baseId;

  /** Whether this study solves what is on a recipe sheet. */
  public boolean ofSheet;

  /** What a study is for, where its other fields do not tell. */
  @Enumerated(EnumType.STRING)
  public @Nullable Purpose purpose;

  /** The studies that have no other mark. */
  public enum Purpose {
    OFFER,
    COST_RANGES
  }

  /** The run that gave it its start plan, if one did. */
  public @Nullable UUID startRunId;

  /** The run whose result this study explains. */
  public @Nullable UUID explains;

  @Basic(fetch = FetchType.LAZY)
  public @Nullable String question;

  @Basic(fetch = FetchType.LAZY)
  public @Nullable String findings;

  @Basic(fetch = FetchType.LAZY)
  public @Nullable String startPlan;

  @Basic(fetch = FetchType.LAZY)
  public @Nullable String result;

  /** The run, if the actor has the role in its team. */
  public static Run require(Actor actor, UUID id, Role role) {
    Run run = load(Run.class, id, "run");
    Access.require(actor, run.teamId, role, "run");
    return run;
  }

  /** The run with the highest profit on the newest revision that has a plan. */
  public static Optional<Run> best(UUID instanceId) {
    return Run.<Run>find(
            "instance.id = ?1 and "
                + UNCHANGED
                + " and profit is not null order by revision desc, profit desc, seq desc",
            instanceId)
        .firstResultOptional();
  }

  /** As {@link #best}, but a newer revision's proof that there is no plan counts too. */
  public static Optional<Run> standing(UUID instanceId) {
    return Run.<Run>find(
            "instance.id = ?1 and "
                + UNCHANGED
                + " and (profit is not null or concluded and status <> poolwright.solver.Status.NO_PLAN) order by revision desc, profit desc nulls last, bound nulls last, seq desc",
            instanceId)
        .firstResultOptional();
  }

  /** What it was for, such as the note of the revision that it solved. */
  public String occasion() {
    if (batchId != null) {
      return "Comparison: " + column();
    }
    if (caseName != null) {
      return "Case " + caseName;
    }
    String note =
        scheduleId != null
            ? "Scheduled solve"
            : Revision.noteOf(instance.id, revision)
                .lines()
                .findFirst()
                .orElse("Revision " + revision);
    return Words.printable(note, LONGEST_OCCASION)
        + (steadiness == null ? "" : ", steady")
        + (method == Method.AUTO ? "" : ", by " + method.id());
  }

  public String column() {
    return requireNonNullElse(label, method.id());
  }

  /** Whether it started by itself, so that nobody may be watching. */
  public boolean isAutomatic() {
    return scheduleId != null || ofNewRevision;
  }

  public Objective aim() {
    return new Objective(leastCost, money);
  }

  public Options readOptions() {
    return Json.read(options, Options.class);
  }

  public Optional<Result> readResult() {
    return Optional.ofNullable(result).map(json -> Json.read(json, Result.class));
  }

  public Result requireResult() {
    return readResult()
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "The "
                        + method.id()
                        + " run of '"
                        + instance.name
                        + "' has no result"
                        + (state.isActive() ? " yet." : ".")));
  }

  public List<Fault> remarks() {
    return Revision.of(instance.id, revision).readRemarks();
  }

  public Instance network() {
    return readVariation().on(Revision.of(instance.id, revision).network()).withName(title());
  }

  public Variation readVariation() {
    return variation == null ? Variation.NONE : Json.read(variation, Variation.class);
  }

  /** The instance's name, with the case's if it is of one. */
  public String title() {
    return caseName == null
        ? instance.name
        : Words.printable(instance.name + CASE_MARK + caseName, SizeLimits.NAME_LENGTH);
  }

  /** For what would save its figures as the instance's own. */
  void requireUnchanged() {
    if (variation != null) {
      throw Refusal.conflict("This run is of a case, and not of the network as it stands.");
    }
  }

  /** Stores a result, unless an earlier attempt left a better plan. */
  void keep(Result latest) {
    Double found = latest.profit();
    // A steady solve's better plan may have a lower profit, since it changes less.
    if (profit == null
        || (steadiness != null && found != null)
        || latest.status().isProved()
        || (found != null && found >= profit - Tolerances.ZERO * Math.abs(profit))) {
      result = Json.write(latest);
      status = latest.status();
      profit = found;
      bound = latest.bound();
      seconds = latest.seconds();
      activeArcs = found == null ? null : latest.flows().size();
      concluded = latest.concluded();
      obeys = found == null ? null : SingleFlowRule.strictestOf(latest.flows()).orElse(null);
      ruleBound =
          Optional.ofNullable(latest.restriction())
              .filter(any -> steadiness == null)
              .map(Result.Restriction::ceiling)
              .orElse(null);
      leastCost = latest.wording().leastCost();
      money = latest.wording().money();
      changes++;
    }
  }

  void keep(Findings latest) {
    findings = Json.write(latest);
    changes++;
  }

  /** Makes the searching methods start from another run's plan, if it has one. */
  public void startFrom(Run earlier) {
    startRunId = earlier.id;
    startPlan =
        earlier
            .readResult()
            .filter(found -> found.status().hasPlan())
            .map(found -> Json.write(found.plan()))
            .orElse(null);
  }

  public void keepNear(InForce inForce, Steadiness settings) {
    steadiness = Json.write(settings);
    startPlan = inForce.flows;
  }

  /**
   * Makes it a steady solve, if its instance remembers settings for those and its method can keep
   * to them.
   */
  public void keepSteady() {
    InForce.of(instance.id)
        .filter(any -> method.rule().isEmpty())
        .ifPresent(
            inForce -> inForce.readSteadiness().ifPresent(settings -> keepNear(inForce, settings)));
  }

  public Optional<Steadiness> readSteadiness() {
    return Optional.ofNullable(steadiness).map(json -> Json.read(json, Steadiness.class));
  }

  void moveTo(RunState next) {
    state = next;
    finishedAt = next.isActive() ? null : now();
    changes++;
  }

  /** The revision and the date, for paper. */
  public String byline() {
    return "Revision " + revision + ", solved " + date(requireNonNullElse(finishedAt, createdAt));
  }

  /** A moment as paper shows it. */
  public static String date(Instant moment) {
    return DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm 'UTC'", Locale.UK)
        .format(moment.atZone(ZoneOffset.UTC));
  }

  /**
   * The money of two plans in the periods that both have; empty if they have the same ones, or
   * either is no plan.
   */
  public Optional<SharedPeriods> sharedWith(Run earlier) {
    return profit == null
            || earlier.profit == null
            || (instance.id.equals(earlier.instance.id) && revision == earlier.revision)
        ? Optional.empty()
        : SharedPeriods.of(
            earlier.network(), earlier.requireResult().plan(), network(), requireResult().plan());
  }

  /** The plan that was the best before this run's revision; for a case, that of its base. */
  public Optional<Run> previous() {
    if (baseId != null) {
      return Optional.of(load(Run.class, baseId, "run")).filter(base -> base.profit != null);
    }
    return Run.<Run>find(
            "instance = ?1 and "
                + UNCHANGED
                + " and revision < ?2 and profit is not null order by revision desc, profit desc, seq desc",
            instance,
            revision)
        .firstResultOptional();
  }
}
