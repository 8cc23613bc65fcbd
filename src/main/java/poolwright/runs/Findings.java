package poolwright.runs;

import org.jspecify.annotations.Nullable;
import poolwright.insight.Explanation;
import poolwright.insight.KeptRecipes;
import poolwright.insight.Sweep;

/** The answer to a {@link Question}, so far. */
record Findings(
    @Nullable Explanation explanation, @Nullable Sweep sweep, @Nullable KeptRecipes keptRecipes) {}
