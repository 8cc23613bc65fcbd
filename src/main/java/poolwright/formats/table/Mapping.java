package poolwright.formats.table;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import poolwright.network.SizeLimits;

/**
 * What a team has said its own sheets and headings mean. Each key is that of a {@link Choice}, and
 * does not depend on positions, so it holds for the next file of the same kind.
 */
public record Mapping(Map<String, String> answers) {
  public static final Mapping NONE = new Mapping(Map.of());
  public static final int MOST_ANSWERS = 5000;

  /** The answer that leaves a table or a column out. */
  public static final String IGNORE = "ignore";

  public Mapping {
    if (answers == null
        || answers.size() > MOST_ANSWERS
        || answers.entrySet().stream()
            .anyMatch(
                answer ->
                    answer.getValue() == null
                        || answer.getKey().length() + answer.getValue().length()
                            > 5 * SizeLimits.NAME_LENGTH)) {
      throw new IllegalArgumentException(
          "a mapping has 'answers': up to " + MOST_ANSWERS + " keys, each with a short text");
    }
    answers = Collections.unmodifiableMap(new TreeMap<>(answers));
  }

  /** This mapping with further answers, which prevail. */
  public Mapping with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(answers);
    all.putAll(more);
    return new Mapping(all);
  }
}
