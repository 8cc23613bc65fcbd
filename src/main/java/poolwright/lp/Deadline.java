package poolwright.lp;

import java.util.function.BooleanSupplier;

/** When work must stop: at a time, or as soon as a condition holds. */
public final class Deadline {
  private static final double LONGEST_SECONDS = 1e9;

  private final long endNanos;
  private final BooleanSupplier stopped;

  private Deadline(long endNanos, BooleanSupplier stopped) {
    this.endNanos = endNanos;
    this.stopped = stopped;
  }

  public static Deadline after(double seconds) {
    return new Deadline(
        System.nanoTime() + (long) (Math.min(seconds, LONGEST_SECONDS) * 1e9), () -> false);
  }

  public static Deadline never() {
    return after(LONGEST_SECONDS);
  }

  /** This deadline, or {@code seconds} from now if that is sooner. */
  public Deadline within(double seconds) {
    return seconds >= remaining() ? this : new Deadline(after(seconds).endNanos, stopped);
  }

  /** This deadline, or as soon as the condition holds. */
  public Deadline orWhen(BooleanSupplier condition) {
    return new Deadline(endNanos, () -> stopped.getAsBoolean() || condition.getAsBoolean());
  }

  public boolean expired() {
    return System.nanoTime() - endNanos >= 0 || stopped.getAsBoolean();
  }

  /** Seconds left on the clock. */
  public double remaining() {
    return Math.max(0, (endNanos - System.nanoTime()) / 1e9);
  }
}
