package poolwright.sheets.pointing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import poolwright.sheets.cells.Area;

/**
 * Where the cells of a file stand in its successor, in which some ranges of names have grown or
 * shrunk.
 */
final class Shifts {
  private record Growth(Area names, Area table, boolean down, int lines) {
    int first(Area area) {
      return down ? area.top() : area.left();
    }

    int last(Area area) {
      return down ? area.bottom() : area.right();
    }

    boolean isAbreastOf(Growth other) {
      return down == other.down
          && first(names) <= last(other.names)
          && first(other.names) <= last(names);
    }

    boolean isInLineWith(Area area) {
      return down
          ? table.left() <= area.right() && area.left() <= table.right()
          : table.top() <= area.bottom() && area.top() <= table.bottom();
    }
  }

  private final List<Growth> growths = new ArrayList<>();

  /** The names, and the table that they belong to, are where they stood before. */
  void add(Area names, Area table, boolean down, int length) {
    growths.add(new Growth(names, table, down, length - (down ? names.height() : names.width())));
  }

  Area apply(Area area) {
    Area moved = area;
    List<Growth> counted = new ArrayList<>();
    // Of tables that stand side by side, only one moves a cell: that which it is in line with.
    for (Growth growth :
        growths.stream()
            .filter(own -> own.names.sheet().equals(area.sheet()))
            .sorted(Comparator.comparing(own -> !own.isInLineWith(area)))
            .toList()) {
      int end = growth.last(growth.names);
      if (counted.stream().noneMatch(growth::isAbreastOf)
          && (growth.isInLineWith(area)
              || growth.first(area) > end
              || growth.first(area) == growth.first(growth.names))) {
        counted.add(growth);
        int before = growth.first(area) > end ? growth.lines : 0;
        boolean spans =
            growth.first(area) > end
                || (growth.last(area) >= end && growth.first(area) <= growth.first(growth.names));
        int after = spans ? growth.lines : 0;
        moved =
            growth.down
                ? moved.rows(before, moved.height() - 1 + after)
                : moved.columns(before, moved.width() - 1 + after);
      }
    }
    return moved;
  }
}
