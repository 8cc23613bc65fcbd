package poolwright.model;

/**
 * A row of the table of yields: how much one outlet of a process makes of a feed, and at what
 * levels.
 *
 * @param feed the node of the inlet that it is for; empty for every inlet with no row of its own
 */
public record Yield(String process, String to, String feed, Rules rules) {}
