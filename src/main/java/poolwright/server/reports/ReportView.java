package poolwright.server.reports;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.formats.InstanceJson;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;
import poolwright.present.Column;
import poolwright.present.Kind;
import poolwright.present.Money;
import poolwright.present.OutputTable;
import poolwright.present.PlanTable;
import poolwright.present.PlanTables;
import poolwright.present.Table;
import poolwright.server.approvals.Savings;
import poolwright.server.cases.CaseTable;
import poolwright.solver.Method;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/** A report laid out for its template, with every number already in words. */
public record ReportView(String barTitle, List<Bar> bars, List<Chapter> chapters) {
  /** A page shows this many rows of a table. The workbook has them all. */
  private static final int MAX_ROWS = 150;

  private static final int MAX_COLUMNS = 7;

  /** As many as fit on one page. */
  private static final int MAX_WEEKS = 26;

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
    if (content.savings() != null) {
      return new ReportView(
          "", List.of(), content.savings().stream().map(ReportView::chapter).toList());
    }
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

  private static Chapter chapter(Savings savings) {
    Listing weeks = listing(savings.table().first(MAX_WEEKS));
    return new Chapter(
        "What approvals saved",
        savings.money(),
        "",
        savings.figures(),
        List.of(Savings.METHOD),
        List.of(),
        List.of(),
        "",
        savings.weeks().isEmpty()
            ? List.of()
            : List.of(
                new Listing(
                    "By week",
                    weeks.headings,
                    weeks.rows,
                    savings.weeks().size() - weeks.rows.size())));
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
    List<Table<?>> tables = new ArrayList<>();
    if (result.status().hasPlan()) {
      PlanTables plan = PlanTables.of(instance, result);
      // The diagram stands for the flows.
      PlanTable.all(plan).stream()
          .filter(table -> table != PlanTable.FLOWS)
          .forEach(table -> tables.add(table.of(plan)));
    }
    List<Listing> listings =
        shown(tables, instance, money)
            .filter(table -> !table.rows().isEmpty())
            .flatMap(table -> listings(table))
            .toList();
    Optional<Sankey> diagram =
        instance.isBestTabulated() ? Optional.empty() : Sankey.of(instance, result.plan());
    return new Chapter(
        instance.name(),
        // A note may name a price, so a report does not call a run by it.
        "revision "
            + section.revision()
            + (result.method() == Method.AUTO ? "" : ", by " + result.method().id()),
        Verdicts.headline(result),
        figures,
        !money.shows(Kind.TOTAL) && result.status().hasPlan()
            ? List.of(Verdicts.withoutMoney(result))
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

  /** A run's tables and the prices of its instance, as far as they may be shown. */
  private static Stream<Table<?>> shown(List<Table<?>> tables, Instance instance, Money money) {
    Table<?> prices =
        Table.of(List.copyOf(Figure.given(instance).entrySet()))
            .named("Costs and prices")
            .where(price -> price.getKey().slot().field().isMoney())
            .column("of", Kind.NAME, price -> price.getKey().owner())
            .column(
                "kind",
                Kind.NAME,
                price -> {
                  Slot slot = price.getKey().slot();
                  return Units.headed(
                      slot.label() + Words.during(slot.period()), instance.units().of(slot));
                })
            .column("amount", Kind.MONEY, Map.Entry::getValue);
    return Stream.concat(tables.stream(), Stream.of(prices)).filter(money::shows);
  }

  /**
   * A table that is too wide for a page comes in parts, each with the columns that name its rows.
   */
  private static <T> Stream<Listing> listings(Table<T> table) {
    List<Column<T>> used =
        table.columns().stream()
            .filter(column -> table.rows().stream().anyMatch(row -> !column.value(row).equals("")))
            .toList();
    List<Column<T>> names =
        used.stream().takeWhile(column -> !column.kind().isFigure()).limit(3).toList();
    List<Column<T>> figures = used.subList(names.size(), used.size());
    int parts =
        Math.max(1, (int) Math.ceil((double) figures.size() / (MAX_COLUMNS - names.size())));
    return IntStream.range(0, parts)
        .mapToObj(
            part -> {
              List<Column<T>> own = new ArrayList<>(names);
              own.addAll(
                  figures.subList(
                      part * figures.size() / parts, (part + 1) * figures.size() / parts));
              return listing(
                  table
                      .withColumns(own)
                      .named(
                          table.name()
                              + (parts == 1 ? "" : ", part " + (part + 1) + " of " + parts)));
            });
  }

  private static <T> Listing listing(Table<T> table) {
    List<Column<T>> columns = table.columns();
    Function<List<String>, List<Value>> aligned =
        texts ->
            IntStream.range(0, texts.size())
                .mapToObj(c -> new Value(texts.get(c), columns.get(c).kind().isFigure()))
                .toList();
    return new Listing(
        table.name(),
        aligned.apply(columns.stream().map(Column::title).toList()),
        table.first(MAX_ROWS).texts().stream().map(aligned).toList(),
        Math.max(0, table.rows().size() - MAX_ROWS));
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
            "network",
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
    Stream.ofNullable(content.savings())
        .flatMap(List::stream)
        .forEach(savings -> sheets.add(savings.table().sheet()));
    if (content.savings() != null) {
      about.row(Savings.METHOD);
    }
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
          Verdicts.headline(result),
          aim.valueOrNull(result.profit()),
          aim.valueOrNull(result.bound()));
      for (Fault remark : section.remarks()) {
        about.row("Run " + number + ", " + remark);
      }
      String prefix = number + " ";
      shown(PlanTables.workbook(instance, result), instance, content.money())
          .forEach(table -> sheets.add(table.named(prefix + table.name()).sheet()));
    }
    return sheets;
  }
}
