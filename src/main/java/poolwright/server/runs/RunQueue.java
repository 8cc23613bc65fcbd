package poolwright.server.runs;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.model.Plan;
import poolwright.model.text.Words;
import poolwright.server.instances.Revision;
import poolwright.server.web.Release;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/** Every change of a run's state. Each is one transaction on the locked row. */
@Singleton
@Transactional
public class RunQueue {
  /** A run that has been interrupted this often fails, since it may be the cause. */
  static final int MAX_INTERRUPTIONS = 3;

  /** While a transaction holds this topic, no other claims a run. */
  public static final String CLAIMS = "claim";

  /**
   * The team with the fewest runs going and the longest wait is served first. Within a team, a
   * recipe sheet goes first, and batches wait for single runs.
   */
  private static final String NEXT =
      """
      select next.id from team
      cross join lateral (select id, seq from run where team_id = team.id and state = 'QUEUED'
        order by not of_sheet, batch_id is not null, seq limit 1) next
      order by (select count(*) from run where team_id = team.id and state = 'RUNNING'),
               (select max(started_at) from run where team_id = team.id) nulls first, next.seq
      limit 1""";

  /** A worker's right to write to a run, and the work. */
  public record Claim(UUID runId, int attempt, Job job) {}

  /** What a worker should do with its run. */
  public enum Order {
    CONTINUE,
    CANCEL,
    DROP
  }

  private final Tickets tickets;
  private final Event<RunEnded> ended;

  RunQueue(Tickets tickets, Event<RunEnded> ended) {
    this.tickets = tickets;
    this.ended = ended;
  }

  public void submit(Run run) {
    run.persist();
    tickets.issue();
  }

  /** Stores a run that cannot start, so that it can say why. */
  public void refuse(Run run, String why) {
    run.persist();
    fail(run, why);
  }

  /**
   * Asks the run to stop, or ends it now if it is waiting or {@code force}. Says whether it is
   * still going.
   */
  public boolean cancel(Run run, boolean force) {
    run.lock();
    if (run.state.isActive()) {
      run.cancelRequested = true;
      if (force || run.state == RunState.QUEUED) {
        end(run, RunState.CANCELLED);
      }
    }
    return run.state.isActive();
  }

  /** Takes the run that this ticket's dead worker left, or else the one whose turn it is. */
  public Optional<Claim> claim(String ticket, String worker) {
    Stored.serialise(CLAIMS);
    Run.<Run>find("ticket = ?1 and state = poolwright.server.runs.RunState.RUNNING", ticket)
        .firstResultOptional()
        .ifPresent(
            orphan -> {
              orphan.lock();
              if (orphan.state == RunState.RUNNING) {
                interrupt(orphan, "its worker stopped answering");
              }
            });
    while (true) {
      Panache.flush();
      List<?> next = Panache.getEntityManager().createNativeQuery(NEXT).getResultList();
      if (next.isEmpty()) {
        return Optional.empty();
      }
      Run run = Stored.load(Run.class, (UUID) next.get(0), "run");
      run.lock();
      if (run.state == RunState.QUEUED) {
        return Optional.of(begin(run, ticket, worker));
      }
    }
  }

  private static Claim begin(Run run, String ticket, String worker) {
    Options asked = run.readOptions();
    Options options = asked.withThreads(Math.min(asked.threads(), Settings.get().solveThreads()));
    run.options = Json.write(options);
    run.productVersion = Release.VERSION;
    run.ticket = ticket;
    run.worker = worker;
    run.startedAt = Stored.now();
    run.attempt++;
    run.moveTo(RunState.RUNNING);
    Plan start =
        run.readResult()
            .filter(saved -> saved.status().hasPlan() && run.steadiness == null)
            .map(Result::plan)
            .orElse(run.startPlan == null ? null : Json.read(run.startPlan, Plan.class));
    return new Claim(
        run.id,
        run.attempt,
        new Job(
            run.variation == null
                ? Revision.of(run.instance.id, run.revision).content
                : InstanceJson.write(run.network()),
            options,
            start,
            run.question == null ? null : Json.read(run.question, Question.class),
            run.readSteadiness().orElse(null)));
  }

  /** Saves progress, if there is any, and says how to go on. */
  public Order progress(Claim claim, @Nullable SolverMessage latest) {
    return held(claim, latest)
        .map(run -> run.cancelRequested ? Order.CANCEL : Order.CONTINUE)
        .orElse(Order.DROP);
  }

  public void finish(Claim claim, @Nullable SolverMessage latest) {
    held(claim, latest)
        .ifPresent(run -> end(run, run.cancelRequested ? RunState.CANCELLED : RunState.FINISHED));
  }

  public void fail(Claim claim, @Nullable SolverMessage latest, String error) {
    held(claim, latest).ifPresent(run -> fail(run, error));
  }

  /** Ends a run whose solver was given up. With a checked plan it finishes, and else it fails. */
  public void giveUp(Claim claim, @Nullable SolverMessage latest, String cause) {
    held(claim, latest)
        .ifPresent(
            run ->
                run.readResult()
                    .filter(
                        saved ->
                            saved.status().hasPlan()
                                && !Verdicts.isIdle(saved.status(), saved.profit()))
                    .ifPresentOrElse(
                        saved -> {
                          run.keep(
                              saved.withMessage(
                                  cause + " This is the best plan that it had found."));
                          end(run, run.cancelRequested ? RunState.CANCELLED : RunState.FINISHED);
                        },
                        () -> fail(run, cause)));
  }

  /** Puts the run back after its solver was killed, unless that has happened too often. */
  public void interrupted(Claim claim, @Nullable SolverMessage latest, String cause) {
    held(claim, latest).ifPresent(run -> interrupt(run, cause));
  }

  /** Puts the run back because its worker is shutting down. */
  public void handBack(Claim claim, @Nullable SolverMessage latest) {
    held(claim, latest).ifPresent(this::requeue);
  }

  /** The run with the result kept, if it still exists and the claim is the newest. */
  private static Optional<Run> held(Claim claim, @Nullable SolverMessage latest) {
    Run run = Stored.hold(Run.class, claim.runId) ? Run.findById(claim.runId) : null;
    if (run == null || run.attempt != claim.attempt || run.state != RunState.RUNNING) {
      return Optional.empty();
    }
    if (latest != null) {
      Optional.ofNullable(latest.result()).ifPresent(run::keep);
      Optional.ofNullable(latest.findings()).ifPresent(run::keep);
    }
    return Optional.of(run);
  }

  private void interrupt(Run run, String cause) {
    if (++run.interruptions >= MAX_INTERRUPTIONS) {
      fail(
          run,
          "The run was interrupted "
              + MAX_INTERRUPTIONS
              + " times and is not tried again. The last time, "
              + cause
              + ".");
    } else {
      requeue(run);
    }
  }

  private void requeue(Run run) {
    if (run.cancelRequested) {
      end(run, RunState.CANCELLED);
    } else {
      run.moveTo(RunState.QUEUED);
      tickets.issue();
    }
  }

  private void fail(Run run, String error) {
    run.error = Words.printable(error, 2000);
    end(run, RunState.FAILED);
  }

  private void end(Run run, RunState state) {
    run.moveTo(state);
    /* Studies and runs that gave no result count against the team's solving time too. */
    if (run.startedAt != null && run.seconds == null) {
      run.seconds = Duration.between(run.startedAt, Instant.now()).toMillis() / 1000.0;
    }
    ended.fire(new RunEnded(run));
  }
}
