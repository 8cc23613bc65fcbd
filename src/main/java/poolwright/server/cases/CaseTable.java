package poolwright.server.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.text.Tolerances;
import poolwright.present.Kind;
import poolwright.present.Money;
import poolwright.present.OutputTable;

/** Cases side by side. The first column is their base. */
public record CaseTable(Objective aim, int revision, List<Column> columns, List<Section> sections) {
  public static final String BASE = "Base";

  /**
   * One case, or the base.
   *
   * @param changes in words, or else why the case has no plan
   * @param proved whether its plan is proved best, or it is proved to have none
   */
  public record Column(
      String name, String status, boolean proved, List<String> changes, @Nullable Double profit) {}

  /** What a section holds. Stored reports and the API have these names. */
  public enum Holding {
    TOTAL(Kind.TOTAL),
    MONEY(Kind.MONEY),
    AMOUNTS(Kind.AMOUNT);

    private final Kind kind;

    Holding(Kind kind) {
      this.kind = kind;
    }
  }

  /**
   * Lines of one kind.
   *
   * @param more how many lines were left out for their number
   */
  public record Section(Holding kind, String title, List<Line> lines, int more) {}

  /**
   * One figure in each column.
   *
   * @param differs whether any case differs from the base in it
   */
  public record Line(String label, boolean differs, List<Cell> cells) {}

  /**
   * One figure of one column.
   *
   * @param difference from the base; empty if there is none
   */
  public record Cell(@Nullable Double value, String text, String difference) {}

  /** A case's profit or cost, less that of the base. */
  public record Step(String name, double difference, String label) {}

  public List<Step> steps() {
    Double base = columns.get(0).profit;
    List<Step> steps = new ArrayList<>();
    for (Column column : columns.subList(1, columns.size())) {
      if (base != null && column.profit != null) {
        double gain = column.profit - base;
        double difference =
            Math.abs(gain) > Tolerances.LIMIT * Math.abs(base) ? aim.value(gain) : 0;
        steps.add(
            new Step(column.name, difference, (difference > 0 ? "+" : "") + aim.sum(difference)));
      }
    }
    return steps;
  }

  public String chartTitle() {
    return aim.title() + " against the base";
  }

  /** What a reader must know of the proofs; empty if every column is proved. */
  public String caution() {
    return columns.stream().allMatch(column -> column.proved || column.profit == null)
        ? ""
        : "Some plans are not proved best, so a small difference may come from the search and not from the case.";
  }

  /** The lines of money, and of the others those that differ. */
  public CaseTable differences() {
    return new CaseTable(
        aim,
        revision,
        columns,
        sections.stream()
            .map(
                section ->
                    new Section(
                        section.kind,
                        section.title,
                        section.lines.stream()
                            .filter(line -> line.differs || section.kind == Holding.TOTAL)
                            .toList(),
                        section.more))
            .filter(section -> !section.lines.isEmpty())
            .toList());
  }

  /** The table without the money that may not be shown. */
  public CaseTable showing(Money money) {
    return new CaseTable(
        aim,
        revision,
        columns.stream()
            .map(
                column ->
                    new Column(
                        column.name,
                        column.status,
                        column.proved,
                        column.changes,
                        money.shows(Kind.TOTAL) ? column.profit : null))
            .toList(),
        sections.stream().filter(section -> money.shows(section.kind.kind)).toList());
  }

  /** The table with other words for the name of each case, and for each of its changes. */
  public CaseTable reworded(UnaryOperator<String> name, UnaryOperator<String> change) {
    return new CaseTable(
        aim,
        revision,
        columns.stream()
            .map(
                column ->
                    new Column(
                        name.apply(column.name),
                        column.status,
                        column.proved,
                        column.changes.stream().map(change).toList(),
                        column.profit))
            .toList(),
        sections);
  }

  /** For a workbook. */
  public OutputTable sheet() {
    OutputTable table =
        new OutputTable(
            "Cases",
            Stream.concat(Stream.of("part", "line"), columns.stream().map(Column::name)).toList());
    table.row(
        Stream.concat(Stream.of("Status", ""), columns.stream().map(Column::status)).toArray());
    table.row(
        Stream.concat(
                Stream.of("Changes", ""),
                columns.stream().map(column -> String.join("; ", column.changes)))
            .toArray());
    for (Section section : sections) {
      section.lines.forEach(
          line ->
              table.row(
                  Stream.concat(
                          Stream.of(section.title, line.label),
                          line.cells.stream()
                              .map(cell -> cell.value == null ? cell.text : cell.value))
                      .toArray()));
    }
    return table;
  }
}
