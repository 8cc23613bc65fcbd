package poolwright.sheets.blocks;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.sheets.question.Choice;

/**
 * What a team has said its own sheets and headings mean.
 *
 * @param answers by the key of a {@link Choice}, which does not depend on positions, so that it
 *     holds for the next file of the same kind
 * @param cells if there are any, nothing is guessed and only these are read
 */
public record Mapping(
    Map<String, String> answers, @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Block> cells) {
  public static final Mapping NONE = new Mapping(Map.of());
  public static final int MAX_ANSWERS = 5000;

  /** The answer that leaves a table or a column out. */
  public static final String IGNORE = "ignore";

  /** The answer that leaves a source with no price out. */
  public static final String NOT_OFFERED = "not offered";

  private static final List<String> KEYS = List.of("answers", "cells");

  public Mapping {
    if (answers == null
        || answers.size() > MAX_ANSWERS
        || answers.entrySet().stream()
            .anyMatch(
                answer ->
                    answer.getValue() == null
                        || answer.getKey().length() + answer.getValue().length()
                            > 5 * SizeLimits.NAME_LENGTH)) {
      throw new IllegalArgumentException(
          "a mapping has 'answers': up to " + MAX_ANSWERS + " keys, each with a short text");
    }
    answers = Collections.unmodifiableMap(new TreeMap<>(answers));
    cells = cells == null ? List.of() : List.copyOf(cells);
  }

  public Mapping(Map<String, String> answers) {
    this(answers, List.of());
  }

  /**
   * Reads the JSON form, or throws an {@link IllegalArgumentException} that says what is wrong with
   * it.
   */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Mapping parse(JsonNode json) {
    json.fieldNames()
        .forEachRemaining(
            key -> {
              if (!KEYS.contains(key)) {
                throw new IllegalArgumentException(
                    "unknown field '" + key + "'" + Words.suggestion(key, KEYS));
              }
            });
    Map<String, String> answers = new HashMap<>();
    json.path("answers")
        .properties()
        .forEach(
            answer ->
                answers.put(
                    answer.getKey(),
                    answer.getValue().isValueNode() && !answer.getValue().isNull()
                        ? answer.getValue().asText()
                        : null));
    if (!json.path("answers").isObject()
        && (json.hasNonNull("answers") || !json.hasNonNull("cells"))) {
      throw new IllegalArgumentException(
          "a mapping is a JSON object with 'answers', a text for each key, or with 'cells'");
    }
    return new Mapping(
        answers, json.hasNonNull("cells") ? Block.parse(json.get("cells")) : List.of());
  }

  /** This mapping with further answers, which prevail. */
  public Mapping with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(answers);
    all.putAll(more);
    return new Mapping(all, cells);
  }
}
