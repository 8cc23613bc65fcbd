package poolwright.sheets.company;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Lineage;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** Finds the items that an update's rows are about, by their codes or names and their sites. */
public final class Articles {
  private static final String SKIP = "skip";
  private static final Set<Vocabulary.Term> PER_UNIT =
      Set.of(
          Vocabulary.Term.COST, Vocabulary.Term.PRICE, Vocabulary.Term.MONEY, Vocabulary.Term.NONE);

  /** A shorter number only counts the rows. */
  private static final int SHORTEST_CODE = 3;

  private final Proposal proposal;
  private final Lineage lineage;
  private final boolean materials;
  private final Map<String, List<String>> byCode = new HashMap<>();
  private final Set<String> foreign = new HashSet<>();
  private final Set<String> coded = new HashSet<>();
  private final Map<String, String> sites = new LinkedHashMap<>();

  /** With {@code materials}, the rows are for a library, which takes new codes and sites. */
  public Articles(Proposal proposal, Instance base, boolean materials) {
    this.proposal = proposal;
    this.materials = materials;
    lineage = new Lineage(base);
    lineage.sites().forEach(site -> sites.put(CellText.key(site), site));
    proposal.company = !materials && !sites.isEmpty();
    for (Item item : base.stated().named()) {
      proposal.know(item.id(), lineage.kind(item.id()));
      item.names(Field.CODES)
          .forEach(
              code -> {
                coded.add(item.id());
                byCode.computeIfAbsent(key(code), same -> new ArrayList<>()).add(item.id());
              });
    }
    base.stated()
        .named()
        .forEach(
            item ->
                item.names(Field.CODES).stream()
                    .filter(code -> withCode(code).size() == 1)
                    .forEach(code -> proposal.knowAs(code, item.id())));
  }

  /** An ERP may fill a number up with zeros, and a spreadsheet drop them. */
  public static String key(String code) {
    return CellText.spelling(code).replaceFirst("^0+(?=\\d+$)", "");
  }

  private List<String> withCode(String code) {
    return byCode.getOrDefault(key(code), List.of());
  }

  /**
   * The listing in parts that each have one site and one unit of price, with each line under the
   * name that the instance has for it.
   */
  public List<Listing> split(Listing listing) {
    return (sites.isEmpty()
                || !listing.site.isEmpty()
                || listing.ofLongTable
                || siteColumn(listing).isPresent()
            ? Stream.of(listing)
            : SiteColumns.split(listing, sites.values(), proposal))
        .flatMap(part -> byRows(part).stream())
        .toList();
  }

  /**
   * Whether each row has a code and names a quality. A column of such numbers would otherwise pass
   * for figures.
   */
  public boolean listsQualitiesByCode(Table table) {
    return table.columns().stream().anyMatch(column -> proposal.hasCodes(table.sample(column)))
        && table.columns().stream()
            .anyMatch(
                column ->
                    table.isText(column)
                        && Proposal.mostly(
                            table.sample(column),
                            text -> proposal.isQuality(text) && !proposal.isNode(text)));
  }

  /** A table that is yet to be taken apart in another way, by the site of its rows. */
  public Map<String, Table> bySite(Table table) {
    Listing whole = new Listing(table, Part.SOURCE, List.of(table.namesColumn()));
    Table.Column column = siteColumn(whole).filter(any -> !sites.isEmpty()).orElse(null);
    if (column == null) {
      return Map.of("", table);
    }
    proposal.explained.add(table.area(column));
    Map<String, List<Integer>> lines = new LinkedHashMap<>();
    table
        .lines()
        .forEach(
            line ->
                Optional.ofNullable(site(table.text(line, column), table.place(line, column)))
                    .ifPresent(
                        site -> lines.computeIfAbsent(site, same -> new ArrayList<>()).add(line)));
    Map<String, Table> tables = new LinkedHashMap<>();
    lines.forEach((site, own) -> tables.put(site, whole.without(List.of(column)).table.only(own)));
    return tables;
  }

