package poolwright.network;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Figure} as the API writes it: a node's {@code id} or an arc's {@code from} and {@code
 * to}.
 *
 * @param field a path of the JSON form, such as {@code price} or {@code qualityMax.sulfur}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Address(
    @Nullable String id, @Nullable String from, @Nullable String to, @Nullable String field) {
  public static Address of(Figure figure) {
    return figure.to().isEmpty()
        ? new Address(figure.id(), null, null, figure.slot().path())
        : new Address(null, figure.id(), figure.to(), figure.slot().path());
  }

  /**
   * The figure among an instance's {@link Entry#byKey entries}, or an exception that says which
   * part is unknown.
   */
  public Figure in(Map<List<String>, Entry> entries, List<String> qualities) {
    if (id == null ? from == null || to == null : from != null || to != null) {
      throw new IllegalArgumentException("name a node by 'id', or an arc by 'from' and 'to'");
    }
    Entry entry = entries.get(id != null ? List.of(id, "") : Arrays.asList(from, to));
    if (entry == null) {
      String label = id != null ? id : from + " → " + to;
      throw new IllegalArgumentException(
          (id != null ? "no node '" : "no arc '")
              + label
              + "'"
              + Words.suggestion(label, entries.values().stream().map(Entry::label).toList()));
    }
    List<Slot> slots = Slot.of(entry.part(), qualities);
    String path = requireNonNullElse(field, "");
    return Figure.of(
        entry,
        slots.stream()
            .filter(slot -> slot.path().equals(path))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "'"
                            + entry.label()
                            + "' has no field '"
                            + path
                            + "'"
                            + Words.suggestion(path, slots.stream().map(Slot::path).toList()))));
  }
}
