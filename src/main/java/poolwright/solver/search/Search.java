package poolwright.solver.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.text.Message;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.ProfitCurve;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Technique;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;
import poolwright.solver.network.RecycleTrimmer;
import poolwright.solver.network.Recycles;

/**
 * What one solve has found so far. Solvers on any thread give it plans and bounds in scaled units.
 * It is the only way out for a plan, and lets through only those that pass the checker.
 */
public final class Search {
  /** Scaled profits this close are equal: it is the size of an LP's own error. */
  private static final double NOISE = 5 * Tolerances.OBJECTIVE;

  /** Money is resolved where it is this many times the noise. */
  private static final double RESOLVED = 1e3;

  /** A bound counts as a gain once it has closed this share of the gap. */
  private static final double MARKED = 0.05;

  public final Network network;
  public final Options options;

  private final SolverLog log;
  private final Objective aim;

  /** The search that this one is a first pass of, if it is one. */
  private final @Nullable Search whole;

  private final Deadline deadline;
  private final PlanCleaner cleaner;
  private final Consumer<Search> runner;
  private final @Nullable Plan start;
  private final History history = new History();
  private final Bounds bounds = new Bounds();
  private final Map<Thread, Double> gains = new HashMap<>();
  private final Map<Boolean, List<String>> recycles = new HashMap<>();

  /** While a first pass runs, its noise and its resolution apply. */
  private volatile double noise = NOISE;

  private volatile boolean resolves;

  private volatile PlanCleaner.@Nullable Checked plan;
  private volatile double profit = Double.NEGATIVE_INFINITY;
  private volatile double bound = Double.POSITIVE_INFINITY;
  private volatile @Nullable Status verdict;
  private int version;
  private boolean saysOrigins;
  private String planBy = "";
  private String boundBy = "";
  private @Nullable String message;
  private @Nullable Message diagnosis;
  private Result.@Nullable Restriction restriction;
  private Result.@Nullable Enumeration enumeration;
  private Result.@Nullable Tree tree;
  private @Nullable List<ProfitCurve> curves;

  /** Starts the clock. The search ends at its time limit, or sooner if {@code outer} does. */
  /**
   * @param runner runs a search by its own method, which is how pieces of the instance are solved
   */
  public Search(
      Consumer<Search> runner,
      Instance instance,
      Options options,
      @Nullable Plan start,
      Deadline outer) {
    this(
        runner,
        new SolverLog(),
        () -> new Network(instance),
        options,
        start,
        outer.within(options.timeLimit()),
        null);
  }

  private Search(
      Consumer<Search> runner,
      SolverLog log,
      Supplier<Network> compiler,
      Options options,
      @Nullable Plan start,
      Deadline limit,
      @Nullable Search whole) {
    this.runner = runner;
    this.log = log;
    this.options = options;
    this.start = start;
    this.whole = whole;
    network = log.time("compiling", compiler);
    aim = Objective.of(network.compiled.unrolling.given);
    cleaner = new PlanCleaner(network);
    resolves = network.finestStake() > RESOLVED * NOISE;
    deadline = limit.orWhen(this::settled);
    log.note(
        () ->
            "compiled to "
                + String.join(
                    ", ",
                    Words.count(network.nodes, "node"),
                    Words.count(network.arcs, "connection"),
                    Words.count(network.blendLimits.size(), "blend limit"),
                    network.switches.size() + " on/off choices"));
  }

  /**
   * Solves a network with the same arcs and at least the same best profit. Its bounds hold here
   * too, and its plans are checked again.
   *
   * @return whether its answer is this instance's own
   */
  public boolean solveRelaxation(Supplier<Network> relaxed, Consumer<Search> solver) {
    Search pass = new Search(runner, log, relaxed, options, start, deadline, this);
    noise = NOISE * pass.network.moneyUnit / network.moneyUnit;
    boolean resolvedAlone = resolves;
    resolves = pass.resolves;
    solver.accept(pass);
    synchronized (this) {
      if (settled()
          || (pass.verdict == null && Objects.equals(pass.money(pass.profit), money(profit)))) {
        message = pass.message;
        saysOrigins = pass.saysOrigins;
        restriction = pass.restriction;
        enumeration = pass.enumeration;
        tree = pass.tree;
        curves = pass.curves;
        return true;
      }
      noise = NOISE;
      resolves = resolvedAlone;
      return false;
    }
  }

