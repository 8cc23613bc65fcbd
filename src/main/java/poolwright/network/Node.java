package poolwright.network;

/** A source, a pool or a product. Ids are unique across all three. */
public sealed interface Node permits Source, Pool, Product {
  String id();

  /** Limits on the flow through the node. */
  Range flow();

  default Rules rules() {
    return Rules.NONE;
  }
}
