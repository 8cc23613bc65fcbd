package poolwright.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import poolwright.network.Part;
import poolwright.network.Words;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.LazyTabs;
import poolwright.ui.kit.Ui;

/** A draft's tables and qualities, and the way to save or leave it. */
final class Editor {
  private Editor() {}

  static Component of(Draft draft) {
    LazyTabs tabs = new LazyTabs();
    Div qualities = Ui.row();
    Part.tables()
        .forEach(
            part ->
                tabs.tab(
                    Words.capitalised(part.plural()),
                    () -> DraftTable.of(draft, part, tabs::rebuild)));
    showQualities(draft, qualities, tabs);
    return Ui.box("card", tabs, qualities);
  }

  private static void showQualities(Draft draft, Div row, LazyTabs tabs) {
    Runnable changed =
        () -> {
          showQualities(draft, row, tabs);
          tabs.rebuild();
        };
    row.removeAll();
    row.add(
        Ui.text(
            "hint",
            draft.qualities.isEmpty()
                ? "No qualities yet."
                : "Qualities: " + Words.list(draft.qualities, 8) + "."),
        Ui.quiet(
            "Add a quality",
            () ->
                Form.askName(
                    "New quality",
                    "Add",
                    "",
                    name -> {
                      draft.addQuality(name);
                      changed.run();
                    })));
    if (!draft.qualities.isEmpty()) {
      row.add(
          Ui.quiet(
              "Remove a quality",
              () -> {
                Select<String> quality =
                    Ui.select("Quality", List.copyOf(draft.qualities), name -> name);
                Form.dialog(
                    "Remove a quality",
                    "Remove",
                    () -> {
                      draft.removeQuality(quality.getValue());
                      changed.run();
                    },
                    quality,
                    Ui.hint("Its levels and specifications go with it."));
              }));
    }
  }
}
