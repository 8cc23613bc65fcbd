package poolwright.ui.recipe;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.Renames;
import poolwright.insight.change.Variation;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.server.instances.Instances;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunRequest;
import poolwright.server.runs.RunState;
import poolwright.server.runs.SheetSolves;
import poolwright.server.runs.Studies;
import poolwright.server.teams.Actor;
import poolwright.server.web.Refusal;
import poolwright.solver.Method;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;
import poolwright.solver.Verdicts;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.run.StudyWatch;

/** The solves of one open recipe sheet. The saved figures get a run, and unsaved ones a study. */
final class Solves {
  /**
   * A run or a study that is being followed. One that this sheet did not start may be a
   * colleague's.
   */
  private record Pending(UUID id, Variation changes, Instance network, boolean own) {}

  private final Services services;
  private final Actor actor;
  private Instances.InstanceInfo info;
  private Instance saved;

  private @Nullable Solved ofRevision;
  private @Nullable Solved last;
  private @Nullable Solved previous;
  private @Nullable Pending pending;
  private boolean explaining;
  private int seen = -1;

  /** Null unless a plan is being searched for. */
  private @Nullable RunState searching;

  private String problem = "";

  Solves(Screen screen, Instances.InstanceInfo info, Instance saved) {
    services = screen.services();
    actor = screen.actor();
    this.info = info;
    this.saved = saved;
    catchUp();
  }

  /** Goes on with a newer revision. The last answer stays, as one of other figures. */
  void moveTo(Instances.InstanceInfo newer, Instance network) {
    if (pending != null && pending.own && !pending.changes.changes().isEmpty()) {
      stop();
    }
    // A plan under old names would show a renamed ingredient as unused.
    if (!Renames.plain(saved, network).isEmpty()) {
      ofRevision = null;
      last = null;
      previous = null;
    }
    info = newer;
    saved = network;
    pending = null;
    searching = null;
    explaining = false;
    catchUp();
  }

  /**
   * Takes up what others have solved, unless there is a plan of this revision. Says if there was
   * any.
   */
  boolean catchUp() {
    if (pending != null || (ofRevision != null && ofRevision.revision() == info.revision())) {
      return false;
    }
    Optional<RunInfo> latest =
        services
            .runs()
            .latest(actor, info.id())
            .filter(run -> ofRevision == null || !run.id().equals(ofRevision.run()));
    latest.ifPresent(
        run -> {
          ofRevision =
              Solved.of(
                  run.revision(),
                  Variation.NONE,
                  run.id(),
                  run.revision() == info.revision()
                      ? saved
                      : services.runs().network(actor, run.id()),
                  requireNonNull(run.result()));
          last = last == null || last.run() != null ? ofRevision : last;
          explaining =
              run.revision() == info.revision()
                  && !run.state().isActive()
                  && StudyWatch.isQuick(saved);
        });
    services
        .runs()
        .ofRevision(actor, info.id(), info.revision())
        .filter(
            run -> run.state().isActive() && run.batchId() == null && run.method() == Method.AUTO)
        .ifPresent(run -> follow(new Pending(run.id(), Variation.NONE, saved, false)));
    return latest.isPresent() || pending != null;
  }

  /** With the network's steady settings, if it has any. */
  void start(Variation changes, Instance network) {
    start(changes, network, services.approvals().steadiness(actor, info.id()).orElse(null));
  }

  void start(Variation changes, Instance network, @Nullable Steadiness steady) {
    if (pending != null && pending.own) {
      stop();
    }
    Plan start =
        last == null || last.revision() != info.revision() || !last.result().status().hasPlan()
            ? null
            : last.result().plan();
    UUID id =
        changes.changes().isEmpty()
            ? services
                .runs()
                .start(
                    actor,
                    info.id(),
                    new RunRequest(
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            info.revision(),
                            null,
                            true,
                            null)
                        .near(steady))
                .id()
            : services
                .sheetSolves()
                .start(actor, info.id(), info.revision(), changes, start, steady);
    follow(new Pending(id, changes, network, true));
  }

  private void follow(Pending next) {
    pending = next;
    if (last == null || (last.result().status().hasPlan() && !next.id.equals(last.run()))) {
      previous = last;
    }
    searching = RunState.QUEUED;
    seen = -1;
    problem = "";
  }

  /**
   * The changes have been saved or discarded, so their answer is nothing to show or to compare with
   * any more.
   */
  void forgetChanges() {
    if (last != null && last.run() == null) {
      last = ofRevision;
    }
    if (previous != null && previous.run() == null) {
      previous = null;
    }
  }

  void stop() {
    if (pending != null) {
      services.runs().requestCancel(actor, pending.id, false);
    }
  }

  void explain() {
    explaining = ofRevision != null;
  }

  boolean isBusy() {
    return pending != null || explaining;
  }

  /** Says whether anything is new. */
  boolean poll() {
    try {
      return pending != null
          ? poll(pending)
          : explaining && pollExplanation(requireNonNull(ofRevision));
    } catch (Refusal refusal) {
      pending = null;
      searching = null;
      explaining = false;
      problem = refusal.getMessage();
      return true;
    }
  }

  private boolean poll(Pending own) {
    RunInfo run = services.runs().summary(actor, own.id);
    if (run.changes() == seen) {
      return false;
    }
    seen = run.changes();
    boolean stored = own.changes.changes().isEmpty();
    SheetSolves.Progress progress =
        stored
            ? new SheetSolves.Progress(
                run.state(),
                run.error(),
                services.runs().get(actor, own.id).result(),
                run.state().isActive(),
                null)
            : services.sheetSolves().progress(actor, own.id);
    Result result = progress.result();
    if (result != null
        && (!progress.searching()
            || (result.status().hasPlan() && !Verdicts.isIdle(result.status(), result.profit())))) {
      last =
          Solved.of(info.revision(), own.changes, stored ? own.id : null, own.network, result)
              .explained(progress.explanation());
      ofRevision = stored ? last : ofRevision;
    }
    searching = progress.searching() ? progress.state() : null;
    if (!progress.state().isActive()) {
      pending = null;
      problem = requireNonNullElse(progress.error(), "");
      explaining |=
          stored
              && result != null
              && (StudyWatch.isQuick(saved) || result.status() == Status.INFEASIBLE);
    }
    return true;
  }

  private boolean pollExplanation(Solved solved) {
    Studies.StudyInfo study = services.studies().explanation(actor, requireNonNull(solved.run()));
    explaining = study.state().isActive();
    ofRevision = solved.explained(study.explanation());
    last = last != null && last.run() != null ? ofRevision : last;
    return !explaining;
  }

  /** The answer for these changes, or else the last one. */
  Optional<Solved> shown(Variation changes) {
    return Optional.ofNullable(
        changes.changes().isEmpty() && ofRevision != null ? ofRevision : last);
  }

  /** The plan that an answer is set against, to mark what has moved. */
  Optional<Solved> before(Solved shown) {
    return Optional.ofNullable(previous)
        .filter(earlier -> shown.equals(last) && !earlier.equals(shown));
  }

  Optional<Solved> ofRevision() {
    return Optional.ofNullable(ofRevision).filter(solved -> solved.revision() == info.revision());
  }

  int revision() {
    return info.revision();
  }

  Optional<RunState> searching() {
    return Optional.ofNullable(searching);
  }

  /** Why the last solve failed; empty if it did not. */
  String problem() {
    return problem;
  }
}
