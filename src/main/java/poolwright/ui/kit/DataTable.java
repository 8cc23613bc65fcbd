package poolwright.ui.kit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridVariant;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.function.ValueProvider;
import jakarta.persistence.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.present.Kind;
import poolwright.present.Table;

/**
 * A read-only grid that is as tall as its rows when they are few, and scrolls when they are many.
 */
public class DataTable<T> extends Grid<T> {
  private static final int MAX_ROWS_SHOWN = 14;

  private final transient List<Consumer<List<T>>> whenFilled = new ArrayList<>();

  /** How to draw each column's cell, for a row that stands as one block. */
  private final transient List<Function<T, Optional<Component>>> fields = new ArrayList<>();

  private @Nullable Column<T> block;

  public DataTable(String label) {
    addThemeVariants(GridVariant.LUMO_NO_BORDER, GridVariant.LUMO_COMPACT);
    setSelectionMode(SelectionMode.NONE);
    getElement().setAttribute("aria-label", label);
    getElement()
        .addEventListener(
            "pw-narrow", event -> showAsBlocks(event.getEventData().getBoolean("event.detail")))
        .addEventData("event.detail");
    // A grid scrolls sideways to what takes the focus, which would move a button from under the
    // pointer between press and release.
    getElement()
        .addEventListener("mousedown", event -> {})
        .setFilter("event.target.closest('a, vaadin-button') && (event.preventDefault(), false)");
    // Space on a cell ticks the box in it.
    addAttachListener(
        attach ->
            getElement()
                .executeJs(
                    "this.onkeydown = event => { if (event.key === ' ' && !event.repeat) event.composedPath()[0].querySelector('slot')?.assignedElements()[0]?.querySelector('input[type=checkbox]')?.click(); }"));
    addAttachListener(
        attach ->
            getElement()
                .executeJs(
                    "const phone = matchMedia('(max-width: 640px)'); const tell = () => this.isConnected ? this.dispatchEvent(new CustomEvent('pw-narrow', {detail: phone.matches})) : phone.removeEventListener('change', tell); phone.addEventListener('change', tell); if (phone.matches) setTimeout(tell)"));
  }

  public static <T> DataTable<T> of(Table<T> table) {
    return of(table, Map.of());
  }

  /** The cells of the given kinds are drawn in place of their text, as a meter or a badge. */
  public static <T> DataTable<T> of(Table<T> table, Map<Kind, ValueProvider<T, Component>> drawn) {
    DataTable<T> grid = new DataTable<>(table.name());
    for (var column : table.columns()) {
      ValueProvider<T, Component> drawing = drawn.get(column.kind());
      Function<T, String> text = column.texts(table.rows());
      if (drawing != null) {
        grid.part(column.title(), drawing);
      } else if (column.kind().isFigure()) {
        grid.figure(
            column.title(),
            column::number,
            row -> StringUtils.defaultIfEmpty(text.apply(row), "–"));
      } else {
        grid.text(column.title(), text::apply);
      }
    }
    return grid.rows(table.rows());
  }

  /**
   * On a phone the columns do not fit, so each row becomes a block with its headings beside its
   * figures.
   */
  private void showAsBlocks(boolean narrow) {
    if (narrow && block == null && fields.size() > 1) {
      block =
          addComponentColumn(
              row ->
                  Ui.box(
                      "block",
                      fields.stream()
                          .flatMap(field -> field.apply(row).stream())
                          .toArray(Component[]::new)));
    }
    if (block != null) {
      setClassName("blocks", narrow);
      getColumns().forEach(column -> column.setVisible(column.equals(block) == narrow));
      // Cells that were hidden may otherwise come back empty.
      getDataProvider().refreshAll();
      recalculateColumnWidths();
    }
  }

  private Column<T> textColumn(ValueProvider<T, String> value) {
    Column<T> column = addColumn(value);
    fields.add(
        row ->
            Optional.ofNullable(value.apply(row))
                .filter(text -> !text.matches("|–"))
                .map(text -> field(column, new Span(text))));
    return column;
  }

  private Column<T> partColumn(ValueProvider<T, Component> cell) {
    Column<T> column = addComponentColumn(cell);
    fields.add(row -> Optional.of(field(column, cell.apply(row))));
    return column;
  }

  private static Component field(Column<?> column, Component value) {
    return Ui.box("field", Ui.text("hint", requireNonNullElse(column.getHeaderText(), "")), value);
  }

  public DataTable<T> text(String header, ValueProvider<T, String> value) {
    textColumn(value).setHeader(header).setAutoWidth(true).setSortable(true).setResizable(true);
    return this;
  }

  /** Gives a number, or null where there is none. */
  public interface Amount<T> {
    @Nullable Double of(T row);
  }

  public DataTable<T> number(String header, Amount<T> value) {
    return fitted(header, value, decimals -> decimals);
  }

