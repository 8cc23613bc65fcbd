package poolwright.sheets.guess;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;

/**
 * Rows of yields in the project's own layout: a process, an outlet and perhaps a feed, then their
 * figures.
 */
public final class YieldTable {
  static final String PROCESS = "process";
  static final String FEED = "feed";

  private static final Pattern OF_QUALITY =
      Pattern.compile(
          "(?is)(.+?)[\\s_.-]+(factor|recovery|yield[\\s_]?(?:change|per))\\s*(?:\\(%\\))?");

  private YieldTable() {}

  /** Whether a table has the columns that name such rows. */
  static boolean fits(Table table) {
    return column(table, PROCESS).isPresent() && table.column(Heading.Kind.TO).isPresent();
  }

  private static Optional<Table.Column> column(Table table, String key) {
    return table.column(text -> Heading.key(text).equals(key));
  }

  /**
   * The figure that a heading names. Any other is taken for a quality, whose level the row fixes.
   */
  static Slot slot(String text) {
    Heading heading = Heading.of(text);
    Matcher suffix = OF_QUALITY.matcher(text);
    if (heading.isExplicit()) {
      return heading.slot();
    }
    if (suffix.matches()) {
      String word = CellText.key(suffix.group(2));
      return new Slot(
          word.startsWith("yield")
              ? Field.YIELD_PER
              : word.equals("factor") ? Field.FACTOR : Field.RECOVERY,
          suffix.group(1));
    }
    return Heading.key(text).equals(Field.YIELD.key())
        ? Slot.of(Field.YIELD)
        : new Slot(Field.QUALITY, text);
  }

  /**
   * Proposes an update with the outputs of one process down and its feeds across, if the table is
   * one.
   */
  static boolean proposeByFeed(Table table, Instance base, Proposal proposal) {
    Set<String> outputs = Set.copyOf(table.sample(table.namesColumn()));
    Set<String> feeds =
        table.columns().stream()
            .filter(column -> !column.equals(table.namesColumn()))
            .map(Table.Column::text)
            .collect(Collectors.toSet());
    List<String> processes =
        base.yields().stream()
            .filter(
                row ->
                    outputs.contains(row.to())
                        && !row.feed().isEmpty()
                        && feeds.contains(row.feed()))
            .map(Item::process)
            .distinct()
            .toList();
    if (processes.size() != 1) {
      return false;
    }
    Listing listing = new Listing(table, Part.YIELD, List.of(table.namesColumn()));
    List<Table.Column> figures = listing.columns().stream().filter(table::hasFigures).toList();
    boolean percent =
        figures.stream()
            .flatMap(table::cells)
            .anyMatch(cell -> cell.roughly() > 2 && !NumberStyle.isPercent(cell.text()));
    if (percent) {
      proposal.questions.note(table.place(), "these yields were read as per cent");
    }
    for (Listing.Run run : listing.runs()) {
      for (Table.Column feed : figures) {
        proposal.blocks.add(
            run.block()
                .madeBy(Axis.of(processes.get(0)), Axis.of(feed.text()))
                .giving(
                    Slot.of(Field.YIELD),
                    Values.of(table.area(run.first(), run.last(), feed.position(), feed.position()))
                        .headed(feed.text())
                        .scaled(percent ? 0.01 : 1)));
      }
    }
    return true;
  }

  /** Proposes every figure in the table's lines. */
  static void propose(Table table, Proposal proposal) {
    propose(
        table,
        proposal,
        column -> column.heading().isExplicit() ? column.heading().slot() : slot(column.text()));
  }

  /** The same where the headings of the figures are not their names. */
  static void propose(Table table, Proposal proposal, Function<Table.Column, Slot> meaning) {
    if (!fits(table)) {
      table.lines().forEach(line -> proposal.explained.add(table.area(line)));
      proposal.questions.faults.add(
          table.place(table.lines().get(0)),
          "a row of yields needs the columns 'process' and 'to'");
      return;
    }
    Table.Column process = column(table, PROCESS).orElseThrow();
    Optional<Table.Column> feed = column(table, FEED);
    Listing listing =
        new Listing(table, Part.YIELD, List.of(table.column(Heading.Kind.TO).orElseThrow()));
    listing.period = table.column(Heading.Kind.PERIOD).orElse(null);
    for (Listing.Run run : listing.runs()) {
      Function<Table.Column, Area> cells =
          column -> table.area(run.first(), run.last(), column.position(), column.position());
      Block rows =
          run.block()
              .madeBy(
                  Axis.of(cells.apply(process)), feed.map(cells).map(Axis::of).orElse(Axis.NONE))
              .with(Block.Trait.PAIRED);
      proposal.blocks.add(rows);
      for (Table.Column column : listing.columns()) {
        Area area = cells.apply(column);
        if (!column.heading().isFigure()
            || column.equals(process)
            || feed.equals(Optional.of(column))
            || table.sheet().within(area).isEmpty()) {
          continue;
        }
        Slot slot = meaning.apply(column);
        boolean percent = slot.field() != Field.QUALITY && column.text().endsWith("(%)");
        if (slot.field() == Field.QUALITY
            && column.heading().kind() != Heading.Kind.OTHER
            && !column.heading().isExplicit()
            && slot.period().isEmpty()) {
          proposal.explained.add(area);
          proposal.questions.faults.add(
              table.place(run.first(), column),
              "a row of yields has no "
                  + column.heading().slot().label()
                  + "; give it to the process, or to its connection under the connections");
        } else {
          proposal.blocks.add(
              rows.giving(slot, Values.of(area).headed(column.text()).in(percent ? "%" : "")));
          if (slot.field().perQuality()) {
            proposal.mentioned.add(slot.quality());
          }
        }
      }
    }
  }
}