  private List<Listing> byRows(Listing given) {
    Table table = given.table;
    Table.Column site = siteColumn(given).orElse(null);
    Table.Column code = codeColumn(given, site).orElse(null);
    boolean described =
        !given.names.get(0).equals(site)
            && (code == null
                || table.sample(given.names.get(0)).stream().distinct().count() > 1
                || table.lines().size() < 3)
            && !Proposal.mostly(table.sample(given.names.get(0)), UnitText::isUnit);
    Listing listing =
        described || code == null ? given : given.over(table, given.part, List.of(code));
    // A plant's number is no figure, even where there are no sites to tell apart.
    List<Table.Column> labels =
        Stream.concat(
                Stream.of(site, code).filter(Objects::nonNull),
                table.columns().stream()
                    .filter(
                        column ->
                            Vocabulary.isSite(column.text())
                                && table.hasFigures(column)
                                && !proposal.isQuality(column.text())))
            .toList();
    List<Table.Column> used =
        labels.stream().filter(column -> !listing.names.contains(column)).toList();
    labels.forEach(column -> proposal.explained.add(table.area(column)));
    Optional<Table.Column> heads = table.column(Vocabulary::isTo);
    boolean ours =
        code != null && table.cells(code).anyMatch(cell -> !withCode(cell.name()).isEmpty());
    // An amount for all sites together would be counted at each.
    boolean perUnit =
        table.columns().stream()
            .map(Table.Column::text)
            .allMatch(
                heading ->
                    PER_UNIT.contains(Vocabulary.term(heading))
                        && (Vocabulary.side(heading) == Vocabulary.Side.NONE));
    Map<String, Map<Integer, String>> lines = new LinkedHashMap<>();
    for (int line : table.lines()) {
      String stated =
          site == null ? given.site : site(table.text(line, site), table.place(line, site));
      String written = listing.name(line);
      String ownCode = ours && code != null ? table.text(line, code) : "";
      if (stated == null) {
        proposal.explained.add(table.area(line));
        continue;
      }
      for (String at : stated.isEmpty() && perUnit ? sitesOf(written, ownCode) : List.of(stated)) {
        String name = name(written, ownCode, at, table.place(line));
        if (isElsewhere(name, at, table.place(line))) {
          proposal.explained.add(table.area(line));
          continue;
        }
        if (!name.equals(written)) {
          listing.renamed.put(line, name);
        }
        boolean everywhere =
            !materials
                && heads.map(column -> table.text(line, column)).orElse("").isEmpty()
                && proposal.isNode(name)
                && lineage.members(proposal.spelt(name)).stream()
                    .allMatch(node -> lineage.site(node).isEmpty());
        lines.computeIfAbsent(everywhere ? "" : at, same -> new LinkedHashMap<>()).put(line, name);
      }
    }
    List<Listing> parts = new ArrayList<>();
    lines.forEach(
        (at, own) -> {
          Listing part = listing.only(List.copyOf(own.keySet())).without(used);
          part.renamed.replaceAll((line, name) -> own.getOrDefault(line, name));
          part.site = at;
          part.codes = materials && code != null && used.contains(code) ? code : null;
          part.repeats |= !parts.isEmpty();
          parts.add(part);
        });
    return used.isEmpty() && listing.renamed.isEmpty() && given.site.isEmpty()
        ? List.of(listing)
        : parts;
  }

  /**
   * Where a line with no site holds: at each site, if its code is that of one item at each, and
   * else at none in particular.
   */
  private List<String> sitesOf(String written, String code) {
    List<String> found =
        materials || proposal.isNode(written)
            ? List.of()
            : withCode(code.isEmpty() ? written : code);
    List<String> own =
        found.stream().map(lineage::site).filter(site -> !site.isEmpty()).distinct().toList();
    return found.size() > 1 && own.size() == found.size() ? own : List.of("");
  }

  /** The same for the items of one kind, by the unit of their prices. */
  public List<Listing> byUnit(Listing listing) {
    return PriceBasis.split(listing, proposal);
  }

  private Optional<Table.Column> answered(Listing listing, Field field) {
    return listing.table.columns().stream()
        .filter(
            column ->
                Part.tables().stream()
                    .anyMatch(
                        part ->
                            proposal
                                .questions
                                .answer(listing.table.key(part.plural(), column))
                                .equals(field.key())))
        .findFirst();
  }

  /** Where no item has a site, such a column counts only if it tells apart rows of one name. */
  private Optional<Table.Column> siteColumn(Listing listing) {
    Table table = listing.table;
    return answered(listing, Field.SITE)
        .or(
            () ->
                table.columns().stream()
                    .filter(
                        column ->
                            !table.sample(column).isEmpty()
                                && !table.sample(column).stream().allMatch(proposal::isNode))
                    .filter(
                        column ->
                            Proposal.mostly(
                                    table.sample(column),
                                    text ->
                                        sites.containsKey(CellText.key(text))
                                            && (table.isText(column)
                                                || Vocabulary.isSite(column.text())))
                                || (Vocabulary.isSite(column.text())
                                    && (!sites.isEmpty()
                                        || (listing.period == null
                                            && listing.names().distinct().count()
                                                < listing.names().count()))))
                    .findFirst());
  }

