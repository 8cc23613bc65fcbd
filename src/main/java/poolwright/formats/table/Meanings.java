package poolwright.formats.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.network.Aim;
import poolwright.network.Field;
import poolwright.network.Instance;
import poolwright.network.Measure;
import poolwright.network.Part;
import poolwright.network.Plant;
import poolwright.network.Slot;
import poolwright.network.Words;

/**
 * Settles what each column of figures holds, before {@link Columns} takes the rest for qualities:
 * by the team's mapping, by the trades' usual words, or by asking.
 */
final class Meanings {
  static final int MOST_COLUMNS_SHOWN = 60;
  private static final int SAMPLE = 4;
  private static final int MOST_QUALITIES_OFFERED = 40;

  /** The answer that leaves a heading to be read as the project's own. */
  private static final String AS_HEADED = "as headed";

  private static final String QUALITY = "quality";
  private static final String EXACT = "exactly";
  private static final String SIDED = " as its cells say";

  private final List<HeadedTable> tables;
  private final Decisions decisions;
  private final boolean timed;
  private boolean pooled;

  /** The headings of the sources' columns that may be qualities, without their units, by key. */
  private final Map<String, String> qualities = new LinkedHashMap<>();

  private final Set<String> limited = new HashSet<>();
  private final PlantRows plant;
  private boolean priced;

  /**
   * Whether the qualities are those of an instance that exists, so that no column can bring a new
   * one.
   */
  private boolean closed;

  private Meanings(List<HeadedTable> tables, PlantRows plant, boolean timed, Decisions decisions) {
    this.tables = tables;
    this.plant = plant;
    this.decisions = decisions;
    this.timed = timed;
    pooled =
        tables.stream()
            .flatMap(table -> table.items.stream())
            .anyMatch(item -> item.part() == Part.POOL);
    for (HeadedTable table : tables) {
      table.headings.forEach(
          (column, heading) -> {
            if (heading.kind() == Heading.Kind.SPECIFICATION
                && Vocabulary.term(heading.text()) == Vocabulary.Term.NONE) {
              limited.add(Heading.key(heading.slot().quality()));
            }
            priced |=
                table.users(column).contains(Part.PRODUCT)
                    && Vocabulary.isMoney(Vocabulary.term(heading.text()));
          });
    }
    for (HeadedTable table : tables) {
      table.headings.forEach(
          (column, heading) -> {
            if (heading.kind() == Heading.Kind.OTHER
                && table.users(column).contains(Part.SOURCE)
                && Vocabulary.term(heading.text()) == Vocabulary.Term.NONE) {
              qualities.putIfAbsent(
                  Heading.key(UnitText.without(heading.slot().quality())), name(heading));
            }
          });
    }
    plant.derived.keySet().forEach(quality -> qualities.put(Heading.key(quality), quality));
  }

  static void resolve(
      List<HeadedTable> tables, PlantRows plant, boolean timed, Decisions decisions) {
    Meanings meanings = new Meanings(tables, plant, timed, decisions);
    tables.forEach(meanings::resolve);
  }

  static void resolveUpdate(
      List<HeadedTable> tables, PlantRows plant, Instance base, Decisions decisions) {
    Meanings meanings = new Meanings(tables, plant, !base.periods().isEmpty(), decisions);
    meanings.closed = true;
    meanings.pooled = !base.pools().isEmpty();
    meanings.priced = !Aim.of(base).leastCost();
    meanings.qualities.clear();
    base.plant()
        .withDerived(base.qualities())
        .forEach(quality -> meanings.qualities.put(Heading.key(quality), quality));
    tables.forEach(meanings::resolve);
  }

  /**
   * A quality keeps a bracket in its name, unless that holds a unit. In the project's own layout it
   * always does, since scripts know it by that name.
   */
  private String name(Heading heading) {
    String typed = heading.slot().quality();
    String unit = UnitText.of(typed);
    return tables.stream()
                .noneMatch(table -> table.role != null && table.headings.containsValue(heading))
            || plant.mentioned.contains(typed)
            || unit.isEmpty()
            || UnitText.without(typed).isEmpty()
            || !UnitText.isUnit(unit)
        ? typed
        : UnitText.without(typed);
  }

