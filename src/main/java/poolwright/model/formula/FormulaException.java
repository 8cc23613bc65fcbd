package poolwright.model.formula;

/** A fault at one place in a formula's text. */
public final class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The position of its first character, from 0. */
  public final int start;

  /** The position after its last. */
  public final int end;

  FormulaException(String message, int start, int end) {
    super(message);
    this.start = start;
    this.end = end;
  }
}
