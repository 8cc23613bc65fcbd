package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Budget;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * Finds what each table in a planner's own layout is a table of, and which way it runs. Those that
 * say so come first, since the others are told by the names in them.
 */
final class Roles {
  private static final int MAX_SHOWN = 8;

  private final Proposal proposal;
  private final List<Region> open;
  private final LimitLines limits;
  private final boolean severalHaveSites;

  private Roles(Proposal proposal, List<Region> regions) {
    this.proposal = proposal;
    open = new ArrayList<>(regions);
    limits = new LimitLines(proposal);
    severalHaveSites =
        regions.stream()
                .filter(region -> region.headings().values().stream().anyMatch(Vocabulary::isSite))
                .count()
            > 1;
  }

  static void propose(List<Region> regions, Proposal proposal) {
    Roles roles = new Roles(proposal, regions);
    roles.settle(region -> roles.priced(region));
    if (proposal.nodes(Part.SOURCE).isEmpty()) {
      roles.firstSources();
    }
    roles.settle(roles::stated);
    roles.open.forEach(roles::askForQualities);
    // A table of caps looks like one of analyses until its products are known, so it waits.
    roles.settle(region -> Matrix.saysShares(region) ? null : roles.moreOfSources(region));
    roles.settle(roles::moreOfSources);
    List<Region> waiting =
        roles.open.stream().filter(region -> roles.byNames(region) == Part.SOURCE).toList();
    roles.settle(roles::byWords);
    roles.settle(region -> waiting.contains(region) ? null : roles.byNames(region));
    roles.settle(roles::byNames);
    List.copyOf(roles.open).forEach(region -> roles.take(region, null));
    roles.limits.finish();
  }

  private void settle(Function<Region, @Nullable Part> guess) {
    for (Region region : List.copyOf(open)) {
      Part part = guess.apply(region);
      if (part != null) {
        take(region, part);
      }
    }
  }

