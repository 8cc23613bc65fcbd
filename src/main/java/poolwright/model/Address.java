package poolwright.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;

/**
 * A {@link Figure} as the API writes it: a node's {@code id}, an arc's {@code from} and {@code to},
 * a {@code group}, or a yield's {@code process}, {@code to} and any {@code feed}. A family may
 * stand where a node does. An {@code id} that neither has may be a group's.
 *
 * @param field a path of the JSON form, such as {@code price} or {@code qualityMax.sulfur}
 * @param period null for every period
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Address(
    @Nullable String id,
    @Nullable String from,
    @Nullable String to,
    @Nullable String field,
    @Nullable String group,
    @Nullable String period,
    @Nullable String process,
    @Nullable String feed) {
  public static Address of(Figure figure) {
    ItemKey key = figure.key();
    return new Address(
        key instanceof ItemKey.Node ? key.id() : null,
        key instanceof ItemKey.Arc ? key.id() : null,
        orNull(key.to()),
        figure.slot().path(),
        key instanceof ItemKey.Group ? key.id() : null,
        orNull(figure.slot().period()),
        key instanceof ItemKey.Yield ? key.id() : null,
        orNull(key.feed()));
  }

  private static @Nullable String orNull(String name) {
    return name.isEmpty() ? null : name;
  }

  /** The figure in an instance, or an exception that says which part is unknown. */
  public Figure in(Instance instance) {
    return in(instance, new Families(instance));
  }

  /** The same, for a caller that has the instance's families at hand. */
  public Figure in(Instance instance, Families items) {
    Item item = item(instance, items);
    String typed = requireNonNullElse(field, "");
    String prefix = Field.TIERS.key() + ".";
    Slot tier = Slot.tier(typed.startsWith(prefix) ? typed.substring(prefix.length()) : "");
    String path = tier.start() > 0 ? tier.path() : typed;
    List<Slot> slots =
        Stream.concat(
                Slot.all(item.part(), instance, List.of(item)).stream(),
                Stream.of(tier).filter(slot -> slot.start() > 0 && Field.TIERS.suits(item.part())))
            .filter(slot -> !slot.field().isWords())
            .toList();
    List<String> paths = slots.stream().map(Slot::path).toList();
    if (!paths.contains(path)) {
      throw new IllegalArgumentException(
          "'" + item.label() + "' has no field '" + path + "'" + Words.suggestion(path, paths));
    }
    Figure figure = Figure.of(item, slots.get(paths.indexOf(path)));
    if (period == null) {
      return figure;
    }
    if (!instance.periods().contains(period)) {
      throw new IllegalArgumentException(
          "no period '" + period + "'" + Words.suggestion(period, instance.periods()));
    }
    if (!figure.slot().field().perPeriod()) {
      throw new IllegalArgumentException("the " + figure.label() + " cannot vary by period");
    }
    return figure.in(period);
  }

  private Item item(Instance instance, Families entries) {
    if (Stream.of(id, from, group, process).filter(name -> name != null).count() != 1
        || (from == null && process == null) != (to == null)
        || (feed != null && process == null)) {
      throw new IllegalArgumentException(
          "name a node by 'id', or a connection by 'from' and 'to', or a group by 'group', or a yield by 'process', 'to' and any 'feed'");
    }
    Item item = entries.find(key());
    if (item == null && id != null) {
      item = entries.find(new ItemKey.Group(id));
    }
    if (item == null) {
      throw new IllegalArgumentException(
          (id != null
                  ? "no node '"
                  : group != null
                      ? "no group '"
                      : process != null ? "no row of yields for '" : "no connection '")
              + owner()
              + "'"
              + Words.suggestion(
                  owner(),
                  Stream.concat(instance.items().stream(), entries.shared().stream())
                      .map(Item::label)
                      .toList()));
    }
    return item;
  }

  /** The same figure after some nodes have got new names. */
  public Address renamed(Map<String, String> names) {
    return new Address(
        renamed(id, names),
        renamed(from, names),
        renamed(to, names),
        field,
        group,
        period,
        renamed(process, names),
        renamed(feed, names));
  }

  private static @Nullable String renamed(@Nullable String node, Map<String, String> names) {
    return node == null ? null : names.getOrDefault(node, node);
  }

  /** The item that it names. */
  public ItemKey key() {
    if (process != null) {
      return new ItemKey.Yield(process, String.valueOf(to), requireNonNullElse(feed, ""));
    }
    return id != null
        ? new ItemKey.Node(id)
        : group != null
            ? new ItemKey.Group(group)
            : new ItemKey.Arc(String.valueOf(from), String.valueOf(to));
  }

  public String owner() {
    return key().label();
  }
}
