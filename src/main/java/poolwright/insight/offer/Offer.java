package poolwright.insight.offer;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.model.validate.Validator;

/**
 * A lot of a material that the instance does not have yet.
 *
 * @param like the source whose site and connections it gets. Where that has a maximum in a blend,
 *     the two share it
 * @param amount the most that can be had, over all periods
 * @param quality its analysis. A level that is left out is that of the source that it is like
 * @param price what the trader asks; null if that is not known
 */
public record Offer(
    String name,
    String like,
    double amount,
    Map<String, Double> quality,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double price) {
  /** The lot is under none of its likeness's contracts, and need not be used anywhere. */
  private static final Set<Field> OF_SOURCE = Set.of(Field.QUALITY, Field.SPREAD);

  /** The valid instance with the lot as a further source, or an exception with each fault. */
  public Instance on(Instance base, double cost) {
    Families families = new Families(base);
    Item model = check(base, families);
    List<Item> items = new ArrayList<>(base.stated().items());
    Map<Slot, Double> own = new LinkedHashMap<>(Map.of(Slot.of(Field.COST), cost));
    own.put(Slot.of(Field.MAX), amount);
    quality.forEach((level, value) -> own.put(new Slot(Field.QUALITY, level), value));
    items.add(
        new Item(Part.SOURCE, name, "", model.only(OF_SOURCE::contains).values())
            .with(own)
            .withText(Field.SITE, families.lineage().site(like))
            .withText(Field.USED_LIKE, families.lineage().models().getOrDefault(like, like)));
    if (base.periods().size() > 1) {
      items.add(inAll());
    }
    return Validator.validate(base.withItems(items));
  }

  /** Whether the network has a lot of this name. */
  public boolean isIn(Instance instance) {
    return instance.stated().sources().stream()
        .anyMatch(source -> source.id().equals(name) && source.uses(Field.USED_LIKE));
  }

  /** What limits the lot over all periods, once it is in an instance. */
  ItemKey whole(Instance instance) {
    return instance.periods().size() > 1 ? inAll().key() : new ItemKey.Node(name);
  }

  private Item check(Instance base, Families families) {
    Faults faults = new Faults();
    Validator.nameFault(name).ifPresent(fault -> faults.add("name", fault));
    if (families.find(new ItemKey.Node(name)) != null) {
      faults.add("name", "the network already has '" + name + "'");
    }
    if (!(amount > 0 && amount <= SizeLimits.MAGNITUDE)) {
      faults.add("amount", "the amount must be a number above 0");
    }
    if (price != null && !(Math.abs(price) <= SizeLimits.MAGNITUDE)) {
      faults.add("price", "the price must be a number");
    }
    quality.forEach(
        (level, value) -> {
          if (!base.qualities().contains(level)) {
            faults.add(
                "quality",
                "no quality '" + level + "'" + Words.suggestion(level, base.qualities()));
          } else if (value == null || !Double.isFinite(value)) {
            faults.add("quality." + level, "the level must be a number");
          }
        });
    Optional<Item> model =
        base.sources().stream().filter(source -> source.id().equals(like)).findFirst();
    if (model.isEmpty()) {
      faults.add(
          "like",
          families.lineage().isFamily(like)
              ? "'"
                  + like
                  + "' is a family; name one of "
                  + Words.list(families.lineage().members(like), 6)
              : "no source '"
                  + like
                  + "'"
                  + Words.suggestion(like, base.sources().stream().map(Item::id).toList()));
    }
    faults.throwIfAny();
    return model.orElseThrow();
  }

  private Item inAll() {
    return new Item(
            Part.GROUP,
            StringUtils.abbreviateMiddle(name + " in all", "…", SizeLimits.NAME_LENGTH),
            "",
            Map.of(Slot.of(Field.MAX), amount, Slot.of(Field.OVER_ALL_PERIODS), 1.0))
        .withNames(Field.GROUP_FROM, List.of(name));
  }
}
