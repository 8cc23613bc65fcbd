package poolwright.server.runs;

/** Fired in the transaction that ends a run, for whatever must happen exactly once with it. */
public record RunEnded(Run run) {}
