package poolwright.insight.steady;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import poolwright.model.Flow;
import poolwright.model.Plan;

/**
 * The shares of the inlets of a pool, a process or a product in one period.
 *
 * @param period empty where the instance has none
 * @param amount all that enters by those inlets
 */
public record Recipe(String id, String period, double amount, Map<String, Double> shares) {
  /**
   * Shares this close are the same: a solver's rounding is well below it, and no scale can weigh
   * it.
   */
  private static final double SAME = 1e-5;

  public record Key(String id, String period) {}

  /** The recipe of each node that a plan sends anything to. */
  public static Map<Key, Recipe> of(Plan plan) {
    Map<Key, List<Flow>> inlets = new LinkedHashMap<>();
    plan.flows().stream()
        .filter(flow -> flow.flow() > 0)
        .forEach(
            flow ->
                inlets
                    .computeIfAbsent(new Key(flow.to(), flow.when()), key -> new ArrayList<>())
                    .add(flow));
    Map<Key, Recipe> recipes = new LinkedHashMap<>();
    inlets.forEach(
        (key, flows) -> {
          double amount = flows.stream().mapToDouble(Flow::flow).sum();
          Map<String, Double> shares = new LinkedHashMap<>();
          flows.forEach(flow -> shares.put(flow.from(), flow.flow() / amount));
          recipes.put(key, new Recipe(key.id, key.period, amount, shares));
        });
    return recipes;
  }

  /** The recipes of one plan that another plan makes differently. */
  public static List<Recipe> changed(Plan before, Plan after) {
    Map<Key, Recipe> later = of(after);
    return of(before).values().stream()
        .filter(old -> later.containsKey(old.key()) && !old.isLike(later.get(old.key())))
        .toList();
  }

  public Key key() {
    return new Key(id, period);
  }

  public double share(String inlet) {
    return shares.getOrDefault(inlet, 0.0);
  }

  /** The inlets of either recipe. */
  public List<String> inletsWith(Recipe other) {
    return Stream.concat(shares.keySet().stream(), other.shares.keySet().stream())
        .distinct()
        .toList();
  }

  /** An inlet's share in one recipe, and in the next. */
  public record Move(String inlet, String period, double before, double after) {
    public double size() {
      return Math.abs(after - before);
    }
  }

  public Stream<Move> movesTo(Recipe other) {
    return inletsWith(other).stream()
        .map(inlet -> new Move(inlet, period, share(inlet), other.share(inlet)));
  }

  public boolean isLike(Recipe other) {
    return movesTo(other).allMatch(Recipe::isSame);
  }

  public static boolean isSame(Move move) {
    return move.size() <= SAME;
  }
}
