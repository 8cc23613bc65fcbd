package poolwright.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.formats.table.InputTable.Line;
import poolwright.network.Part;
import poolwright.network.Validator;
import poolwright.network.Words;

/**
 * Finds the tables in sheets that are laid out in a planner's own way, and what each is a table of.
 */
final class Layouts {
  private static final String RECIPE = "Mix";

  private final Decisions decisions;
  private final PlantRows plant;
  private final List<HeadedTable> tables;

  /** The kind of each node in the tables so far. */
  private final Map<String, Part> nodes = new LinkedHashMap<>();

  /** {@code tables} has those in the project's own layout, and gets the others. */
  Layouts(List<HeadedTable> tables, PlantRows plant, Decisions decisions) {
    this.tables = tables;
    this.plant = plant;
    this.decisions = decisions;
    tables.forEach(this::learn);
  }

  private void learn(HeadedTable table) {
    table.items.stream()
        .filter(item -> item.part() != Part.ARC && item.part() != Part.GROUP)
        .forEach(
            item -> nodes.putIfAbsent(table.text(item.line(), Heading.Kind.NAME), item.part()));
  }

  /** Tables that say what they are come first, since the others are told by the names in them. */
  void read(List<Block> blocks) {
    List<Block> later = new ArrayList<>();
    Map<String, Part> named = new HashMap<>(nodes);
    blocks.forEach(
        block -> {
          int column = namesColumn(block);
          block.rows().forEach(line -> named.put(line.text(column), Part.SOURCE));
        });
    for (Block block : blocks) {
      Optional<Part> role =
          Reshaping.listsQualities(block) || Reshaping.isMatrix(block, named)
              ? Optional.empty()
              : evident(block);
      if (role.filter(part -> part != Part.ARC).isPresent() && known(block).isEmpty()) {
        add(block, role);
      } else {

        later.add(block);
      }
    }
    for (Block block : later) {
      if (Reshaping.isMatrix(block, nodes)) {
        matrix(block);
      } else if (Reshaping.listsQualities(block)) {
        List<String> products =
            nodes.keySet().stream().filter(node -> nodes.get(node) == Part.PRODUCT).toList();
        Block turned =
            Reshaping.byQuality(
                block, products.size() == 1 ? products.get(0) : products.isEmpty() ? RECIPE : "");
        add(turned, known(turned).or(() -> Optional.of(Part.PRODUCT)));
      } else {
        add(block, hasEnds(block) ? Optional.of(Part.ARC) : known(block).or(() -> evident(block)));
      }
    }
  }

  /** Whether a sheet with one of the project's own names has nothing that calls for reshaping. */
  static boolean isPlain(Block block, Optional<Part> part) {
    if (part.isEmpty()) {
      return block.column(text -> PlantRows.COLUMNS.contains(Heading.key(text))).isPresent()
          || block.rows().stream()
              .flatMap(line -> line.cells().stream().skip(1))
              .noneMatch(Quantity::isFigure);
    }
    // Under our own heading, a row that is named like a limit is a source of that name.
    return part.get() != Part.SOURCE
        || Reshaping.recipeRows(block, namesColumn(block)).stream()
            .allMatch(line -> block.column(text -> text.equals("name")).isPresent());
  }

  static boolean hasEnds(Block block) {
    return block.column(Vocabulary::isFrom).isPresent()
        && block.column(Vocabulary::isTo).isPresent();
  }

  static int namesColumn(Block block) {
    OptionalInt own = block.column(text -> Heading.key(text).equals("name"));
    OptionalInt named =
        block.column(
            text ->
                Vocabulary.namesItems(text)
                    && !Vocabulary.plain(text).matches("id|.*code|description|supplier|customer"));
    return own.orElse(named.orElse(block.firstColumn()));
  }

