package poolwright.server.workers;

import poolwright.model.text.Words;

/**
 * Tells a solver that hangs from one that only waits for a core. Outside its time limit, before it
 * has begun and after, a solver is charged for the processor time that it gets and for the time
 * that it sleeps, but not for the time that it waits.
 */
final class Watchdog {
  /** The charge at which a solver counts as hung. It covers starting, reading and checking. */
  static final double HUNG_SECONDS = 15;

  /** How late a solver may be that is kept waiting. */
  static final double MAX_LATE_SECONDS = 600;

  /** A longer gap between two looks means that the worker itself stood still. */
  private static final double LONGEST_GAP_SECONDS = 1;

  enum State {
    ON_TIME,
    /** Late, but only because the machine is busy. */
    WAITING,
    HUNG,
    /** So late for lack of a core that it is given up. */
    STARVED
  }

  /**
   * One look at the process.
   *
   * @param at seconds since it was given the job
   * @param processor the seconds of processor time that it has had
   * @param runnable whether any of its threads runs or waits to
   */
  record Look(double at, double processor, boolean runnable) {}

  private final double timeLimit;
  private Look last;
  private double due;
  private double charged;
  private double processor;

  Watchdog(double timeLimit, Look first) {
    this.timeLimit = timeLimit;
    last = first;
  }

  /** The solver's own clock has started. */
  void begun(double at) {
    due = at + timeLimit;
    charged = 0;
    processor = 0;
  }

  State see(Look look) {
    if (look.at > due) {
      double gap = Math.min(LONGEST_GAP_SECONDS, look.at - last.at);
      double used = look.processor - last.processor;
      charged += look.runnable ? Math.min(gap, used) : gap;
      processor += used;
    }
    last = look;
    if (charged > HUNG_SECONDS) {
      return State.HUNG;
    }
    return late() > MAX_LATE_SECONDS
        ? State.STARVED
        : late() > HUNG_SECONDS ? State.WAITING : State.ON_TIME;
  }

  private double late() {
    return last.at - due;
  }

  /** Such as "16 s past its time limit, in which it had 0.2 s of processor time". */
  String lateness() {
    return Words.seconds(late())
        + (due > 0 ? " past its time limit" : " into its start")
        + ", in which it had "
        + (processor > 0 ? Words.seconds(processor) + " of" : "no")
        + " processor time";
  }
}
