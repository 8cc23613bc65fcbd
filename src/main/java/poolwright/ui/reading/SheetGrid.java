package poolwright.ui.reading;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import poolwright.formats.Json;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;

/**
 * One sheet with its marks, in which a range can be selected. The browser asks for the cells that
 * come into view.
 */
@Tag("pw-sheet")
@JsModule("./pw-sheet.ts")
public class SheetGrid extends Component {
  private static final int MAX_LINES = 200;
  private static final int LONGEST_TEXT = 120;

  /** As {@code frontend/sheet/tiles.ts} reads them. */
  record Tile(List<Shown> cells, List<Patch> marks) {}

  record Shown(int row, int column, String text, boolean figure, boolean struck) {}

  record Patch(int top, int left, int bottom, int right, String tone, String tag, String meaning) {}

  private final Consumer<Area> selected;
  private final Runnable entered;
  private Sheet sheet;
  private List<Mark> marks = List.of();

  /** {@code entered} runs when Enter is pressed on a selection. */
  SheetGrid(Sheet first, Consumer<Area> selected, Runnable entered) {
    this.selected = selected;
    this.entered = entered;
    sheet = first;
    show(first);
  }

  final void show(Sheet other) {
    sheet = other;
    getElement().callJsFunction("open", other.name(), other.height(), other.width());
  }

  Sheet sheet() {
    return sheet;
  }

  void mark(List<Mark> all) {
    marks = all;
    getElement().callJsFunction("refresh");
  }

  /** Selects a range and brings it into view, without telling the listener. */
  void reveal(Area area) {
    getElement().callJsFunction("reveal", area.top(), area.left(), area.bottom(), area.right());
  }

  @ClientCallable
  String tile(int top, int left, int rows, int columns) {
    Area window =
        new Area(
            sheet.name(),
            top,
            left,
            top + Math.min(rows, MAX_LINES) - 1,
            left + Math.min(columns, MAX_LINES) - 1);
    return Json.write(
        new Tile(
            sheet.within(window).stream()
                .map(
                    cell ->
                        new Shown(
                            cell.row(),
                            cell.column(),
                            text(cell),
                            cell.isFigure(),
                            cell.look().struck()))
                .toList(),
            marks.stream()
                .filter(mark -> mark.area().meets(window))
                .map(
                    mark ->
                        new Patch(
                            mark.area().top(),
                            mark.area().left(),
                            mark.area().bottom(),
                            mark.area().right(),
                            mark.tone(),
                            mark.tag(),
                            mark.meaning()))
                .toList()));
  }

  /** A formula's result is shown without its last digits. */
  private static String text(Cell cell) {
    Double number = cell.number();
    return number != null && cell.text().length() > 10 && !cell.text().endsWith("%")
        ? Words.number(number)
        : Words.printable(cell.text(), LONGEST_TEXT);
  }

  /** How many steps Ctrl and an arrow go: to the end of the filled cells, or to the next one. */
  @ClientCallable
  int leap(int row, int column, int down, int across) {
    int room =
        down > 0
            ? sheet.height() - 1 - row
            : down < 0 ? row : across > 0 ? sheet.width() - 1 - column : column;
    IntPredicate filled =
        steps ->
            sheet.at(row + steps * Integer.signum(down), column + steps * Integer.signum(across))
                != null;
    boolean inside = filled.test(0) && filled.test(1);
    return IntStream.rangeClosed(1, Math.min(room, Math.max(sheet.height(), sheet.width())))
        .filter(steps -> inside ? !filled.test(steps + 1) : filled.test(steps))
        .findFirst()
        .orElse(Math.max(0, room));
  }

  @ClientCallable
  void select(int row, int column, int otherRow, int otherColumn, boolean enter) {
    selected.accept(
        Area.between(
            sheet.name(),
            Math.max(0, row),
            Math.max(0, column),
            Math.max(0, otherRow),
            Math.max(0, otherColumn)));
    if (enter) {
      entered.run();
    }
  }
}
