package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.lp.engine.EngineChoice;
import poolwright.server.runs.RunRequest;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Technique;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Ui;

/** The fields for those options of a run that few people change. */
public final class SolverOptions {
  private final NumberInput gap = new NumberInput("Accepted gap (%)", 100 * Options.DEFAULT_GAP);
  private final NumberInput seed = new NumberInput("Random seed", 0.0);
  private final NumberInput threads = new NumberInput("Threads", null);
  private final Select<EngineChoice> engine =
      Ui.select("LP engine", List.of(EngineChoice.values()), EngineChoice::id);
  private final Checkbox fromBest =
      new Checkbox("Start from the best stored plan, where the method can");
  private final Checkbox strengthen = new Checkbox("Strengthen the single-flow models", true);
  private final Checkbox cuts = new Checkbox("Tighten the bound by cuts", true);

  private final MultiSelectComboBox<Technique> without =
      new MultiSelectComboBox<>("Searches to turn off", Technique.values());

  public Component fields() {
    without.setItemLabelGenerator(search -> search.id() + ": " + search.noun());
    without.setPlaceholder("None");
    threads.setPlaceholder("All");
    return Ui.box(
        "form",
        Ui.box("field-grid", gap, seed, threads, engine),
        without,
        fromBest,
        strengthen,
        cuts);
  }

  public RunRequest request(Method method, @Nullable Double seconds) {
    return new RunRequest(
        method.id(),
        seconds,
        gap.required() / 100,
        threads.whole().orElse(null),
        (long) seed.requiredWhole(),
        engine.getValue().id(),
        strengthen.getValue(),
        cuts.getValue(),
        Technique.ids(without.getValue()),
        null,
        null,
        fromBest.getValue(),
        null);
  }
}
