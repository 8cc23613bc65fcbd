package poolwright.solver.compile.limit;

/**
 * A pool that fills or draws in one period, never both. So it draws only on what it carried in, and
 * keeps all that fills it.
 *
 * @param carried the arc of its opening stock, or -1
 * @param kept the arc of its closing stock, or -1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tank(int pool, int carried, int kept, int[] fills, int[] draws) {}
