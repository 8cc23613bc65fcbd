package poolwright.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Collections;
import java.util.List;
import poolwright.network.Part;
import poolwright.network.SizeLimits;
import poolwright.network.Units;
import poolwright.network.Words;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.LazyTabs;
import poolwright.ui.kit.Ui;
import poolwright.web.Inputs;
import poolwright.web.Refusal;

/** A draft's tables, with its qualities, periods and units below them. */
final class Editor {
  private final Draft draft;
  private final LazyTabs tabs = new LazyTabs();
  private final Div top = Ui.row();
  private final Div settings = Ui.stack();

  private Editor(Draft draft) {
    this.draft = draft;
  }

  static Component of(Draft draft) {
    Editor editor = new Editor(draft);
    Part.tablesAndGroups()
        .forEach(
            part ->
                editor.tabs.tab(
                    Words.capitalised(part.plural()),
                    () -> DraftTable.of(draft, part, editor.tabs::rebuild)));
    editor.showSettings();
    return Ui.box("card", editor.top, editor.tabs, editor.settings);
  }

  private void changed() {
    showSettings();
    tabs.rebuild();
  }

  private void showSettings() {
    List<String> periods = draft.plant.periods();
    top.removeAll();
    if (!periods.isEmpty()) {
      Select<String> period = Ui.periods(periods);
      period.setValue(draft.period);
      period.addValueChangeListener(
          change -> {
            draft.period = change.getValue();
            tabs.rebuild();
          });
      top.add(period, Ui.text("hint", "Choose a period to change a number in that one alone."));
    }
    QualityDialogs dialogs = new QualityDialogs(draft, this::changed);
    List<String> names = draft.plant.withDerived(draft.qualities);
    Div qualities =
        Ui.row(
            Ui.text(
                "hint",
                names.isEmpty() ? "No qualities yet." : "Qualities: " + Words.list(names, 8) + "."),
            Ui.quiet("Add a quality", dialogs::add));
    if (!names.isEmpty()) {
      qualities.add(
          Ui.quiet("Add a ratio", dialogs::addFormula),
          Ui.quiet("How a quality blends", dialogs::change),
          Ui.quiet("Remove a quality", dialogs::remove));
    }
    settings.removeAll();
    settings.add(
        qualities,
        Ui.row(
            Ui.text(
                "hint",
                periods.isEmpty() ? "No periods." : "Periods: " + Words.list(periods, 6) + "."),
            Ui.quiet("Set the periods", this::askPeriods),
            Ui.quiet("Set the units", this::askUnits)));
  }

  private void askPeriods() {
    TextArea names = new TextArea("Periods, one on each line");
    names.setValue(String.join("\n", draft.plant.periods()));
    names.setMinRows(4);
    names.setMaxRows(14);
    Form.dialog(
        "Periods",
        "Apply",
        () -> {
          List<String> periods =
              names
                  .getValue()
                  .lines()
                  .filter(line -> !line.isBlank())
                  .map(line -> Inputs.name(line, "period's name"))
                  .toList();
          SizeLimits.checkUnrolled(0, 0, 0, periods.size());
          periods.stream()
              .filter(period -> Collections.frequency(periods, period) > 1)
              .findFirst()
              .ifPresent(
                  period -> {
                    throw Refusal.invalid("The period '" + period + "' is listed twice.");
                  });
          draft.setPeriods(periods);
          changed();
        },
        names,
        Ui.hint(
            "Costs and limits apply in each period. A new period starts with the numbers of the one before it, and one that you take out takes its own numbers with it."));
  }

  private void askUnits() {
    Units units = draft.plant.units();
    TextField flow = Form.field("Flow, such as t", units.flow());
    TextField money = Form.field("Money, such as EUR", units.money());
    Form.dialog(
        "Units",
        "Apply",
        () -> {
          draft.plant =
              draft.plant.withUnits(
                  new Units(flow.getValue().strip(), money.getValue().strip(), units.qualities()));
          changed();
        },
        flow,
        money,
        Ui.hint("Units are labels: no number is converted."));
  }
}
