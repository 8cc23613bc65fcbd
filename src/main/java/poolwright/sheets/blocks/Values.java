package poolwright.sheets.blocks;

import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;

/**
 * The figures of a block, and how they are written.
 *
 * @param typed where there is no range: one figure for all, or one for each name
 * @param blank what an empty cell stands for, if for anything
 * @param heading what messages call them
 * @param part which number of a code such as 18-9-12 is meant, from 1; 0 for the whole cell
 * @param unitsAt how many cells beside each figure, across its line, its own unit stands; 0 if
 *     nowhere
 */
public record Values(
    @Nullable Area area,
    List<Cell> typed,
    double scale,
    @Nullable Double blank,
    String unit,
    String heading,
    int part,
    int unitsAt) {
  public static final Values NONE = typed(List.of());

  public static Values of(Area area) {
    return NONE.at(area);
  }

  public static Values of(double number) {
    return typed(List.of(Cell.typed(number)));
  }

  public static Values of(String text) {
    return typed(List.of(Cell.text(-1, -1, text)));
  }

  public static Values typed(List<Cell> figures) {
    return new Values(null, figures, 1, null, "", "", 0, 0);
  }

  public boolean isEmpty() {
    return area == null && typed.isEmpty();
  }

  public Values at(Area other) {
    return new Values(other, List.of(), scale, blank, unit, heading, part, unitsAt);
  }

  public Values scaled(double factor) {
    return new Values(area, typed, factor, blank, unit, heading, part, unitsAt);
  }

  public Values blankAs(@Nullable Double value) {
    return new Values(area, typed, scale, value, unit, heading, part, unitsAt);
  }

  public Values in(String otherUnit) {
    return new Values(area, typed, scale, blank, otherUnit, heading, part, unitsAt);
  }

  public Values headed(String text) {
    return new Values(area, typed, scale, blank, unit, text, part, unitsAt);
  }

  public Values part(int number) {
    return new Values(area, typed, scale, blank, unit, heading, number, unitsAt);
  }

  public Values unitsBeside(int offset) {
    return new Values(area, typed, scale, blank, unit, heading, part, offset);
  }
}
