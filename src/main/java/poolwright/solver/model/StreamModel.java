package poolwright.solver.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Bilinear;
import poolwright.lp.Extent;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.solver.compile.Conversion;
import poolwright.solver.compile.CurvedLimit;
import poolwright.solver.compile.Spans;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.compile.curve.Means;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.Tank;
import poolwright.solver.network.Network;

/**
 * The exact model of a network with processes. Each arc has a variable for each of its {@link Bases
 * materials or tracked levels}. Balances, specifications and most conversions are linear in those.
 * What is left are the bilinear terms by which all outlets of a pool have one blend, and those of a
 * yield and a level that both follow a mixed feed.
 */
final class StreamModel {
  final LinearModel model;
  final List<Row> specifications = new ArrayList<>();
  final List<Bilinear> terms = new ArrayList<>();

  /** The first pool or process that needs a term, in the user's words. */
  @Nullable String nonlinear;

  private final Network network;
  private final Spans spans;
  private final Bases bases;

  /** By arc: the amount of each material, or each measured level times the flow. */
  private final int[][] parts;

  /** By pool: the share of each material, or each measured level; empty where none is needed. */
  private final int[][] recipes;

  private final Map<List<Object>, Integer> known = new HashMap<>();

  StreamModel(Network network) {
    this.network = network;
    spans = network.compiled.spans();
    bases = new Bases(network);
    model = FlowModel.build(network);
    parts = new int[network.arcs][0];
    recipes = new int[network.firstProduct][0];
    int[] varying =
        IntStream.range(0, network.firstProduct)
            .filter(v -> bases.tracked(v).length > 0 && open(v).length > 0)
            .toArray();
    Arrays.stream(varying).forEach(this::split);
    Arrays.stream(varying).filter(network::isPool).forEach(this::balance);
    Arrays.stream(varying).filter(network::isSource).forEach(this::balance);
    Arrays.stream(network.compiled.processes.outlets)
        .filter(outlet -> FlowModel.yieldsVary(network, outlet))
        .forEach(this::addYields);
    BlendRows.Streams streams = (sum, arc, limit) -> sum.add(content(arc, limit.form()), 1);
    for (BlendLimit limit : network.blendLimits) {
      Row row = BlendRows.row(model, limit, streams);
      if (!limit.isPriced()) {
        specifications.add(row);
        limitOutlets(limit);
      } else if (limit.penalty() > 0) {
        model.add(row);
      }
    }
    BlendRows.addAmounts(network, model, streams);
    network.compiled.tanks.stream()
        .filter(tank -> recipes[tank.pool()].length > 0)
        .forEach(this::drawOnStock);
  }

  /** Adds the curved limits, and those that tie each mean of an outlet to its levels. */
  List<CurveModel> curves() {
    List<CurveModel> curves = new ArrayList<>();
    network.curvedLimits.forEach(
        limit -> curves.add(new CurveModel(network, model, limit, false, this::content)));
    Means means = network.compiled.columns.means;
    for (int outlet : network.compiled.processes.outlets) {
      for (int j :
          Arrays.stream(bases.tracked(outlet))
              .filter(own -> means.argument(own).isPresent())
              .toArray()) {
        for (int sign : new int[] {1, -1}) {
          CurvedLimit tie =
              new CurvedLimit(
                  network.curvedLimits.get(0).figure(),
                  0,
                  outlet,
                  open(outlet),
                  means.tie(j),
                  sign / Bases.unit(spans.of(outlet)[j]));
          curves.add(new CurveModel(network, model, tie, true, this::content));
        }
      }
    }
    return curves;
  }

  private int[] open(int v) {
    return Arrays.stream(network.out[v]).filter(a -> network.arcMax[a] > 0).toArray();
  }

  /** The range of each entry of a node's recipe. */
  private List<Extent> ranges(int v) {
    return bases
        .materials(v)
        .map(own -> Collections.nCopies(own.size(), new Extent(0, 1)))
        .orElseGet(
            () ->
                Arrays.stream(bases.tracked(v))
                    .mapToObj(j -> Bases.measured(spans.of(v)[j]))
                    .toList());
  }

  private int variable(Extent range) {
    return model.addVariable(range.min(), range.max(), 0);
  }

  private Extent range(int variable) {
    return new Extent(model.lower(variable), model.upper(variable));
  }

  private void split(int v) {
    List<Extent> ranges = ranges(v);
    boolean materials = bases.materials(v).isPresent();
    for (int a : open(v)) {
      if (materials && ranges.size() == 1) {
        parts[a] = new int[] {a};
        continue;
      }
      parts[a] = ranges.stream().mapToInt(range -> variable(range.times(range(a)))).toArray();
      if (materials) {
        model.add(Sum.of(parts[a]).add(a, -1).equalTo(0));
      }
      for (int i = 0; !materials && i < ranges.size(); i++) {
        if (ranges.get(i).isFinite()) {
          specifications.add(Sum.of(parts[a][i], 1).add(a, -1).atMost(0));
        }
      }
    }
  }

