package poolwright.present;

/** What a column of a {@link Table} holds. It settles how a cell is written, and who may see it. */
public enum Kind {
  /** A name, or other words. */
  NAME,
  PERIOD,
  /** A flow or a stock. */
  AMOUNT,
  /** A quality's level. */
  LEVEL,
  /** The distance to the nearest limit, which is zero where that limit binds. */
  SLACK,
  /** A fraction of a whole. */
  SHARE,
  /** A fraction of a capacity. */
  LOAD,
  /** A probability. */
  CHANCE,
  /** A cost or a price, or a sum from which one can be worked out. */
  MONEY,
  /** The profit or cost of a whole plan, or a bound on it. */
  TOTAL;

  public boolean isFigure() {
    return this != NAME && this != PERIOD;
  }

  /** Whether it is given as a fraction and shown in per cent. */
  boolean isFraction() {
    return this == SHARE || this == LOAD || this == CHANCE;
  }

  boolean isMoney() {
    return this == MONEY || this == TOTAL;
  }
}
