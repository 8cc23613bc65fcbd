package poolwright.solver.blocks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.solver.network.Network;

/**
 * A model as many small blocks, and the few rows that they share. A block is a product with the
 * pools that feed it, so the shared rows are mostly the sources' stocks.
 */
final class BlockModel {
  /** With fewer blocks or arcs, an engine solves the whole as quickly. */
  private static final int FEWEST_BLOCKS = 12;

  private static final int FEWEST_ARCS = 600;

  /** Rows times variables. A larger block is no job for a full tableau. */
  private static final int LARGEST_BLOCK = 60_000;

  /** Prices are slow to settle with more shared rows than this for each block. */
  private static final int SHARED_PER_BLOCK = 5;

  /** A master with more blocks takes fewer rounds, but each takes far longer. */
  private static final int BLOCKS_FOR_THE_MASTER = 120;

  final LinearModel whole;
  final List<Block> blocks;

  /** What all blocks together may use of each shared row. A minimum is negated. */
  final double[] room;

  /**
   * What tells each shared row from the others, in a model of the same network with other figures
   * too.
   */
  final List<List<Integer>> names;

  private BlockModel(
      LinearModel whole, List<Block> blocks, double[] room, List<List<Integer>> names) {
    this.names = names;
    this.whole = whole;
    this.blocks = blocks;
    this.room = room;
  }

  /**
   * Empty unless the model has that form. Its first variables are the arc flows, and all its bounds
   * must be finite.
   */
  static Optional<BlockModel> of(Network network, LinearModel model) {
    int[] owners = network.arcs < FEWEST_ARCS ? new int[0] : owners(network, model);
    int count = Arrays.stream(owners).max().orElse(0) + 1;
    if (count < FEWEST_BLOCKS) {
      return Optional.empty();
    }
    LinearModel[] models =
        Stream.generate(LinearModel::new).limit(count).toArray(LinearModel[]::new);
    List<IntStream.Builder> members = Stream.generate(IntStream::builder).limit(count).toList();
    List<SortedMap<Integer, Sum>> uses =
        Stream.<SortedMap<Integer, Sum>>generate(TreeMap::new).limit(count).toList();
    int[] places = new int[owners.length];
    for (int j = 0; j < owners.length; j++) {
      places[j] = models[owners[j]].addVariable(model.lower(j), model.upper(j), model.gain(j));
      members.get(owners[j]).add(j);
      if (model.isWhole(j)) {
        models[owners[j]].makeWhole(places[j]);
      }
    }
    List<Double> room = new ArrayList<>();
    List<List<Integer>> names = new ArrayList<>();
    for (Row row : model.rows()) {
      int owner = row.size() == 0 ? 0 : owners[row.variable(0)];
      if (owner(row, owners) != SHARED) {
        models[owner].add(row.renumbered(places));
        continue;
      }
      for (double sign : new double[] {1, -1}) {
        double side = sign > 0 ? row.upper() : -row.lower();
        if (Double.isFinite(side)) {
          for (int n = 0; n < row.size(); n++) {
            uses.get(owners[row.variable(n)])
                .computeIfAbsent(room.size(), any -> new Sum())
                .add(places[row.variable(n)], sign * row.coefficient(n));
          }
          room.add(side);
          names.add(
              List.of(
                  Arrays.hashCode(row.variables), (int) Math.signum(sign * row.coefficient(0))));
        }
      }
    }
    if (room.size() > SHARED_PER_BLOCK * count
        || Stream.of(models)
            .anyMatch(own -> (long) own.size() * own.rows().size() > LARGEST_BLOCK)) {
      return Optional.empty();
    }
    int each =
        model.wholes().length > 0
            ? 1
            : Math.max(1, count / Math.max(BLOCKS_FOR_THE_MASTER, room.size()));
    List<Blend> blends =
        IntStream.range(0, count)
            .mapToObj(b -> new Blend(members.get(b).build().toArray(), models[b], uses.get(b)))
            .toList();
    return Optional.of(
        new BlockModel(
            model,
            IntStream.iterate(0, b -> b < count, b -> b + each)
                .mapToObj(b -> new Block(blends.subList(b, Math.min(count, b + each))))
                .toList(),
            room.stream().mapToDouble(side -> side).toArray(),
            names));
  }

  private static final int NONE = -1;
  private static final int SHARED = -2;

  /** The one block that a row's variables are known to be of. */
  private static int owner(Row row, int[] owners) {
    int owner = NONE;
    for (int j : row.variables) {
      if (owners[j] != NONE && owners[j] != owner) {
        if (owner != NONE) {
          return SHARED;
        }
        owner = owners[j];
      }
    }
    return owner;
  }

  /**
   * Any partition is valid, so the further variables simply go with the arcs that they share a row
   * with.
   */
  private static int[] owners(Network network, LinearModel model) {
    int[] blocks = new int[network.nodes];
    Arrays.fill(blocks, NONE);
    int count = 0;
    for (int start = network.firstPool; start < network.nodes; start++) {
      Deque<Integer> todo =
          new ArrayDeque<>(
              blocks[start] == NONE && network.topology.in[start].length > 0
                  ? List.of(start)
                  : List.of());
      for (count += todo.size(); !todo.isEmpty(); ) {
        int v = todo.remove();
        if (blocks[v] == NONE) {
          blocks[v] = count - 1;
          Arrays.stream(network.in[v])
              .map(a -> network.from[a])
              .filter(tail -> !network.isSource(tail))
              .forEach(todo::add);
          Arrays.stream(network.out[v]).forEach(a -> todo.add(network.to[a]));
        }
      }
    }
    int[] owners = new int[model.size()];
    Arrays.setAll(owners, j -> j < network.arcs ? blocks[network.to[j]] : NONE);
    for (boolean spread = model.size() > network.arcs; spread; ) {
      spread = false;
      for (Row row : model.rows()) {
        int owner = owner(row, owners);
        for (int j : row.variables) {
          if (owner >= 0 && owners[j] == NONE) {
            owners[j] = owner;
            spread = true;
          }
        }
      }
    }
    Arrays.setAll(owners, j -> Math.max(0, owners[j]));
    return owners;
  }

  /** The least that any point gains. A bound below it proves that there is none. */
  double floor() {
    return IntStream.range(0, whole.size())
        .mapToDouble(j -> Math.min(whole.gain(j) * whole.lower(j), whole.gain(j) * whole.upper(j)))
        .sum();
  }
}