  private void absorb(Search pass) {
    PlanCleaner.Checked best = pass.plan;
    PlanCleaner.Checked own = best == null ? null : cleaner.check(best.flows);
    if (own != null) {
      keep(own, pass.planBy);
    }
    tighten(pass.bound * pass.network.moneyUnit / network.moneyUnit, pass.boundBy);
  }

  public SolverLog log() {
    return log;
  }

  /** Expires at the time limit, on a cancel, or as soon as the answer is proved. */
  public Deadline deadline() {
    return deadline;
  }

  public Engine engine() {
    return options.engine().engine();
  }

  public double seconds() {
    return log.seconds();
  }

  /** The scaled flows of the plan that the user gave to start from. It need not be feasible. */
  public double @Nullable [] startFlows() {
    return start == null ? null : flowsOf(start);
  }

  /** A plan's scaled flows, with the stocks that follow from them. */
  public double[] flowsOf(Plan some) {
    return scaled(network.compiled.unrolling.flows(some));
  }

  public Plan planOf(double[] scaled) {
    return network.compiled.unrolling.given.plan(
        Arrays.stream(scaled).map(flow -> flow * network.volumeUnit).toArray());
  }

  /**
   * Solves a piece of the instance, as an instance of its own, until the deadline or until it has
   * enough.
   */
  public Result solvePiece(
      Instance piece, Options own, @Nullable Plan from, Deadline limit, Predicate<Search> enough) {
    AtomicReference<@Nullable Search> running = new AtomicReference<>();
    Search search =
        another(
            piece,
            own,
            from,
            limit.orWhen(() -> Optional.ofNullable(running.get()).filter(enough).isPresent()));
    running.set(search);
    runner.accept(search);
    return search.result();
  }

  /** A search of another instance, which shares nothing with this one. */
  public Search another(Instance instance, Options own, @Nullable Plan from, Deadline limit) {
    return new Search(runner, instance, own, from, limit);
  }

  /** The scaled profit of the best plan; negative infinity if there is none. */
  public double profit() {
    return profit;
  }

  /** The scaled bound; infinite if there is none. */
  public double bound() {
    return bound;
  }

  public double @Nullable [] bestFlows() {
    PlanCleaner.Checked best = plan;
    return best == null ? null : scaled(best.flows);
  }

  private double[] scaled(double[] flows) {
    return Arrays.stream(flows).map(flow -> flow / network.volumeUnit).toArray();
  }

  /** A bound at or below this proves the best plan. */
  public double cutoff() {
    double best = profit;
    return best == Double.NEGATIVE_INFINITY
        ? best
        : best + Math.max(noise, Math.max(options.gap(), Tolerances.ZERO) * Math.abs(best));
  }

  public boolean settled() {
    double best = profit;
    double proved = bound;
    return verdict != null || (proved <= cutoff() && !refutes(best, proved, noise));
  }

  /**
   * Checks a plan, and keeps it if it is the best so far.
   *
   * @param point its first entries are the scaled arc flows
   * @return its scaled profit, or negative infinity if it fails the checker
   */
  public double offer(double[] point, String by) {
    PlanCleaner.Checked checked = cleaner.clean(point);
    return checked == null ? Double.NEGATIVE_INFINITY : keep(checked, by);
  }

  private synchronized double keep(PlanCleaner.Checked checked, String by) {
    double value = checked.profit / network.moneyUnit;
    if (value > profit + Tolerances.ZERO / 10 * Math.abs(value)) {
      gain(value - Tolerances.OBJECTIVE * Math.abs(value) > profit ? 1 : 0);
      plan = checked;
      profit = value;
      planBy = by;
      if (whole == null) {
        log.progress(
            "plan",
            () -> "a plan with " + aim.noun() + " " + aim.text(checked.profit) + " from " + by);
      }
      reviewBounds();
      record();
    }
    return value;
  }

  /** Takes out of the best plan what goes round a recycle to no purpose. */
  public void trimRecycles(Deadline until) {
    PlanCleaner.Checked best = plan;
    if (best != null) {
      PlanCleaner.Checked trimmed = new RecycleTrimmer(network, cleaner).trim(best, until);
      synchronized (this) {
        if (Objects.equals(plan, best)) {
          keep(trimmed, planBy);
          plan = trimmed;
          profit = trimmed.profit / network.moneyUnit;
        }
      }
    }
  }

