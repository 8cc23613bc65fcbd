package poolwright.present;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How much of the money a report shows. */
public enum Money {
  ALL("All money", ""),
  TOTALS("Totals only", "Input costs and prices are left out, and the totals are shown."),
  NONE("No money at all", "All money is left out.");

  private final String label;
  private final String remark;

  Money(String label, String remark) {
    this.label = label;
    this.remark = remark;
  }

  /** The one rule by which money is hidden. */
  public boolean shows(Kind kind) {
    return kind == Kind.MONEY ? this == ALL : kind != Kind.TOTAL || this != NONE;
  }

  /** A table is shown only if all its columns may be. */
  public boolean shows(Table<?> table) {
    return table.columns().stream().allMatch(column -> shows(column.kind()));
  }

  public static Money of(boolean showCosts, boolean hideTotals) {
    return showCosts ? ALL : hideTotals ? NONE : TOTALS;
  }

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return label;
  }

  /** What the report says of itself. */
  public String remark() {
    return remark;
  }
}
