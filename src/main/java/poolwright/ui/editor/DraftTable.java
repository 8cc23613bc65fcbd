package poolwright.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.renderer.LitRenderer;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import poolwright.network.Entry;
import poolwright.network.Field;
import poolwright.network.Figure;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.network.Words;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.FigureText;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** One of a draft's tables, with a field in every cell. */
final class DraftTable {
  /**
   * Plain inputs keep a table with eighty quality columns quick. Their values are bound as text,
   * never as markup.
   */
  private static final String CELL =
      "<input class=\"cell\" inputmode=\"decimal\" aria-label=${item.label} aria-invalid=${item.wrong} placeholder=${item.blank} .value=${live(item.text)} @keydown=${e => e.key.startsWith('Arrow') && e.stopPropagation()} @change=${e => commit(e.target.value)}>";

  private final Draft draft;
  private final Part part;
  private final Runnable restructured;
  private final DataTable<Entry> table;

  private DraftTable(Draft draft, Part part, Runnable restructured) {
    this.draft = draft;
    this.part = part;
    this.restructured = restructured;
    table = new DataTable<>(part.plural());
  }

  /** {@code restructured} runs when rows have been added, renamed or removed. */
  static Component of(Draft draft, Part part, Runnable restructured) {
    return new DraftTable(draft, part, restructured).build();
  }

  private Component build() {
    List<Entry> rows = draft.rows(part);
    Button add =
        Ui.button(
            "Add " + (part == Part.ARC ? "arcs" : part.singular()),
            part == Part.ARC ? this::addArcs : part == Part.GROUP ? this::addGroup : this::addNode);
    if (rows.isEmpty()) {
      return Ui.empty(
          "No " + part.plural() + " yet",
          part == Part.ARC
              ? "Arcs say what may flow where."
              : part == Part.GROUP
                  ? "A group limits several arcs together: all cereals in a feed, or two lines on one pump."
                  : "Add one by name, then fill in its figures.",
          add);
    }
    table
        .text(part == Part.ARC ? "Arc" : "Name", Entry::label)
        .getColumns()
        .get(0)
        .setFrozen(true)
        .setFlexGrow(0);
    for (Slot slot : draft.columns(part)) {
      switch (slot.field().measure()) {
        case FLAG -> table.part(slot.title(), row -> tick(row, slot));
        case NAMES -> table.part(slot.title(), row -> names(row, slot.field()));
        default -> addColumn(slot);
      }
    }
    table.part("", this::actions).rows(rows);
    TextField search =
        Ui.search(
            "Find a row",
            text ->
                table.rows(
                    rows.stream()
                        .filter(
                            row ->
                                row.label()
                                    .toLowerCase(Locale.ROOT)
                                    .contains(text.toLowerCase(Locale.ROOT)))
                        .toList()));
    search.setVisible(rows.size() > Pager.PAGE_SIZE);
    return Ui.stack(Ui.row(add, Ui.button("Add a rule", this::addRule), search), table);
  }

  private void addColumn(Slot slot) {
    String blank =
        slot.field() == Field.QUALITY
            ? "needed"
            : Double.isNaN(slot.field().absent())
                ? "none"
                : slot.field().absent() == 0 ? "0" : "no limit";
    String heading = FigureText.heading(slot, draft.plant.units());
    LitRenderer<Entry> cell =
        LitRenderer.<Entry>of(CELL)
            .withProperty("label", row -> draft.figure(row, slot).label())
            .withProperty("text", row -> draft.text(draft.figure(row, slot)))
            .withProperty("wrong", row -> draft.hasTypo(draft.figure(row, slot)))
            .withProperty(
                "blank",
                row ->
                    draft.period.isEmpty() && draft.current(row).varies(slot)
                        ? FigureText.of(draft.current(row), slot, draft.plant.periods())
                        : blank)
            .withFunction(
                "commit",
                (row, arguments) -> {
                  draft.type(draft.figure(row, slot), arguments.getString(0)).ifPresent(Ui::toast);
                  table.getDataProvider().refreshItem(row);
                });
    table
        .addColumn(cell)
        .setHeader(heading)
        .setTextAlign(ColumnTextAlign.END)
        .setWidth(Math.max(7.5, Math.min(14, 2 + 0.5 * heading.length())) + "rem")
        .setFlexGrow(0);
  }

