package poolwright.server.batches;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.solver.Method;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;

/** A batch as instances by methods, in words, for the screen and the report alike. */
public record Matrix(List<Method> methods, List<Line> lines) {
  public static final String CAPTION =
      "Each cell is that run's plan as a share of the best plan known, from any run. A tick gives the time at which the method proved its answer: the best plan of all, or the best under its rule.";

  public static final String PRICE_CAPTION =
      "Each cell is the share of the best profit that the rule gives up on that instance, or that it adds to the least cost.";

  /** How good a share is. */
  public enum Shade {
    BEST(1, "best"),
    NEAR(0.99, "99% or more"),
    CLOSE(0.95, "95% or more"),
    SHORT(0.85, "85% or more"),
    FAR(0, "under 85%");

    private final double least;
    private final String label;

    Shade(double least, String label) {
      this.least = least;
      this.label = label;
    }

    public String label() {
      return label;
    }

    public String className() {
      return "shade-" + name().toLowerCase(Locale.ROOT);
    }

    private static Shade of(double share) {
      return Arrays.stream(values()).filter(shade -> share >= shade.least).findFirst().orElse(FAR);
    }
  }

  /**
   * One instance.
   *
   * @param best the best profit known
   * @param bound what is known of the optimum
   */
  public record Line(UUID instanceId, String name, String best, String bound, List<Cell> cells) {}

  /**
   * One run, or none if it was deleted.
   *
   * @param figure its share, or why it has none
   * @param note a proof, or a mishap
   * @param price what its rule costs; empty if it has none
   */
  public record Cell(
      @Nullable UUID run, @Nullable Double share, String figure, String note, String price) {
    private static final Cell NONE = new Cell(null, null, "–", "", "");

    public String className() {
      return share == null ? "blank" : Shade.of(share).className();
    }
  }

  public static Matrix of(List<Standing> standings) {
    List<Method> methods =
        standings.stream().map(standing -> standing.run().method()).distinct().toList();
    return new Matrix(
        methods,
        standings.stream()
            .collect(
                Collectors.groupingBy(
                    standing -> standing.run().instanceId(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(own -> line(own, methods))
            .toList());
  }

  /** The same with only shares: no best profit, and no price that is a sum. */
  public Matrix withoutMoney() {
    UnaryOperator<Cell> shares =
        cell ->
            cell.price.matches(".*%|\\D*")
                ? cell
                : new Cell(cell.run, cell.share, cell.figure, cell.note, "");
    return new Matrix(
        methods,
        lines.stream()
            .map(
                line ->
                    new Line(
                        line.instanceId,
                        line.name,
                        "",
                        line.bound,
                        line.cells.stream().map(shares).toList()))
            .toList());
  }

  private static Line line(List<Standing> own, List<Method> methods) {
    Standing any = own.get(0);
    Double best = any.best();
    Double reference = any.reference();
    return new Line(
        any.run().instanceId(),
        any.run().instanceName(),
        any.aim().labelled(best),
        any.referenceProved()
            ? "✓ proved"
            : best == null || reference == null || best == 0
                ? ""
                : "within "
                    + Interval.percent((reference - best) / Math.abs(best), RoundingMode.CEILING),
        methods.stream()
            .map(
                method ->
                    own.stream()
                        .filter(standing -> standing.run().method() == method)
                        .findFirst()
                        .map(Matrix::cell)
                        .orElse(Cell.NONE))
            .toList());
  }

  private static Cell cell(Standing standing) {
    RunInfo run = standing.run();
    Double share = standing.planned() ? standing.shareOfBest() : null;
    Double seconds = run.seconds();
    Status status = run.status();
    RulePrice price = standing.price();
    boolean finished = run.state() == RunState.FINISHED;
    String state = run.state() == RunState.RUNNING ? "solving" : run.state().id();
    String figure;
    if (share != null) {
      figure = share(share);
    } else if (!finished || status == null) {
      figure = state;
    } else if (status == Status.NO_PLAN || status.hasPlan()) {
      figure = !standing.concluded() ? "none found" : status.hasPlan() ? "none pays" : "none obeys";
    } else {
      figure = Verdicts.headline(status).toLowerCase(Locale.ROOT);
    }
    return new Cell(
        run.id(),
        share,
        figure,
        standing.concluded() && seconds != null
            ? "✓ " + Words.seconds(seconds)
            : finished || share == null ? "" : state,
        price == null ? "" : price.text(standing.aim()));
  }

  /** Rounded down, so that only the best plan reads 100%. */
  public static String share(double share) {
    return share == 1 ? "100%" : Interval.percent(share, RoundingMode.FLOOR);
  }
}
