package poolwright.insight.progress;

import java.util.function.Consumer;

/** Counts the steps of one study, and tells a listener of each. */
public final class Meter {
  private final Consumer<Progress> listener;
  private int done;
  private int total;

  public Meter(Consumer<Progress> listener) {
    this.listener = listener;
  }

  public static Meter unwatched() {
    return new Meter(progress -> {});
  }

  /** Says how many steps are still to come. */
  public void expect(int steps) {
    total = done + steps;
    listener.accept(new Progress(done, total));
  }

  /** Counts one step as done. */
  public void step() {
    done++;
    expect(Math.max(0, total - done));
  }
}