  /** What leaves a pool or an outlet is what enters it. */
  private void balance(int v) {
    List<Extent> ranges = ranges(v);
    boolean materials = bases.materials(v).isPresent();
    if (materials && ranges.size() == 1) {
      return;
    }
    List<Sum> entering = entering(v, a -> true);
    int[] outlets = open(v);
    recipes[v] =
        outlets.length == 1 ? recipes[v] : ranges.stream().mapToInt(this::variable).toArray();
    for (int i = 0; i < ranges.size(); i++) {
      Sum leaving = new Sum();
      for (int a : outlets) {
        leaving.add(parts[a][i], 1);
      }
      // A mean does not follow from an outlet's feeds, but from its own levels.
      if (materials
          || network.isPool(v)
          || !network.compiled.columns.means.has(bases.tracked(v)[i])) {
        model.add(entering.get(i).add(leaving, -1).equalTo(0));
      }
      if (outlets.length > 1) {
        for (int a : outlets) {
          terms.add(new Bilinear(parts[a][i], recipes[v][i], a));
        }
        // Implied by the terms above, but its envelope is tighter than theirs together.
        model.add(
            leaving.add(product(recipes[v][i], FlowModel.throughput(network, v)), -1).equalTo(0));
      }
    }
    if (outlets.length > 1) {
      blame(
          network.id(v)
              + " mixes streams that differ and sends the same blend to "
              + outlets.length
              + " places");
      if (materials) {
        model.add(Sum.of(recipes[v]).equalTo(1));
      }
    }
  }

  private void blame(String cause) {
    nonlinear = requireNonNullElse(nonlinear, cause);
  }

  /** For each entry of a node's recipe, how much of it some inlets bring. */
  private List<Sum> entering(int v, IntPredicate inlets) {
    return bases.materials(v).isPresent() ? materials(v, inlets) : levels(v, inlets);
  }

  private List<Sum> materials(int v, IntPredicate inlets) {
    List<Sum> entering = Stream.generate(Sum::new).limit(ranges(v).size()).toList();
    for (Bases.Arrival arrival :
        bases.arrivals(v).orElseThrow().stream().filter(own -> inlets.test(own.arc())).toList()) {
      int[] own = parts[arrival.arc()];
      entering
          .get(bases.position(v, arrival.levels()))
          .add(
              arrival.part() < 0 || own.length == 0
                  ? content(arrival.arc(), arrival.amount())
                  : Sum.of(own[arrival.part()], arrival.amount().constant()),
              1);
    }
    return entering;
  }

  private List<Sum> levels(int v, IntPredicate inlets) {
    List<Sum> entering = new ArrayList<>();
    for (int j : bases.tracked(v)) {
      Extent span = spans.of(v)[j];
      LevelForm measured =
          LevelForm.column(j)
              .plus(-Bases.origin(span), LevelForm.VOLUME)
              .times(1 / Bases.unit(span));
      Sum sum = new Sum();
      Arrays.stream(network.in[v]).filter(inlets).forEach(a -> sum.add(content(a, measured), 1));
      bases.running(v).forEach(conversion -> sum.add(made(conversion, measured), 1));
      entering.add(sum);
    }
    return entering;
  }

  /** The flow on an arc times a form of its levels. */
  Sum content(int arc, LevelForm form) {
    int v = network.from[arc];
    List<double[]> materials = parts[arc].length == 0 ? null : bases.materials(v).orElse(null);
    Sum sum = new Sum();
    if (materials != null) {
      IntStream.range(0, materials.size())
          .forEach(i -> sum.add(parts[arc][i], form.at(materials.get(i))));
      return sum;
    }
    sum.add(arc, network.arcMax[arc] > 0 ? form.at(bases.origin(v)) : 0);
    int[] tracked = bases.tracked(v);
    for (int i = 0; i < form.columns().length && parts[arc].length > 0; i++) {
      int position = Arrays.binarySearch(tracked, form.columns()[i]);
      if (position >= 0) {
        sum.add(
            parts[arc][position], form.slopes()[i] * Bases.unit(spans.of(v)[tracked[position]]));
      }
    }
    return sum;
  }

  /** What a conversion adds to an outlet's content of a form. */
  private Sum made(Conversion conversion, LevelForm form) {
    Sum made =
        conversion.content(
            form,
            spans.fed(conversion),
            new Conversion.Algebra<Sum>() {
              @Override
              public Sum of(LevelForm own) {
                return content(conversion.inlet, own);
              }

              @Override
              public Sum plus(Sum one, double factor, Sum other) {
                return new Sum().add(one, 1).add(other, factor);
              }

              @Override
              public Sum indexed(Sum weight, int quality) {
                blame(
                    "the yield of "
                        + conversion.figure.owner()
                        + " and a level of it both follow a mixed feed");
                return timesIndex(conversion.inlet, quality, weight);
              }
            });
    if (!conversion.recovers() || spans.amount(conversion).min() > 0) {
      return made;
    }
    // A row that makes nothing carries nothing, though it would carry all that it recovers in the
    // least drop.
    blame(
        "the yield of "
            + conversion.figure.owner()
            + " can fall to nothing, and then carries nothing");
    int makes =
        once(
            List.of("makes", conversion),
            () -> {
              int binary = model.addBinary(0);
              int amount = variable(content(conversion.inlet, conversion.amount));
              terms.add(new Bilinear(amount, binary, amount));
              return binary;
            });
    return Sum.of(product(makes, variable(made)), 1);
  }