  private Optional<Table.Column> codeColumn(Listing listing, Table.@Nullable Column site) {
    Table table = listing.table;
    List<Table.Column> free =
        table.columns().stream()
            .filter(
                column ->
                    !column.equals(site)
                        && Vocabulary.term(column.text()) == Vocabulary.Term.NONE
                        && !proposal.isQuality(column.text())
                        && !table.sample(column).isEmpty())
            .toList();
    Predicate<String> known = text -> !withCode(text).isEmpty();
    return answered(listing, Field.CODES)
        .or(
            () ->
                Stream.<Predicate<Table.Column>>of(
                        column ->
                            Vocabulary.isCode(column.text())
                                && table.cells(column).map(Cell::name).anyMatch(known),
                        column ->
                            Proposal.mostly(
                                table.sample(column),
                                known.and(text -> text.length() >= SHORTEST_CODE)),
                        column ->
                            Vocabulary.isCode(column.text())
                                && !listing.names.contains(column)
                                && table.sample(column).stream()
                                    .allMatch(
                                        text ->
                                            text.length() >= SHORTEST_CODE
                                                && text.matches("\\S*\\d\\S*")))
                    .flatMap(test -> free.stream().filter(test))
                    .findFirst());
  }

  /** The site as the instance spells it; null if its rows are left out. */
  private @Nullable String site(String given, String place) {
    if (given.isEmpty() || materials || sites.isEmpty() || sites.containsKey(CellText.key(given))) {
      return sites.getOrDefault(CellText.key(given), given);
    }
    String answer =
        proposal.questions.ask(
            new Questions.Question(
                "site: " + given,
                place,
                null,
                "the network has no site '" + given + "'" + Words.suggestion(given, sites.values()),
                Stream.concat(
                        Stream.of(new Choice.Option(SKIP, "Skip its rows")),
                        sites.values().stream()
                            .map(site -> new Choice.Option("is " + site, "It is " + site)))
                    .toList()));
    if (answer.equals(SKIP)) {
      proposal.questions.note("", "skipped, as the network has no such site: " + given);
    }
    return answer.isEmpty() || answer.equals(SKIP) ? null : answer.substring("is ".length());
  }

  /**
   * A code decides. A name counts only for an item that has no other code, since two articles may
   * have one description.
   */
  private String name(String written, String code, String site, String place) {
    boolean named =
        proposal.isNode(written) && !withCode(written).contains(proposal.spelt(written));
    List<String> all = withCode(code.isEmpty() && !named ? written : code);
    List<String> here = all.stream().filter(id -> isAt(id, site)).toList();
    List<String> found = here.isEmpty() ? all : here;
    if (found.contains(proposal.spelt(written))) {
      return proposal.spelt(written);
    }
    if (here.size() > 1) {
      proposal.questions.faults.add(
          place,
          "the code "
              + (code.isEmpty() ? written : code)
              + " is that of "
              + Words.list(here, 4)
              + ". "
              + (site.isEmpty() ? "Give a column of sites, or" : "Give")
              + " each a code of its own");
    }
    if (!found.isEmpty()) {
      return found.get(0);
    }
    if (!materials && !proposal.isNode(written) && proposal.isNode(written + " " + site)) {
      return written + " " + site;
    }
    return code.isEmpty()
            || code.equals(written)
            || (proposal.isNode(written) ? !coded.contains(proposal.spelt(written)) : materials)
        ? written
        : foreign(written, code);
  }

  private String foreign(String written, String code) {
    String label = (written + " (" + code + ")").strip();
    foreign.add(label);
    return label;
  }

  /**
   * Whether a line's name stands for an article whose code no item has, so that it is no
   * misspelling.
   */
  public boolean isForeign(String name) {
    return foreign.contains(name);
  }

  private boolean isAt(String id, String site) {
    return materials
        || site.isEmpty()
        || lineage.members(id).stream()
            .map(lineage::site)
            .anyMatch(own -> own.isEmpty() || own.equals(site));
  }

  private boolean isElsewhere(String name, String site, String place) {
    boolean elsewhere =
        proposal.isNode(name)
            && proposal.partOf(name) != Part.GROUP
            && !isAt(proposal.spelt(name), site);
    if (elsewhere) {
      proposal.questions.leaveOut(
          place,
          "there is no " + proposal.spelt(name) + " at " + site + ", so this row was left out");
    }
    return elsewhere;
  }
}
