package poolwright.network;

import java.util.List;

/** The lists that make up an instance. */
public enum Part {
  QUALITY("quality", "qualities"),
  SOURCE("source", "sources"),
  POOL("pool", "pools"),
  PRODUCT("product", "products"),
  ARC("arc", "arcs"),
  GROUP("group", "groups");

  private final String singular;
  private final String plural;

  Part(String singular, String plural) {
    this.singular = singular;
    this.plural = plural;
  }

  /** The parts that are tables of {@link Entry entries}. */
  public static List<Part> tables() {
    return List.of(SOURCE, POOL, PRODUCT, ARC);
  }

  /** The {@link #tables}, then the groups, which most networks do without. */
  public static List<Part> tablesAndGroups() {
    return List.of(SOURCE, POOL, PRODUCT, ARC, GROUP);
  }

  public static Part of(Node node) {
    return node instanceof Source ? SOURCE : node instanceof Pool ? POOL : PRODUCT;
  }

  public String singular() {
    return singular;
  }

  public String plural() {
    return plural;
  }
}
