package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.company.Articles;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Regions;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * Tables of names that an instance has, with only the figures that change, such as a price list.
 */
final class UpdateTables {
  private static final String SKIP = "skip";
  private static final String SKIP_ONCE = "skip once";
  private static final String NEW = "new";
  private static final int MAX_DOUBTED = 100;
  private static final Pattern WITHHELD =
      Pattern.compile("(?i)rejected|pending|failed|invalid|cancell?ed|void|withdrawn");

  private final Proposal proposal;
  private final Instance base;
  private final Map<String, Fault> unknown = new LinkedHashMap<>();

  /** Whether the tables list materials, so that a new name is a further source and no slip. */
  private final boolean materials;

  private final Articles articles;
  private final Set<String> skipped = new LinkedHashSet<>();
  private int doubted;

  private UpdateTables(Proposal proposal, Instance base, boolean materials) {
    this.materials = materials;
    this.proposal = proposal;
    this.base = base;
    articles = new Articles(proposal, base, materials);
  }

  static void propose(Proposal proposal, Instance base, boolean materials) {
    base.items().stream()
        .filter(item -> item.to().isEmpty())
        .forEach(item -> proposal.know(item.id(), item.part()));
    base.allQualities().forEach(proposal::knowQuality);
    proposal.mentioned.addAll(base.qualities());
    proposal.derived.putAll(base.derived());
    proposal.periods.addAll(base.periods());
    UpdateTables update = new UpdateTables(proposal, base, materials);
    for (Sheet sheet : proposal.book.sheets()) {
      if (materials
          && (sheet.name().equals(OwnLayout.GUIDE) || OwnLayout.propose(sheet, proposal))) {
        proposal.explained.add(sheet.whole());
        continue;
      }
      PeriodColumns.table(sheet)
          .ifPresentOrElse(
              table -> PeriodColumns.propose(table, proposal),
              () -> Regions.of(sheet).forEach(update::propose));
    }
    update.askAboutUnknown();
  }

