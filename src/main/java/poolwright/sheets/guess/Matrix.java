package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Part;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** Arcs as a matrix, with nodes both down its side and across its top. */
final class Matrix {
  private static final Pattern TICK = Pattern.compile("(?i)[01]");
  private static final String NOT_ALLOWED = "not allowed";

  private Matrix() {}

  static boolean is(Region region, Proposal proposal) {
    Table table = region.upright();
    Table.Column side = side(table, proposal);
    return Proposal.mostly(after(table, side).map(Table.Column::text).toList(), proposal::isNode)
        && Proposal.mostly(table.sample(side), proposal::isNode);
  }

  /** The column of names, which may follow one of codes. */
  private static Table.Column side(Table table, Proposal proposal) {
    Table.Column first = table.columns().get(0);
    return table.columns().size() > 2
            && Vocabulary.isCode(first.text())
            && !Proposal.mostly(table.sample(first), proposal::isNode)
        ? table.columns().get(1)
        : first;
  }

  private static Stream<Table.Column> after(Table table, Table.Column side) {
    return table.columns().stream().filter(column -> column.position() > side.position());
  }

  /** Its name and its corner. */
  private static String said(Region region) {
    return region.name() + " " + region.upright().namesColumn().text();
  }

  static boolean saysShares(Region region) {
    return Vocabulary.plain(said(region)).matches(".*(share|inclusion|percent|fraction).*");
  }

  static void propose(Region region, Choice role, Proposal proposal) {
    Table table = region.upright();
    Table.Column side = side(table, proposal);
    if (!side.equals(table.columns().get(0))) {
      proposal.explained.add(table.area(table.columns().get(0)));
    }
    List<Integer> across =
        after(table, side)
            .filter(column -> !Vocabulary.isTotal(column.text()) || proposal.isNode(column.text()))
            .map(Table.Column::position)
            .toList();
    List<Integer> down =
        table.lines().stream()
            .filter(
                line ->
                    !Vocabulary.isTotal(table.text(line, side))
                        || proposal.isNode(table.text(line, side)))
            .toList();
    Area area =
        table.area(
            down.get(0), down.get(down.size() - 1), across.get(0), across.get(across.size() - 1));
    Axis rows =
        Axis.of(
            new Area(area.sheet(), area.top(), side.position(), area.bottom(), side.position()));
    Axis columns =
        Axis.of(
            new Area(area.sheet(), region.header(), area.left(), region.header(), area.right()));
    boolean backwards =
        Vocabulary.plain(side.text()).equals("to from")
            || down.stream()
                .anyMatch(
                    line ->
                        proposal.partOf(table.text(line, side)) == Part.PRODUCT
                            && table.cells(line).count() > 1);
    Block arcs =
        Block.listing(Block.Kind.ARC, backwards ? columns : rows).into(backwards ? rows : columns);
    List<Cell> cells = table.sheet().within(area);
    String field =
        cells.stream().anyMatch(cell -> cell.isFigure() && !TICK.matcher(cell.name()).matches())
            ? field(table, area, proposal)
            : Block.LISTED;
    if (field.equals(Mapping.IGNORE)) {
      proposal.leaveOut(area, table.place(), "this matrix was not read");
      return;
    }
    proposal.questions.assume(
        "matrix",
        table.place(),
        "this matrix was read as connections"
            + (field.isEmpty()
                ? ""
                : ", with the " + field.replace("Share", " share") + " of each"));
    proposal.questions.show(new Interpretation.Table(region.name(), role, null, List.of(), null));
    if (onlyLimits(field, arcs, proposal)) {
      proposal.blocks.addAll(barred(table, area, arcs, backwards, field, proposal));
    } else {
      proposal.blocks.add(arcs.giving(Block.LISTED, Values.of(area)));
    }
    List<Block> figures =
        field.isEmpty()
            ? List.of()
            : List.of(
                arcs.giving(
                    field,
                    Values.of(area).scaled(field.endsWith("Share") ? scale(region, cells) : 1)));
    for (Cell cell : cells.stream().filter(cell -> !cell.isFigure()).toList()) {
      if (NumberStyle.flag(cell.text()).isEmpty() && !cell.isNothing()) {
        proposal.questions.faults.add(
            table.sheet().place(cell.row(), cell.column(), ""),
            "mark a connection with x, and leave the cell empty where there is none; '"
                + cell.name()
                + "' is neither");
      }
      figures =
          cell.isNothing()
              ? figures
              : figures.stream()
                  .flatMap(
                      block -> block.without(Area.of(area.sheet(), cell), proposal.book).stream())
                  .toList();
    }
    proposal.blocks.addAll(figures);
  }

