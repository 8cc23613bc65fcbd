package poolwright.lp;

/** Where an interior-point method stopped. It has no basis. */
public final class InteriorPoint {
  /** A proved upper bound on the objective, however early the method stopped. */
  public final double bound;

  public final double[] values;

  /** Whether the bound is the optimum and the values are near one. */
  public final boolean converged;

  public InteriorPoint(double bound, double[] values, boolean converged) {
    this.bound = bound;
    this.values = values;
    this.converged = converged;
  }
}
