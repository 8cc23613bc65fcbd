package poolwright.server.runs;

import org.jspecify.annotations.Nullable;
import poolwright.model.Plan;
import poolwright.solver.Options;

/**
 * What a worker sends to its solver process.
 *
 * @param instance as {@code pooling-instance/1}
 * @param question null for a plain solve
 */
public record Job(
    String instance, Options options, @Nullable Plan start, @Nullable Question question) {}
