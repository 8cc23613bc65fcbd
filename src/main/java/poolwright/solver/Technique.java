package poolwright.solver;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The searches that {@code auto} shares its threads among. Each can be turned off by its id. */
public enum Technique {
  PARTS("parts", "its separate parts"),
  BLOCKS("blocks", "prices on the shared limits"),
  LOCAL("local", "local search"),
  ASCENT("ascent", "gradient steps"),
  ANNEALING("annealing", "annealing"),
  NEIGHBOURHOODS("neighbourhoods", "solving a piece of the plan at a time"),
  WINDOWS("windows", "solving a few periods at a time"),
  CONSTRUCTION("construction", "a stricter MILP"),
  TREE("global", "branch and bound"),
  SCIP("scip", "SCIP's branch and bound"),
  SCIP_BRANCHING("scip-branching", "SCIP's branch and bound"),
  MILP("milp", "a MILP of the on/off choices"),
  HULL("hull", "prices on the pools' outlets"),

  PRICES("prices", "prices on the supplies");

  private final String id;
  private final String noun;

  Technique(String id, String noun) {
    this.id = id;
    this.noun = noun;
  }

  /** As in a result's {@code solvedBy}. */
  @JsonValue
  public String id() {
    return id;
  }

  /** What a plan or a bound is said to come from. */
  public String noun() {
    return noun;
  }

  public static Optional<Technique> withId(String id) {
    return Stream.of(values()).filter(technique -> technique.id.equals(id)).findFirst();
  }

  public static Technique parse(String id) {
    return withId(id)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + id + "' is none of " + String.join(", ", ids(List.of(values())))));
  }

  /** In the order of this list. */
  public static List<String> ids(Collection<Technique> some) {
    return some.stream().sorted().map(Technique::id).toList();
  }
}