  private void propose(Region region) {
    Table whole = released(region.upright());
    Optional<Table.Column> like =
        Newcomers.column(whole).filter(any -> !materials && whole.columns().size() > 1);
    like.ifPresent(column -> proposal.explained.add(whole.area(column)));
    Table upright = like.map(column -> Newcomers.without(whole, column)).orElse(whole);
    if (!materials && YieldTable.fits(upright)) {
      Table.Column process =
          upright.column(text -> Heading.key(text).equals(YieldTable.PROCESS)).orElseThrow();
      Map<Boolean, List<Integer>> named =
          upright.lines().stream()
              .collect(Collectors.partitioningBy(line -> upright.at(line, process) != null));
      List<Integer> others = named.getOrDefault(false, List.of());
      YieldTable.propose(upright.only(named.getOrDefault(true, List.of())), proposal);
      if (!others.isEmpty()) {
        Listing listing =
            new Listing(upright.only(others), Part.SOURCE, List.of(upright.namesColumn()));
        listing.period = upright.column(Heading.Kind.PERIOD).orElse(null);
        byKind(listing);
      }
      return;
    }
    if (!materials && YieldTable.proposeByFeed(upright, base, proposal)) {
      return;
    }
    boolean byCode = articles.listsQualitiesByCode(upright);
    boolean across =
        !byCode
            && upright.sample(upright.namesColumn()).stream().noneMatch(proposal::isNode)
            && (region.headings().values().stream().anyMatch(proposal::isNode)
                || (materials
                    && upright.sample(upright.namesColumn()).stream()
                        .anyMatch(
                            name ->
                                proposal.isQuality(name)
                                    || Vocabulary.isMoney(
                                        Vocabulary.exactTerm(UnitText.without(name))))));
    if (region.header() < 0
        && ((materials && region.hasFigures())
            || upright.sample(upright.namesColumn()).stream().anyMatch(proposal::isNode))) {
      proposal.questions.faults.add(
          upright.place(),
          "the first row must say what the columns hold, such as 'name' and 'cost'");
      return;
    }
    if (!region.hasFigures()
        && upright.sample(upright.namesColumn()).stream().noneMatch(proposal::isNode)
        && Roles.ends(upright).isEmpty()) {
      return;
    }
    boolean listed =
        !across
            && (LongTable.isList(upright, proposal)
                || byCode
                || (LongTable.qualityColumn(upright, proposal::isQuality).isPresent()
                    && LongTable.owners(upright, proposal).isPresent()));
    Choice role =
        proposal.questions.choose(
            new Questions.Question(
                "update: " + upright.key(),
                upright.place(),
                region.area(),
                "what is this a table of?",
                Role.options(true)),
            listed ? Role.LIST : Role.FIGURES,
            false);
    if (role.answer().equals(Mapping.IGNORE)) {
      proposal.leaveOut(
          region.area(), upright.place(), "this table was not read, as the mapping says");
      proposal.questions.show(new Interpretation.Table(region.name(), role, null, List.of(), null));
    } else if (!role.answer().equals(Role.FIGURES)) {
      List<String> only =
          base.products().size() == 1 ? List.of(base.products().get(0).id()) : List.of();
      articles
          .bySite(upright)
          .forEach(
              (site, table) -> {
                for (Listing row : new LongTable(table, role, proposal).listings(Part.SOURCE)) {
                  only.forEach(
                      product ->
                          row.renamed.replaceAll((line, name) -> name.isEmpty() ? product : name));
                  row.site = site;
                  byKind(row);
                }
              });
    } else {
      Choice direction = Role.direction(across ? region.turned() : upright, proposal.questions);
      Table directed = Role.directed(region, direction);
      Table table = directed.turned() ? directed : upright;
      Table.Column names =
          table.columns().stream()
              .filter(
                  column ->
                      column.heading().kind() != Heading.Kind.FROM
                          && column.heading().kind() != Heading.Kind.TO)
              .filter(
                  column ->
                      table.sample(table.namesColumn()).stream().noneMatch(proposal::isNode)
                          && Proposal.mostly(table.sample(column), proposal::isNode))
              .findFirst()
              .orElse(table.namesColumn());
      Listing listing =
          new Listing(
              table,
              Part.SOURCE,
              List.of(
                  Role.names(
                      table,
                      names,
                      Stream.of(Part.SOURCE, Part.POOL, Part.PRODUCT),
                      proposal.questions)));
      listing.period = table.column(Heading.Kind.PERIOD).orElse(null);
      listing.role = role;
      listing.direction = direction;
      byKind(listing);
    }
  }

  /** A laboratory's export also has the results that it does not stand by. */
  private Table released(Table table) {
    Map<Boolean, List<Integer>> lines =
        table.lines().stream()
            .collect(
                Collectors.partitioningBy(
                    line ->
                        table
                            .cells(line)
                            .anyMatch(
                                cell ->
                                    WITHHELD.matcher(cell.text().strip()).matches()
                                        && !proposal.isNode(cell.name()))));
    for (int line : lines.getOrDefault(true, List.of())) {
      proposal.explained.add(table.area(line));
      proposal.questions.warn(
          table.place(line), "this row is marked as not released, and was left out");
    }
    return table.only(lines.getOrDefault(false, List.of()));
  }

  /** One table may name items of several kinds. */
  private void byKind(Listing listing) {
    articles.split(listing).forEach(this::atOneSite);
  }