  /** A column of money. */
  public DataTable<T> sum(String header, Amount<T> value) {
    return fitted(header, value, Decimals::forMoney);
  }

  private DataTable<T> fitted(String header, Amount<T> value, UnaryOperator<Decimals> adjusted) {
    AtomicReference<Decimals> decimals = new AtomicReference<>(new Decimals(0));
    whenFilled.add(rows -> decimals.set(adjusted.apply(decimals(rows, value))));
    return number(header, value, figure -> requireNonNull(decimals.get()).text(figure));
  }

  private Decimals decimals(List<T> rows, Amount<T> value) {
    return Decimals.of(
        rows.stream().mapToDouble(row -> requireNonNullElse(value.of(row), Double.NaN)));
  }

  public DataTable<T> number(String header, Amount<T> value, DoubleFunction<String> format) {
    return figure(
        header, value, row -> Optional.ofNullable(value.of(row)).map(format::apply).orElse("–"));
  }

  /** A number whose text depends on its row, as its unit may. */
  public DataTable<T> figure(String header, Amount<T> value, ValueProvider<T, String> text) {
    textColumn(text)
        .setHeader(header)
        .setAutoWidth(true)
        .setTextAlign(ColumnTextAlign.END)
        .setComparator(
            Comparator.comparingDouble(
                (T row) -> requireNonNullElse(value.of(row), Double.NEGATIVE_INFINITY)));
    return this;
  }

  /**
   * A column of profits. It is headed and shown as costs where the rows' instances earn no revenue.
   *
   * @param heading makes the heading from "Profit", "Cost" or "Profit or cost"
   */
  public DataTable<T> money(
      UnaryOperator<String> heading, Amount<T> profit, Function<T, Objective> aim) {
    Set<String> kinds = new HashSet<>();
    AtomicReference<Decimals> decimals = new AtomicReference<>(new Decimals(0));
    Column<T> column =
        textColumn(
                row -> {
                  Double figure = profit.of(row);
                  Objective own = aim.apply(row);
                  return figure == null
                      ? "–"
                      : (kinds.size() > 1 && own.leastCost() ? "Cost " : "")
                          + Units.beside(
                              requireNonNull(decimals.get()).text(own.value(figure)), own.money());
                })
            .setAutoWidth(true)
            .setTextAlign(ColumnTextAlign.END)
            .setComparator(
                Comparator.comparingDouble(
                    (T row) ->
                        aim.apply(row)
                            .value(requireNonNullElse(profit.of(row), Double.NEGATIVE_INFINITY))));
    Consumer<List<T>> head =
        rows -> {
          kinds.clear();
          decimals.set(decimals(rows, profit).forMoney());
          rows.stream()
              .filter(row -> profit.of(row) != null)
              .forEach(row -> kinds.add(aim.apply(row).title()));
          column.setHeader(
              heading.apply(
                  kinds.size() > 1
                      ? "Profit or cost"
                      : kinds.stream().findAny().orElse(Objective.PROFIT.title())));
        };
    head.accept(List.of());
    whenFilled.add(head);
    return this;
  }

  public DataTable<T> part(String header, ValueProvider<T, Component> cell) {
    partColumn(cell).setHeader(header).setAutoWidth(true).setResizable(true);
    return this;
  }

  /**
   * Wide enough for a date and time. Those are written in the browser, after the grid has measured
   * its columns.
   */
  public DataTable<T> time(String header, ValueProvider<T, Component> cell) {
    return wide(header, "10.5rem", cell);
  }

  /** For cells that are filled after the grid has measured its columns. */
  public DataTable<T> wide(String header, String width, ValueProvider<T, Component> cell) {
    partColumn(cell).setHeader(header).setWidth(width).setFlexGrow(0);
    return this;
  }

  /** A column whose cells wrap, in the width that the others leave. */
  public DataTable<T> wrapping(String header, ValueProvider<T, Component> cell) {
    partColumn(cell).setHeader(header).setWidth("12rem").setFlexGrow(30);
    return this;
  }

  /** A column of sentences, which wrap. */
  public DataTable<T> prose(String header, ValueProvider<T, String> value) {
    partColumn(row -> Ui.text("prose", value.apply(row)))
        .setHeader(header)
        .setWidth("20rem")
        .setFlexGrow(6);
    return this;
  }

  /** For a table that shows one page of many, where sorting would pass for sorting them all. */
  void withoutSorting() {
    getColumns().forEach(column -> column.setSortable(false));
  }

  public DataTable<T> rows(List<T> rows) {
    whenFilled.forEach(listener -> listener.accept(rows));
    setItems(new ArrayList<>(rows));
    setAllRowsVisible(rows.size() <= MAX_ROWS_SHOWN);
    setHeight(rows.size() <= MAX_ROWS_SHOWN ? null : "30rem");
    recalculateColumnWidths();
    return this;
  }
}
