package poolwright.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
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
import poolwright.ui.kit.DataTable;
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
            part == Part.ARC ? this::addArcs : this::addNode);
    if (rows.isEmpty()) {
      return Ui.empty(
          "No " + part.plural() + " yet",
          part == Part.ARC
              ? "Arcs say what may flow where."
              : "Add one by name, then fill in its figures.",
          add);
    }
    table
        .text(part == Part.ARC ? "Arc" : "Name", Entry::label)
        .getColumns()
        .get(0)
        .setFrozen(true)
        .setFlexGrow(0);
    Slot.of(part, draft.qualities).forEach(this::addColumn);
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
    return Ui.stack(Ui.row(add, search), table);
  }

  private void addColumn(Slot slot) {
    String blank =
        slot.field() == Field.QUALITY ? "needed" : slot.field().absent() == 0 ? "0" : "no limit";
    LitRenderer<Entry> cell =
        LitRenderer.<Entry>of(CELL)
            .withProperty("label", row -> Figure.of(row, slot).label())
            .withProperty("text", row -> draft.text(Figure.of(row, slot)))
            .withProperty("wrong", row -> draft.hasTypo(Figure.of(row, slot)))
            .withProperty("blank", row -> blank)
            .withFunction(
                "commit",
                (row, arguments) -> {
                  draft.type(Figure.of(row, slot), arguments.getString(0)).ifPresent(Ui::toast);
                  table.getDataProvider().refreshItem(row);
                });
    table
        .addColumn(cell)
        .setHeader(slot.title())
        .setTextAlign(ColumnTextAlign.END)
        .setWidth(Math.max(7.5, Math.min(14, 2 + 0.5 * slot.title().length())) + "rem")
        .setFlexGrow(0);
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
                        "Rename " + row.id(),
                        "Rename",
                        row.id(),
                        name -> draft.rename(row.id(), name))),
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