  /** The new column may be far to the right, so the table that is drawn next scrolls there. */
  private void addRule() {
    RuleDialog.open(
        draft,
        part,
        () -> {
          restructured.run();
          UI.getCurrent()
              .getPage()
              .executeJs(
                  "setTimeout(() => { const grid = document.querySelector('.screen vaadin-grid'); grid.$.table.scrollLeft = grid.$.table.scrollWidth; }, 100)");
        });
  }

  private Component tick(Entry row, Slot slot) {
    Checkbox box =
        new Checkbox(
            draft.current(row).has(slot.field()),
            change -> draft.change(row, entry -> entry.with(slot, change.getValue() ? 1 : 0)));
    box.setAriaLabel(Figure.of(row, slot).label());
    return box;
  }

  private Component names(Entry row, Field field) {
    List<String> now = draft.current(row).names(field);
    Button button =
        Ui.quiet(
            now.isEmpty() ? (field == Field.REQUIRES ? "nothing" : "any node") : Words.list(now, 3),
            () -> {
              MultiSelectComboBox<String> nodes = nodes(field, row);
              nodes.select(
                  draft.current(row).names(field).stream()
                      .filter(choices(field, row)::contains)
                      .toList());
              Form.dialog(
                  row.label(),
                  "Apply",
                  () -> {
                    draft.change(
                        row,
                        entry ->
                            entry.withNames(
                                field,
                                choices(field, row).stream()
                                    .filter(nodes.getValue()::contains)
                                    .toList()));
                    table.getDataProvider().refreshItem(row);
                  },
                  nodes);
            });
    button.setAriaLabel(
        Words.capitalised(field.label()) + " of " + row.label() + ": " + button.getText());
    return button;
  }

  private List<String> choices(Field field, Entry row) {
    return switch (field) {
      case GROUP_FROM -> draft.names(Part.SOURCE, Part.POOL);
      case GROUP_TO -> draft.names(Part.POOL, Part.PRODUCT);
      default ->
          draft.rows(Part.ARC).stream()
              .filter(arc -> arc.to().equals(row.to()) && !arc.id().equals(row.id()))
              .map(Entry::id)
              .toList();
    };
  }

  private MultiSelectComboBox<String> nodes(Field field, Entry row) {
    return new MultiSelectComboBox<>(Words.capitalised(field.label()), choices(field, row));
  }

  private void addGroup() {
    TextField name = new TextField("Name");
    name.setAutofocus(true);
    MultiSelectComboBox<String> from =
        new MultiSelectComboBox<>("From", draft.names(Part.SOURCE, Part.POOL));
    MultiSelectComboBox<String> to =
        new MultiSelectComboBox<>("To", draft.names(Part.POOL, Part.PRODUCT));
    Form.dialog(
        "New group",
        "Add",
        () -> {
          draft.addGroup(name.getValue(), from.getValue(), to.getValue());
          restructured.run();
        },
        name,
        from,
        to,
        Ui.hint(
            "It covers the arcs from any of the first to any of the second. An empty list means every node. Its shares are of all that enters the second."));
  }

  private Component actions(Entry row) {
    Button remove =
        Ui.quiet(
            "Remove",
            () -> {
              draft.remove(row);
              restructured.run();
            });
    remove.setAriaLabel("Remove " + row.label());
    return part == Part.ARC
        ? remove
        : Ui.box(
            "row nowrap",
            Ui.quiet(
                "Rename",
                () ->
                    askName(
                        "Rename " + row.id(), "Rename", row.id(), name -> draft.rename(row, name))),
            remove);
  }

  private void addNode() {
    askName("New " + part.singular(), "Add", "", name -> draft.addNode(part, name));
  }

  private void askName(String title, String action, String current, Consumer<String> use) {
    Form.askName(title, action, current, use.andThen(name -> restructured.run()));
  }

  private void addArcs() {
    MultiSelectComboBox<String> from =
        new MultiSelectComboBox<>("From", draft.names(Part.SOURCE, Part.POOL));
    MultiSelectComboBox<String> to =
        new MultiSelectComboBox<>("To", draft.names(Part.POOL, Part.PRODUCT));
    Form.dialog(
        "New arcs",
        "Add",
        () -> {
          draft.addArcs(from.getValue(), to.getValue());
          restructured.run();
        },
        Ui.hint("Choose one or several at each end. Every pair gets an arc."),
        from,
        to);
  }
}
