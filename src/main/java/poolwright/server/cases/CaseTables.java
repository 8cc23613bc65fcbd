package poolwright.server.cases;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.insight.plan.Ledger;
import poolwright.insight.plan.PlanReport;
import poolwright.insight.steady.Standing;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.present.Kind;
import poolwright.present.Money;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunState;
import poolwright.solver.Verdicts;
import poolwright.solver.network.PlanCleaner;

/** Works out the {@link CaseTable} of some runs. */
public final class CaseTables {
  private static final int MAX_LINES = 150;
  private static final int MAX_CHANGES = 6;

  /** One column's plan. */
  private record Solved(Instance network, double profit, PlanReport report, Ledger ledger) {}

  private final List<Optional<Solved>> plans;
  private final List<CaseTable.Section> sections = new ArrayList<>();

  private CaseTables(List<Run> runs) {
    plans =
        runs.stream()
            .map(
                run ->
                    run.readResult()
                        .filter(result -> result.status().hasPlan())
                        .map(
                            result -> {
                              Instance network = run.network();
                              PlanReport report = new PlanReport(network, result.plan());
                              return new Solved(
                                  network,
                                  requireNonNull(result.profit()),
                                  report,
                                  report.ledger());
                            }))
            .toList();
  }

  /** The base's run comes first. A change of money that is hidden is only named. */
  public static CaseTable of(List<Run> runs, Money money) {
    Instance base = runs.get(0).network();
    Objective aim = Objective.of(base);
    CaseTables tables = new CaseTables(runs);
    tables.fill(aim, base.units(), InForce.of(runs.get(0).instance.id).map(InForce::plan));
    return new CaseTable(
            aim,
            runs.get(0).revision,
            runs.stream().map(run -> column(run, base, money.shows(Kind.MONEY))).toList(),
            tables.sections)
        .showing(money);
  }

  private static CaseTable.Column column(Run run, Instance base, boolean withMoney) {
    List<String> changes = new ArrayList<>(run.readVariation().sentences(base, withMoney));
    if (changes.size() > MAX_CHANGES) {
      int more = changes.size() - MAX_CHANGES + 1;
      changes.subList(MAX_CHANGES - 1, changes.size()).clear();
      changes.add("and " + more + " more");
    }
    if (run.error != null && withMoney) {
      changes.add(run.error);
    }
    String status =
        run.state == RunState.FAILED
            ? "Not solved"
            : run.state.isActive()
                ? (run.state == RunState.QUEUED ? "Queued" : "Solving")
                : run.status == null ? "Cancelled" : Verdicts.headline(run.status, run.profit);
    return new CaseTable.Column(
        requireNonNullElse(run.caseName, CaseTable.BASE),
        status,
        run.status != null && run.status.isProved(),
        changes,
        run.profit);
  }

  private void fill(Objective aim, Units units, Optional<Plan> inForce) {
    add(
        CaseTable.Holding.TOTAL,
        Units.headed("Money", units.money()),
        (plan, line) -> line.accept(aim.title(), aim.value(plan.profit)));
    inForce.ifPresent(approved -> addInForce(aim, units, approved));
    add(
        CaseTable.Holding.MONEY,
        Units.headed("Of which", units.money()),
        (plan, line) -> {
          Ledger.Line total = plan.ledger.total();
          line.accept("Revenue", total.revenue());
          line.accept("Materials", total.materials());
          line.accept("Other costs", total.other());
        });
    add(
        CaseTable.Holding.AMOUNTS,
        Units.headed("Made", units.flow()),
        (plan, line) ->
            plan.ledger.lines("").forEach(own -> line.accept(own.name(), own.amount())));
    add(
        CaseTable.Holding.AMOUNTS,
        Units.headed("Purchases", units.flow()),
        (plan, line) ->
            plan.ledger.purchases("").forEach(own -> line.accept(own.source(), own.amount())));
    add(
        CaseTable.Holding.AMOUNTS,
        "Recipes (%)",
        (plan, line) ->
            plan.ledger
                .recipes("")
                .forEach(
                    (product, parts) ->
                        parts.forEach(
                            part ->
                                line.accept(
                                    product + ": " + part.from(),
                                    Math.rint(1e4 * part.share()) / 100))));
    addBinding();
  }

  private <T> Map<String, Map<Integer, T>> gather(BiConsumer<Solved, BiConsumer<String, T>> lines) {
    Map<String, Map<Integer, T>> values = new LinkedHashMap<>();
    for (int c = 0; c < plans.size(); c++) {
      int column = c;
      plans
          .get(c)
          .ifPresent(
              plan ->
                  lines.accept(
                      plan,
                      (label, value) ->
                          values
                              .computeIfAbsent(label, same -> new HashMap<>())
                              .put(column, value)));
    }
    return values;
  }

