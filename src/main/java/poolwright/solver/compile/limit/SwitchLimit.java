package poolwright.solver.compile.limit;

import poolwright.model.Figure;

/**
 * At most {@code most} of some switches are on, or one more while a required one is.
 *
 * @param figure the user's figure that it came from
 * @param required a switch, or -1
 */
@SuppressWarnings("ArrayRecordComponent")
public record SwitchLimit(Figure figure, double value, int[] counted, int required, double most) {}
