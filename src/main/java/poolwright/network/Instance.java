package poolwright.network;

import java.util.ArrayList;
import java.util.List;

/** A pooling network. {@link Validator} says whether it makes sense. */
public record Instance(
    String name,
    List<String> qualities,
    List<Source> sources,
    List<Pool> pools,
    List<Product> products,
    List<Arc> arcs) {
  public Instance {
    qualities = List.copyOf(qualities);
    sources = List.copyOf(sources);
    pools = List.copyOf(pools);
    products = List.copyOf(products);
    arcs = List.copyOf(arcs);
  }

  /** Sources, then pools, then products. */
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(sources);
    nodes.addAll(pools);
    nodes.addAll(products);
    return nodes;
  }

  public Instance withName(String newName) {
    return new Instance(newName, qualities, sources, pools, products, arcs);
  }

  public Instance withArcs(List<Arc> newArcs) {
    return new Instance(name, qualities, sources, pools, products, newArcs);
  }

  /** The sizes in words, such as "3 sources, 1 pool, 2 products, 6 arcs, 1 quality". */
  public String size() {
    return String.join(
        ", ",
        Words.count(sources.size(), "source"),
        Words.count(pools.size(), "pool"),
        Words.count(products.size(), "product"),
        Words.count(arcs.size(), "arc"),
        Words.count(qualities.size(), "quality"));
  }
}