  private void add(
      CaseTable.Holding kind, String title, BiConsumer<Solved, BiConsumer<String, Double>> lines) {
    Map<String, Map<Integer, Double>> values = gather(lines);
    values
        .values()
        .removeIf(
            own ->
                kind != CaseTable.Holding.TOTAL
                    && own.values().stream().allMatch(value -> value == 0));
    Decimals fitting =
        Decimals.of(
            values.values().stream()
                .flatMap(own -> own.values().stream())
                .mapToDouble(value -> value));
    Decimals decimals = kind == CaseTable.Holding.AMOUNTS ? fitting : fitting.forMoney();
    List<CaseTable.Line> rows = new ArrayList<>();
    values.forEach(
        (label, own) -> {
          List<CaseTable.Cell> cells =
              cells(
                  c -> {
                    double value = own.getOrDefault(c, 0.0);
                    double difference =
                        plans.get(0).isEmpty() ? 0 : value - own.getOrDefault(0, 0.0);
                    boolean moved =
                        !decimals.text(difference).equals(decimals.text(0))
                            && Math.abs(difference) > Tolerances.LIMIT * Math.abs(value);
                    return new CaseTable.Cell(
                        PlanCleaner.rounded(value),
                        decimals.text(value),
                        moved ? decimals.signed(difference) : "");
                  });
          rows.add(line(label, cells));
        });
    // The lines of one product stand together, whichever case brought them.
    List<String> owners = rows.stream().map(CaseTables::owner).distinct().toList();
    rows.sort(Comparator.comparingInt(row -> owners.indexOf(owner(row))));
    section(kind, title, rows);
  }

  /** A limit whose minimum is its maximum always binds, and says nothing. */
  private void addBinding() {
    Map<String, Map<Integer, Boolean>> binding =
        gather(
            (plan, line) -> {
              List<PlanReport.Slack> tight =
                  plan.report.slacks().stream().filter(PlanReport.Slack::binds).toList();
              Map<List<Object>, Long> sides =
                  tight.stream()
                      .collect(Collectors.groupingBy(CaseTables::subject, Collectors.counting()));
              tight.stream()
                  .filter(slack -> sides.getOrDefault(subject(slack), 0L) == 1)
                  .forEach(slack -> line.accept(Words.capitalised(slack.limit().label()), true));
            });
    List<CaseTable.Line> rows = new ArrayList<>();
    binding.forEach(
        (label, own) ->
            rows.add(
                line(
                    label,
                    cells(
                        c ->
                            new CaseTable.Cell(
                                null,
                                own.containsKey(c) ? "binds" : "free",
                                plans.get(0).isEmpty() || own.containsKey(c) == own.containsKey(0)
                                    ? ""
                                    : "changed")))));
    section(CaseTable.Holding.AMOUNTS, "What binds", rows);
  }

  private static String owner(CaseTable.Line line) {
    return line.label().substring(0, line.label().indexOf(": ") + 1);
  }

  private static List<Object> subject(PlanReport.Slack slack) {
    Slot slot = slack.limit().slot();
    return List.of(
        slack.limit().key(), slot.field().measure(), slot.quality(), slot.period(), slack.value());
  }

  private List<CaseTable.Cell> cells(IntFunction<CaseTable.Cell> ofPlan) {
    return IntStream.range(0, plans.size())
        .mapToObj(c -> plans.get(c).isEmpty() ? new CaseTable.Cell(null, "–", "") : ofPlan.apply(c))
        .toList();
  }

  private CaseTable.Line line(String label, List<CaseTable.Cell> cells) {
    return new CaseTable.Line(
        label,
        plans.get(0).isEmpty() || cells.stream().anyMatch(cell -> !cell.difference().isEmpty()),
        cells);
  }

  private void section(CaseTable.Holding kind, String title, List<CaseTable.Line> rows) {
    List<CaseTable.Line> kept =
        rows.stream()
            .filter(row -> rows.size() <= MAX_LINES || row.differs())
            .limit(MAX_LINES)
            .toList();
    if (!rows.isEmpty()) {
      sections.add(new CaseTable.Section(kind, title, kept, rows.size() - kept.size()));
    }
  }

  private void addInForce(Objective aim, Units units, Plan approved) {
    IdentityHashMap<Solved, Standing> standings = new IdentityHashMap<>();
    Function<Solved, Standing> standing =
        plan -> standings.computeIfAbsent(plan, same -> Standing.of(plan.network, approved));
    if (plans.stream()
        .flatMap(Optional::stream)
        .allMatch(plan -> standing.apply(plan).profit() != null)) {
      add(
          CaseTable.Holding.MONEY,
          Units.headed("The plan in force", units.money()),
          (plan, line) ->
              line.accept(
                  aim.title() + " of its flows",
                  aim.value(requireNonNull(standing.apply(plan).profit()))));
    }
    add(
        CaseTable.Holding.AMOUNTS,
        "Limits that the plan in force misses",
        (plan, line) -> {
          line.accept("Specifications", (double) standing.apply(plan).faults().size());
          line.accept("Amounts", (double) standing.apply(plan).amounts().size());
        });
  }
}
