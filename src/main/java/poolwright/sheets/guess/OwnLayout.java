package poolwright.sheets.guess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Regions;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * The project's own tabular form: one table with a type column, or a sheet for each kind of item.
 */
public final class OwnLayout {
  /** The sheet of the template that holds no data. */
  public static final String GUIDE = "How to fill this in";

  /** The heading over the figures' names, in a table with the periods across. */
  public static final String FIELD = "field";

  public static final List<String> OF_INSTANCE = List.of("flow unit", "money unit");
  public static final List<String> OF_QUALITY =
      List.of("unit", "weighted by", "index", "exponent", "formula");

  /** The keys of all those headings. */
  static final Set<String> SETTINGS =
      Stream.of(
              OF_INSTANCE,
              OF_QUALITY,
              List.of(FIELD, YieldTable.PROCESS, YieldTable.FEED, Field.YIELD.key()))
          .flatMap(List::stream)
          .map(CellText::key)
          .collect(Collectors.toUnmodifiableSet());

  private static final Map<String, Block.Kind> SETTING_KINDS =
      Map.of(
          "instance",
          Block.Kind.INSTANCE,
          "quality",
          Block.Kind.QUALITY,
          "qualities",
          Block.Kind.QUALITY,
          "period",
          Block.Kind.PERIOD,
          "periods",
          Block.Kind.PERIOD);
  private static final Map<String, Part> PARTS = new HashMap<>();

  static {
    Part.items()
        .forEach(
            part -> List.of(part.singular(), part.plural()).forEach(word -> PARTS.put(word, part)));
  }

  private final Proposal proposal;
  private final Table table;
  private final Table.@Nullable Column type;
  private final Table.@Nullable Column name;
  private final Table.@Nullable Column from;
  private final Table.@Nullable Column to;

  private OwnLayout(Proposal proposal, Table table) {
    this.proposal = proposal;
    this.table = table;
    type = table.column(Heading.Kind.TYPE).orElse(null);
    name =
        table
            .column(text -> Heading.key(text).equals("name"))
            .or(() -> table.column(Heading.Kind.NAME))
            .or(
                () ->
                    table.column(
                        text ->
                            setting(text).isPresent()
                                && setting(text).equals(setting(table.sheet().title()))))
            .orElse(null);
    from = table.column(Heading.Kind.FROM).orElse(null);
    to = table.column(Heading.Kind.TO).orElse(null);
  }

  static Optional<Part> part(String word) {
    return Optional.ofNullable(PARTS.get(CellText.key(word)));
  }

  private static Optional<Block.Kind> setting(String word) {
    return Optional.ofNullable(SETTING_KINDS.get(CellText.key(word)));
  }

  /** Proposes a sheet's items if it is in this layout, and says whether it is. */
  static boolean propose(Sheet sheet, Proposal proposal) {
    Optional<Table> found =
        table(sheet, keys -> isHeader(sheet, keys))
            .filter(OwnLayout::isPlain)
            // A list of processes with no yields beside it is the user's own list of something
            // else.
            .filter(
                any ->
                    !part(sheet.title()).equals(Optional.of(Part.PROCESS))
                        || proposal.book.sheets().stream()
                            .anyMatch(
                                other -> part(other.title()).equals(Optional.of(Part.YIELD))));
    found.ifPresent(table -> new OwnLayout(proposal, table).propose());
    // Rows that say their kinds are in this layout, even if the heading over those is wrong.
    boolean typed =
        found.isEmpty()
            && sheet.rows().stream().filter(row -> part(row.get(0).text()).isPresent()).count()
                > sheet.rows().size() / 2 + 1;
    if (typed && !proposal.questions.isSettled(sheet.whole())) {
      proposal.questions.faults.add(
          sheet.place(),
          "the rows say their kinds, but there is no header row with the columns 'type' and 'name'");
    }
    return found.isPresent() || typed;
  }

  /** All that stands below the first row whose headings' keys pass a test. */
  static Optional<Table> table(Sheet sheet, Predicate<List<String>> header) {
    List<List<Cell>> rows = sheet.rows();
    return IntStream.range(0, Math.min(Region.MAX_ROWS_ABOVE, rows.size()))
        .filter(
            i ->
                header.test(
                    rows.get(i).stream()
                        .map(cell -> Heading.key(Words.printable(cell.text(), 100)))
                        .toList()))
        .mapToObj(
            i ->
                new Region(
                        sheet,
                        "",
                        i,
                        rows.get(i).get(0).row(),
                        rows.get(i).stream().collect(Collectors.toMap(Cell::column, Cell::text)),
                        rows.subList(i + 1, rows.size()))
                    .upright())
        .findFirst();
  }

