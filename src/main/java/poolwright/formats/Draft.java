package poolwright.formats;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.sheets.blocks.Edit;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.cells.Book;
import poolwright.sheets.guess.Guess;
import poolwright.sheets.pointing.Layout;

/**
 * How a file of cells is to be read.
 *
 * @param settled blocks that stand in for the guessers', if there are such
 * @param told whether those were given outright, so that nothing is asked about their sense
 * @param moved whether a layout that the team has for such files does not fit this one
 */
public record Draft(
    Map<String, String> answers,
    @Nullable Guess settled,
    boolean told,
    boolean moved,
    List<Edit> edits) {
  public static Draft of(Mapping mapping) {
    return new Draft(
        mapping.answers(),
        mapping.cells().isEmpty()
            ? null
            : new Guess(mapping.cells(), List.of(), Set.of(), false, false),
        !mapping.cells().isEmpty(),
        false,
        List.of());
  }

  /** By a team's mapping, or by the first of its layouts that fits. */
  public static Draft of(Mapping mapping, List<Layout> layouts, Book book) {
    if (!mapping.cells().isEmpty()) {
      return of(mapping);
    }
    Guess fitted =
        layouts.stream().flatMap(layout -> layout.fit(book).stream()).findFirst().orElse(null);
    return new Draft(
        mapping.answers(),
        fitted,
        false,
        fitted == null && layouts.stream().anyMatch(layout -> layout.isLike(book)),
        List.of());
  }

  public Draft answering(String key, String answer) {
    Map<String, String> more = new HashMap<>(answers);
    more.put(key, answer);
    return new Draft(more, settled, told, moved, edits);
  }

  public Draft with(Edit edit) {
    return new Draft(
        answers, settled, told, moved, Stream.concat(edits.stream(), Stream.of(edit)).toList());
  }

  /** The same with no block at all, for a planner who would rather point at everything. */
  public Draft cleared() {
    return new Draft(answers, Guess.NONE, false, false, List.of());
  }

  /** Whether its blocks are more than the guessers would find by themselves. */
  @JsonIgnore
  public boolean isPointed() {
    return settled != null || !edits.isEmpty();
  }
}
