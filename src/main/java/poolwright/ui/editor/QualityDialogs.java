package poolwright.ui.editor;

import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import poolwright.network.Formula;
import poolwright.network.Law;
import poolwright.network.Plant;
import poolwright.network.Units;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;
import poolwright.web.Inputs;
import poolwright.web.Refusal;

/** Adds, describes and removes a draft's qualities. {@code changed} runs after each. */
record QualityDialogs(Draft draft, Runnable changed) {
  private static final String FORMULA_HELP =
      "A sum of qualities, or a ratio of two sums, such as CaO / (SiO2 + 0.5 * Al2O3). Put a name with spaces in [square brackets].";

  private List<String> all() {
    return draft.plant.withDerived(draft.qualities);
  }

  private String freeName(String name) {
    String quality = Inputs.name(name, "quality's name");
    if (all().contains(quality)) {
      throw Refusal.invalid("There is already a quality called '" + quality + "'.");
    }
    return quality;
  }

  void add() {
    Form.askName(
        "New quality",
        "Add",
        "",
        name -> {
          draft.qualities.add(freeName(name));
          changed.run();
        });
  }

  void addFormula() {
    TextField name = new TextField("Name");
    TextField formula = new TextField("Formula");
    name.setAutofocus(true);
    formula.setHelperText(FORMULA_HELP);
    Form.dialog(
        "New ratio or formula",
        "Add",
        () -> describe(freeName(name.getValue()), "", Law.LINEAR, parsed(formula)),
        name,
        formula);
  }

  private String parsed(TextField formula) {
    Inputs.parsed(() -> Formula.parse(formula.getValue().strip(), draft.qualities));
    return formula.getValue().strip();
  }

  void change() {
    Select<String> quality = Ui.select("Quality", all(), name -> name);
    TextField unit = new TextField("Unit");
    TextField formula = new TextField("Formula");
    formula.setHelperText(FORMULA_HELP);
    Select<Law.Index> index =
        Ui.select("What blends linearly", List.of(Law.Index.values()), QualityDialogs::name);
    index.setHelperText("Levels and limits are still typed as levels.");
    NumberField exponent = new NumberField("Exponent");
    Select<String> weight =
        Ui.select(
            "Weighted by",
            Stream.concat(Stream.of(""), draft.qualities.stream()).toList(),
            name -> name.isEmpty() ? "The flow alone" : name);
    weight.setHelperText(
        "Density, if this blends by weight and you plan in volume; or dry matter.");
    index.addValueChangeListener(
        change -> exponent.setVisible(change.getValue() == Law.Index.POWER));
    exponent.setVisible(false);
    Runnable fill =
        () -> {
          Law law = draft.plant.law(quality.getValue());
          formula.setVisible(draft.plant.derived().containsKey(quality.getValue()));
          formula.setValue(draft.plant.derived().getOrDefault(quality.getValue(), ""));
          unit.setValue(draft.plant.units().ofQuality(quality.getValue()));
          index.setValue(law.index());
          exponent.setValue(law.exponent() == 0 ? null : law.exponent());
          weight.setValue(law.weightedBy());
          index.setVisible(!formula.isVisible());
          weight.setVisible(!formula.isVisible());
        };
    quality.addValueChangeListener(change -> fill.run());
    fill.run();
    Form.dialog(
        "How a quality blends",
        "Apply",
        () ->
            describe(
                quality.getValue(),
                unit.getValue().strip(),
                new Law(
                    weight.getValue(),
                    index.getValue(),
                    exponent.isVisible() ? Form.value(exponent) : 0),
                formula.isVisible() ? parsed(formula) : ""),
        quality,
        unit,
        formula,
        index,
        exponent,
        weight);
  }

  private static String name(Law.Index index) {
    return switch (index) {
      case LINEAR -> "The level itself";
      case POWER -> "A power of it, as for vapour pressure";
      case LOG -> "Its logarithm";
      case REFUTAS -> "Its Refutas index, for viscosity";
    };
  }

  void remove() {
    Select<String> quality = Ui.select("Quality", all(), name -> name);
    Form.dialog(
        "Remove a quality",
        "Remove",
        () -> {
          String name = quality.getValue();
          draft.qualities.remove(name);
          draft.drop(slot -> slot.field().perQuality() && slot.quality().equals(name));
          describe(name, "", Law.LINEAR, "");
        },
        quality,
        Ui.hint("Its levels and specifications go with it."));
  }

  /** An empty unit or formula stands for none. */
  private void describe(String quality, String unit, Law law, String formula) {
    Plant plant = draft.plant;
    Map<String, String> derived = with(plant.derived(), quality, formula);
    derived.values().removeIf(String::isEmpty);
    draft.plant =
        new Plant(
            new Units(
                plant.units().flow(),
                plant.units().money(),
                with(plant.units().qualities(), quality, unit)),
            with(plant.blending(), quality, law),
            derived,
            plant.periods());
    changed.run();
  }

  private static <T> Map<String, T> with(Map<String, T> map, String key, T value) {
    Map<String, T> changed = new LinkedHashMap<>(map);
    changed.put(key, value);
    return changed;
  }
}
