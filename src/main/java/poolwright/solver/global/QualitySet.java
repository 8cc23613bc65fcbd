package poolwright.solver.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.PqModel;
import poolwright.solver.network.Network;

/**
 * The set X of D'Ambrosio, Linderoth and Luedtke: one product and one specification, fed by streams
 * (its inlet arcs) that each mix some inputs. Its inequalities are built and separated here.
 */
final class QualitySet {
  /** Stands for the switch of an input that has no fixed cost, and so is always open. */
  static final int ALWAYS = -1;

  /**
   * One source in one stream.
   *
   * @param excess its level less the limit: the inputs of I+ have it positive, and I- negative
   * @param w the variable for its flow
   * @param q the variable that gives its share when multiplied by {@code qFactor}
   * @param v its switch
   */
  record Input(double excess, int w, int q, double qFactor, int v) {
    double alpha() {
      return Math.abs(excess);
    }
  }

  /** A pool's outlet or a bypass, with the most that it can carry. */
  record Stream(double capacity, List<Input> inputs) {}

  record Cut(CutFamily family, Row row) {}

  private final List<Stream> streams;

  /** The distinct alphas of I-, ascending. The last is the paper's alpha 1. */
  private final double[] diluents;

  QualitySet(List<Stream> streams) {
    this.streams = streams;
    diluents =
        streams.stream()
            .flatMap(stream -> stream.inputs.stream())
            .filter(input -> input.excess < 0)
            .mapToDouble(Input::alpha)
            .distinct()
            .sorted()
            .toArray();
  }

  /** The most broken inequality of each family for each stream. */
  List<Cut> separate(double[] point, double threshold) {
    List<Cut> cuts = new ArrayList<>();
    for (Stream stream : streams) {
      Map<CutFamily, Row> worst = new EnumMap<>(CutFamily.class);
      for (Cut cut : candidates(stream, point)) {
        if (cut.row.violation(point) > threshold) {
          worst.merge(
              cut.family, cut.row, (a, b) -> a.violation(point) >= b.violation(point) ? a : b);
        }
      }
      worst.forEach((family, row) -> cuts.add(new Cut(family, row)));
    }
    return cuts;
  }

  /** Every quality inequality for an input that flows, and the covers that Algorithm 1 tries. */
  List<Cut> candidates(Stream stream, double[] point) {
    List<Cut> cuts = new ArrayList<>();
    if (diluents.length == 0 || Double.isInfinite(stream.capacity)) {
      return cuts;
    }
    List<Input> dirty =
        stream.inputs.stream()
            .filter(input -> input.excess > Tolerances.LIMIT)
            .sorted(Comparator.comparingDouble(Input::alpha))
            .toList();
    for (int c = 0; c < dirty.size(); c++) {
      Input input = dirty.get(c);
      if (point[input.w] > 0) {
        for (double pivot : diluents) {
          cuts.add(new Cut(CutFamily.QUALITY_3, dilution(stream, input, pivot)));
          cuts.add(new Cut(CutFamily.QUALITY_4, pivotedDilution(stream, input, pivot)));
        }
        if (streams.stream().allMatch(other -> Double.isFinite(other.capacity))) {
          cuts.add(new Cut(CutFamily.QUALITY_7, capacityDilution(stream, input)));
        }
        cuts.add(new Cut(CutFamily.FLOW_COVER, cover(stream, dirty.subList(0, c + 1), point)));
      }
    }
    return cuts;
  }

  private double strongest() {
    return diluents[diluents.length - 1];
  }

  /** (3), multiplied through by alpha i x alpha i* / alpha 1. */
  Row dilution(Stream stream, Input input, double pivot) {
    Terms terms =
        new Terms()
            .flow(input, input.alpha())
            .unusedShare(input, -pivot * stream.capacity)
            .otherDiluents(stream);
    stream.inputs.stream()
        .filter(other -> -other.excess > pivot)
        .forEach(
            other ->
                terms.unusedShare(
                    other, -input.alpha() * (1 - pivot / strongest()) * stream.capacity));
    return terms.atMostZero();
  }