  private static List<String> across(Region region) {
    Table table = region.upright();
    return table.columns().stream()
        .filter(column -> !column.equals(table.namesColumn()))
        .map(Table.Column::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private static List<String> down(Region region) {
    Table table = region.upright();
    return table.sample(table.namesColumn());
  }

  /** Whether its words put its items across the top. */
  static boolean readsAcross(Region region) {
    List<String> across = across(region);
    List<String> down = down(region);
    Predicate<String> money = text -> Vocabulary.isMoney(Vocabulary.term(text));
    Predicate<String> figure =
        text ->
            Vocabulary.exactTerm(text) != Vocabulary.Term.NONE
                || Vocabulary.side(text) != Vocabulary.Side.NONE;
    if (region.header() < 0
        || region.rows().size() > Budget.MAX_COLUMNS
        || across.stream().anyMatch(Vocabulary::isTo)) {
      return false;
    }
    // A total cost may stand beside the items, but the costs themselves fill a line.
    if (down.stream().anyMatch(money) && !across.stream().allMatch(figure)) {
      Table upright = region.upright();
      return upright.columns().stream()
          .filter(column -> money.test(column.text()))
          .noneMatch(column -> 2 * upright.numbers(column).count() > down.size());
    }
    Table table = region.upright();
    return across.stream().noneMatch(money)
        && (Vocabulary.namesQualities(table.namesColumn().text())
            || (Vocabulary.isKind(table.namesColumn().text())
                && across.stream().noneMatch(figure)
                && down.stream().allMatch(figure))
            || (across.stream().noneMatch(figure)
                && down.stream()
                    .anyMatch(
                        figure
                            .and(Predicate.not(LimitLines::isLimitLabel))
                            .and(
                                text -> !Vocabulary.plain(text).matches(".*\\b(low|high)\\b.*")))));
  }

  /** By the names that are known by now, or else by its words. */
  private Table oriented(Region region) {
    List<String> across = across(region);
    List<String> down = down(region);
    boolean upright =
        region.header() < 0
            || Proposal.mostly(down, proposal::isNode)
            || Proposal.mostly(across, proposal::isQuality);
    return !upright
            && (Proposal.mostly(across, proposal::isNode)
                || Proposal.mostly(down, proposal::isQuality)
                || readsAcross(region))
        ? region.turned()
        : region.upright();
  }

  /** Sources, where a table has what they cost. */
  private @Nullable Part priced(Region region) {
    Table table = oriented(region);
    return table.column(text -> Vocabulary.isMoney(Vocabulary.term(text))).isPresent()
            && byNames(region) == null
            && byWords(region) == Part.SOURCE
        ? Part.SOURCE
        : null;
  }

  /**
   * Pools, and products that have a price or an amount. A matrix can be told only once they are
   * known.
   */
  private @Nullable Part stated(Region region) {
    Part part = byWords(region);
    return part == Part.POOL
            || (part == Part.PRODUCT
                && oriented(region)
                    .column(
                        text ->
                            Vocabulary.term(text) != Vocabulary.Term.NONE
                                && !Vocabulary.isOnlyASide(text))
                    .isPresent())
        ? part
        : null;
  }

  /**
   * Sources, unless a mapping calls the table connections, or its headings have limits elsewhere.
   */
  private @Nullable Part moreOfSources(Region region) {
    return byNames(region) == Part.SOURCE
            && !proposal.questions.answer(key(oriented(region))).equals(Part.ARC.plural())
            && open.stream()
                .noneMatch(other -> other != region && isHeadedBy(region, limited(other)))
        ? Part.SOURCE
        : null;
  }

  /** Whose limits a table may give, if its qualities are known. */
  private List<String> limited(Region region) {
    Table upright = region.upright();
    Table table = oriented(region);
    Stream<String> names =
        LongTable.qualityColumn(upright, proposal::isQuality)
            .map(
                quality ->
                    upright.columns().stream()
                        .filter(column -> !column.equals(quality) && upright.isText(column))
                        .flatMap(column -> upright.sample(column).stream()))
            .orElseGet(
                () ->
                    Proposal.mostly(headings(table), proposal::isQuality)
                        ? table.sample(namesColumn(table)).stream()
                        : Stream.empty());
    return names.filter(name -> !proposal.isNode(name) && !proposal.isQuality(name)).toList();
  }

  /** Whether most of a table's headings are among some names, which may end in a side. */
  private boolean isHeadedBy(Region region, List<String> names) {
    Set<String> keys = withoutSides(names).stream().map(CellText::key).collect(Collectors.toSet());
    return !keys.isEmpty()
        && Proposal.mostly(
            headings(oriented(region)),
            text -> keys.contains(CellText.key(UnitText.without(text))));
  }

  private static List<String> withoutSides(List<String> labels) {
    return labels.stream()
        .map(
            label ->
                Vocabulary.beforeSide(label).isEmpty()
                    ? UnitText.without(label)
                    : Vocabulary.beforeSide(label))
        .distinct()
        .toList();
  }

  /**
   * Where the names down a table and those across it each head a table of the sources, either may
   * be the qualities.
   */
  private void askForQualities(Region region) {
    Predicate<List<String>> mayBeQualities =
        names ->
            names.stream().noneMatch(name -> proposal.isQuality(name) || proposal.isNode(name))
                && open.stream()
                    .anyMatch(
                        other ->
                            other != region
                                && !Matrix.saysShares(other)
                                && isHeadedBy(other, names)
                                && byNames(other) == Part.SOURCE);
    List<String> down = withoutSides(down(region));
    List<String> across = withoutSides(across(region));
    if (mayBeQualities.test(down) && mayBeQualities.test(across)) {
      Table table = region.upright();
      String answer =
          proposal.questions.ask(
              new Questions.Question(
                  "qualities: " + table.key(),
                  table.place(),
                  region.area(),
                  "which names in this table are the qualities? The others are then the products",
                  new Choice.Option(Role.DOWN, Words.list(down, 3)),
                  new Choice.Option(Role.ACROSS, Words.list(across, 3))));
      (answer.equals(Role.ACROSS) ? across : down).forEach(proposal::knowQuality);
    }
  }

  /** Whether a planner has said that a table's names are qualities, and not products. */
  private boolean isCalledLimits(Region region) {
    return down(region).stream()
        .anyMatch(
            name ->
                proposal.isQuality(name)
                    && proposal.questions.hasAnswer(Questions.LIKE_QUALITIES + name, Role.LIMITS));
  }

  private static List<String> headings(Table table) {
    return table.columns().stream()
        .filter(column -> !column.equals(table.namesColumn()) && table.hasFigures(column))
        .map(Table.Column::text)
        .toList();
  }

  private static String key(Table table) {
    return "table: " + table.key();
  }

  /**
   * Where no table says that it has the sources, they are in the one with costs, or with most plain
   * figures and a price.
   */
  private void firstSources() {
    ToLongFunction<Table> levels =
        table ->
            table.columns().stream()
                .filter(
                    column ->
                        column.heading().kind() == Heading.Kind.OTHER
                            && Vocabulary.term(column.text()) == Vocabulary.Term.NONE
                            && Vocabulary.side(column.text()) == Vocabulary.Side.NONE)
                .mapToLong(column -> table.numbers(column).count())
                .sum();
    if (open.stream().noneMatch(region -> byWords(region) == Part.SOURCE)) {
      open.stream()
          .filter(Region::hasFigures)
          .filter(region -> OwnLayout.part(region.name()).isEmpty())
          .max(
              Comparator.<Region, Boolean>comparing(
                      region ->
                          oriented(region)
                              .column(text -> Vocabulary.term(text) == Vocabulary.Term.COST)
                              .isPresent())
                  .thenComparingLong(region -> levels.applyAsLong(oriented(region))))
          .ifPresent(
              region ->
                  take(
                      region,
                      oriented(region)
                              .column(text -> Vocabulary.isMoney(Vocabulary.term(text)))
                              .isPresent()
                          ? Part.SOURCE
                          : null));
    }
  }

  private @Nullable Part byNames(Region region) {
    if (Matrix.is(region, proposal) || ends(region.upright()).isPresent()) {
      return Part.ARC;
    }
    Table table = oriented(region);
    if (LongTable.qualityColumn(region.upright(), proposal::isQuality).isPresent()) {
      return LongTable.owners(region.upright(), proposal).orElse(Part.PRODUCT);
    }
    List<String> names = table.sample(namesColumn(table));
    for (Part part : List.of(Part.SOURCE, Part.POOL, Part.PRODUCT)) {
      long known = names.stream().filter(name -> proposal.partOf(name) == part).count();
      if (2 * known > Math.min(names.size(), proposal.nodes(part).size()) && known > 0) {
        return hasOnlyTicks(table) ? null : part;
      }
    }
    if (codeColumn(table).isPresent()) {
      return Part.SOURCE;
    }
    if (!names.isEmpty() && names.stream().allMatch(LimitLines::givesSize)) {
      return Part.PRODUCT;
    }
    boolean limited =
        table.columns().stream().anyMatch(column -> proposal.isQuality(column.text()))
            && (names.stream()
                    .anyMatch(
                        name ->
                            LimitLines.isLimitLabel(name)
                                || Vocabulary.side(name) != Vocabulary.Side.NONE)
                || table.columns().stream()
                    .anyMatch(column -> Vocabulary.side(column.text()) != Vocabulary.Side.NONE));
    return limited ? Part.PRODUCT : null;
  }

  /**
   * What the table's title, its sheet, the heading over its names or its other headings say that it
   * holds.
   */
  private @Nullable Part byWords(Region region) {
    Part known = byNames(region);
    if (ends(region.upright()).isPresent()
        || LongTable.qualityColumn(region.upright(), proposal::isQuality).isPresent()
        || (known != null && known != Part.PRODUCT)
        || Vocabulary.role(region.name()).equals(Optional.of(Part.ARC))) {
      return null;
    }
    Table table = oriented(region);
    Set<Vocabulary.Term> terms =
        table.columns().stream()
            .map(column -> Vocabulary.term(column.text()))
            .collect(Collectors.toSet());
    boolean limited =
        table.columns().stream()
            .anyMatch(
                column ->
                    (Vocabulary.side(column.text()) != Vocabulary.Side.NONE
                        && Vocabulary.term(column.text()) == Vocabulary.Term.NONE));
    boolean buys = terms.contains(Vocabulary.Term.COST) || terms.contains(Vocabulary.Term.SUPPLY);
    boolean sells =
        (limited && !terms.contains(Vocabulary.Term.COST))
            || terms.contains(Vocabulary.Term.PRICE)
            || terms.contains(Vocabulary.Term.DEMAND)
            || terms.contains(Vocabulary.Term.ORDER);
    List<String> names = table.sample(namesColumn(table));
    if (names.stream().anyMatch(LimitLines::isLimitLabel)) {
      return names.stream().allMatch(LimitLines::isLimitLabel)
          ? null
          : known == null
              ? Part.SOURCE
              : terms.contains(Vocabulary.Term.COST) ? Part.SOURCE : known;
    }
    boolean ownName = OwnLayout.part(region.sheet().title()).isPresent();
    return Stream.of(
            ownName && Vocabulary.role(region.title()).isEmpty() ? region.sheet().title() : "",
            namesColumn(table).text(),
            region.title(),
            region.sheet().title())
        .flatMap(text -> Vocabulary.role(text).stream())
        .filter(part -> part != Part.ARC)
        .filter(
            part ->
                ownName
                    || (part == Part.POOL
                        ? !terms.contains(Vocabulary.Term.COST)
                        : buys == sells || (part == Part.SOURCE) == buys))
        .filter(
            part ->
                ownName || part != Part.PRODUCT || sells || !proposal.nodes(Part.SOURCE).isEmpty())
        .findFirst()
        .orElse(buys == sells ? null : buys ? Part.SOURCE : Part.PRODUCT);
  }

  /** The column with most of the names that are known, or else the likeliest. */
  private Table.Column namesColumn(Table table) {
    Table.Column usual = table.namesColumn();
    return table.turned() || table.sample(usual).stream().anyMatch(proposal::isNode)
        ? usual
        : table.columns().stream()
            .filter(
                column ->
                    table.isText(column) && Proposal.mostly(table.sample(column), proposal::isNode))
            .findFirst()
            .orElse(usual);
  }

  /** A column of codes that a table of sources has too, under the same heading. */
  private Optional<Table.Column> codeColumn(Table table) {
    return table.columns().stream()
        .filter(
            column ->
                Vocabulary.plain(column.text()).matches("(.* )?(id|code|key)")
                    && codes(table, column).isPresent())
        .findFirst();
  }

  private Optional<List<Block>> codes(Table table, Table.Column column) {
    return proposal.listings.stream()
        .filter(listing -> listing.part == Part.SOURCE && !listing.adds)
        .flatMap(
            listing ->
                listing.columns().stream()
                    .filter(
                        other ->
                            Heading.key(other.text()).equals(Heading.key(column.text()))
                                && !Collections.disjoint(
                                    listing.table.sample(other), table.sample(column)))
                    .map(
                        other ->
                            listing.blocks(
                                other, (block, values) -> block.giving(Block.CODE, values))))
        .findFirst();
  }

  /** Nothing but yes and no under unknown headings is more likely connections than analyses. */
  private boolean hasOnlyTicks(Table table) {
    return table.columns().stream()
        .filter(column -> !column.equals(namesColumn(table)))
        .allMatch(
            column ->
                Vocabulary.term(column.text()) == Vocabulary.Term.NONE
                    && !proposal.isQuality(column.text())
                    && table.sample(column).stream()
                        .allMatch(text -> NumberStyle.flag(text).isPresent()));
  }

  static Optional<List<Table.Column>> ends(Table table) {
    return table
        .column(Vocabulary::isFrom)
        .flatMap(
            from ->
                table
                    .column(Vocabulary::isTo)
                    .filter(to -> !table.hasFigures(to) || table.hasFigures(from))
                    .map(to -> List.of(from, to)));
  }

  private void take(Region region, @Nullable Part guess) {
    open.remove(region);
    Table table = oriented(region);
    Choice role = role(table, isResults(table) ? null : guess);
    Table upright = region.upright();
    boolean listed = role.answer().equals(Role.LIMITS) || role.answer().equals(Role.LIST);
    if (role.answer().equals(Role.LIMITS) && LimitLines.arePairs(across(region))) {
      items(
          region.turned(), Part.PRODUCT, role, Role.direction(region.turned(), proposal.questions));
      return;
    }
    Part part =
        !listed
            ? OwnLayout.part(role.answer()).orElse(null)
            : LongTable.owners(upright, proposal)
                .orElse(role.answer().equals(Role.LIST) ? Part.SOURCE : Part.PRODUCT);
    if (part == null) {
      return;
    }
    proposal.noteRowsAbove(region);
    if (part == Part.ARC && Matrix.is(region, proposal)) {
      Matrix.propose(region, role, proposal);
    } else if (part == Part.ARC && upright.columns().size() > 1) {
      List<Table.Column> ends = ends(upright).orElse(upright.columns());
      Listing arcs =
          new Listing(
              upright.only(
                  upright.lines().stream()
                      .filter(
                          line ->
                              !upright.text(line, ends.get(1)).isEmpty()
                                  || (upright.cells(line).count() > 1
                                      && !Vocabulary.isTotal(upright.text(line, ends.get(0)))))
                      .toList()),
              part,
              List.of(ends.get(0)));
      arcs.to = ends.get(1);
      arcs.role = role;
      proposal.add(arcs);
    } else if (listed
        || (LongTable.qualityColumn(upright, proposal::isQuality).isPresent()
            && proposal.questions.answer("direction: " + upright.key()).isEmpty())) {
      new LongTable(upright, role, proposal).listings(part).forEach(limits::addLater);
    } else if (part != Part.ARC) {
      Choice direction = Role.direction(table, proposal.questions);
      items(Role.directed(region, direction), part, role, direction);
    }
  }

  private void items(Table table, Part part, Choice role, Choice direction) {
    Table.Column names = Role.names(table, namesColumn(table), Stream.of(part), proposal.questions);
    boolean known = table.sample(names).stream().anyMatch(name -> proposal.partOf(name) == part);
    Optional<Table.Column> code =
        known || part != Part.SOURCE ? Optional.empty() : codeColumn(table);
    code.flatMap(column -> codes(table, column)).ifPresent(proposal.blocks::addAll);
    Listing listing =
        new Listing(
            table, part, code.map(List::of).orElseGet(() -> withSecond(table, names, part)));
    listing.role = role;
    listing.direction = direction;
    listing.period =
        table.column(Heading.Kind.PERIOD).filter(column -> !column.equals(names)).orElse(null);
    listing.adds =
        code.isPresent() || (known && part == Part.SOURCE && listing.moneyColumn().isEmpty());
    for (int line :
        known && !listing.adds && listing.names.size() == 1 ? table.lines() : List.<Integer>of()) {
      listing.renamed.put(line, proposal.spelt(listing.name(line)));
    }
    limits.add(listing);
    // Other tables of a company name a material without its site.
    if (listing.names.size() > 1
        && listing.names.stream().anyMatch(column -> Vocabulary.isSite(column.text()))
        && severalHaveSites) {
      table.cells(names).forEach(cell -> proposal.know(cell.name(), part));
    }
  }

  /** Where names repeat, a text beside them may tell them apart. */
  private List<Table.Column> withSecond(Table table, Table.Column names, Part part) {
    List<String> sample = table.sample(names);
    return table.columns().stream()
        .filter(
            other ->
                !table.turned()
                    && Math.abs(other.position() - names.position()) == 1
                    && new HashSet<>(sample).size() < sample.size())
        .filter(
            other ->
                table.isText(other)
                    && !isPeriod(table, other, part)
                    && !table.sample(other).stream().allMatch(Vocabulary::isOnlyASide))
        .max(Comparator.comparingInt(Table.Column::position))
        .map(
            other ->
                other.position() < names.position() ? List.of(other, names) : List.of(names, other))
        .orElse(List.of(names));
  }

  /** Whether a column gives the periods, or has yet to be asked about that. */
  private boolean isPeriod(Table table, Table.Column column, Part part) {
    String answer = proposal.questions.answer(table.key(part.plural(), column));
    return column.heading().kind() == Heading.Kind.PERIOD
        || answer.equals(Meaning.PERIOD)
        || (answer.isEmpty() && Vocabulary.namesPeriods(part, column.text()));
  }

  /** Figures with no names, beside what is worked out from them, are the last plan. */
  private static boolean isResults(Table table) {
    return table.columns().stream().noneMatch(table::isText)
        && table.columns().stream()
            .anyMatch(
                column ->
                    table.hasFigures(column)
                        && table.cells(column).allMatch(cell -> cell.look().formula()));
  }

  private List<String> likely(Region region) {
    if (proposal.nodes(Part.SOURCE).isEmpty()) {
      return List.of(Part.SOURCE.plural());
    }
    boolean worked =
        region.rows().stream()
            .flatMap(List::stream)
            .filter(Cell::isFigure)
            .allMatch(cell -> cell.look().formula());
    return List.of(
        worked
            ? Mapping.IGNORE
            : down(region).stream().anyMatch(proposal::isQuality)
                ? Role.LIMITS
                : across(region).stream().anyMatch(proposal::isQuality)
                    ? Part.PRODUCT.plural()
                    : Mapping.IGNORE);
  }

  /** A table that names nothing of the network, and no limit, is taken for something else. */
  private Choice role(Table table, @Nullable Part guess) {
    Region region = table.region();
    String first =
        table.columns().stream()
            .map(Table.Column::text)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    String name = region.name().isEmpty() ? first : region.name();
    boolean relevant =
        (region.hasFigures() && proposal.nodes(Part.SOURCE).isEmpty())
            || Stream.concat(
                    region.headings().values().stream(),
                    region.rows().stream()
                        .limit(Region.MAX_ROWS_ABOVE)
                        .flatMap(List::stream)
                        .filter(Cell::isLabel)
                        .map(Cell::name))
                .anyMatch(
                    text ->
                        proposal.isNode(text)
                            || (region.hasFigures()
                                && (proposal.isQuality(text)
                                    || Vocabulary.side(text) != Vocabulary.Side.NONE
                                    || LimitLines.givesSize(text))));
    Choice role =
        proposal.questions.choose(
            new Questions.Question(
                key(table),
                table.place(),
                region.area(),
                proposal.nodes(Part.SOURCE).isEmpty() && proposal.listings.isEmpty()
                    ? "what is this a table of? There is no header row with the columns 'type' and 'name' to say so"
                    : "what is this a table of?",
                Meaning.first(likely(region), Role.options(false))),
            guess == Part.SOURCE && LongTable.isList(region.upright(), proposal)
                ? Role.LIST
                : guess == Part.PRODUCT && isCalledLimits(region)
                    ? Role.LIMITS
                    : guess != null ? guess.plural() : relevant ? "" : Mapping.IGNORE,
            guess == null
                ? region.hasFigures()
                : !OwnLayout.part(region.name()).equals(Optional.of(guess)));
    if (role.answer().isEmpty() || role.answer().equals(Mapping.IGNORE)) {
      if (role.basis() == Choice.Basis.MAPPED && !role.answer().isEmpty()) {
        proposal.leaveOut(
            region.area(), table.place(), "this table was not read, as the mapping says");
      }
      proposal.questions.show(
          new Interpretation.Table(
              name,
              role,
              null,
              table.columns().stream()
                  .limit(MAX_SHOWN)
                  .map(column -> table.shown(column, null))
                  .toList(),
              null));
    } else if (role.basis() != Choice.Basis.OWN_LAYOUT) {
      proposal.questions.note(
          table.place(),
          "this table was read as "
              + OwnLayout.part(role.answer()).map(Part::nouns).orElse(role.answer()));
    }
    return role;
  }
}
