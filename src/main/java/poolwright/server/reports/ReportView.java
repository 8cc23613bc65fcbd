package poolwright.server.reports;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.formats.InstanceJson;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.fault.Fault;
import poolwright.model.text.Decimals;
import poolwright.model.text.Words;
import poolwright.present.OutputTable;
import poolwright.present.PlanTables;
import poolwright.server.cases.CaseTable;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;

/** A report laid out for its template, with every number already in words. */
public record ReportView(String barTitle, List<Bar> bars, List<Chapter> chapters) {
  /** A page shows this many rows of a table. The workbook has them all. */
  private static final int MAX_ROWS = 150;

  private static final int MAX_COLUMNS = 7;

  /** A run's profit, with its length as a CSS percentage of the longest. */
  public record Bar(String label, String value, String width, boolean loss) {}

  public record Value(String text, boolean number) {}

  public record Listing(String title, List<Value> headings, List<List<Value>> rows, int more) {}

  public record Chapter(
      String title,
      String subtitle,
      String status,
      List<List<String>> figures,
      List<String> paragraphs,
      List<String> remarks,
      List<Sankey> diagrams,
      String caption,
      List<Listing> listings) {}

  static ReportView of(ReportContent content) {
    List<Chapter> chapters =
        content.sections().stream().map(section -> chapter(section, content.money())).toList();
    double longest =
        content.sections().stream()
            .mapToDouble(section -> Math.abs(requireNonNullElse(section.result().profit(), 0.0)))
            .max()
            .orElse(0);
    Set<Boolean> costs =
        content.sections().stream()
            .map(section -> section.result().wording().leastCost())
            .collect(Collectors.toSet());
    return new ReportView(
        costs.size() > 1
            ? "Profit or cost"
            : costs.contains(true) ? "Cost (lower is better)" : "Profit",
        chapters.size() < 2 || content.hideTotals()
            ? List.of()
            : IntStream.range(0, chapters.size())
                .mapToObj(
                    i -> {
                      Double profit = content.sections().get(i).result().profit();
                      Objective aim = content.sections().get(i).result().wording();
                      double length =
                          profit == null || longest == 0
                              ? 0
                              : 100 * (costs.size() > 1 ? profit : aim.value(profit)) / longest;
                      return new Bar(
                          chapters.get(i).title + ", " + chapters.get(i).subtitle,
                          profit == null
                              ? chapters.get(i).status
                              : costs.size() > 1 ? aim.labelled(profit) : aim.text(profit),
                          String.format(Locale.ROOT, "%.1f%%", Math.abs(length)),
                          length < 0);
                    })
                .toList(),
        chapters);
  }

  private static Chapter chapter(ReportContent.Section section, Money money) {
    Instance instance = InstanceJson.read(section.instance());
    Result result = section.result();
    Objective aim = result.wording();
    List<List<String>> figures = new ArrayList<>();
    Optional.ofNullable(result.profit())
        .ifPresent(profit -> figures.add(List.of(aim.title(), aim.text(profit))));
    Optional.ofNullable(result.bound())
        .ifPresent(bound -> figures.add(List.of(aim.boundTitle(), aim.text(bound))));
    figures.add(List.of("Solving time", Words.seconds(result.seconds())));
    List<Listing> listings =
        tables(instance, result, money).stream()
            .filter(
                table ->
                    !Set.of("Summary", "Flows").contains(table.name()) && table.rows().size() > 1)
            .flatMap(ReportView::listings)
            .toList();
    Optional<Sankey> diagram = Sankey.of(instance, result.plan());
    return new Chapter(
        instance.name(),
        "revision " + section.revision() + ", " + result.method().id(),
        result.status() == Status.FEASIBLE && result.concluded()
            ? Verdicts.BEST_UNDER_RULE
            : Verdicts.headline(result.status(), result.profit()),
        figures,
        money == Money.NONE && result.status().hasPlan()
            ? List.of("This plan meets every limit.")
            : Verdicts.paragraphs(result),
        section.remarks().stream().map(Fault::toString).toList(),
        diagram.stream().toList(),
        diagram.isEmpty() && !result.flows().isEmpty()
            ? "The plan has too many flows to draw."
            : instance.periods().size() < 2
                ? ""
                : "The flows of all " + instance.periods().size() + " periods together.",
        listings);
  }