  /**
   * Without pools, limits on some of the sources do not shut out the others. Nor does a matrix of
   * shares say which connections there are.
   */
  private static boolean onlyLimits(String field, Block arcs, Proposal proposal) {
    return proposal.nodes(Part.POOL).isEmpty()
        && (field.endsWith("Share")
            || (field.equals("max")
                && !arcs.names().names(proposal.book).stream()
                    .map(proposal::spelt)
                    .toList()
                    .containsAll(proposal.nodes(Part.SOURCE))));
  }

  /** A maximum of 0 for each cell that says no, and for each empty one if the planner says so. */
  private static List<Block> barred(
      Table table, Area area, Block arcs, boolean backwards, String field, Proposal proposal) {
    List<String> from = arcs.names().names(proposal.book);
    List<String> to = arcs.to().names(proposal.book);
    List<Block> barred = new ArrayList<>();
    for (int i = 0; i < from.size(); i++) {
      for (int j = 0; j < to.size(); j++) {
        Cell cell =
            table.sheet().at(area.top() + (backwards ? j : i), area.left() + (backwards ? i : j));
        if (!from.get(i).isEmpty()
            && !to.get(j).isEmpty()
            && bars(cell, field, () -> emptyBars(table, area, proposal))) {
          barred.add(
              Block.listing(Block.Kind.ARC, Axis.of(from.get(i)))
                  .into(Axis.of(to.get(j)))
                  .giving(field.replace("min", "max"), Values.of(0)));
        }
      }
    }
    return barred;
  }

  private static boolean bars(@Nullable Cell cell, String field, BooleanSupplier ifEmpty) {
    if (cell == null || cell.isNothing()) {
      return field.startsWith("max") && ifEmpty.getAsBoolean();
    }
    return !cell.isFigure() && !NumberStyle.flag(cell.text()).orElse(true);
  }

  private static boolean emptyBars(Table table, Area area, Proposal proposal) {
    return proposal
        .questions
        .ask(
            new Questions.Question(
                "empty in matrix: " + Vocabulary.plain(table.region().name()),
                table.place(),
                area,
                "what does a cell with no figure mean in this matrix?",
                new Choice.Option("no limit", "There is no limit"),
                new Choice.Option(NOT_ALLOWED, "That source may not go into that product")))
        .equals(NOT_ALLOWED);
  }

  /** What turns its shares into fractions. */
  private static double scale(Region region, List<Cell> cells) {
    return cells.stream().anyMatch(cell -> NumberStyle.isPercent(cell.text()))
            && cells.stream().noneMatch(cell -> cell.roughly() > 1)
        ? 1
        : UnitText.ratio(UnitText.FRACTION, UnitText.of(said(region)))
            .orElse(cells.stream().anyMatch(cell -> cell.roughly() > 1) ? 0.01 : 1);
  }

  /** While it is not known, the numbers are left out. */
  private static String field(Table table, Area area, Proposal proposal) {
    String said = Vocabulary.plain(said(table.region()));
    String unit = UnitText.of(said(table.region()));
    Vocabulary.Side side = Vocabulary.side(said);
    String key = "matrix: " + Vocabulary.plain(table.region().name());
    boolean shares =
        UnitText.is(unit, UnitText.Family.CONTENT)
            || table.sheet().within(area).stream()
                .anyMatch(cell -> NumberStyle.isPercent(cell.text()));
    // In recipes, a bare maximum is as often a share as an amount.
    boolean amounts =
        !shares
            && !saysShares(table.region())
            && said.matches(".*(capacit|max).*")
            && (said.contains("capacit")
                || UnitText.isAmount(UnitText.sides(unit).get(0))
                || !proposal.nodes(Part.POOL).isEmpty());
    return said.matches(".*(cost|freight|tariff).*")
        ? "cost"
        : amounts
            ? "max"
            : shares && side != Vocabulary.Side.NONE && proposal.questions.answer(key).isEmpty()
                ? side.word() + "Share"
                : proposal.questions.ask(
                    new Questions.Question(
                        key,
                        table.place(),
                        area,
                        "are the numbers in this matrix costs or capacities, or are they shares? Say so in its title",
                        new Choice.Option("cost", "The cost of a unit"),
                        new Choice.Option("max", "The most that can flow"),
                        new Choice.Option("maxShare", "The largest share of what it goes into"),
                        new Choice.Option("minShare", "The least share of what it goes into"),
                        new Choice.Option(Mapping.IGNORE, "Not needed: they are a plan")));
  }
}