  private static boolean isHeader(Sheet sheet, List<String> keys) {
    Part part = part(sheet.title()).orElse(null);
    boolean named = keys.contains("name") || keys.contains("id");
    if (setting(sheet.title()).isPresent()) {
      return named || keys.stream().anyMatch(key -> setting(key).equals(setting(sheet.title())));
    }
    if (part == Part.YIELD) {
      return keys.contains(YieldTable.PROCESS) && keys.contains("to");
    }
    // A sheet of groups with neither end is the user's own list of something else.
    return part == Part.ARC
        ? keys.contains("from") && keys.contains("to")
        : part == Part.GROUP
            ? named
                && (keys.contains("from")
                    || keys.contains("to")
                    || keys.contains(Field.FORMULA.key()))
            : named && (part != null || keys.contains("type"));
  }

  /** Whether a table under one of our headers has nothing that calls for another guesser. */
  private static boolean isPlain(Table table) {
    Sheet sheet = table.sheet();
    if (table
        .column(Heading.Kind.TYPE)
        .filter(type -> table.sample(type).stream().anyMatch(text -> part(text).isPresent()))
        .isPresent()) {
      return true;
    }
    if (setting(sheet.title()).isPresent()) {
      return table.column(text -> SETTINGS.contains(Heading.key(text))).isPresent()
          || table.columns().stream().skip(1).noneMatch(table::hasFigures);
    }
    if (part(sheet.title()).filter(part -> part != Part.YIELD).isEmpty()) {
      return part(sheet.title()).isPresent();
    }
    // Under our own first headings, a row that is named like a limit is an item of that name.
    if (table.columns().size() > 1
        && table.columns().stream()
            .limit(2)
            .allMatch(column -> Heading.STANDARD.contains(column.text()))
        && table.region().above() == 0) {
      return true;
    }
    List<Region> regions = Regions.of(sheet);
    return regions.size() == 1
        && regions.get(0).upright().columns().equals(table.columns())
        && !Roles.readsAcross(regions.get(0))
        && LongTable.qualityColumn(table, text -> false).isEmpty()
        && table.lines().stream()
            .noneMatch(line -> LimitLines.isLimitLabel(table.text(line, table.namesColumn())));
  }

  private String text(int line, Table.@Nullable Column column) {
    return column == null ? "" : table.text(line, column);
  }

  private void propose() {
    proposal.noteRowsAbove(table.region());
    Set<Slot> headed = new HashSet<>();
    table.columns().stream()
        .filter(
            column ->
                column.heading().kind() == Heading.Kind.FIELD
                    && UnitText.of(column.text()).isEmpty()
                    && !headed.add(column.heading().slot()))
        .forEach(
            column ->
                proposal.questions.faults.add(table.place(column), "this column is there twice"));
    Optional<Part> ofSheet = part(table.sheet().title());
    Map<Part, List<Integer>> lines = new EnumMap<>(Part.class);
    for (int line : table.lines()) {
      String said = text(line, type);
      Optional<Part> part = ofSheet.or(() -> part(said));
      Optional<Block.Kind> setting =
          setting(table.sheet().title())
              .or(
                  () ->
                      setting(said)
                          .filter(kind -> ofSheet.isEmpty() || kind == Block.Kind.INSTANCE));
      String label = text(line, name) + text(line, from) + text(line, to);
      if (setting.isPresent()) {
        setting(setting.get(), line);
      } else if ((part.isEmpty() && CellText.key(said).matches("totals?|sum|#.*"))
          || ((said + label).isEmpty() && table.cells(line).noneMatch(Cell::isFigure))) {
        proposal.leaveOut(
            table.area(line),
            table.place(line),
            "this row is no source, pool, product or connection, and was left out");
      } else if (said.isEmpty()
          && label.equalsIgnoreCase("total")
          && ofSheet.filter(Part.GROUP::equals).isEmpty()
          && (ofSheet.equals(Optional.of(Part.ARC)) || !hasArcs(label))) {
        proposal.leaveOut(table.area(line), table.place(line), "this row of totals was left out");
      } else if (part.isEmpty()) {
        String hint = Words.suggestion(said, Part.items().stream().map(Part::singular).toList());
        fault(
            line,
            type,
            (said.isEmpty() ? "the type is missing" : "no type '" + said + "'")
                + (hint.isEmpty() ? "; use source, pool, product or arc" : hint));
      } else if (part.get() == Part.YIELD || isNamed(part.get(), line)) {
        lines.computeIfAbsent(part.get(), same -> new ArrayList<>()).add(line);
      }
    }
    ofSheet.filter(Part.ARC::equals).ifPresent(part -> lines.putIfAbsent(part, List.of()));
    lines.forEach(
        (part, own) -> {
          if (part == Part.YIELD) {
            YieldTable.propose(table.only(own), proposal);
          } else {
            proposal.add(listing(part, own));
          }
        });
  }

  /** Whether an arc in this layout starts or ends at a name. */
  private boolean hasArcs(String node) {
    return proposal.book.sheets().stream()
        .flatMap(
            sheet -> table(sheet, keys -> keys.contains("from") && keys.contains("to")).stream())
        .flatMap(
            arcs ->
                Stream.of(Heading.Kind.FROM, Heading.Kind.TO)
                    .flatMap(end -> arcs.column(end).stream())
                    .flatMap(arcs::cells))
        .anyMatch(cell -> cell.name().equals(node));
  }

