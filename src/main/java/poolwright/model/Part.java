package poolwright.model;

import java.util.Comparator;
import java.util.List;

/** The lists that make up an instance. */
public enum Part {
  QUALITY("quality", "qualities"),
  SOURCE("source", "sources"),
  POOL("pool", "pools"),
  PRODUCT("product", "products"),
  ARC("arc", "arcs"),
  GROUP("group", "groups"),
  PROCESS("process", "processes"),
  YIELD("yield", "yields"),
  FAMILY("family", "families");

  private final String singular;
  private final String plural;

  Part(String singular, String plural) {
    this.singular = singular;
    this.plural = plural;
  }

  /** The parts that are tables of {@link Item entries}. */
  public static List<Part> tables() {
    return List.of(SOURCE, POOL, PRODUCT, ARC);
  }

  /** Every part whose items are {@link Item entries}, in the order that they are shown in. */
  public static List<Part> items() {
    return List.of(SOURCE, POOL, PROCESS, YIELD, PRODUCT, ARC, GROUP, FAMILY);
  }

  /** The {@link #tables}, with each other part of which an instance has any. */
  public static List<Part> tablesOf(Instance instance) {
    return items().stream()
        .filter(
            part ->
                switch (part) {
                  case GROUP, FAMILY -> !instance.items(part).isEmpty();
                  case PROCESS, YIELD ->
                      !instance.processes().isEmpty() || !instance.yields().isEmpty();
                  default -> true;
                })
        .toList();
  }

  public boolean isNode() {
    return this == SOURCE || this == POOL || this == PROCESS || this == PRODUCT;
  }

  /** Some parts with the families first, as they are best read. */
  public static List<Part> fromFamilies(List<Part> parts) {
    return parts.stream().sorted(Comparator.comparing(part -> part != FAMILY)).toList();
  }

  /** Whether it is a node or a family, which share one set of names. */
  public boolean isNamed() {
    return isNode() || this == FAMILY;
  }

  /** The fields of the JSON form that name one of its items. */
  public List<String> naming() {
    return this == ARC
        ? List.of("from", "to")
        : this == YIELD ? List.of("process", "to", "feed") : List.of("id");
  }

  /** What a person calls one of its items. */
  public String noun() {
    return this == ARC ? "connection" : singular;
  }

  public String nouns() {
    return this == ARC ? "connections" : plural;
  }

  /** What a file calls one of its items. */
  public String singular() {
    return singular;
  }

  /** What a file calls its list or its sheet. */
  public String plural() {
    return plural;
  }
}
