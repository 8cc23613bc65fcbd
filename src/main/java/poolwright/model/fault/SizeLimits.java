package poolwright.model.fault;

import poolwright.model.text.Words;

/** The largest instance that is accepted. */
public final class SizeLimits {
  public static final int NODES = 20_000;
  public static final int ARCS = 200_000;

  /**
   * Arcs times periods, where every arc goes straight from a source to a product. Other networks
   * keep to {@link #ARCS}.
   */
  public static final int DIRECT_ARCS = 500_000;

  public static final int QUALITIES = 1_000;

  /** Nodes times qualities, which is the size of the table of blends. */
  public static final int LEVELS = 2_000_000;

  public static final int PERIODS = 1_000;
  public static final int GROUPS = 10_000;

  /** The arcs that all groups cover together, in all periods. */
  public static final int GROUP_ARCS = 5_000_000;

  /** The inlets times the outlets of each process, added up over all of them and all periods. */
  public static final int ROUTES = 200_000;

  /** Each source with a spread has a share in the blend of each node. */
  public static final int SHARES = 10_000_000;

  /** Of one node. */
  public static final int TIERS = 50;

  /** How many families a node may have above it. */
  public static final int NESTING = 100;

  public static final int NAME_LENGTH = 200;

  /** Past this, a double no longer holds every whole number of units. */
  public static final double MAGNITUDE = 1e15;

  private SizeLimits() {}

  /** Refuses sizes past the limits. Readers call it as they go, before they spend the memory. */
  public static void check(long nodes, long arcs, long qualities) {
    atMost(nodes, NODES, "nodes");
    atMost(arcs, ARCS, "connections");
    atMost(qualities, QUALITIES, "qualities");
    atMost(nodes * qualities, LEVELS, "quality levels (nodes times qualities)");
  }

  /** Refuses a network that would be past the limits with a copy of it for each period. */
  public static void checkUnrolled(long nodes, long arcs, long qualities, long periods) {
    atMost(periods, PERIODS, "periods");
    atMost(nodes * periods, NODES, "nodes times periods");
    atMost(arcs * periods, DIRECT_ARCS, "connections times periods");
    atMost(
        nodes * periods * qualities,
        LEVELS,
        "quality levels (nodes times periods times qualities)");
  }

  public static void atMost(long count, long limit, String what) {
    if (count > limit) {
      throw new TooLargeException(
          "there are more than "
              + Words.number((double) limit)
              + " "
              + what
              + ", which is the limit");
    }
  }
}
