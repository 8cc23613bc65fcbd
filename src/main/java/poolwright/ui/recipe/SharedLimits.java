package poolwright.ui.recipe;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;

/**
 * The limits that a source shares with the lots that are used like it. The written-out network has
 * them as groups.
 */
final class SharedLimits {
  /** By the arc of the source, and of each of its lots. */
  private final Map<ItemKey, Item> groups = new HashMap<>();

  SharedLimits(Instance instance) {
    Families families = new Families(instance);
    instance.groups().stream()
        .filter(group -> !families.standsFor(group.key()).equals(group.key()))
        .forEach(
            group ->
                group
                    .names(Field.GROUP_FROM)
                    .forEach(
                        from ->
                            groups.put(
                                new ItemKey.Arc(from, group.names(Field.GROUP_TO).get(0)), group)));
  }

  boolean includes(Item group) {
    return groups.containsValue(group);
  }

  /** The group that limits an arc in that field, unless it is a lot's with a limit of its own. */
  Optional<Item> over(Item arc, Field field) {
    return Optional.ofNullable(groups.get(arc.key()))
        .filter(
            group ->
                group.uses(field) && (!arc.uses(field) || asStated(group).key().equals(arc.key())));
  }

  /** An arc with the limits that it shares too. */
  Item addedTo(Item arc) {
    Item group = groups.get(arc.key());
    return group == null ? arc : arc.with(asStated(group).values());
  }

  /** The source's arc, on which a group's limits were stated. */
  static Item asStated(Item group) {
    return Item.arc(group.names(Field.GROUP_FROM).get(0), group.names(Field.GROUP_TO).get(0))
        .with(group.only(Field::isNumber).values());
  }
}
