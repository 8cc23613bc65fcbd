package poolwright.present;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a sheet to be saved. A cell is text or a number; anything that is not finite, and
 * empty text, leave it blank.
 */
public final class OutputTable {
  final String name;
  final List<List<Object>> rows = new ArrayList<>();

  public OutputTable(String name, List<String> headings) {
    this.name = name;
    rows.add(List.copyOf(headings));
  }

  public OutputTable(String name, String... headings) {
    this(name, List.of(headings));
  }

  public OutputTable row(@Nullable Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .<Object>map(
                cell ->
                    cell == null || (cell instanceof Double number && !Double.isFinite(number))
                        ? ""
                        : cell)
            .toList());
    return this;
  }

  public String name() {
    return name;
  }

  /** The headings, then the rows. */
  public List<List<Object>> rows() {
    return Collections.unmodifiableList(rows);
  }
}