  private static List<OutputTable> tables(Instance instance, Result result, Money money) {
    List<OutputTable> tables = new ArrayList<>(PlanTables.sheets(instance, result));
    tables.removeIf(table -> money != Money.ALL && table.name().equals(PlanTables.UNIT_COSTS));
    tables.removeIf(table -> money == Money.NONE && table.name().equals("Summary"));
    if (money == Money.ALL) {
      OutputTable prices = new OutputTable("Costs and prices", "of", "kind", "amount");
      Figure.given(instance)
          .forEach(
              (figure, value) -> {
                if (figure.slot().field().isMoney()) {
                  prices.row(
                      figure.owner(),
                      Units.headed(
                          figure.slot().label() + Words.during(figure.slot().period()),
                          instance.units().of(figure.slot())),
                      value);
                }
              });
      tables.add(prices);
    }
    return tables;
  }

  /**
   * A table that is too wide for a page comes in parts, each with the columns that name its rows.
   */
  private static Stream<Listing> listings(OutputTable table) {
    List<Integer> used =
        IntStream.range(0, table.rows().get(0).size())
            .filter(c -> column(table, c).anyMatch(cell -> !cell.equals("")))
            .boxed()
            .toList();
    List<Integer> names =
        used.stream()
            .takeWhile(c -> column(table, c).noneMatch(Number.class::isInstance))
            .limit(3)
            .toList();
    List<Integer> figures = used.subList(names.size(), used.size());
    int parts =
        Math.max(1, (int) Math.ceil((double) figures.size() / (MAX_COLUMNS - names.size())));
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                listing(
                    table.named(
                        table.name() + (parts == 1 ? "" : ", part " + (part + 1) + " of " + parts)),
                    Stream.concat(
                            names.stream(),
                            figures
                                .subList(
                                    part * figures.size() / parts,
                                    (part + 1) * figures.size() / parts)
                                .stream())
                        .mapToInt(c -> c)
                        .toArray()));
  }

  private static Stream<Object> column(OutputTable table, int c) {
    return table.rows().stream().skip(1).filter(row -> c < row.size()).map(row -> row.get(c));
  }

  private static Listing listing(OutputTable table, int[] used) {
    List<List<Object>> rows = table.rows().subList(1, table.rows().size());
    List<Object> headings = table.rows().get(0);
    List<List<Object>> shown =
        rows.stream()
            .limit(MAX_ROWS)
            .map(
                row -> Arrays.stream(used).mapToObj(c -> c < row.size() ? row.get(c) : "").toList())
            .toList();
    List<List<String>> texts = Decimals.table(shown);
    return new Listing(
        table.name(),
        Arrays.stream(used)
            .mapToObj(
                c ->
                    new Value(
                        Words.capitalised(headings.get(c).toString()),
                        column(table, c).anyMatch(Number.class::isInstance)))
            .toList(),
        IntStream.range(0, shown.size())
            .mapToObj(
                r ->
                    IntStream.range(0, used.length)
                        .mapToObj(
                            c ->
                                new Value(
                                    texts.get(r).get(c),
                                    shown.get(r).get(c) instanceof Number
                                        || shown.get(r).get(c).equals(Words.UNKNOWN)))
                        .toList())
            .toList(),
        Math.max(0, rows.size() - MAX_ROWS));
  }

  /** The workbook: an overview, then each run's sheets under its number. */
  static List<OutputTable> sheets(ReportContent content) {
    Objective aim =
        content.sections().stream().allMatch(section -> section.result().wording().leastCost())
            ? new Objective(true, "")
            : Objective.PROFIT;
    OutputTable overview =
        new OutputTable(
            "Report",
            "run",
            "instance",
            "revision",
            "method",
            "status",
            aim.noun(),
            aim.boundTitle().toLowerCase(Locale.ROOT));
    OutputTable about = new OutputTable("Notes", content.title()).row(content.date());
    content.notes().lines().forEach(about::row);
    List<OutputTable> sheets =
        new ArrayList<>(content.sections().isEmpty() ? List.of() : List.of(overview));
    Comparison comparison = content.comparison();
    if (comparison != null) {
      comparison.sentences().forEach(about::row);
      about.row(comparison.setting());
      sheets.addAll(comparison.sheets());
    }
    Optional.ofNullable(content.cases()).map(CaseTable::sheet).ifPresent(sheets::add);
    sheets.add(about);
    int number = 0;
    for (ReportContent.Section section : content.sections()) {
      Instance instance = InstanceJson.read(section.instance());
      Result result = section.result();
      overview.row(
          ++number,
          instance.name(),
          section.revision(),
          result.method().id(),
          Verdicts.headline(result.status(), result.profit()),
          aim.valueOrNull(result.profit()),
          aim.valueOrNull(result.bound()));
      for (Fault remark : section.remarks()) {
        about.row("Run " + number + ", " + remark);
      }
      for (OutputTable table : tables(instance, result, content.money())) {
        sheets.add(table.named(number + " " + table.name()));
      }
    }
    return sheets;
  }
}
