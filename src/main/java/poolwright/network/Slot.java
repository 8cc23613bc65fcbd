package poolwright.network;

import java.util.ArrayList;
import java.util.List;

/**
 * A column of an instance's tables: a field, with the quality if the field has one per quality.
 *
 * @param quality empty for the other fields
 */
public record Slot(Field field, String quality) {
  public static Slot of(Field field) {
    return new Slot(field, "");
  }

  /** Every slot of one kind of item, with each quality's minimum beside its maximum. */
  public static List<Slot> of(Part part, List<String> qualities) {
    List<Slot> slots = new ArrayList<>();
    Field.of(part).stream()
        .filter(field -> !field.perQuality())
        .forEach(field -> slots.add(of(field)));
    for (String quality : qualities) {
      Field.of(part).stream()
          .filter(Field::perQuality)
          .forEach(field -> slots.add(new Slot(field, quality)));
    }
    return slots;
  }

  /** The path in the JSON form, such as {@code max} or {@code qualityMax.sulfur}. */
  public String path() {
    return field.perQuality() ? field.key() + "." + quality : field.key();
  }

  /** The column heading in the tabular form, such as {@code max} or {@code sulfur max}. */
  public String heading() {
    return switch (field) {
      case QUALITY -> quality;
      case QUALITY_MIN -> quality + " min";
      case QUALITY_MAX -> quality + " max";
      default -> field.key();
    };
  }

  /** The heading on a screen. */
  public String title() {
    return field.perQuality() ? heading() : Words.capitalised(label());
  }

  public String label() {
    return field.perQuality() ? quality + " " + field.label() : field.label();
  }
}