  private void atOneSite(Listing listing) {
    Table table = listing.table;
    List<Table.Column> ends = Roles.ends(table).orElse(List.of());
    Optional<Table.Column> type = table.column(Heading.Kind.TYPE);
    Map<Part, List<Integer>> lines = new EnumMap<>(Part.class);
    for (int line : table.lines()) {
      String name = ends.contains(listing.names.get(0)) ? "" : listing.name(line);
      boolean group =
          type.flatMap(column -> OwnLayout.part(table.text(line, column)))
              .equals(Optional.of(Part.GROUP));
      Part part =
          name.isEmpty() && !ends.isEmpty() ? Part.ARC : group ? Part.GROUP : proposal.partOf(name);
      if (materials && !CellText.spelling(proposal.spelt(name)).equals(CellText.spelling(name))) {
        part = null;
      }
      if (materials
          && part == null
          && !name.isEmpty()
          && !Vocabulary.isTotal(name)
          && table.cells(line).anyMatch(Cell::isFigure)) {
        name = meant(name, table.place(line));
        if (name.isEmpty()) {
          proposal.leaveOut(table.area(line), table.place(line), "this row was skipped");
          continue;
        }
        part = Part.SOURCE;
        proposal.know(name, part);
      }
      if (!materials
          && part == null
          && !name.isEmpty()
          && !Vocabulary.isTotal(name)
          && table.cells(line).anyMatch(Cell::isFigure)) {
        name = respelt(name, table.place(line, listing.names.get(0)));
        if (name.isEmpty()) {
          proposal.explained.add(table.area(line));
          continue;
        }
        part = proposal.partOf(name);
      }
      if (part != null) {
        listing.renamed.put(line, proposal.spelt(name));
        lines.computeIfAbsent(part, key -> new ArrayList<>()).add(line);
      } else if (Vocabulary.isTotal(name)
          || (table.cells(line).noneMatch(Cell::isFigure)
              && (name.isEmpty()
                  || materials
                  || (name.contains(" ") && table.cells(line).count() == 1)))) {
        proposal.leaveOut(
            table.area(line),
            table.place(line),
            materials
                ? "this row gives no material's figure, and was left out"
                : "this row names nothing of the network, and was left out");
      } else if (name.isEmpty()) {
        proposal.questions.faults.add(table.place(line, listing.names.get(0)), "a name is missing");
      } else {
        proposal.explained.add(table.area(line));
        unknown.putIfAbsent(
            name,
            new Fault(
                table.place(line, listing.names.get(0)),
                "the network has no '"
                    + name
                    + "'"
                    + (unknown.size() < Region.MAX_ROWS_ABOVE
                        ? Words.suggestion(name, proposal.nodes())
                        : "")));
      }
    }
    lines.forEach(
        (part, own) -> {
          Table headed =
              table.with(
                  own,
                  table.columns().stream()
                      .map(
                          column ->
                              base.periods().contains(column.text())
                                  ? ofPeriod(table, part, column)
                                  : column)
                      .toList());
          Listing items =
              part == Part.ARC
                  ? new Listing(headed, part, List.of(ends.get(0)))
                  : listing.over(OwnLayout.withFormula(headed, part), part);
          items.to = part == Part.ARC ? ends.get(1) : null;
          items.period = listing.period;
          items.site = listing.site;
          proposal.listings.addAll(articles.byUnit(items));
        });
  }

  /**
   * The known name that a planner says an unknown one stands for; empty if it is to be skipped, and
   * itself if none is near.
   */
  private String respelt(String name, String place) {
    String said = proposal.questions.answer("name: " + name);
    if (said.equals(SKIP)) {
      skipped.add(name);
    }
    String near =
        said.startsWith("is ") && proposal.isNode(said.substring(3))
            ? said.substring(3)
            : !articles.isForeign(name) && doubted++ < MAX_DOUBTED
                ? Words.nearest(name, proposal.nodes()).orElse("")
                : "";
    if (near.isEmpty()
        || (said.isEmpty()
            && Set.of(SKIP, SKIP_ONCE)
                .contains(proposal.questions.answer(Questions.ONCE + "unknown names")))) {
      return said.equals(SKIP) ? "" : name;
    }
    String answer =
        proposal.questions.ask(
            new Questions.Question(
                "name: " + name,
                place,
                null,
                "the network has no '" + name + "'; did you mean '" + near + "'?",
                new Choice.Option("is " + near, "It is " + near),
                new Choice.Option(SKIP, "Skip it")));
    return answer.isEmpty() || answer.equals(SKIP) ? "" : near;
  }