  /** The kind that most of a table's names already have. */
  private Optional<Part> known(Block block) {
    int column = namesColumn(block);
    Map<Part, Long> counts =
        block.rows().stream()
            .flatMap(line -> Stream.ofNullable(nodes.get(line.text(column))))
            .collect(Collectors.groupingBy(part -> part, Collectors.counting()));
    return counts.entrySet().stream()
        .filter(count -> 2 * count.getValue() > block.rows().size())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /**
   * What the table's title, its sheet, the heading over its names or its other headings say that it
   * holds.
   */
  private static Optional<Part> evident(Block block) {
    if (hasEnds(block)) {
      return Optional.of(Part.ARC);
    }
    Set<Vocabulary.Term> terms =
        block.header().cells().stream()
            .map(cell -> Vocabulary.term(cell.text()))
            .collect(Collectors.toSet());
    boolean limits =
        block.header().cells().stream()
            .anyMatch(
                cell ->
                    Vocabulary.side(cell.text()) != Vocabulary.Side.NONE
                        && Vocabulary.term(cell.text()) == Vocabulary.Term.NONE);
    boolean buys = terms.contains(Vocabulary.Term.COST) || terms.contains(Vocabulary.Term.SUPPLY);
    boolean sells =
        limits
            || terms.contains(Vocabulary.Term.PRICE)
            || terms.contains(Vocabulary.Term.DEMAND)
            || terms.contains(Vocabulary.Term.ORDER);
    if (!Reshaping.recipeRows(block, namesColumn(block)).isEmpty()) {
      return Optional.of(Part.SOURCE);
    }
    return Stream.of(
            HeadedTable.part(block.sheet().name())
                .filter(part -> block.title().isEmpty() || Vocabulary.role(block.title()).isEmpty())
                .map(Part::singular)
                .orElse(""),
            block.header().text(namesColumn(block)),
            block.title(),
            block.sheet().name())
        .flatMap(text -> Vocabulary.role(text).stream())
        .filter(
            part ->
                part != Part.ARC
                    && (buys == sells
                        || part == Part.POOL
                        || (part == Part.SOURCE) == buys
                        || HeadedTable.part(block.sheet().name()).isPresent()))
        .findFirst()
        .or(
            () ->
                buys == sells ? Optional.empty() : Optional.of(buys ? Part.SOURCE : Part.PRODUCT));
  }

  private Choice role(Block block, Optional<Part> found) {
    String name =
        Stream.of(block.name(), block.header().cells().get(0).text())
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElseThrow();
    // Dates and numbers in a title change from one file to the next.
    String key =
        "table: "
            + Vocabulary.plain(name).replaceAll("\\s*\\d+", "")
            + " / "
            + Vocabulary.plain(block.header().cells().get(0).text());
    String place = block.sheet().place(block.header());
    Choice role =
        decisions.choose(
            key,
            place,
            "what is this a table of?",
            found.map(Part::plural).orElse(Mapping.IGNORE),
            found.isEmpty() || !HeadedTable.part(block.name()).equals(found),
            Stream.concat(
                    Part.tables().stream()
                        .map(
                            part ->
                                new Choice.Option(part.plural(), Words.capitalised(part.plural()))),
                    Stream.of(new Choice.Option(Mapping.IGNORE, "Not needed")))
                .toList());
    if (role.answer().equals(Mapping.IGNORE)) {
      decisions.note(
          block.title().isEmpty() ? block.sheet().place() : place,
          "this "
              + (block.title().isEmpty() && !block.sheet().name().isEmpty() ? "sheet" : "table")
              + " was not read");
      decisions.show(
          new Interpretation.Table(
              name,
              role,
              block.header().cells().stream()
                  .limit(Meanings.MOST_COLUMNS_SHOWN)
                  .map(
                      cell ->
                          new Interpretation.Column(
                              cell.text(), Meanings.sample(block.rows(), cell.column()), null))
                  .toList()));
    } else if (role.basis() != Choice.Basis.OWN_LAYOUT) {
      decisions.note(place, "this table was read as " + role.answer());
    }
    return role;
  }

  private void add(Block block, Optional<Part> found) {
    Choice role = role(block, found);
    HeadedTable.part(role.answer()).ifPresent(part -> add(block, part, role));
  }

  private void add(Block block, Part part, Choice role) {
    int names = namesColumn(block);
    List<Line> recipe = part == Part.SOURCE ? Reshaping.recipeRows(block, names) : List.of();
    Map<Integer, Heading.Kind> labels =
        part != Part.ARC
            ? Map.of(names, Heading.Kind.NAME)
            : hasEnds(block)
                ? Map.of(
                    block.column(Vocabulary::isFrom).orElseThrow(),
                    Heading.Kind.FROM,
                    block.column(Vocabulary::isTo).orElseThrow(),
                    Heading.Kind.TO)
                : Map.of(
                    block.firstColumn(),
                    Heading.Kind.FROM,
                    block.firstColumn() + 1,
                    Heading.Kind.TO);
    HeadedTable table =
        HeadedTable.of(
            recipe.isEmpty()
                ? block
                : block.with(
                    block.header(),
                    block.rows().stream().filter(line -> !recipe.contains(line)).toList()),
            part,
            labels,
            plant,
            decisions);
    table.role = role;
    table.addsToOthers = part != Part.ARC && known(block).equals(Optional.of(part));
    table.blanksAreZero = !recipe.isEmpty();
    tables.add(table);
    learn(table);
    if (!recipe.isEmpty()) {
      String product =
          Stream.of(block.title(), block.sheet().name(), RECIPE)
              .filter(
                  name ->
                      Validator.nameFault(name).isEmpty()
                          && !nodes.containsKey(name)
                          && !Vocabulary.role(name).equals(Optional.of(Part.SOURCE)))
              .findFirst()
              .orElse(RECIPE);
      decisions.assume(
          "recipe rows",
          block.sheet().place(recipe.get(0)),
          "the rows from here on were read as the limits of one product, '" + product + "'");
      if (recipe.stream().noneMatch(line -> Reshaping.givesSize(line.text(names)))) {
        decisions.assume(
            "recipe size",
            block.sheet().place(recipe.get(0)),
            "no batch size is given, so the recipe is for " + Reshaping.BATCH + " units");
      }
      HeadedTable own =
          HeadedTable.of(
              Reshaping.recipe(block, names, recipe, product),
              Part.PRODUCT,
              Map.of(0, Heading.Kind.NAME),
              plant,
              decisions);
      tables.add(own);
      learn(own);
    }
  }

  private void matrix(Block block) {
    Choice role = role(block, Optional.of(Part.ARC));
    if (role.answer().equals(Mapping.IGNORE)) {
      return;
    }
    String place = block.sheet().place(block.header());
    String said = Vocabulary.plain(block.name() + " " + block.header().text(block.firstColumn()));
    String figure =
        !Reshaping.hasFigures(block)
            ? ""
            : said.matches(".*(cost|freight|tariff).*")
                ? "cost"
                : said.matches(".*(capacit|max).*")
                    ? "max"
                    : decisions.ask(
                        "matrix: " + Vocabulary.plain(block.name()),
                        place,
                        "are the numbers in this matrix costs or capacities? Say so in its title",
                        new Choice.Option("cost", "The cost of a unit"),
                        new Choice.Option("max", "The most that can flow"));
    decisions.assume(
        "matrix",
        place,
        "this matrix was read as connections"
            + (figure.isEmpty() ? "" : ", with the " + figure + " of each"));
    HeadedTable table =
        HeadedTable.of(
            Reshaping.arcs(
                block,
                nodes,
                figure.isEmpty() && Reshaping.hasFigures(block) ? "cost" : figure,
                decisions.faults),
            Part.ARC,
            Map.of(0, Heading.Kind.FROM, 1, Heading.Kind.TO),
            plant,
            decisions);
    table.role = role;
    tables.add(table);
  }
}
