package poolwright.model;

/** What a {@link Field}'s value measures, which settles its unit and how it is read and shown. */
public enum Measure {
  AMOUNT,
  /** A fraction from 0 to 1. */
  SHARE,
  /** A whole number of arcs. */
  COUNT,
  /** A quality's level. */
  LEVEL,
  /** Money, paid once. */
  MONEY,
  /** Money for each unit of flow. */
  UNIT_PRICE,
  /** Money for each unit of flow and each unit of a quality's level. */
  LEVEL_PRICE,
  /** 1 for yes, and absent for no. */
  FLAG,
  /** A list of nodes: each has a slot of its own, with the value 1. */
  NAMES,
  /** Flow times a quality's level. */
  CONTENT,
  /** A text, which stands in its slot with the value 1. */
  TEXT,
  /** So much for each unit of something else, which may be more than 1. */
  RATIO,
  /** A ratio for each quality. */
  QUALITY_RATIO,
  /** A probability for each quality. */
  CHANCE;

  /** Whether 5% of it is 0.05. */
  public boolean isFraction() {
    return this == SHARE || this == RATIO || this == QUALITY_RATIO || this == CHANCE;
  }
}
