package poolwright;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;

/** Large networks that are made of copies of a small one. */
public final class Copies {
  private Copies() {}

  /** Plants that share nothing. */
  public static Instance apart(Instance one, int copies) {
    return of(one, copies, Set.of());
  }

  /** Plants that draw on the same sources, whose supplies are as many times larger. */
  public static Instance sharingSources(Instance one, int copies) {
    return of(one, copies, one.sources().stream().map(Item::id).collect(Collectors.toSet()));
  }

  private static Instance of(Instance one, int copies, Set<String> shared) {
    List<Item> items = new ArrayList<>();
    for (int n = 0; n < copies; n++) {
      String prefix = n + "/";
      UnaryOperator<String> name = id -> id.isEmpty() || shared.contains(id) ? id : prefix + id;
      for (Item item : one.items()) {
        if (item.part() != Part.SOURCE || !shared.contains(item.id())) {
          items.add(
              new Item(item.part(), name.apply(item.id()), name.apply(item.to()), item.values()));
        } else if (n == 0) {
          items.add(item.with(Slot.of(Field.MAX), copies * item.get(Field.MAX)));
        }
      }
    }
    return one.withName(one.name() + "x" + copies).withItems(items);
  }
}
