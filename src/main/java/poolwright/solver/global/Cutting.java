package poolwright.solver.global;

import java.util.EnumSet;
import java.util.Set;
import poolwright.solver.network.Reduction;
import poolwright.solver.search.Search;

/** Which cuts the root gets: some families for fixed costs, and perhaps those on pools' outlets. */
record Cutting(Set<CutFamily> families, boolean outlets) {
  static final Cutting NONE = new Cutting(Set.of(), false);

  /** A network this small is branched on sooner than its outlets are cut. */
  private static final int FEW_PATHS = 40;

  static Cutting of(Search search) {
    if (!search.options.cuts() || !Reduction.ORIGINS.isValidFor(search.network)) {
      return NONE;
    }
    return new Cutting(
        search.network.hasFixedCosts() ? EnumSet.allOf(CutFamily.class) : Set.of(),
        search.network.paths() > FEW_PATHS);
  }
}