  static List<String> sample(List<InputTable.Line> rows, int column) {
    return rows.stream().limit(SAMPLE).map(line -> Words.printable(line.text(column), 40)).toList();
  }

  private void resolve(HeadedTable table) {
    List<InputTable.Line> rows = table.items.stream().map(HeadedTable.Item::line).toList();
    List<Interpretation.Column> shown = new ArrayList<>();
    Map<Integer, List<InputTable.Cell>> cells =
        rows.stream()
            .flatMap(line -> line.cells().stream())
            .collect(Collectors.groupingBy(InputTable.Cell::column));
    Set<String> taken = new HashSet<>();
    table.headings.values().stream()
        .filter(heading -> heading.kind() == Heading.Kind.FIELD)
        .forEach(heading -> taken.add(heading.slot().path()));
    table.headings.replaceAll(
        (column, heading) -> {
          List<InputTable.Cell> own = cells.getOrDefault(column, List.of());
          boolean figures =
              EnumSet.of(Heading.Kind.FIELD, Heading.Kind.SPECIFICATION, Heading.Kind.OTHER)
                      .contains(heading.kind())
                  && !heading.isExplicit()
                  && heading.slot().period().isEmpty()
                  && table.users(column).size() == 1
                  && own.stream().anyMatch(Quantity::isFigure);
          Choice choice = figures ? choose(table, column, heading, own, taken) : null;
          if (!own.isEmpty()
              && (shown.size() < MOST_COLUMNS_SHOWN
                  || (choice != null && choice.basis() != Choice.Basis.OWN_LAYOUT))) {
            shown.add(new Interpretation.Column(heading.text(), sample(rows, column), choice));
          }
          return choice == null ? heading : meant(heading, choice.answer());
        });
    if (!rows.isEmpty()) {
      decisions.show(new Interpretation.Table(table.table.name(), table.role, shown));
    }
  }

  private Choice choose(
      HeadedTable table,
      int column,
      Heading heading,
      List<InputTable.Cell> cells,
      Set<String> taken) {
    Part part = table.users(column).iterator().next();
    String place = table.table.place(table.header, column, heading.text());
    String guess = guess(part, heading, cells);
    String question = question(part, heading);
    if (!guess.matches("|" + AS_HEADED + "|" + QUALITY + "|.*" + SIDED)
        && !guess.equals(heading.slot().path())
        && !taken.add(guess)) {
      question =
          "another column already gives the "
              + guess
              + ". Say which is meant, or head one of them 'notes'";
      guess = "";
    }
    boolean ownQuality = guess.equals(QUALITY) && (closed || isLimited(heading));
    Choice choice =
        decisions.choose(
            "column: " + part.plural() + " / " + heading.text(),
            place,
            question,
            guess,
            !guess.equals(AS_HEADED) && !ownQuality,
            options(part, heading, guess));
    String answer = choice.answer();
    if (answer.equals(Mapping.IGNORE)) {
      decisions.note(place, "this column was left out, as the mapping says");
    } else if (!answer.matches("|" + AS_HEADED + "|" + QUALITY)) {
      decisions.note(
          place,
          "this column was read as: "
              + choice.options().stream()
                  .filter(option -> option.answer().equals(answer))
                  .findFirst()
                  .orElseThrow()
                  .label());
    }
    return choice;
  }

  private boolean isLimited(Heading heading) {
    String name = name(heading);
    return limited.contains(Heading.key(name)) || plant.uses(name);
  }

  private Optional<String> quality(Heading heading) {
    String bare = UnitText.without(heading.text());
    return Stream.of(
            heading.kind() == Heading.Kind.FIELD ? "" : UnitText.without(heading.slot().quality()),
            bare,
            bare.replaceAll(
                "(?i)[<>=≤≥]+|(?<!\\p{L})(spec(ification)?s?|limits?|range|min(imum)?|max(imum)?|upper|lower|at most|at least|content)(?!\\p{L})",
                " "))
        .flatMap(text -> Stream.ofNullable(qualities.get(Heading.key(text))))
        .findFirst();
  }

