package poolwright.server.batches;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.text.Decimals;
import poolwright.model.text.Words;
import poolwright.server.batches.price.Interval;
import poolwright.server.batches.price.Optimum;
import poolwright.server.batches.price.RulePrice;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.solver.Method;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;

/** A batch as instances by methods, in words, for the screen and the report alike. */
public record Matrix(List<String> methods, List<Line> lines) {
  private static final String TICK = "✓ ";

  /** What the cells show. */
  public enum Shown {
    SHARES(
        "Share of the best plan",
        "Each cell is that run's plan as a share of the best plan known, from any run."),
    PROFITS(
        "Profit or cost",
        "Each cell is the profit of that run's plan, or its cost where nothing is sold."),
    BOUNDS("Bound", "Each cell is that run's bound on all plans, with or without a rule."),
    TIMES("Seconds", "Each cell is that run's solving time in seconds."),
    PRICES(
        "Price of the rule",
        "Each cell is the share of the best profit that the rule gives up on that network, or that it adds to the least cost.");

    private final String title;
    private final String cells;

    Shown(String title, String cells) {
      this.title = title;
      this.cells = cells;
    }

    public String title() {
      return title;
    }
  }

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
  public record Line(UUID instanceId, String name, String best, String bound, List<Cell> cells) {
    /** Tells apart instances that have the same name. */
    private Line numbered(int namesake) {
      return namesake == 1
          ? this
          : new Line(instanceId, name + " (" + namesake + ")", best, bound, cells);
    }
  }

  /**
   * One method on one instance.
   *
   * @param run that of its first seed; null if it ran elsewhere, or was deleted
   * @param share of the best plan, which shades the cell
   * @param figure what is shown, or why there is nothing
   * @param note a proof, a claim or a mishap
   * @param price what its rule costs; empty if it has none
   * @param spread the ends of the figure over several seeds; null for a single run
   * @param proved whether every seed finished its own problem
   */
  public record Cell(
      @Nullable UUID run,
      @Nullable Double share,
      String figure,
      String note,
      String price,
      @Nullable String spread,
      boolean proved) {
    private static final Cell NONE = new Cell(null, null, "–", "", "", null, false);

    /** For paper, where the time of a proof has a table of its own. */
    String printed() {
      return (proved ? TICK : "")
          + figure
          + (spread == null || spread.isEmpty() ? "" : "\n(" + spread + ")");
    }

    public String className() {
      return share == null ? "blank" : Shade.of(share).className();
    }
  }

  public static Matrix of(BatchResults results, Shown shown) {
    return of(results.methods(), results.standings(), results.medians(), shown);
  }

  static Matrix of(
      List<Contender> all, List<Standing> standings, List<Tally> medians, Shown shown) {
    List<Contender> methods =
        all.stream()
            .filter(
                method ->
                    shown != Shown.PRICES
                        || Optional.ofNullable(method.method()).flatMap(Method::rule).isPresent())
            .toList();
    Map<String, Integer> namesakes = new HashMap<>();
    Map<UUID, List<Tally>> tallies =
        medians.stream().collect(Collectors.groupingBy(Tally::instanceId));
    return new Matrix(
        methods.stream()
            .map(
                method ->
                    method.ranElsewhere() && (shown == Shown.TIMES || shown == Shown.BOUNDS)
                        ? method.label() + " (claimed)"
                        : method.heading())
            .toList(),
        BatchResults.grouped(standings, standing -> standing.run().instanceId()).stream()
            .map(
                own ->
                    line(
                        own,
                        methods,
                        tallies.getOrDefault(own.get(0).run().instanceId(), List.of()),
                        shown))
            .map(line -> line.numbered(namesakes.merge(line.name, 1, Integer::sum)))
            .toList());
  }

  /** How to read the cells. */
  public String caption(Shown shown) {
    boolean seeds =
        lines.stream().flatMap(line -> line.cells.stream()).anyMatch(cell -> cell.spread != null);
    return shown.cells
        + (seeds
            ? " With several seeds it is their median. The min and the max stand under it, where they differ."
            : "")
        + (shown == Shown.PRICES || shown == Shown.BOUNDS
            ? ""
            : " A tick marks a method that proved its answer: the best plan of all, or the best under its rule.");
  }

