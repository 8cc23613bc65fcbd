package poolwright.server.instances;

import java.util.UUID;

/** Fired in the transaction that copies an instance. */
public record Copied(UUID original, UUID copy) {}