  /** An amount times the index of a plain quality in what an arc carries. */
  private Sum timesIndex(int arc, int quality, Sum amount) {
    int v = network.from[arc];
    Extent span = spans.of(v)[network.compiled.columns.index(quality)];
    int weight = network.compiled.columns.weight(quality);
    int index = once(List.of("index", v, quality), () -> variable(Bases.measured(span)));
    Function<Sum, Sum> times =
        other ->
            Sum.of(product(index, variable(other)), Bases.unit(span))
                .add(other, Bases.origin(span));
    once(
        List.of("tie", arc, quality),
        () -> {
          Sum weighed = content(arc, weight < 0 ? LevelForm.VOLUME : LevelForm.column(weight));
          Sum tie = times.apply(weighed).add(content(arc, LevelForm.column(quality)), -1);
          if (weight < 0 && recipes[v].length > 0) {
            model.add(followRecipe(v, quality, span).add(index, -1).equalTo(0));
          }
          return model.add(new Sum().add(tie, 1 / Bases.unit(span)).equalTo(0));
        });
    return times.apply(amount);
  }

  /** A pool's measured level, from its recipe. */
  private Sum followRecipe(int pool, int column, Extent span) {
    List<double[]> materials = bases.materials(pool).orElse(null);
    if (materials == null) {
      return Sum.of(recipes[pool][Arrays.binarySearch(bases.tracked(pool), column)], 1);
    }
    Sum level = new Sum();
    for (int i = 0; i < materials.size(); i++) {
      level.add(
          recipes[pool][i], (materials.get(i)[column] - Bases.origin(span)) / Bases.unit(span));
    }
    return level;
  }

  private int once(List<Object> key, IntSupplier maker) {
    Integer made = known.get(key);
    if (made == null) {
      made = maker.getAsInt();
      known.put(key, made);
    }
    return made;
  }

  /** A variable that equals a sum. */
  private int variable(Sum sum) {
    Map<Integer, Double> merged = sum.atMost(0).merged();
    if (merged.size() == 1 && merged.containsValue(1.0)) {
      return merged.keySet().iterator().next();
    }
    return once(
        List.of("sum", merged),
        () -> {
          int total =
              variable(
                  merged.entrySet().stream()
                      .map(term -> range(term.getKey()).times(term.getValue()))
                      .reduce(Extent.of(0), Extent::plus));
          model.add(Sum.of(total, -1).add(sum, 1).equalTo(0));
          return total;
        });
  }

  private int product(int share, int flow) {
    return once(
        List.of("product", share, flow),
        () -> {
          int product = variable(range(share).times(range(flow)));
          terms.add(new Bilinear(product, share, flow));
          return product;
        });
  }

  private void addYields(int outlet) {
    Sum total = Sum.of(network.topology.out[outlet][0], -1);
    for (Conversion conversion : network.compiled.processes.making(outlet)) {
      Sum made = content(conversion.inlet, conversion.amount);
      total.add(made, 1);
      if (spans.amount(conversion).min() < 0) {
        model.add(made.atLeast(0));
      }
    }
    model.add(total.equalTo(0));
  }

  /** What holds for a pool's whole content holds for each of its outlets that tracks it. */
  private void limitOutlets(BlendLimit limit) {
    int pool = limit.node();
    if (pool == network.to[limit.arcs()[0]]
        && network.isPool(pool)
        && recipes[pool].length > 0
        && Arrays.stream(limit.form().columns())
            .allMatch(j -> Arrays.binarySearch(bases.tracked(pool), j) >= 0)) {
      Arrays.stream(open(pool))
          .forEach(a -> specifications.add(content(a, limit.form()).atMost(0)));
    }
  }

  /** A tank that draws is not filled, so it gives no more of anything than it carried in. */
  private void drawOnStock(Tank tank) {
    int[] draws = Arrays.stream(tank.draws()).filter(a -> parts[a].length > 0).toArray();
    List<Sum> carried = entering(tank.pool(), a -> a == tank.carried());
    List<Extent> ranges = ranges(tank.pool());
    for (int i = 0; i < ranges.size() && draws.length > 0; i++) {
      Sum left = carried.get(i);
      for (int a : draws) {
        left.add(parts[a][i], -1);
      }
      if (ranges.get(i).isFinite()) {
        model.add(left.atLeast(0));
        model.add(left.add(tank.carried(), -1).add(draws, 1).atMost(0));
      }
    }
  }
}
