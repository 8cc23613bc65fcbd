package poolwright.model;

/** A source, a pool, a process or a product. Ids are unique across all of them. */
public sealed interface Node permits Source, Pool, ProcessUnit, Product {
  String id();

  /** Limits on the flow through the node. */
  Range flow();

  default Rules rules() {
    return Rules.NONE;
  }
}