  /** Empty where the column could be several things. */
  private String guess(Part part, Heading heading, List<InputTable.Cell> cells) {
    Vocabulary.Term term = Vocabulary.term(heading.text());
    Vocabulary.Side side = Vocabulary.side(heading.text());
    boolean sided =
        cells.stream().filter(Quantity::isFigure).allMatch(cell -> Quantity.of(cell).sided());
    boolean percent =
        UnitText.of(heading.text()).equals("%")
            || (part == Part.SOURCE
                && cells.stream()
                    .allMatch(cell -> Numerals.isPercent(cell.text()) || Quantity.isNothing(cell)));
    Optional<String> quality =
        part == Part.POOL || part == Part.PRODUCT ? quality(heading) : Optional.empty();
    if (heading.kind() == Heading.Kind.SPECIFICATION
        && part != Part.SOURCE
        && (quality.isPresent() || term == Vocabulary.Term.NONE)) {
      return quality.isEmpty()
              || Heading.key(quality.get()).equals(Heading.key(heading.slot().quality()))
          ? AS_HEADED
          : new Slot(heading.slot().field(), quality.get()).path();
    }
    if (quality.isPresent()) {
      return side != Vocabulary.Side.NONE
          ? new Slot(
                  side == Vocabulary.Side.MIN ? Field.QUALITY_MIN : Field.QUALITY_MAX,
                  quality.get())
              .path()
          : sided ? quality.get() + SIDED : "";
    }
    if (part == Part.SOURCE
        && heading.kind() == Heading.Kind.OTHER
        && (term == Vocabulary.Term.NONE || isLimited(heading))) {
      if (closed) {
        return quality(heading).isPresent() ? QUALITY : "";
      }
      return heading.slipFor().isPresent() && !isLimited(heading)
          ? AS_HEADED
          : UnitText.isPrice(UnitText.of(heading.text())) ? "" : QUALITY;
    }
    if (term == Vocabulary.Term.SHARE
        || (percent && term != Vocabulary.Term.NONE && !Vocabulary.isMoney(term))) {
      // Without pools, a source's share can only be of each product.
      return heading.slot().field().measure() == Measure.SHARE && part != Part.SOURCE
          ? AS_HEADED
          : side == Vocabulary.Side.NONE || !(part == Part.ARC || (part == Part.SOURCE && !pooled))
              ? ""
              : side == Vocabulary.Side.MIN ? "minShare" : "maxShare";
    }
    if (heading.kind() == Heading.Kind.FIELD
        && (Field.all(part).contains(heading.slot().field())
            || part != Part.SOURCE
            || term != Vocabulary.Term.MONEY)) {
      return AS_HEADED;
    }
    return usual(part, term, side, sided, heading);
  }

  private String usual(
      Part part, Vocabulary.Term term, Vocabulary.Side side, boolean sided, Heading heading) {
    if (term == Vocabulary.Term.NONE) {
      return part == Part.ARC
              && Vocabulary.subject(heading.text())
                  .matches("(freight|transport|haulage|tariff)( cost| rate)?")
          ? "cost"
          : heading.kind() == Heading.Kind.OTHER ? "" : AS_HEADED;
    }
    if (Vocabulary.isMoney(term)) {
      boolean sells = part == Part.PRODUCT;
      return side != Vocabulary.Side.NONE
              || part == Part.POOL
              || term == (sells ? Vocabulary.Term.COST : Vocabulary.Term.PRICE)
          ? ""
          : sells ? "price" : "cost";
    }
    if (part == Part.POOL && (term == Vocabulary.Term.SUPPLY || timed)) {
      return "";
    }
    if (side != Vocabulary.Side.NONE || sided) {
      return sided && side == Vocabulary.Side.NONE
          ? "amount" + SIDED
          : side == Vocabulary.Side.MIN ? "min" : "max";
    }
    if (part != Part.PRODUCT) {
      return term == Vocabulary.Term.DEMAND || term == Vocabulary.Term.ORDER ? "" : "max";
    }
    // With no price, a demand that need not be met would not be.
    return term == Vocabulary.Term.SUPPLY
        ? ""
        : term == Vocabulary.Term.CAPACITY
            ? "max"
            : term == Vocabulary.Term.ORDER || !priced
                ? EXACT
                : term == Vocabulary.Term.DEMAND ? "max" : "";
  }

