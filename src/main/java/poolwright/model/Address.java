package poolwright.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;

/**
 * A {@link Figure} as the API writes it: a node's {@code id}, an arc's {@code from} and {@code to},
 * a {@code group}, or a yield's {@code process}, {@code to} and any {@code feed}. An {@code id}
 * that no node has may be a group's.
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
  public Address(
      @Nullable String id,
      @Nullable String from,
      @Nullable String to,
      @Nullable String field,
      @Nullable String group,
      @Nullable String period) {
    this(id, from, to, field, group, period, null, null);
  }

  public Address(
      @Nullable String id, @Nullable String from, @Nullable String to, @Nullable String field) {
    this(id, from, to, field, null, null);
  }

  public static Address of(Figure figure) {
    String feed = figure.feed();
    boolean node = figure.to().isEmpty();
    return new Address(
        node && !figure.group() ? figure.id() : null,
        node || feed != null ? null : figure.id(),
        node ? null : figure.to(),
        figure.slot().path(),
        figure.group() ? figure.id() : null,
        figure.slot().period().isEmpty() ? null : figure.slot().period(),
        feed == null ? null : figure.id(),
        feed == null || feed.isEmpty() ? null : feed);
  }

  /** The same figure in one period, or with null in every period. */
  public Address in(@Nullable String other) {
    return new Address(id, from, to, field, group, other, process, feed);
  }

  /**
   * The figure among an instance's {@link Entry#byKey entries}, or an exception that says which
   * part is unknown.
   */
  public Figure in(Map<List<String>, Entry> entries, List<String> qualities) {
    return in(entries, qualities, Plant.NONE);
  }

  public Figure in(Map<List<String>, Entry> entries, List<String> qualities, Plant plant) {
    Entry entry = entry(entries);
    String typed = requireNonNullElse(field, "");
    String prefix = Field.TIERS.key() + ".";
    Slot tier = Slot.tier(typed.startsWith(prefix) ? typed.substring(prefix.length()) : "");
    String path = tier.start() > 0 ? tier.path() : typed;
    List<Slot> slots =
        Stream.concat(
                Slot.all(entry.part(), qualities, plant, List.of(entry)).stream(),
                Stream.of(tier).filter(slot -> slot.start() > 0 && Field.TIERS.suits(entry.part())))
            .filter(slot -> !slot.field().isWords())
            .toList();
    List<String> paths = slots.stream().map(Slot::path).toList();
    if (!paths.contains(path)) {
      throw new IllegalArgumentException(
          "'" + entry.label() + "' has no field '" + path + "'" + Words.suggestion(path, paths));
    }
    Figure figure = Figure.of(entry, slots.get(paths.indexOf(path)));
    if (period == null) {
      return figure;
    }
    if (!plant.periods().contains(period)) {
      throw new IllegalArgumentException(
          "no period '" + period + "'" + Words.suggestion(period, plant.periods()));
    }
    if (!figure.slot().field().perPeriod()) {
      throw new IllegalArgumentException("the " + figure.label() + " cannot vary by period");
    }
    return figure.in(period);
  }

  private Entry entry(Map<List<String>, Entry> entries) {
    if (Stream.of(id, from, group, process).filter(name -> name != null).count() != 1
        || (from == null && process == null) != (to == null)
        || (feed != null && process == null)) {
      throw new IllegalArgumentException(
          "name a node by 'id', or an arc by 'from' and 'to', or a group by 'group', or a yield by 'process', 'to' and any 'feed'");
    }
    Entry entry =
        group != null
            ? null
            : entries.get(
                process != null
                    ? Entry.key(process, requireNonNull(to), requireNonNullElse(feed, ""))
                    : id != null ? List.of(id, "") : Arrays.asList(from, to));
    if (entry == null && to == null) {
      entry = entries.get(Entry.key(owner(), "", true));
    }
    if (entry == null) {
      throw new IllegalArgumentException(
          (id != null
                  ? "no node '"
                  : group != null
                      ? "no group '"
                      : process != null ? "no row of yields for '" : "no arc '")
              + owner()
              + "'"
              + Words.suggestion(owner(), entries.values().stream().map(Entry::label).toList()));
    }
    return entry;
  }

  /** The name of the node, arc, group or yield. */
  public String owner() {
    if (process != null) {
      return Entry.label(process, String.valueOf(to), requireNonNullElse(feed, ""));
    }
    return id != null ? id : group != null ? group : from + " → " + to;
  }
}
