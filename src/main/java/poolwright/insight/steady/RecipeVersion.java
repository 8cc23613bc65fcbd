package poolwright.insight.steady;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import poolwright.model.Plan;
import poolwright.solver.network.PlanCleaner;

/**
 * An approved recipe. Its version rises only when it changes.
 *
 * @param period null where the instance has none
 * @param approval the version of the plan that brought it
 */
public record RecipeVersion(
    String id, @Nullable String period, int version, Map<String, Double> shares, int approval) {
  public Recipe recipe() {
    return new Recipe(id, requireNonNullElse(period, ""), 0, shares);
  }

  /**
   * The latest version of each recipe once a plan is approved. One that the plan does not make
   * stays, in case it comes back.
   */
  public static List<RecipeVersion> after(List<RecipeVersion> known, Plan plan, int approval) {
    Map<Recipe.Key, RecipeVersion> versions = new LinkedHashMap<>();
    known.forEach(old -> versions.put(old.recipe().key(), old));
    Recipe.of(plan)
        .forEach(
            (key, recipe) -> {
              RecipeVersion old = versions.get(key);
              if (old == null || !old.recipe().isLike(recipe)) {
                Map<String, Double> shares = new LinkedHashMap<>(recipe.shares());
                shares.replaceAll((inlet, share) -> PlanCleaner.rounded(share));
                versions.put(
                    key,
                    new RecipeVersion(
                        key.id(),
                        key.period().isEmpty() ? null : key.period(),
                        old == null ? 1 : old.version + 1,
                        shares,
                        approval));
              }
            });
    return List.copyOf(versions.values());
  }

  public RecipeVersion renamed(Map<String, String> names) {
    Map<String, Double> own = new LinkedHashMap<>();
    shares.forEach((inlet, share) -> own.put(names.getOrDefault(inlet, inlet), share));
    return new RecipeVersion(names.getOrDefault(id, id), period, version, own, approval);
  }
}
