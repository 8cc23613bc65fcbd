package poolwright.model.text;

/**
 * The tolerances that the checker and the solvers share. Solvers apply them to a scaled network, in
 * which typical flows and margins are in the tens.
 */
public final class Tolerances {
  /** What a short chain of arithmetic loses, relative to its operands. */
  public static final double ROUNDING = 1e-12;

  /** A value that an engine returns below this size is its way of writing zero. */
  public static final double ZERO = 1e-9;

  /** How far the LP engines let a row or a bound be broken. */
  public static final double FEASIBILITY = 1e-7;

  /**
   * How far a plan may miss a limit, relative to that limit. It is also the room that is left
   * around a bound taken from an LP, being safely above {@link #FEASIBILITY}.
   */
  public static final double LIMIT = 1e-6;

  /** The error that builds up over a whole LP. Two objectives this close may be the same. */
  public static final double OBJECTIVE = 1e-5;

  /** A step, cut or coefficient below this size is not worth acting on. */
  public static final double NEGLIGIBLE = 1e-4;

  private Tolerances() {}
}
