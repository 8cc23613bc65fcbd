package poolwright.solver.singleflow;

import java.util.Locale;

/** What a single-flow restriction asks of every pool. */
public enum Rule {
  IN,
  OUT,
  IN_AND_OUT,
  IN_OR_OUT;

  /** Whether a pool with this many arcs obeys the rule whatever flows (Haugland, Observation 1). */
  boolean holdsAlready(int inlets, int outlets) {
    return switch (this) {
      case IN -> inlets <= 1;
      case OUT -> outlets <= 1;
      case IN_AND_OUT -> inlets <= 1 && outlets <= 1;
      case IN_OR_OUT -> inlets <= 1 || outlets <= 1;
    };
  }

  public String id() {
    return "single-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