  synchronized void gain(double amount) {
    gains.merge(Thread.currentThread(), amount, Double::sum);
  }

  /**
   * One for each better plan that this thread has found since it last asked, and for each markedly
   * better bound.
   */
  synchronized double takeGain() {
    return Objects.requireNonNullElse(gains.remove(Thread.currentThread()), 0.0);
  }

  /** Whether a search has given a bound, and another a lower one. */
  synchronized boolean isBehind(Technique technique) {
    double own = bounds.of(technique.id());
    return own > bound && Double.isFinite(own);
  }

  /** The random numbers of a lane, which follow from the seed and its number. */
  public RandomGenerator random(int lane) {
    return new SplittableRandom(options.seed() * 1_000_003 + lane);
  }

  /** Offers the plan in which nothing flows, and every stock stays where it is. */
  public void offerIdle(String by) {
    if (!network.hasMinima() || network.compiled.unrolling.hasStocks()) {
      offer(flowsOf(new Plan(List.of())), by);
    }
  }

  /** Whether there is a plan in which something flows. */
  public boolean hasActivePlan() {
    PlanCleaner.Checked best = plan;
    return best != null
        && Arrays.stream(best.flows, 0, network.compiled.unrolling.plannedArcs())
            .anyMatch(flow -> flow > 0);
  }

  /** Records a proved scaled bound. Negative infinity proves that there is no plan. */
  public synchronized void tighten(double value, String by) {
    double own = bounds.of(by);
    if (value < own) {
      credit(own, value);
      double before = bound;
      bounds.add(by, value);
      reviewBounds();
      if (bound != before) {
        if (whole == null) {
          double proved = bound;
          String prover = boundBy;
          log.progress(
              "bound",
              () ->
                  (Double.isFinite(proved)
                          ? "the bound " + aim.text(money(proved))
                          : "a proof that there is no plan")
                      + " from "
                      + prover);
        }
        record();
      }
    }
  }

  /** Counts a fall in some bound as a gain of the search that this thread works for. */
  public void credit(double before, double after) {
    double closed = (before - after) / (before - profit);
    gain(closed > 0 ? closed / MARKED : 0);
  }

  private void reviewBounds() {
    for (String prover : bounds.dropRefuted(value -> refutes(profit, value, noise))) {
      log.note("a checked plan contradicts the bound from " + prover + ", which no longer counts");
      history.retractBelow(profit * network.moneyUnit);
    }
    Map.Entry<String, Double> best = bounds.best();
    boundBy = best.getKey();
    bound = best.getValue();
  }

  /** A checked plan outranks a bound that floating point has put clearly below it. */
  public static boolean refutes(double profit, double bound) {
    return refutes(profit, bound, NOISE);
  }

  private static boolean refutes(double profit, double bound, double noise) {
    return bound < profit - Tolerances.OBJECTIVE * Math.abs(profit) - 2 * noise;
  }

  /** Records that a set of true plans has no limit on its profit. */
  public synchronized void proveUnbounded(String by) {
    verdict = Status.UNBOUNDED;
    boundBy = by;
    version++;
  }

  public synchronized void refuse(String obstacle) {
    verdict = Status.NOT_APPLICABLE;
    message = obstacle;
  }

  /** Says something about the result in the user's words. */
  public synchronized void say(String text) {
    message = text;
  }

  /** Has the result say which searches its plan and its bound came from. */
  public synchronized void sayOrigins() {
    message = null;
    saysOrigins = true;
  }

  private Optional<String> origins() {
    Optional<String> ofBound =
        Technique.withId(boundBy).filter(any -> shownBound() != null).map(Technique::noun);
    return Technique.withId(planBy)
        .filter(any -> hasActivePlan())
        .map(
            technique ->
                "The plan came from "
                    + technique.noun()
                    + ofBound
                        .map(
                            noun ->
                                noun.equals(technique.noun())
                                    ? ", as did the bound"
                                    : ", and the bound from " + noun)
                        .orElse("")
                    + ".")
        .filter(any -> saysOrigins && message == null);
  }

  /** Says why there is no plan. That is the last word. */
  public synchronized void diagnose(Message why) {
    diagnosis = why;
  }

