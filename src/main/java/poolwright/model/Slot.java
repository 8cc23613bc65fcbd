package poolwright.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

/**
 * A column of an instance's tables: a field, with the quality if the field has one per quality.
 *
 * @param quality empty for a field that has none, except that it holds the {@link #node} of a list,
 *     a text, or the amount at which a {@link #tier} starts
 * @param period empty for every period
 */
public record Slot(
    Field field, String quality, @JsonInclude(JsonInclude.Include.NON_EMPTY) String period) {
  /** They are asked for at every look at an item. */
  private static final Map<Field, Slot> PLAIN =
      Arrays.stream(Field.values())
          .collect(Collectors.toUnmodifiableMap(field -> field, field -> new Slot(field, "")));

  public Slot {
    period = Objects.requireNonNullElse(period, "");
  }

  public Slot(Field field, String quality) {
    this(field, quality, "");
  }

  public static Slot of(Field field) {
    return requireNonNull(PLAIN.get(field));
  }

  /** Every basic slot of one kind of item, with each quality's minimum beside its maximum. */
  public static List<Slot> of(Part part, List<String> qualities) {
    return slots(Field.of(part), qualities, qualities);
  }

  /**
   * Every slot of one kind of item, rules included. A list of nodes stands as one slot that names
   * no node. Tiers are left out, since their slots depend on the item.
   */
  public static List<Slot> all(Part part, Instance instance) {
    return slots(Field.all(part), instance.qualities(), instance.allQualities());
  }

  private static List<Slot> slots(List<Field> fields, List<String> plain, List<String> all) {
    List<Slot> slots = new ArrayList<>();
    fields.stream().filter(field -> !field.isKeyed()).forEach(field -> slots.add(of(field)));
    for (int k = 0; k < all.size(); k++) {
      for (Field field : fields) {
        if (field.perQuality() && (k < plain.size() || !field.isPlain())) {
          slots.add(new Slot(field, all.get(k)));
        }
      }
    }
    return slots;
  }

  /** The same for some items of that kind, with each tier that any of them has. */
  public static List<Slot> all(Part part, Instance instance, Collection<Item> items) {
    List<Slot> slots = all(part, instance);
    List<Slot> tiers =
        items.stream()
            .flatMap(item -> item.values().keySet().stream())
            .filter(slot -> slot.field == Field.TIERS)
            .map(Slot::column)
            .distinct()
            .sorted(Comparator.comparingDouble(Slot::start))
            .toList();
    slots.addAll(Math.max(0, slots.indexOf(of(Field.TIERS_ON_ALL_UNITS))), tiers);
    return slots;
  }

  /** The slot of the tier that starts at an amount. A text that is no number stays as it is. */
  public static Slot tier(String amount) {
    double start = new Slot(Field.TIERS, amount).start();
    return new Slot(
        Field.TIERS,
        Double.isNaN(start)
            ? amount
            : BigDecimal.valueOf(start).stripTrailingZeros().toPlainString());
  }

  /** The amount at which its tier starts; NaN if that is no number within the limits. */
  public double start() {
    try {
      double start =
          quality.length() > SizeLimits.NAME_LENGTH
              ? Double.NaN
              : new BigDecimal(quality.strip()).doubleValue();
      return Math.abs(start) <= SizeLimits.MAGNITUDE ? start : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The node that this slot names, for a field that lists nodes. */
  public String node() {
    return quality;
  }

  /** The same slot in one period, or with an empty name in every period. */
  public Slot in(String name) {
    return name.equals(period) ? this : new Slot(field, quality, name);
  }

  /** The slot as {@link #all} lists it. */
  public Slot column() {
    return field.isKeyed() ? in("") : of(field);
  }

  /** The path in the JSON form, such as {@code max} or {@code qualityMax.sulfur}. */
  public String path() {
    return field.isKeyed() ? field.key() + "." + quality : field.key();
  }

  /** The column heading in the tabular form, such as {@code max} or {@code sulfur max}. */
  public String heading() {
    return switch (field) {
      case QUALITY -> quality;
      case QUALITY_MIN -> quality + " min";
      case QUALITY_MAX -> quality + " max";
      case TIERS -> label();
      case OPENING_QUALITY -> quality + " opening";
      default -> field.perQuality() ? quality + " " + field.label() : field.key();
    };
  }

  /** The heading on a screen. */
  public String title() {
    return field.perQuality()
        ? heading()
        : Words.capitalised(label().replace("minimum", "min").replaceFirst("maximum|^most", "max"));
  }

  public String label() {
    return field == Field.TIERS && !quality.isEmpty()
        ? "tier from " + quality
        : field.perQuality() ? quality + " " + field.label() : field.label();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slot slot
        && field == slot.field
        && quality.equals(slot.quality)
        && period.equals(slot.period);
  }

  /** A record's own takes several times as long, until the JIT compiler has caught up. */
  @Override
  public int hashCode() {
    return 31 * (31 * field.key().hashCode() + quality.hashCode()) + period.hashCode();
  }
}
