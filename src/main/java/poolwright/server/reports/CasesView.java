package poolwright.server.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import poolwright.server.cases.CaseTable;

/** A comparison of cases for its template, in parts that each fit a page's width. */
public record CasesView(String chartTitle, List<Bar> bars, String caption, List<CaseTable> parts) {
  private static final int MAX_CASES_ACROSS = 4;

  /** A difference from the base, placed around the middle by CSS percentages. */
  public record Bar(String name, String label, String left, String width, boolean worse) {}

  static CasesView of(CaseTable table) {
    double longest =
        table.steps().stream()
            .mapToDouble(step -> Math.abs(step.difference()))
            .filter(size -> size > 0)
            .max()
            .orElse(1);
    DoubleFunction<String> percent = share -> String.format(Locale.ROOT, "%.1f%%", 50 * share);
    List<CaseTable> parts = new ArrayList<>();
    for (int first = 1; first < table.columns().size(); first += MAX_CASES_ACROSS) {
      parts.add(
          part(
              table.differences(),
              first,
              Math.min(table.columns().size(), first + MAX_CASES_ACROSS)));
    }
    return new CasesView(
        table.chartTitle(),
        table.steps().stream()
            .map(
                step ->
                    new Bar(
                        step.name(),
                        step.label(),
                        percent.apply(1 + Math.min(0, step.difference()) / longest),
                        percent.apply(Math.abs(step.difference()) / longest),
                        table.aim().value(step.difference()) < 0))
            .toList(),
        ("Revision "
                + table.revision()
                + ". Lines in which no case differs from the base are only in the Excel download. "
                + table.caution())
            .strip(),
        parts);
  }

  private static CaseTable part(CaseTable table, int first, int end) {
    return new CaseTable(
        table.aim(),
        table.revision(),
        withBase(table.columns(), first, end),
        table.sections().stream()
            .map(
                section ->
                    new CaseTable.Section(
                        section.kind(),
                        section.title(),
                        section.lines().stream()
                            .map(
                                line ->
                                    new CaseTable.Line(
                                        line.label(),
                                        line.differs(),
                                        withBase(line.cells(), first, end)))
                            .toList(),
                        section.more()))
            .toList());
  }

  private static <T> List<T> withBase(List<T> columns, int first, int end) {
    return Stream.concat(Stream.of(columns.get(0)), columns.subList(first, end).stream()).toList();
  }
}