  public synchronized void report(Status status, double scaledBound) {
    restriction = new Result.Restriction(status, money(Math.max(scaledBound, profit)));
  }

  public synchronized void report(Result.Enumeration work) {
    enumeration = work;
  }

  public synchronized void report(Result.Tree work) {
    tree = work;
  }

  public synchronized void report(List<ProfitCurve> found) {
    curves = found.isEmpty() ? null : List.copyOf(found);
  }

  /** For a method whose curves belong to a relaxation that did not settle the instance. */
  public synchronized void dropCurves() {
    curves = null;
  }

  /** Changes whenever the plan or the bound does. */
  public synchronized int version() {
    return version;
  }

  public Status status() {
    Status known = verdict;
    if (known != null) {
      return known;
    }
    if (plan == null) {
      return bound == Double.NEGATIVE_INFINITY ? Status.INFEASIBLE : Status.NO_PLAN;
    }
    return bound <= cutoff() && shownBound() != null ? Status.OPTIMAL : Status.FEASIBLE;
  }

  /** A scaled profit in the user's units; null if it is infinite. */
  public @Nullable Double money(double scaled) {
    return Double.isFinite(scaled) ? PlanCleaner.rounded(scaled * network.moneyUnit) : null;
  }

  private @Nullable Double shownBound() {
    return refutes(profit, bound, noise) || isLostInNoise()
        ? null
        : money(bound <= profit + noise ? profit : bound);
  }

  /** Whether the bound is too near zero, beside the network's figures, to be told from noise. */
  private boolean isLostInNoise() {
    return !resolves && Math.abs(bound) < RESOLVED * noise;
  }

  private Optional<String> advice(Status status) {
    return status == Status.FEASIBLE
        ? doubt().or(this::openRecycle)
        : status == Status.NO_PLAN && options.method() == Method.AUTO
            ? openRecycle()
            : Optional.empty();
  }

  /** Why a plan is not proved best, where floating point is the cause. */
  private Optional<String> doubt() {
    if (isLostInNoise()) {
      return Optional.of(
          "The network's prices or amounts span too many digits for a proof: what is at stake is lost in the rounding of the largest ones.");
    }
    return bounds.anyFailed()
        ? Optional.of(
            "A checked plan contradicted a bound, which shows a rounding failure, so that bound was set aside.")
        : Optional.empty();
  }

  /**
   * The maximum that a proof lacks. A method that never branches would prove nothing with it
   * either.
   */
  private Optional<String> openRecycle() {
    boolean bounded = Double.isFinite(bound);
    List<String> names =
        tree == null && bounded
            ? List.of()
            : recycles.computeIfAbsent(
                bounded && plan != null, free -> Recycles.toLimit(network, free));
    return Optional.of(
            "Flow can go round a recycle without limit, which "
                + (bounded ? "keeps the bound loose" : "leaves no bound")
                + ". Give "
                + (names.size() > 1 ? "each of " : "")
                + Words.list(names, 12)
                + " a max.")
        .filter(any -> !names.isEmpty());
  }

  private void record() {
    history.add(new Result.Point(seconds(), money(profit), shownBound()));
    version++;
    if (whole != null) {
      whole.absorb(this);
    }
  }

  public synchronized Result result() {
    Status status = status();
    PlanCleaner.Checked best = status.hasPlan() ? plan : null;
    Set<String> credited =
        new LinkedHashSet<>(List.of(best == null ? "" : planBy, status.isProved() ? boundBy : ""));
    credited.remove("");
    String solvedBy = credited.isEmpty() ? options.method().id() : String.join("+", credited);
    Result result =
        new Result(
            Result.FORMAT,
            options.method(),
            solvedBy,
            status,
            best == null ? null : best.profit,
            verdict == null ? shownBound() : null,
            seconds(),
            advice(status).or(this::origins).orElse(message),
            restriction,
            enumeration,
            tree,
            best == null ? List.of() : network.compiled.unrolling.given.plan(best.flows).flows(),
            verdict == null ? history.points() : List.of(),
            curves,
            aim.equals(Objective.PROFIT) ? null : aim,
            log.snapshot());
    return diagnosis == null ? result : result.withMessage(diagnosis);
  }

  /**
   * What another solver may prune by. Half the gap is given away, so that it prunes what cannot
   * matter.
   */
  public double worthBeating() {
    return (profit + cutoff()) / 2;
  }
}
