package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import poolwright.lp.Extent;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.CurvedLimit;
import poolwright.solver.compile.curve.Curve;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.network.Network;

/**
 * One curved limit in a {@link Formulation}. Within a box of the blend's levels it is relaxed by
 * planes, and times the volume each plane is a linear row. So a tree splits levels and never
 * volumes, and a blend that is not made meets every row. Each level that needs splitting has a
 * variable in no row, whose bounds are the box.
 */
public final class CurveModel {
  /** A cut that takes less than this share off the error is left to branching. */
  private static final double WORTHWHILE = 0.2;

  /** Each range takes at least this share of an error, so that none stays wide for ever. */
  private static final double LEAST_BLAME = 0.01;

  /** No engine is trusted with a steeper row. */
  private static final double STEEPEST = 1e6;

  private final CurvedLimit limit;
  private final boolean tie;
  private final BiFunction<Integer, LevelForm, Sum> streams;
  private final int width;
  private final int[] columns;
  private final Extent[] spans;

  /** By the position of a column: the content of the blend, and the variable of its range or -1. */
  private final Row[] contents;

  private final int[] ranges;

  /**
   * @param tie whether it only says what a mean is, and so holds only where the curve has a value
   * @param streams gives the flow on an arc times a form of its levels
   */
  CurveModel(
      Network network,
      LinearModel model,
      CurvedLimit limit,
      boolean tie,
      BiFunction<Integer, LevelForm, Sum> streams) {
    this.limit = limit;
    this.tie = tie;
    this.streams = streams;
    width = network.compiled.columns.count();
    columns = limit.curve().columns();
    spans = limit.box(network.compiled.spans());
    contents =
        Arrays.stream(columns)
            .mapToObj(j -> content(LevelForm.column(j)).atMost(0))
            .toArray(Row[]::new);
    ranges = new int[columns.length];
    for (int i = 0; i < ranges.length; i++) {
      Extent measured = Bases.measured(spans[i]);
      ranges[i] =
          Arrays.binarySearch(limit.curve().bent(), columns[i]) >= 0 && !spans[i].isPoint()
              ? model.addVariable(measured.min(), measured.max(), 0)
              : -1;
    }
  }

  private Sum content(LevelForm form) {
    Sum sum = new Sum();
    Arrays.stream(limit.arcs()).forEach(a -> sum.add(streams.apply(a, form), 1));
    return sum;
  }

  private double[] levels(double[] point, double volume) {
    double[] levels = new double[width];
    IntStream.range(0, columns.length)
        .forEach(i -> levels[columns[i]] = spans[i].nearest(contents[i].violation(point) / volume));
    return levels;
  }

  private double volume(double[] point) {
    double volume = Topology.total(limit.arcs(), point);
    return volume > Tolerances.ZERO ? volume : 0;
  }

  private double excess(double[] levels) {
    return tie && Double.isNaN(limit.curve().at(levels)) ? 0 : limit.excess(levels);
  }

  /** How far a point is from meeting it. */
  public double error(double[] point) {
    double volume = volume(point);
    return volume == 0 ? 0 : volume * Math.max(0, Math.min(1, excess(levels(point, volume))));
  }

  /**
   * Gives each variable the part of the error that would go if its range shrank to the point's
   * blend, and sets it to that blend.
   */
  public void blame(double[] point, double[] lower, double[] upper, double[] errors) {
    double error = error(point);
    if (error <= Tolerances.ZERO) {
      return;
    }
    double volume = volume(point);
    double[] levels = levels(point, volume);
    Extent[] box = box(lower, upper);
    double seen = seen(box, levels);
    for (int i = 0; i < ranges.length; i++) {
      int j = ranges[i];
      if (j >= 0) {
        Extent[] narrow = box.clone();
        narrow[i] = Extent.of(box[i].nearest(levels[columns[i]]));
        double own = volume * (seen(narrow, levels) - seen);
        errors[j] += own > LEAST_BLAME * error ? Math.min(own, error) : LEAST_BLAME * error;
        point[j] = new Extent(lower[j], upper[j]).nearest(measured(i).at(levels));
      }
    }
  }

  /** The excess that the planes of a box see in a blend. */
  private double seen(Extent[] box, double[] levels) {
    return limit.cuts(limit.curve().within(box, levels)).stream()
        .mapToDouble(cut -> cut.at(levels))
        .max()
        .orElse(Double.NaN);
  }

  private Extent[] box(double[] lower, double[] upper) {
    Extent[] box = new Extent[spans.length];
    Arrays.setAll(
        box,
        i ->
            ranges[i] < 0
                ? spans[i]
                : new Extent(lower[ranges[i]], upper[ranges[i]])
                    .times(Bases.unit(spans[i]))
                    .plus(Extent.of(Bases.origin(spans[i]))));
    return box;
  }

  private LevelForm measured(int position) {
    Extent span = spans[position];
    return LevelForm.column(columns[position])
        .plus(-Bases.origin(span), LevelForm.VOLUME)
        .times(1 / Bases.unit(span));
  }

  /** Rows that hold within the bounds, and that the point breaks by more than the tolerance. */
  List<Row> separate(double[] point, double[] lower, double[] upper, double tolerance) {
    List<Row> rows = new ArrayList<>();
    double volume = volume(point);
    if (volume == 0) {
      return rows;
    }
    double[] levels = levels(point, volume);
    List<LevelForm> forms = new ArrayList<>();
    for (int i = 0; i < ranges.length; i++) {
      int j = ranges[i];
      if (j >= 0) {
        forms.add(measured(i).plus(-upper[j], LevelForm.VOLUME));
        forms.add(measured(i).times(-1).plus(lower[j], LevelForm.VOLUME));
      }
    }
    forms.removeIf(
        side -> !Double.isFinite(side.constant()) || volume * side.at(levels) <= Relaxation.BROKEN);
    double excess = excess(levels);
    if (excess > 0) {
      Curve.Enclosure planes = limit.curve().within(box(lower, upper), levels);
      double least =
          Math.max(
              tolerance / volume,
              WORTHWHILE * (Double.isNaN(limit.curve().at(levels)) ? 0 : Math.min(1, excess)));
      limit.cuts(planes).stream()
          .filter(cut -> (!tie || planes.total()) && cut.at(levels) > least)
          .forEach(forms::add);
    }
    for (LevelForm form : forms) {
      Row row = content(form).atMost(0);
      if (row.violation(point) > Relaxation.BROKEN / 2
          && IntStream.range(0, row.size())
              .allMatch(i -> Math.abs(row.coefficient(i)) < STEEPEST)) {
        rows.add(row);
      }
    }
    return rows;
  }
}
