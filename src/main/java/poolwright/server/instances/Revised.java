package poolwright.server.instances;

import poolwright.model.Instance;

/**
 * Fired in the transaction that saves a further revision of an instance.
 *
 * @param setsFree as in {@link Submission}
 */
public record Revised(StoredInstance instance, String author, Instance network, boolean setsFree) {}
