package poolwright.ui.kit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Words;

/** An item's figures as they stand in a table's cell. */
public final class FigureText {
  private FigureText() {}

  /** The figure in one column; empty if it is not given, and its range if it varies. */
  public static String of(
      Item item, Slot column, List<String> periods, DoubleFunction<String> digits) {
    if (column.field().isWords()) {
      return Words.list(item.names(column.field()), 6);
    }
    if (item.varies(column)) {
      DoubleSummaryStatistics values =
          periods.stream()
              .mapToDouble(period -> item.get(column.in(period)))
              .filter(Double::isFinite)
              .summaryStatistics();
      return values.getMin() < values.getMax()
          ? digits.apply(values.getMin()) + " to " + digits.apply(values.getMax())
          : "varies";
    }
    Double value = item.values().get(column);
    return value == null || !Double.isFinite(value)
        ? ""
        : column.field().isNumber() ? digits.apply(value) : "yes";
  }

  /** A column's heading, with its unit. */
  public static String heading(Slot column, Units units) {
    return Units.headed(column.title(), units.of(column));
  }
}
