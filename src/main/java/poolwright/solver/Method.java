package poolwright.solver;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import poolwright.model.text.Words;

/** The methods that a user can choose. */
public enum Method {
  AUTO("auto", "An exact method if one fits; otherwise search and proof side by side. Start here."),
  LINEAR(
      "linear",
      "Exact and instant where pooling cannot cause a conflict, such as with one product."),
  PARAMETRIC(
      "parametric",
      "Exact and instant for one quality and one shared pool. Draws profit against pool quality."),
  ONE_POOL(
      "one-pool",
      "Exact for a single pool that everything passes through, with any number of qualities."),
  SINGLE_IN("single-in", "The best plan in which each pool is filled from one source."),
  SINGLE_OUT("single-out", "The best plan in which each pool serves one product."),
  SINGLE_IN_AND_OUT(
      "single-in-and-out", "The best plan in which each pool has one source and one product."),
  SINGLE_IN_OR_OUT(
      "single-in-or-out", "The best plan in which each pool has one source or one product."),
  LOCAL("local", "Searches for very good plans on networks of any size, without a proof."),
  GLOBAL("global", "Branch and bound: proves the best plan of any network, given enough time.");

  private final String id;
  private final String summary;

  Method(String id, String summary) {
    this.id = id;
    this.summary = summary;
  }

  public static Method parse(String id) {
    List<String> ids = Arrays.stream(values()).map(Method::id).toList();
    if (!ids.contains(id)) {
      String hint = Words.suggestion(id, ids);
      throw new IllegalArgumentException(
          "no method '"
              + id
              + "'"
              + (hint.isEmpty() ? "; choose from " + String.join(", ", ids) : hint));
    }
    return values()[ids.indexOf(id)];
  }

  @JsonValue
  public String id() {
    return id;
  }

  /** What the method does, in one line for a planner. */
  public String summary() {
    return summary;
  }

  /** The rule that a single-flow method keeps to. */
  public Optional<SingleFlowRule> rule() {
    return Arrays.stream(SingleFlowRule.values()).filter(rule -> rule.id().equals(id)).findFirst();
  }
}
