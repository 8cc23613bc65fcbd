package poolwright.network;

/** The amount that a plan sends along one arc. */
public record Flow(String from, String to, double flow) {}
