package poolwright.model;

/** Limits on several arcs together: those from any of some nodes to any of some others. */
public record Group(String id, Rules rules) {}
