package poolwright.sheets.guess;

import java.util.List;
import java.util.regex.Pattern;
import poolwright.model.Part;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** Arcs as a matrix, with nodes both down its side and across its top. */
final class Matrix {
  private static final Pattern TICK = Pattern.compile("(?i)[01]");

  private Matrix() {}

  static boolean is(Region region, Proposal proposal) {
    Table table = region.upright();
    return Proposal.mostly(
            table.columns().stream().skip(1).map(Table.Column::text).toList(), proposal::isNode)
        && Proposal.mostly(table.sample(table.columns().get(0)), proposal::isNode);
  }

  static void propose(Region region, Choice role, Proposal proposal) {
    Table table = region.upright();
    Table.Column side = table.columns().get(0);
    List<Integer> across =
        table.columns().stream()
            .skip(1)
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
            + (field.isEmpty() ? "" : ", with the " + field + " of each"));
    proposal.questions.show(new Interpretation.Table(region.name(), role, null, List.of(), null));
    proposal.blocks.add(arcs.giving(Block.LISTED, Values.of(area)));
    boolean percent =
        field.endsWith("Share") && cells.stream().anyMatch(cell -> cell.roughly() > 1);
    List<Block> figures =
        field.isEmpty()
            ? List.of()
            : List.of(arcs.giving(field, Values.of(area).scaled(percent ? 0.01 : 1)));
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

  /** While it is not known, the numbers are left out. */
  private static String field(Table table, Area area, Proposal proposal) {
    String said = Vocabulary.plain(table.region().name() + " " + table.columns().get(0).text());
    boolean shares =
        said.matches(".*(share|inclusion|percent|fraction).*")
            || table.sheet().within(area).stream()
                .anyMatch(cell -> NumberStyle.isPercent(cell.text()));
    return said.matches(".*(cost|freight|tariff).*")
        ? "cost"
        : !shares && said.matches(".*(capacit|max).*")
            ? "max"
            : proposal.questions.ask(
                new Questions.Question(
                    "matrix: " + Vocabulary.plain(table.region().name()),
                    table.place(),
                    area,
                    "are the numbers in this matrix costs or capacities? Say so in its title",
                    new Choice.Option("cost", "The cost of a unit"),
                    new Choice.Option("max", "The most that can flow"),
                    new Choice.Option("maxShare", "The largest share of what it goes into"),
                    new Choice.Option("minShare", "The least share of what it goes into"),
                    new Choice.Option(Mapping.IGNORE, "Not needed: they are a plan")));
  }
}
