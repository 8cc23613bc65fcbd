package poolwright.server.workers;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.lp.Deadline;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.SolverMessage;
import poolwright.server.web.Outages;
import poolwright.server.web.Settings;

/** Watches one solver process through one claim of a run, and records how it ends. */
final class Attempt {
  private static final Logger LOG = Logger.getLogger(Attempt.class);
  private static final double SYNC_SECONDS = 0.25;
  private static final double CANCEL_SECONDS = 1;

  private final RunQueue queue;
  private final RunQueue.Claim claim;
  private final BooleanSupplier stopping;
  private @Nullable SolverMessage unsaved;
  private boolean reusable;
  private boolean saidWaiting;
  private double processorSeconds;
  private final long startNanos = System.nanoTime();

  Attempt(RunQueue queue, RunQueue.Claim claim, BooleanSupplier stopping) {
    this.queue = queue;
    this.claim = claim;
    this.stopping = stopping;
  }

  void run(SolverPool pool) throws InterruptedException {
    Runnable ending;
    try {
      SolverProcess process = pool.take();
      try {
        ending = watch(process);
      } finally {
        pool.give(process, reusable);
      }
    } catch (IOException e) {
      ending = () -> queue.fail(claim, null, "The solver could not be started: " + e.getMessage());
    }
    record(ending);
  }

  /** Follows the process to its end, and returns the change that this makes to the run. */
  private Runnable watch(SolverProcess process) throws InterruptedException {
    process.send(Json.write(claim.job()));
    Watchdog watchdog = new Watchdog(claim.job().options().timeLimit(), look(process));
    Deadline cancelled = Deadline.never();
    Deadline sync = Deadline.after(SYNC_SECONDS);
    while (true) {
      SolverMessage message = process.next(50);
      if (message != null && (message.result() != null || message.findings() != null)) {
        unsaved = message;
      }
      if (SolverMessage.BEGUN.equals(message)) {
        watchdog.begun(seconds());
      }
      if (message != null && message.last()) {
        reusable = message.reusable();
        String error = message.error();
        return error == null
            ? () -> queue.finish(claim, unsaved)
            : () -> queue.fail(claim, unsaved, error);
      }
      if (stopping.getAsBoolean()) {
        return () -> queue.handBack(claim, unsaved);
      }
      if (process.ended()) {
        return process.wasKilled()
            ? () -> queue.interrupted(claim, unsaved, "its solver process was killed")
            : failure(process.causeOfExit());
      }
      if (cancelled.expired()) {
        return () -> queue.finish(claim, unsaved);
      }
      if (sync.expired()) {
        String cause = review(watchdog, process);
        if (cause != null) {
          return () -> queue.giveUp(claim, unsaved, cause);
        }
        if (process.megabytes() > Settings.get().solverMemoryMb()) {
          return failure(SolverProcess.outOfMemory());
        }
        RunQueue.Order order = sync();
        if (order == RunQueue.Order.DROP) {
          return () -> {};
        }
        if (order == RunQueue.Order.CANCEL) {
          process.send(SolverMessage.CANCEL);
          cancelled = cancelled.within(CANCEL_SECONDS);
        }
        sync = Deadline.after(SYNC_SECONDS);
      }
    }
  }

  private double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  private Watchdog.Look look(SolverProcess process) {
    double before = processorSeconds;
    processorSeconds = Math.max(before, process.processorSeconds());
    return new Watchdog.Look(
        seconds(), processorSeconds, process.isRunnable().orElse(processorSeconds > before));
  }

  /** Why the solver is given up, or null if it may go on. The log hears of any lateness. */
  private @Nullable String review(Watchdog watchdog, SolverProcess process) {
    Watchdog.State state = watchdog.see(look(process));
    if (state == Watchdog.State.WAITING && !saidWaiting) {
      saidWaiting = true;
      LOG.warnf(
          "Run %s: the solver is starved of processor time, and may go on. It is %s.",
          claim.runId(), watchdog.lateness());
    }
    if (state == Watchdog.State.ON_TIME || state == Watchdog.State.WAITING) {
      return null;
    }
    String cause =
        (state == Watchdog.State.HUNG
                ? "The solver hung"
                : "The machine was too busy for the solver")
            + ": it was stopped "
            + watchdog.lateness()
            + ".";
    LOG.warnf("Run %s: %s", claim.runId(), cause);
    return cause;
  }

  private Runnable failure(String error) {
    return () -> queue.fail(claim, unsaved, error);
  }

  private RunQueue.Order sync() {
    try {
      RunQueue.Order order = queue.progress(claim, unsaved);
      unsaved = null;
      return order;
    } catch (RuntimeException e) {
      LOG.debug("Progress is kept for later", e);
      return RunQueue.Order.CONTINUE;
    }
  }

  /** Waits out a database outage. Any other failure leaves the ticket to be tried again. */
  private void record(Runnable ending) throws InterruptedException {
    while (true) {
      try {
        ending.run();
        return;
      } catch (RuntimeException e) {
        if (stopping.getAsBoolean() || !Outages.isOutage(e)) {
          throw e;
        }
        Thread.sleep(1000);
      }
    }
  }
}
