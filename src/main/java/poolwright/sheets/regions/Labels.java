package poolwright.sheets.regions;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.UnitText;

/** Finds the names that stand beside some figures. */
public final class Labels {
  private static final int MAX_LINES_AWAY = 100;

  private static final Pattern LIMIT =
      Pattern.compile("(?i) *(at (least|most)|(no |not )?(more|less) than|up to) +[0-9.,]+ *%? *");

  private Labels() {}

  /**
   * The lines of cells that run alongside an area, nearest first: those before it, then those
   * after.
   *
   * @param down whether they are columns
   */
  public static Stream<Area> alongside(Sheet sheet, Area area, boolean down) {
    int first = down ? area.left() : area.top();
    int last = down ? area.right() : area.bottom();
    return IntStream.concat(
            IntStream.iterate(first - 1, at -> at >= 0, at -> at - 1).limit(MAX_LINES_AWAY),
            IntStream.range(last + 1, down ? sheet.width() : sheet.height()).limit(MAX_LINES_AWAY))
        .mapToObj(
            at ->
                down
                    ? new Area(area.sheet(), area.top(), at, area.bottom(), at)
                    : new Area(area.sheet(), at, area.left(), at, area.right()));
  }

  public static boolean isBefore(Area line, Area area) {
    return line.right() < area.left() || line.bottom() < area.top();
  }

  public static boolean isName(Cell cell) {
    return cell.isLabel()
        && cell.text().codePoints().anyMatch(Character::isLetter)
        && !UnitText.isUnit(cell.text())
        && !LIMIT.matcher(cell.text()).matches();
  }

  /** The nearest line before an area that is nearly all names, and mostly different ones. */
  public static Optional<Area> names(Sheet sheet, Area area, boolean down) {
    long filled =
        sheet.within(area).stream()
            .map(cell -> down ? cell.row() : cell.column())
            .distinct()
            .count();
    return alongside(sheet, area, down)
        .filter(line -> isBefore(line, area))
        .filter(
            line -> {
              long names =
                  sheet.within(line).stream()
                      .filter(Labels::isName)
                      .map(Cell::name)
                      .distinct()
                      .count();
              return names > 0 && 4 * names >= 3 * Math.max(1, filled);
            })
        .findFirst();
  }

  /** The nearest name before a line of cells in its own direction, or else on its other side. */
  public static String of(Sheet sheet, Area line) {
    Area start = line.rows(0, 0).columns(0, 0);
    boolean column = line.height() > 1;
    return Stream.of(!column, column)
        .limit(line.isCell() ? 2 : 1)
        .flatMap(down -> names(sheet, start, down).stream())
        .map(label -> sheet.text(label.top(), label.left()))
        .findFirst()
        .orElse("");
  }
}