  private String question(Part part, Heading heading) {
    Optional<String> quality = part == Part.SOURCE ? Optional.empty() : quality(heading);
    if (quality.isPresent()) {
      return "is this a minimum or a maximum? Head it '"
          + quality.get()
          + " min' or '"
          + quality.get()
          + " max'";
    }
    if (UnitText.of(heading.text()).equals("%")
        || Vocabulary.term(heading.text()) == Vocabulary.Term.SHARE) {
      return "a share of what? A share is a limit on an arc, under minShare or maxShare";
    }
    String hint =
        Words.suggestion(
            heading.text(),
            Stream.concat(
                    Field.all(part).stream().filter(field -> !field.perQuality()).map(Field::key),
                    qualities.values().stream()
                        .flatMap(name -> Stream.of(name + " max", name + " min")))
                .toList());
    return "unknown column '"
        + heading.text()
        + "'"
        + (hint.isEmpty()
            ? ". Its numbers would be lost: give it a field's name, such as max or cost, or head it 'notes'"
            : hint);
  }

  private List<Choice.Option> options(Part part, Heading heading, String guess) {
    List<Choice.Option> options = new ArrayList<>();
    if (guess.equals(AS_HEADED)) {
      options.add(new Choice.Option(AS_HEADED, Words.capitalised(heading.slot().label())));
    }
    if (part == Part.SOURCE && (!closed || quality(heading).isPresent())) {
      options.add(new Choice.Option(QUALITY, "A quality"));
    }
    List<String> offered =
        Stream.concat(quality(heading).stream(), qualities.values().stream())
            .distinct()
            .limit(MOST_QUALITIES_OFFERED)
            .toList();
    Slot.all(part, offered, Plant.NONE).stream()
        .filter(
            slot ->
                slot.field().isNumber()
                    && slot.field().suits(part)
                    && (closed || slot.field() != Field.QUALITY)
                    && !(guess.equals(AS_HEADED) && slot.equals(heading.slot())))
        .sorted(Comparator.comparing(slot -> !slot.quality().equals(quality(heading).orElse(""))))
        .forEach(
            slot ->
                options.add(
                    new Choice.Option(
                        slot.path(),
                        slot.field().perQuality()
                            ? slot.label()
                            : Words.capitalised(slot.label()))));
    options.add(new Choice.Option(EXACT, "Exactly this amount"));
    if (part == Part.SOURCE) {
      options.add(new Choice.Option("minShare", "Minimum share of whatever it goes into"));
      options.add(new Choice.Option("maxShare", "Maximum share of whatever it goes into"));
    }
    if (guess.endsWith(SIDED)) {
      options.add(new Choice.Option(guess, "Limits on " + guess));
    }
    options.add(new Choice.Option(Mapping.IGNORE, "Not needed"));
    return options;
  }

  private Heading meant(Heading heading, String answer) {
    String text = heading.text();
    if (answer.endsWith(SIDED)) {
      String quality = answer.substring(0, answer.length() - SIDED.length());
      return qualities.containsValue(quality)
          ? new Heading(
              text,
              Heading.Kind.SPECIFICATION,
              new Slot(Field.QUALITY_MAX, quality),
              Heading.Reading.SIDED)
          : new Heading(text, Heading.Kind.FIELD, Slot.of(Field.MAX), Heading.Reading.SIDED);
    }
    return switch (answer) {
      case AS_HEADED -> heading;
      case "", Mapping.IGNORE -> new Heading(text, Heading.Kind.NOTES, heading.slot());
      case QUALITY ->
          new Heading(
              text,
              closed ? Heading.Kind.FIELD : Heading.Kind.OTHER,
              new Slot(Field.QUALITY, heading.kind() == Heading.Kind.OTHER ? name(heading) : text));
      case EXACT ->
          new Heading(text, Heading.Kind.FIELD, Slot.of(Field.MAX), Heading.Reading.EXACT);
      default -> {
        Slot slot = Heading.of(answer).slot();
        yield new Heading(
            text,
            slot.field().perQuality() && slot.field() != Field.QUALITY
                ? Heading.Kind.SPECIFICATION
                : Heading.Kind.FIELD,
            slot);
      }
    };
  }
}
