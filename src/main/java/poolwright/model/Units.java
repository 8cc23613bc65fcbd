package poolwright.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import poolwright.model.text.Words;

/** The labels that stand beside numbers. They convert nothing. An empty one is not known. */
public record Units(String flow, String money, Map<String, String> qualities) {
  public static final Units NONE = new Units("", "", Map.of());

  public Units {
    Map<String, String> given = new LinkedHashMap<>(qualities);
    given.values().removeIf(String::isEmpty);
    qualities = Collections.unmodifiableMap(given);
  }

  public String ofQuality(String quality) {
    return qualities.getOrDefault(quality, "");
  }

  /** Money for a unit of flow, such as "EUR/t". */
  public String price() {
    return money.isEmpty() ? "" : money + "/" + (flow.isEmpty() ? "unit" : flow);
  }

  public String of(Slot slot) {
    String level = ofQuality(slot.quality());
    return switch (slot.field().measure()) {
      case AMOUNT -> flow;
      case LEVEL -> level;
      case CONTENT -> flow.isEmpty() || level.isEmpty() ? "" : flow + " × " + level;
      case MONEY -> money;
      case UNIT_PRICE -> price();
      case LEVEL_PRICE -> money.isEmpty() || level.isEmpty() ? price() : price() + " per " + level;
      case SHARE, COUNT, FLAG, NAMES, TEXT, RATIO, QUALITY_RATIO, CHANCE -> "";
    };
  }

  /** A group's formula may add up hours or money, so its limits have no unit that is known. */
  public String of(Item item, Slot slot) {
    return item.formula().isEmpty() ? of(slot) : "";
  }

  /** "12 t" or "3%", or the number alone where there is no unit. */
  public static String beside(String number, String unit) {
    return unit.isEmpty() || unit.equals("%") ? number + unit : number + " " + unit;
  }

  /** "Flow (t)", or the heading alone where there is no unit. */
  public static String headed(String heading, String unit) {
    return unit.isEmpty() || heading.contains("(" + unit + ")")
        ? heading
        : heading + " (" + unit + ")";
  }

  public String amount(double value) {
    return beside(Words.number(value), flow);
  }
}
