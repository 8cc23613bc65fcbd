package poolwright.instances;

/** Fired in the transaction that saves a further revision of an instance. */
public record Revised(StoredInstance instance, String author) {}
