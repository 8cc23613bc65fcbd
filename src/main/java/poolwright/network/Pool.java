package poolwright.network;

/** A tank: everything that leaves it has the same blend. */
public record Pool(String id, Range flow) implements Node {}
