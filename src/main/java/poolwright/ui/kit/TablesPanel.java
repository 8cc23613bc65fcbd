package poolwright.ui.kit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;

/**
 * Each table of a file with what it was taken for, and each column with its meaning above its first
 * cells.
 */
public final class TablesPanel extends Div {
  private static final int MAX_TABLES = 20;
  private static final int MAX_COLUMNS = 80;

  private final BiConsumer<String, String> answered;
  private String focused = "";

  /** {@code answered} gets the key of a choice and its new answer. */
  public TablesPanel(BiConsumer<String, String> answered) {
    this.answered = answered;
    setClassName("stack tight");
  }

  public void show(List<Interpretation.Table> tables) {
    removeAll();
    for (Interpretation.Table table : tables.stream().limit(MAX_TABLES).toList()) {
      String title = table.title().isEmpty() ? "The table" : table.title();
      Div head = Ui.row(Ui.text("strong", title));
      Optional.ofNullable(table.role())
          .ifPresent(
              role -> head.add(Ui.text("hint", "holds"), field(role, "What " + title + " holds")));
      Optional.ofNullable(table.direction())
          .ifPresent(direction -> head.add(field(direction, "Which way " + title + " runs")));
      Div columns = Ui.box("cells");
      columns
          .getElement()
          .setAttribute("tabindex", "0")
          .setAttribute("role", "group")
          .setAttribute("aria-label", "Columns of " + title);
      table.columns().stream()
          .limit(MAX_COLUMNS)
          .forEach(column -> columns.add(column(table, column)));
      add(head, columns);
    }
    focused = "";
  }

  private Component column(Interpretation.Table table, Interpretation.Column column) {
    Choice meaning = column.meaning();
    Div box =
        Ui.box(
            "column"
                + (meaning == null
                    ? ""
                    : meaning.basis() == Choice.Basis.ASKED
                        ? " bad"
                        : meaning.basis() == Choice.Basis.GUESSED ? " warn" : ""));
    if (meaning != null) {
      box.add(
          field(
              meaning,
              "Meaning of "
                  + column.heading()
                  + (table.title().isEmpty() ? "" : " in " + table.title())));
    }
    box.add(Ui.text("strong", column.heading()));
    column.cells().forEach(cell -> box.add(new Span(cell)));
    return box;
  }

  /**
   * The catalogue is long, so typing narrows it. The field that was changed keeps the keyboard's
   * focus.
   */
  public ComboBox<Choice.Option> field(Choice choice, String label) {
    ComboBox<Choice.Option> field = new ComboBox<>();
    field.setItems(choice.options());
    field.setItemLabelGenerator(Choice.Option::label);
    field.setAriaLabel(label);
    field.setPlaceholder("Choose");
    field.setClassName("meaning");
    choice.options().stream()
        .filter(option -> option.answer().equals(choice.answer()))
        .findFirst()
        .ifPresent(
            option -> {
              field.setValue(option);
              field.getElement().setAttribute("title", option.label());
            });
    field.addValueChangeListener(
        change -> {
          if (change.getValue() != null) {
            focused = choice.key();
            answered.accept(choice.key(), change.getValue().answer());
          }
        });
    if (choice.key().equals(focused)) {
      field.focus();
    }
    return field;
  }
}
