package poolwright.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.model.text.Words;

/**
 * A pooling network. {@code Validator} says whether it makes sense.
 *
 * @param arcs the given ones, then those that only its yields imply
 */
public record Instance(
    String name,
    List<String> qualities,
    List<Source> sources,
    List<Pool> pools,
    List<Product> products,
    List<Arc> arcs,
    @JsonIgnore List<Group> groups,
    @JsonIgnore Plant plant,
    @JsonIgnore List<ProcessUnit> processes,
    @JsonIgnore List<Yield> yields) {
  public Instance {
    qualities = List.copyOf(qualities);
    sources = List.copyOf(sources);
    pools = List.copyOf(pools);
    products = List.copyOf(products);
    processes = List.copyOf(requireNonNullElse(processes, List.of()));
    yields = List.copyOf(requireNonNullElse(yields, List.of()));
    arcs = withOutlets(arcs, yields);
    groups = List.copyOf(requireNonNullElse(groups, List.of()));
    plant = requireNonNullElse(plant, Plant.NONE);
  }

  public Instance(
      String name,
      List<String> qualities,
      List<Source> sources,
      List<Pool> pools,
      List<Product> products,
      List<Arc> arcs,
      List<Group> groups,
      Plant plant) {
    this(name, qualities, sources, pools, products, arcs, groups, plant, List.of(), List.of());
  }

  public Instance(
      String name,
      List<String> qualities,
      List<Source> sources,
      List<Pool> pools,
      List<Product> products,
      List<Arc> arcs) {
    this(name, qualities, sources, pools, products, arcs, List.of(), Plant.NONE);
  }

  private static List<Arc> withOutlets(List<Arc> arcs, List<Yield> yields) {
    Set<List<String>> missing = new LinkedHashSet<>();
    yields.forEach(row -> missing.add(List.of(row.process(), row.to())));
    for (int a = 0; a < arcs.size() && !missing.isEmpty(); a++) {
      missing.remove(List.of(arcs.get(a).from(), arcs.get(a).to()));
    }
    return missing.isEmpty()
        ? List.copyOf(arcs)
        : Stream.concat(
                arcs.stream(), missing.stream().map(ends -> Arc.between(ends.get(0), ends.get(1))))
            .toList();
  }

  /** Sources, then pools, then processes, then products. */
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(sources);
    nodes.addAll(pools);
    nodes.addAll(processes);
    nodes.addAll(products);
    return nodes;
  }

  public List<String> periods() {
    return plant.periods();
  }

  public Units units() {
    return plant.units();
  }

  public Instance withName(String newName) {
    return new Instance(
        newName, qualities, sources, pools, products, arcs, groups, plant, processes, yields);
  }

  public Instance withArcs(List<Arc> newArcs) {
    return new Instance(
        name, qualities, sources, pools, products, newArcs, groups, plant, processes, yields);
  }

  public Instance withPlant(Plant newPlant) {
    return Entry.assemble(name, qualities, newPlant, Entry.all(this));
  }

  /** The instance with other nodes, arcs and groups, not validated. */
  public Instance withEntries(Collection<Entry> entries) {
    return Entry.assemble(name, qualities, plant, entries);
  }

  /** The sizes in words, such as "3 sources, 1 pool, 2 products, 6 arcs, 1 quality". */
  public String size() {
    return String.join(
            ", ",
            Words.count(sources.size(), "source"),
            Words.count(pools.size(), "pool")
                + (processes.isEmpty() ? "" : ", " + Words.count(processes.size(), "process")),
            Words.count(products.size(), "product"),
            Words.count(arcs.size(), "arc"),
            Words.count(qualities.size() + plant.derived().size(), "quality"))
        + (groups.isEmpty() ? "" : ", " + Words.count(groups.size(), "group"))
        + (periods().isEmpty() ? "" : ", " + Words.count(periods().size(), "period"));
  }
}