  /** (4). */
  Row pivotedDilution(Stream stream, Input input, double pivot) {
    Terms terms =
        new Terms()
            .flow(input, input.alpha())
            .unusedShare(input, -pivot * stream.capacity)
            .otherDiluents(stream);
    stream.inputs.stream()
        .filter(other -> -other.excess > pivot)
        .forEach(other -> terms.flow(other, pivot - other.alpha()));
    return terms.atMostZero();
  }

  /** (7). */
  Row capacityDilution(Stream stream, Input input) {
    double others =
        streams.stream().filter(other -> !other.equals(stream)).mapToDouble(Stream::capacity).sum();
    return new Terms()
        .flow(input, input.alpha())
        .unusedShare(input, -strongest() * stream.capacity)
        .open(input, -strongest() * others)
        .atMostZero();
  }

  /** (11) for a cover in ascending order of alpha, with the S- that the point breaks most. */
  Row cover(Stream stream, List<Input> cover, double[] point) {
    double most = cover.get(cover.size() - 1).alpha() * stream.capacity;
    Terms terms = new Terms().otherDiluents(stream);
    cover.forEach(input -> terms.flow(input, input.alpha()));
    for (Input input : stream.inputs) {
      double unused = (input.v == ALWAYS ? 1 : point[input.v]) - input.qFactor * point[input.q];
      if (input.excess < 0 && most * unused < input.alpha() * point[input.w]) {
        terms.unusedShare(input, -most);
      } else if (input.excess < 0) {
        terms.flow(input, -input.alpha());
      }
    }
    return terms.atMostZero();
  }

  private final class Terms {
    private final Sum sum = new Sum();
    private double constant;

    Terms flow(Input input, double factor) {
      sum.add(input.w, factor);
      return this;
    }

    Terms open(Input input, double factor) {
      if (input.v == ALWAYS) {
        constant += factor;
      } else {
        sum.add(input.v, factor);
      }
      return this;
    }

    /** factor x (v - q). */
    Terms unusedShare(Input input, double factor) {
      sum.add(input.q, -factor * input.qFactor);
      return open(input, factor);
    }

    /** Less the dilution that the other streams bring. */
    Terms otherDiluents(Stream own) {
      streams.stream()
          .filter(other -> !other.equals(own))
          .flatMap(other -> other.inputs.stream())
          .filter(input -> input.excess < 0)
          .forEach(input -> flow(input, input.excess));
      return this;
    }

    Row atMostZero() {
      return sum.atMost(-constant);
    }
  }

  /** The sets of a network within the given upper bounds. A bypass is a stream with one input. */
  static List<QualitySet> of(PqModel pq, double[] upper) {
    Network network = pq.network;
    List<QualitySet> sets = new ArrayList<>();
    for (int t : network.products()) {
      for (BlendLimit limit : network.limitsInto(t)) {
        if (limit.isPriced()) {
          continue;
        }
        sets.add(
            new QualitySet(
                Arrays.stream(limit.arcs())
                    .filter(a -> upper[a] > Tolerances.LIMIT)
                    .mapToObj(a -> stream(pq, a, limit, upper[a]))
                    .toList()));
      }
    }
    return sets;
  }

  private static Stream stream(PqModel pq, int arc, BlendLimit limit, double capacity) {
    Network network = pq.network;
    int tail = network.from[arc];
    int[] inlets =
        network.isSource(tail)
            ? new int[] {arc}
            : network.hasInletPerOrigin(tail) ? pq.paths.inlets(tail) : new int[0];
    List<Input> inputs = new ArrayList<>();
    for (int i = 0; i < network.origins[tail].length; i++) {
      int w = pq.paths.part[arc][i];
      // Where there is no recipe variable, flow over capacity has all that the proofs ask of a
      // share.
      boolean recipe = pq.recipe[tail].length > 0;
      inputs.add(
          new Input(
              network.excess(limit, network.origins[tail][i]),
              w,
              recipe ? pq.recipe[tail][i] : w,
              recipe ? 1 : 1 / capacity,
              i < inlets.length ? pq.switches[inlets[i]] : ALWAYS));
    }
    return new Stream(capacity, inputs);
  }
}
