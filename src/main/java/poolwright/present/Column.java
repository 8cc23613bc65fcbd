package poolwright.present;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.model.text.Words;
import poolwright.solver.network.PlanCleaner;

/**
 * One column of a {@link Table}.
 *
 * @param heading as a workbook has it, without the unit
 * @param unit empty if there is none
 */
public record Column<T>(String heading, String unit, Kind kind, Cell<T> cell) {
  private static final double SURE_PERCENT = 99.95;

  /** Gives a row's number or words. Null, and a number that is not finite, leave the cell blank. */
  public interface Cell<T> {
    @Nullable Object of(T row);
  }

  /**
   * The heading for reading, with its unit, and with Min and Max as on every screen. A name with
   * capitals of its own, such as pH, stays.
   */
  public String title() {
    boolean plain = heading.chars().noneMatch(Character::isUpperCase);
    return Units.headed(
        plain ? Words.capitalised(heading.replaceFirst("^(min|max)imum$", "$1")) : heading,
        kind == Kind.CHANCE ? "" : unit);
  }

  /** The cell as a number in the column's unit, or else as text. */
  public Object value(T row) {
    Object value = cell.of(row);
    if (value instanceof Number number) {
      double figure = (kind.isFraction() ? 100 : 1) * number.doubleValue();
      return Double.isFinite(figure) ? (Object) PlanCleaner.rounded(figure) : "";
    }
    return value == null ? "" : value;
  }

  public @Nullable Double number(T row) {
    return value(row) instanceof Double number ? number : null;
  }

  /** Writes each cell for reading, with the decimals that these rows need. */
  public Function<T, String> texts(List<T> rows) {
    Decimals fitting =
        Decimals.of(
            rows.stream()
                .mapToDouble(row -> value(row) instanceof Double number ? number : Double.NaN));
    Decimals decimals = kind.isMoney() ? fitting.forMoney() : fitting;
    return row -> {
      Object value = value(row);
      return value instanceof Double number
          ? kind == Kind.CHANCE ? chance(number) : decimals.text(number)
          : value.toString();
    };
  }

  private static String chance(double percent) {
    Decimals one = new Decimals(1);
    return (percent > SURE_PERCENT ? "over " + one.text(99.9) : one.text(percent)) + "%";
  }
}
