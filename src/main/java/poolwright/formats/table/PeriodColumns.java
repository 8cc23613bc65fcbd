package poolwright.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import poolwright.network.Faults;
import poolwright.network.Part;
import poolwright.network.Words;

/**
 * Periods across the columns. Either a heading names a figure and a period, as "cost Jan" does, or
 * a table has a {@code field} column and then one for each period.
 */
final class PeriodColumns {
  static final String FIELD = "field";

  private static final Pattern MONEY_IN_PERIOD =
      Pattern.compile("(?i)(?:cost|price)[\\s_@:-]+(?!above|below|per\\b|in\\b|of\\b)([^(\\[/].*)");
  private static final Pattern BRACKETED = Pattern.compile("(.+?)\\s*[(\\[](.+)[)\\]]");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s_@:]+");

  private PeriodColumns() {}

  /** The column that names each row's figure, if the header has one after the names. */
  static OptionalInt fieldColumn(InputTable.Line header) {
    List<String> keys =
        header.cells().stream()
            .map(cell -> Heading.key(Words.printable(cell.text(), 100)))
            .toList();
    int at = keys.indexOf(FIELD);
    return at > 0 && !Collections.disjoint(keys.subList(0, at), List.of("name", "id", "from"))
        ? OptionalInt.of(header.cells().get(at).column())
        : OptionalInt.empty();
  }

  /**
   * Whether it is a sheet of its own with such a column. Among the sources, a field may be an oil
   * field.
   */
  static boolean isByPeriod(InputTable table) {
    return table.lines().stream()
            .limit(HeadedTable.MOST_ROWS_ABOVE)
            .anyMatch(line -> fieldColumn(line).isPresent())
        && HeadedTable.part(table.name()).isEmpty()
        && !table.name().isEmpty();
  }

  /**
   * The periods that headings such as "cost Jan" and "cost Feb" imply, where there are two or more.
   */
  static List<String> implied(HeadedTable table) {
    List<String> periods =
        table.headings.values().stream()
            .filter(heading -> heading.kind() == Heading.Kind.OTHER)
            .map(heading -> MONEY_IN_PERIOD.matcher(heading.text()))
            .filter(Matcher::matches)
            .map(found -> found.group(1))
            .distinct()
            .toList();
    return periods.size() > 1 ? periods : List.of();
  }

  /** The heading as that of a figure in one of the periods, if it can be read so. */
  static Heading split(Heading heading, Set<String> periods, Set<String> qualities) {
    if (heading.isExplicit()
        || !heading.slot().period().isEmpty()
        || (heading.kind() != Heading.Kind.FIELD && qualities.contains(heading.slot().quality()))) {
      return heading;
    }
    String text = heading.text();
    List<List<String>> readings = new ArrayList<>();
    Matcher bracketed = BRACKETED.matcher(text);
    if (bracketed.matches()) {
      readings.add(List.of(bracketed.group(1), bracketed.group(2)));
    }
    SEPARATOR
        .matcher(text)
        .results()
        .forEach(
            gap -> {
              readings.add(List.of(text.substring(0, gap.start()), text.substring(gap.end())));
              readings.add(List.of(text.substring(gap.end()), text.substring(0, gap.start())));
            });
    return readings.stream()
        .filter(reading -> periods.contains(reading.get(1)))
        .map(reading -> Heading.of(reading.get(0)).in(reading.get(1), text))
        .filter(PeriodColumns::isFigure)
        .findFirst()
        .orElse(heading);
  }

  private static boolean isFigure(Heading heading) {
    return heading.kind() == Heading.Kind.FIELD
        || heading.kind() == Heading.Kind.SPECIFICATION
        || heading.kind() == Heading.Kind.OTHER;
  }

  /**
   * A table by period as one table for each figure that it names.
   *
   * @param parts the kind of each node and group of the other tables, for rows with no type
   */
  static List<HeadedTable> tables(
      InputTable sheet, Map<String, Part> parts, List<String> declared, Faults faults) {
    InputTable.Line header =
        sheet.lines().stream()
            .filter(line -> fieldColumn(line).isPresent())
            .findFirst()
            .orElseThrow();
    int field = fieldColumn(header).orElseThrow();
    Map<String, HeadedTable> tables = new LinkedHashMap<>();
    for (InputTable.Line whole :
        sheet.lines().subList(sheet.lines().indexOf(header) + 1, sheet.lines().size())) {
      String figure =
          whole.cells().stream()
              .filter(cell -> cell.column() == field)
              .map(InputTable.Cell::text)
              .findFirst()
              .orElse("");
      InputTable.Line line =
          new InputTable.Line(
              whole.number(),
              whole.cells().stream().filter(cell -> cell.column() != field).toList());
      if (figure.isEmpty() || !isFigure(Heading.of(figure))) {
        faults.add(
            sheet.place(line, field, FIELD),
            "name the figure that this row gives, such as cost, max or 'sulfur max'");
        continue;
      }
      HeadedTable table =
          tables.computeIfAbsent(
              figure, key -> ofFigure(sheet, header, field, Heading.of(key), declared));
      String name = table.text(line, Heading.Kind.NAME);
      Optional<Part> part =
          HeadedTable.part(table.text(line, Heading.Kind.TYPE))
              .or(
                  () ->
                      name.isEmpty()
                          ? Optional.of(Part.ARC)
                          : Optional.ofNullable(parts.get(name)));
      part.ifPresentOrElse(
          known -> table.items.add(new HeadedTable.Item(known, line)),
          () ->
              faults.add(
                  table.place(line, heading -> heading.kind() == Heading.Kind.NAME),
                  "no node or group '" + name + "'" + Words.suggestion(name, parts.keySet())));
    }
    return List.copyOf(tables.values());
  }

  private static HeadedTable ofFigure(
      InputTable sheet, InputTable.Line header, int field, Heading figure, List<String> declared) {
    HeadedTable table =
        new HeadedTable(
            sheet,
            new InputTable.Line(
                header.number(),
                header.cells().stream().filter(cell -> cell.column() < field).toList()));
    table.addsToOthers = true;
    for (InputTable.Cell cell : header.cells()) {
      String period = CellText.name(cell.text());
      if (cell.column() > field) {
        table.headings.put(
            cell.column(),
            Heading.of(period).kind() == Heading.Kind.NOTES && !declared.contains(period)
                ? Heading.of(period)
                : figure.in(period, period));
      }
    }
    return table;
  }
}
