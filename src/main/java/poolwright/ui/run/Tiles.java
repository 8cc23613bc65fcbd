package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.model.text.Words;
import poolwright.ui.kit.Ui;

/** Draws recipes, with one colour for each ingredient throughout. */
final class Tiles {
  private static final int COLOURS = 10;
  private static final int FEW_QUALITIES = 4;

  private final Map<String, Integer> colours = new HashMap<>();
  private final Map<String, Integer> drawn = new HashMap<>();
  private final Units units;
  private final List<String> qualities;

  Tiles(Instance instance) {
    instance.nodes().forEach(node -> colours.put(node.id(), colours.size() % COLOURS));
    units = instance.units();
    qualities = instance.allQualities();
  }

  Div of(String name, List<PlanReport.Ingredient> ingredients) {
    Div bar = Ui.box("mix");
    Div lines = Ui.box("ingredients");
    Decimals amounts = Decimals.of(ingredients.stream().mapToDouble(PlanReport.Ingredient::flow));
    Decimals shares = Decimals.of(ingredients.stream().mapToDouble(part -> 100 * part.share()));
    for (PlanReport.Ingredient ingredient : ingredients) {
      String colour = colour(ingredient.from(), ingredients);
      Div slice = new Div();
      slice.setWidth(Ui.cssPercent(ingredient.share()));
      slice.getStyle().set("background", colour);
      bar.add(slice);
      Span key = Ui.text("key", ingredient.from());
      key.getStyle().set("--key", colour);
      lines.add(
          key,
          new Span(shares.text(100 * ingredient.share()) + "%"),
          Ui.text("hint", Units.beside(amounts.text(ingredient.flow()), units.flow())));
    }
    double volume = ingredients.stream().mapToDouble(PlanReport.Ingredient::flow).sum();
    return Ui.box(
        "tile",
        Ui.box(
            "row between",
            Ui.text("strong", name),
            new Span(
                Units.beside(
                    Words.number(volume), units.flow().isEmpty() ? "units" : units.flow()))),
        bar,
        lines);
  }

  /**
   * There are more nodes than colours, so an ingredient takes the next one that the others in its
   * first recipe leave.
   */
  private String colour(String name, List<PlanReport.Ingredient> recipe) {
    Integer usual = colours.get(name);
    if (usual == null) {
      return "var(--pw-faint)";
    }
    if (!drawn.containsKey(name)) {
      List<Integer> taken =
          recipe.stream().flatMap(other -> Stream.ofNullable(drawn.get(other.from()))).toList();
      drawn.put(
          name,
          IntStream.range(usual, usual + COLOURS)
              .map(next -> next % COLOURS)
              .filter(next -> !taken.contains(next))
              .findFirst()
              .orElse(usual));
    }
    return "var(--pw-c" + drawn.get(name) + ")";
  }

  static Div idle(String name, String word) {
    return Ui.box(
        "tile idle", Ui.box("row between", Ui.text("strong", name), Ui.badge("plain", word)));
  }

  /** Every quality of a stream, folded away if there are many. */
  Component levels(Map<String, Double> levels) {
    boolean many = qualities.size() > FEW_QUALITIES;
    Component all =
        Ui.hint(
            qualities.stream()
                .sorted(Comparator.comparing(quality -> many && !levels.containsKey(quality)))
                .map(
                    quality ->
                        quality
                            + (many ? ": " : " ")
                            + Optional.ofNullable(levels.get(quality))
                                .map(
                                    level ->
                                        Units.beside(Words.number(level), units.ofQuality(quality)))
                                .orElse(Words.UNKNOWN))
                .collect(Collectors.joining(" · ")));
    return many ? new Details(Words.count(qualities.size(), "quality"), all) : all;
  }
}
