package poolwright.network;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;

/** The kinds of number that an instance holds, under their names in the JSON form. */
public enum Field {
  COST("cost", "cost", 0),
  PRICE("price", "price", 0),
  FIXED_COST("fixedCost", "fixed cost", 0),
  MIN("min", "minimum", 0),
  MAX("max", "maximum", Double.POSITIVE_INFINITY),
  MIN_SHARE("minShare", "minimum share", 0),
  MAX_SHARE("maxShare", "maximum share", 1),
  QUALITY("quality", "level", Double.NaN),
  QUALITY_MIN("qualityMin", "minimum", Double.NEGATIVE_INFINITY),
  QUALITY_MAX("qualityMax", "maximum", Double.POSITIVE_INFINITY);

  private final String key;
  private final String label;
  private final double absent;

  Field(String key, String label, double absent) {
    this.key = key;
    this.label = label;
    this.absent = absent;
  }

  /** The fields that one kind of item has. */
  public static List<Field> of(Part part) {
    return switch (part) {
      case QUALITY -> List.of();
      case SOURCE -> List.of(COST, MIN, MAX, QUALITY);
      case POOL -> List.of(MIN, MAX);
      case PRODUCT -> List.of(PRICE, MIN, MAX, QUALITY_MIN, QUALITY_MAX);
      case ARC -> List.of(COST, FIXED_COST, MIN, MAX, MIN_SHARE, MAX_SHARE);
    };
  }

  @JsonValue
  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  /** The value that the field has when a file leaves it out; NaN if it is required. */
  public double absent() {
    return absent;
  }

  public boolean perQuality() {
    return this == QUALITY || this == QUALITY_MIN || this == QUALITY_MAX;
  }

  public boolean isMinimum() {
    return this == MIN || this == MIN_SHARE || this == QUALITY_MIN;
  }

  public boolean isLimit() {
    return isMinimum() || this == MAX || this == MAX_SHARE || this == QUALITY_MAX;
  }

  public boolean isMoney() {
    return this == COST || this == PRICE || this == FIXED_COST;
  }
}
