package poolwright.sheets.question;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file's tables were taken for, for a planner to confirm or correct.
 *
 * @param others the choices that belong to no one table or column
 */
public record Interpretation(List<Table> tables, List<Choice> others) {
  public static final Interpretation NONE = new Interpretation(List.of(), List.of());

  /**
   * A table of the file.
   *
   * @param role null where its rows say their own types, and for a line of limits
   * @param direction whether its items run down or across; null where that is no choice
   * @param within for a line of limits, the role of the table that it stands in
   */
  public record Table(
      String title,
      @Nullable Choice role,
      @Nullable Choice direction,
      List<Column> columns,
      @Nullable Choice within) {}

  /** A column with its first few cells. The meaning is null for one that names the rows. */
  public record Column(String heading, List<String> cells, @Nullable Choice meaning) {}

  public List<Choice> choices() {
    return Stream.concat(
            tables.stream()
                .flatMap(
                    table ->
                        Stream.concat(
                            Stream.of(table.role, table.direction, table.within)
                                .filter(Objects::nonNull),
                            table.columns.stream()
                                .flatMap(column -> Stream.ofNullable(column.meaning)))),
            others.stream())
        .toList();
  }

  public List<Choice> questions() {
    return choices().stream().filter(choice -> choice.basis() == Choice.Basis.ASKED).toList();
  }

  /** The guesses, as the answers that would confirm them. */
  public Map<String, String> guesses() {
    return choices().stream()
        .filter(choice -> choice.basis() == Choice.Basis.GUESSED)
        .collect(Collectors.toMap(Choice::key, Choice::answer, (first, second) -> first));
  }
}