  /** The same with only shares: no best profit, and no price that is a sum. */
  public Matrix withoutMoney() {
    UnaryOperator<Cell> shares =
        cell ->
            cell.price.matches(".*%|\\D*")
                ? cell
                : new Cell(
                    cell.run, cell.share, cell.figure, cell.note, "", cell.spread, cell.proved);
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

  private static Line line(
      List<Standing> own, List<Contender> methods, List<Tally> tallies, Shown shown) {
    Standing any = own.get(0);
    Double best = any.best();
    Double reference = any.reference();
    return new Line(
        any.run().instanceId(),
        any.run().instanceName(),
        any.aim().labelled(best),
        any.referenceProved()
            ? TICK + "proved"
            : best == null || reference == null || best == 0
                ? ""
                : "within "
                    + Interval.percent((reference - best) / Math.abs(best), RoundingMode.CEILING),
        methods.stream()
            .map(
                method ->
                    tallies.stream()
                        .filter(tally -> tally.label().equals(method.label()))
                        .findFirst()
                        .map(
                            tally ->
                                cell(
                                    tally,
                                    own.stream()
                                        .filter(
                                            standing ->
                                                standing.run().label().equals(tally.label()))
                                        .toList(),
                                    any,
                                    shown))
                        .orElse(Cell.NONE))
            .toList());
  }

  /**
   * A method that ran elsewhere has no standings of its own, so any of the instance gives the best
   * plan.
   */
  private static Cell cell(Tally tally, List<Standing> own, Standing any, Shown shown) {
    Objective aim = any.aim();
    UUID run = own.isEmpty() ? null : own.get(0).run().id();
    String price =
        own.stream()
            .flatMap(standing -> Stream.ofNullable(standing.price()))
            .findFirst()
            .map(found -> found.text(aim))
            .orElse("");
    if (shown == Shown.PRICES) {
      return new Cell(
          run,
          null,
          price.isEmpty() ? "–" : price.equals(RulePrice.exact(0)) ? "0%" : price,
          "",
          price,
          null,
          false);
    }
    Tally.Spread figures =
        switch (shown) {
          case SHARES -> tally.shareOfBest();
          case BOUNDS -> tally.bound();
          case TIMES -> tally.seconds();
          default -> tally.profit();
        };
    Function<Double, String> text =
        switch (shown) {
          case SHARES -> Matrix::share;
          case TIMES ->
              seconds ->
                  Words.number(BigDecimal.valueOf(seconds).round(new MathContext(3)).doubleValue());
          default -> profit -> sum(aim.value(profit));
        };
    boolean ofPlan = shown == Shown.SHARES || shown == Shown.PROFITS;
    // A rule's proof is of its own problem, and says nothing of the bound on all plans.
    boolean bounds = shown == Shown.BOUNDS;
    boolean proved = !bounds && !own.isEmpty() && tally.concluded() == own.size();
    return new Cell(
        run,
        tally.shareOfBest().median(),
        Optional.ofNullable(figures.median()).map(text).orElseGet(() -> ofPlan ? lack(own) : "–")
            + (bounds && tally.claimed() ? refutation(figures, any.best()) : ""),
        bounds || (shown == Shown.TIMES && tally.claimed()) ? "" : note(tally, own, proved),
        price,
        tally.runs() > 1
            ? range(
                figures, text, aim.leastCost() && (shown == Shown.PROFITS || shown == Shown.BOUNDS))
            : null,
        proved);
  }

  private static String refutation(Tally.Spread claims, @Nullable Double best) {
    if (best == null || claims.min() == null || Optimum.equal(best, claims.min())) {
      return "";
    }
    return claims.max() != null && !Optimum.equal(best, claims.max())
        ? " (refuted)"
        : " (some refuted)";
  }

  /** With two decimals, so that a column lines up, unless those would hide it. */
  static String sum(double value) {
    return Math.abs(value) < 1 && value != 0 ? Words.number(value) : new Decimals(2).text(value);
  }

  private static String range(
      Tally.Spread figures, Function<Double, String> text, boolean reversed) {
    String low = Optional.ofNullable(figures.min()).map(text).orElse("none");
    String high = Optional.ofNullable(figures.max()).map(text).orElse("none");
    String dash = (low + high).contains("-") ? " to " : "–";
    return low.equals(high) ? "" : reversed ? high + dash + low : low + dash + high;
  }

  /** Why a method has no plan. */
  private static String lack(List<Standing> own) {
    Standing standing = own.stream().filter(one -> !one.planned()).findFirst().orElse(null);
    if (standing == null) {
      return "none found";
    }
    Status status = standing.run().status();
    if (standing.run().state() != RunState.FINISHED || status == null) {
      return state(standing.run());
    }
    if (status == Status.NO_PLAN || status.hasPlan()) {
      return !standing.concluded() ? "none found" : status.hasPlan() ? "none pays" : "none obeys";
    }
    return Verdicts.headline(status).toLowerCase(Locale.ROOT);
  }

  private static String note(Tally tally, List<Standing> own, boolean proved) {
    Optional<String> time =
        Optional.ofNullable(tally.seconds().median())
            .map(
                seconds ->
                    tally.claimed() && seconds < 1e-3 ? "under 1 ms" : Words.seconds(seconds));
    if (tally.claimed()) {
      return time.map(seconds -> seconds + " claimed").orElse("");
    }
    if (proved) {
      return TICK + time.orElse("");
    }
    return own.stream()
        .map(Standing::run)
        .filter(run -> run.state() != RunState.FINISHED && tally.shareOfBest().median() != null)
        .findFirst()
        .map(Matrix::state)
        .orElse(tally.concluded() == 0 ? "" : TICK + tally.concluded() + " of " + own.size());
  }

  private static String state(RunInfo run) {
    return run.state() == RunState.RUNNING ? "solving" : run.state().id();
  }

  /** Rounded down, so that only the best plan reads 100%. */
  public static String share(double share) {
    return share == 1 ? "100%" : Interval.percent(share, RoundingMode.FLOOR);
  }
}