  private boolean isNamed(Part part, int line) {
    boolean arc = part == Part.ARC;
    if (arc
        ? from == null || to == null || (text(line, from) + text(line, to)).isEmpty()
        : text(line, name).isEmpty()) {
      fault(
          line,
          arc ? from : name,
          arc ? "the connection needs a 'from' and a 'to' node" : "a name is missing");
      return false;
    }
    for (Table.Column end : Stream.of(from, to).filter(Objects::nonNull).toList()) {
      if (!arc && part != Part.GROUP && table.at(line, end) != null) {
        fault(line, end, "only a connection has a 'from' and a 'to'");
      }
    }
    return true;
  }

  private void fault(int line, Table.@Nullable Column column, String message) {
    proposal.explained.add(table.area(line));
    if (!proposal.questions.isSettled(table.area(line))) {
      proposal.questions.faults.add(
          column == null ? table.place(line) : table.place(line, column), message);
    }
  }

  private Listing listing(Part part, List<Integer> lines) {
    Listing listing =
        new Listing(
            withFormula(table.only(lines), part),
            part,
            List.of(requireNonNull(part == Part.ARC ? from : name)));
    listing.own = true;
    listing.to = part == Part.ARC ? to : null;
    listing.period = table.column(Heading.Kind.PERIOD).orElse(null);
    return listing;
  }

  /** Among groups, a column that is headed so holds their formulas. */
  static Table withFormula(Table table, Part part) {
    return table.with(
        table.lines(),
        table.columns().stream()
            .map(
                column ->
                    part == Part.GROUP && Heading.key(column.text()).equals(Field.FORMULA.key())
                        ? new Table.Column(
                            column.position(),
                            new Heading(column.text(), Heading.Kind.FIELD, Slot.of(Field.FORMULA)))
                        : column)
            .toList());
  }

  private void setting(Block.Kind kind, int line) {
    String own = text(line, name);
    Block listed =
        Block.listing(
            kind,
            name == null
                ? Axis.of("")
                : Axis.of(table.area(line, line, name.position(), name.position())));
    proposal.blocks.add(listed);
    Map<String, String> given = new HashMap<>();
    List<String> headings =
        kind == Block.Kind.INSTANCE
            ? OF_INSTANCE
            : kind == Block.Kind.QUALITY ? OF_QUALITY : List.of();
    for (Table.Column column : table.columns()) {
      Area cell = table.area(line, line, column.position(), column.position());
      if (table.at(line, column) == null || column.equals(name) || column.equals(type)) {
        continue;
      }
      Optional<String> heading =
          headings.stream()
              .filter(known -> CellText.key(known).equals(Heading.key(column.text())))
              .findFirst();
      if (heading.isPresent()) {
        given.put(heading.get(), text(line, column));
        proposal.blocks.add(
            listed.giving(CaseUtils.toCamelCase(heading.get(), false), Values.of(cell)));
      } else if (column.heading().kind() != Heading.Kind.NOTES) {
        proposal.leaveOut(
            cell,
            table.place(line, column),
            "this cell means nothing in the row of "
                + (kind == Block.Kind.INSTANCE ? "the " : "a ")
                + kind.noun()
                + ", and was left out");
      }
    }
    if (kind == Block.Kind.PERIOD) {
      proposal.periods.add(own);
    } else if (kind == Block.Kind.QUALITY) {
      proposal.knowQuality(own);
      Optional.ofNullable(given.get("weighted by")).ifPresent(proposal.mentioned::add);
      Optional.ofNullable(given.get("formula"))
          .ifPresentOrElse(
              formula -> proposal.derived.put(own, formula), () -> proposal.mentioned.add(own));
    }
  }

  /** Whether a quality's plain headings would be read back as meant, among these qualities. */
  public static boolean isPlain(String quality, Map<String, Long> keyCounts) {
    Heading level = Heading.of(quality);

    return level.kind() == Heading.Kind.OTHER
        && level.text().equals(quality)
        && level.slipFor().isEmpty()
        && UnitText.of(quality).isEmpty()
        && Vocabulary.term(quality) == Vocabulary.Term.NONE
        && !SETTINGS.contains(Heading.key(quality))
        && Stream.of(Field.values())
            .filter(field -> field.perQuality() && field != Field.QUALITY)
            .map(field -> new Slot(field, quality))
            .allMatch(
                slot ->
                    slot.equals(
                        slot.field().suits(Part.YIELD)
                            ? YieldTable.slot(slot.heading())
                            : Heading.of(slot.heading()).slot()))
        && YieldTable.slot(quality).equals(new Slot(Field.QUALITY, quality))
        && !Heading.key(quality).isEmpty()
        && keyCounts.getOrDefault(Heading.key(quality), 0L) == 1;
  }
}