  /**
   * A new name that is near a known one may be that one, misspelt. Empty if it is to be skipped.
   */
  private String meant(String name, String place) {
    String near =
        doubted++ < MAX_DOUBTED
            ? Words.nearest(name, base.sources().stream().map(Item::id).toList()).orElse("")
            : "";
    String answer =
        near.isEmpty()
            ? NEW
            : proposal.questions.guess(
                new Questions.Question(
                    Questions.NEW_MATERIAL + name,
                    place,
                    null,
                    "the library has no '" + name + "'. Is it new?",
                    new Choice.Option(NEW, "It is a new material"),
                    new Choice.Option("is " + near, "It is " + near),
                    new Choice.Option(SKIP, "Skip it")),
                proposal.questions.answer("name: " + name).equals("is " + near)
                    ? "is " + near
                    : NEW);
    return answer.equals(NEW) ? name : answer.equals(SKIP) ? "" : near;
  }

  /** A column that is headed by a period alone holds what the table's title says. */
  private Table.Column ofPeriod(Table table, Part part, Table.Column column) {
    String money = part == Part.PRODUCT ? "price" : "cost";
    String name = table.region().name();
    String figure =
        Vocabulary.isMoney(Vocabulary.term(name))
            ? money
            : proposal.questions.ask(
                new Questions.Question(
                    "by period: " + part.plural() + " / " + Vocabulary.plain(name),
                    table.place(),
                    null,
                    "what do the periods' columns hold? Head them like '"
                        + money
                        + " "
                        + column.text()
                        + "'",
                    new Choice.Option(money, Words.capitalised(money)),
                    new Choice.Option("max", "Max"),
                    new Choice.Option("min", "Min")));
    return new Table.Column(
        column.position(),
        Heading.of(figure.isEmpty() ? "notes" : figure).in(column.text(), column.text()));
  }

  private void askAboutUnknown() {
    if (!skipped.isEmpty()) {
      proposal.questions.note(
          "", "skipped, as the mapping says: " + Words.list(List.copyOf(skipped), 6));
    }
    List<Fault> faults = List.copyOf(unknown.values());
    if (faults.isEmpty()) {
      return;
    }
    String names = Words.list(List.copyOf(unknown.keySet()), 6);
    String answer =
        proposal.questions.ask(
            new Questions.Question(
                Questions.ONCE + "unknown names",
                faults.get(0).place(),
                null,
                faults.get(0).message()
                    + (faults.get(0).message().endsWith("?") ? " " : ". ")
                    + "To add it, use Edit first, or give this list a column 'like' with the name of a similar one",
                new Choice.Option(SKIP, "Skip " + names + ", now and from now on"),
                new Choice.Option(SKIP_ONCE, "Skip " + names + " this time only")));
    if (!answer.isEmpty()) {
      proposal.questions.note("", "skipped, as the network does not have them: " + names);
      // These guesses are remembered, so that only a name that is new is asked about next time.
      unknown.entrySet().stream()
          .limit(answer.equals(SKIP) ? Mapping.MAX_ANSWERS / 2 : 0)
          .forEach(
              name ->
                  proposal.questions.guess(
                      new Questions.Question(
                          "name: " + name.getKey(),
                          name.getValue().place(),
                          null,
                          name.getValue().message(),
                          new Choice.Option(SKIP, "Skip it")),
                      SKIP));
    } else {
      faults.stream()
          .skip(1)
          .limit(Region.MAX_ROWS_ABOVE)
          .forEach(fault -> proposal.questions.faults.add(fault.place(), fault.message()));
    }
  }
}
