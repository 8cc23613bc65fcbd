package poolwright.server.approvals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import poolwright.insight.steady.Recipe;
import poolwright.model.Plan;
import poolwright.present.Kind;
import poolwright.present.Table;
import poolwright.server.runs.Run;

/** The tables of approved recipes. */
public final class ApprovalTables {
  private ApprovalTables() {}

  public record Ingredient(Approvals.RecipeInfo recipe, String inlet, double share) {}

  public static Table<Ingredient> ingredients(List<Approvals.RecipeInfo> recipes) {
    Table<Ingredient> table =
        Table.of(
                recipes.stream()
                    .flatMap(
                        recipe ->
                            recipe.shares().entrySet().stream()
                                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                                .map(
                                    share ->
                                        new Ingredient(recipe, share.getKey(), share.getValue())))
                    .toList())
            .named("Recipes in force")
            .column("recipe", Kind.NAME, line -> line.recipe.id())
            .column("period", Kind.PERIOD, line -> line.recipe.period())
            .column("version", Kind.AMOUNT, line -> line.recipe.version())
            .column("ingredient", Kind.NAME, Ingredient::inlet)
            .column("share", Kind.SHARE, Ingredient::share)
            .column("approved by", Kind.NAME, line -> line.recipe.author())
            .column("approved", Kind.NAME, line -> Run.date(line.recipe.approvedAt()))
            .column("note", Kind.NAME, line -> line.recipe.note());
    return recipes.stream().allMatch(recipe -> recipe.period() == null)
        ? table.without(Kind.PERIOD)
        : table;
  }

  public record Line(String recipe, Recipe.Move move) {}

  /** The ingredients of the chosen recipes in two plans, side by side. */
  public static Table<Line> sideBySide(
      Plan first,
      String firstName,
      Plan second,
      String secondName,
      BiPredicate<Recipe, Recipe> chosen) {
    Map<Recipe.Key, Recipe> before = Recipe.of(first);
    Map<Recipe.Key, Recipe> after = Recipe.of(second);
    List<Line> lines = new ArrayList<>();
    Stream.concat(after.keySet().stream(), before.keySet().stream())
        .distinct()
        .forEach(
            key -> {
              Recipe none = new Recipe(key.id(), key.period(), 0, Map.of());
              Recipe old = before.getOrDefault(key, none);
              Recipe now = after.getOrDefault(key, none);
              if (chosen.test(old, now)) {
                old.movesTo(now)
                    .sorted(
                        Comparator.comparingDouble(move -> -Math.max(move.before(), move.after())))
                    .forEach(move -> lines.add(new Line(key.id(), move)));
              }
            });
    Table<Line> table =
        Table.of(lines)
            .named("Recipes")
            .column("recipe", Kind.NAME, Line::recipe)
            .column("period", Kind.PERIOD, line -> line.move.period())
            .column("ingredient", Kind.NAME, line -> line.move.inlet())
            .column(firstName, Kind.SHARE, line -> shown(line.move.before()))
            .column(secondName, Kind.SHARE, line -> shown(line.move.after()))
            .column(
                "move",
                "points",
                Kind.SHARE,
                line ->
                    Recipe.isSame(line.move)
                        ? null
                        : shown(line.move.after() - line.move.before()));
    return lines.stream().allMatch(line -> line.move.period().isEmpty())
        ? table.without(Kind.PERIOD)
        : table;
  }

  /** To a thousandth of a point, below which a move makes no new version. */
  private static double shown(double share) {
    return Math.rint(share * 1e5) / 1e5;
  }
}
