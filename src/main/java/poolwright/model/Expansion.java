package poolwright.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import poolwright.model.fault.SizeLimits;
import poolwright.model.fault.TooLargeException;
import poolwright.model.text.Words;

/**
 * Writes the families of a stated instance out in full. What names nothing is left to the
 * validator.
 */
final class Expansion {
  private static final Set<Field> MINIMA = Set.of(Field.MIN, Field.MIN_SHARE);

  /** How often the stated arcs may cover each written one, on average. */
  private static final int MAX_COVERS = 20;

  private final Instance stated;
  private final Lineage lineage;

  /** By a head and a tail's site: the head's nodes that such a tail may feed. */
  private final Map<List<String>, List<String>> reachable = new HashMap<>();

  private Expansion(Instance stated) {
    this.stated = stated;
    lineage = new Lineage(stated);
  }

  /** It throws a {@link TooLargeException} before it spends the memory. */
  static List<Item> of(Instance stated) {
    SizeLimits.atMost(stated.items(Part.FAMILY).size(), SizeLimits.NODES, "families");
    SizeLimits.checkUnrolled(
        stated.nodes().size(), 0, stated.qualities().size(), stated.horizon().size());
    Expansion expansion = new Expansion(stated);
    return expansion.withSubstitutes(
        Stream.of(expansion.nodes(), expansion.arcs(), expansion.groups(), stated.yields())
            .flatMap(List::stream)
            .toList());
  }

  /**
   * A source that is used like another gets that one's arcs and yields. It counts in each group
   * that limits the other in some blends, as a cap on cereals does, but in none that limits
   * purchases. A further group holds the two to the other's limits in each blend, so either can
   * meet a minimum.
   */
  private List<Item> withSubstitutes(List<Item> written) {
    if (lineage.models().isEmpty()) {
      return written;
    }
    Lookalikes substitutes = new Lookalikes(lineage.models());
    Set<ItemKey> listed = written.stream().map(Item::key).collect(Collectors.toSet());
    List<Item> items = new ArrayList<>();
    List<Item> added = new ArrayList<>();
    for (Item item : written) {
      if (item.part() == Part.GROUP && item.uses(Field.GROUP_TO)) {
        items.add(substitutes.joining(item, Field.GROUP_FROM));
      } else {
        boolean arc = item.part() == Part.ARC;
        Item own = arc && lineage.models().containsKey(item.from()) ? arc(item.key()) : item;
        items.add(
            arc && !substitutes.of(item.from()).isEmpty()
                ? own.only(field -> !MINIMA.contains(field))
                : own);
      }
      if (item.part() == Part.ARC || item.part() == Part.YIELD) {
        substitutes.copies(item.key()).stream()
            .filter(key -> !listed.contains(key))
            .forEach(
                key ->
                    added.add(
                        item.part() == Part.ARC
                            ? arc(key)
                            : new Item(Part.YIELD, key, item.values())));
      }
      if (item.part() == Part.ARC && !substitutes.of(item.from()).isEmpty()) {
        sharedLimits(item, substitutes).ifPresent(added::add);
      }
      SizeLimits.atMost(
          added.size(), SizeLimits.ARCS, "connections of sources that are used like others");
    }
    items.addAll(added);
    return items;
  }

  private static Optional<Item> sharedLimits(Item arc, Lookalikes substitutes) {
    String name = arc.from() + " and its substitutes in " + arc.to();
    return Optional.of(
            arc.only(
                    field ->
                        field == Field.MAX || field == Field.MAX_SHARE || MINIMA.contains(field))
                .values())
        .filter(limits -> !limits.isEmpty())
        .map(
            limits ->
                new Item(
                        Part.GROUP,
                        StringUtils.abbreviateMiddle(
                            name,
                            "…" + Integer.toHexString(name.hashCode()) + "…",
                            SizeLimits.NAME_LENGTH),
                        "",
                        limits)
                    .withNames(Field.GROUP_FROM, substitutes.with(List.of(arc.from())))
                    .withNames(Field.GROUP_TO, List.of(arc.to())));
  }

  private Item arc(ItemKey key) {
    return new Item(Part.ARC, key, Inheritance.overlaid(lineage.holders(key)));
  }

  private List<Item> nodes() {
    return stated.nodes().stream()
        .map(
            node ->
                node.withValues(
                    Inheritance.overlaid(
                        Stream.concat(Stream.of(node), lineage.holders(node.key()).stream().skip(1))
                            .toList())))
        .toList();
  }

  private List<Item> arcs() {
    int periods = stated.horizon().size();
    Map<ItemKey, Item> first = new LinkedHashMap<>();
    Set<ItemKey> shared = new HashSet<>();
    long covers = 0;
    for (Item arc : stated.arcs()) {
      boolean ofNodes = !lineage.isFamily(arc.from()) && !lineage.isFamily(arc.to());
      for (String tail : lineage.members(arc.from())) {
        covers++;
        for (String head : ofNodes ? lineage.members(arc.to()) : heads(arc.to(), tail)) {
          ItemKey key = new ItemKey.Arc(tail, head);
          covers++;
          if ((ofNodes || !tail.equals(head)) && first.putIfAbsent(key, arc) != null) {
            shared.add(key);
          }
        }
        within(first.size(), SizeLimits.ARCS, "connections", arc);
        within(
            (long) first.size() * periods,
            SizeLimits.DIRECT_ARCS,
            "connections times periods",
            arc);
        within(
            covers,
            (long) MAX_COVERS * SizeLimits.ARCS,
            "pairs of nodes under the listed connections",
            arc);
      }
    }
    List<Item> arcs = new ArrayList<>();
    first.forEach(
        (key, arc) ->
            arcs.add(
                new Item(
                    Part.ARC,
                    key,
                    Inheritance.overlaid(
                        shared.contains(key) ? lineage.holders(key) : List.of(arc)))));
    return arcs;
  }

  private List<String> heads(String head, String tail) {
    return reachable.computeIfAbsent(
        List.of(head, lineage.site(tail)),
        same ->
            lineage.members(head).stream().filter(node -> lineage.together(tail, node)).toList());
  }

  private List<Item> groups() {
    List<Item> groups = new ArrayList<>();
    long names = 0;
    for (Item group : stated.groups()) {
      Item written = group;
      for (Field end : List.of(Field.GROUP_FROM, Field.GROUP_TO)) {
        // An empty list would mean every node, so a name that stands for none stays.
        List<String> nodes =
            group.names(end).stream()
                .flatMap(
                    name ->
                        lineage.members(name).isEmpty()
                            ? Stream.of(name)
                            : lineage.members(name).stream())
                .toList();
        names += nodes.size();
        within(names, SizeLimits.GROUP_ARCS, "nodes in groups", group);
        written = written.withNames(end, nodes);
      }
      groups.add(written);
    }
    return groups;
  }

  private static void within(long count, long limit, String what, Item cause) {
    if (count > limit) {
      throw new TooLargeException(
          "with the "
              + cause.part().noun()
              + " "
              + Words.printable(cause.label(), 2 * SizeLimits.NAME_LENGTH)
              + " written out for each member, there are more than "
              + Words.number((double) limit)
              + " "
              + what
              + ", which is the limit");
    }
  }
}
