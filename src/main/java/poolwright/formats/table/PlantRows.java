package poolwright.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Law;
import poolwright.network.Plant;
import poolwright.network.Units;

/** The rows that stand outside the network's tables: its name and units, qualities and periods. */
final class PlantRows {
  static final String INSTANCE = "instance";
  static final String QUALITY = "quality";
  static final String PERIOD = "period";

  static final List<String> OF_INSTANCE = List.of("flow unit", "money unit");
  static final List<String> OF_QUALITY =
      List.of("unit", "weighted by", "index", "exponent", "formula");

  /** The keys of those headings, and of the one that names a figure in a table by period. */
  static final Set<String> COLUMNS =
      Stream.of(OF_INSTANCE, OF_QUALITY, List.of(PeriodColumns.FIELD))
          .flatMap(List::stream)
          .map(CellText::key)
          .collect(Collectors.toUnmodifiableSet());

  String name = "";
  final List<String> periods = new ArrayList<>();

  /** The plain qualities that these rows speak of. */
  final Set<String> mentioned = new LinkedHashSet<>();

  final Map<String, String> derived = new LinkedHashMap<>();

  private final Faults faults;
  private final Consumer<Fault> notes;
  private final Map<String, Law> laws = new LinkedHashMap<>();
  private final Map<String, String> units = new LinkedHashMap<>();
  private final Map<String, String> places = new HashMap<>();
  private String flowUnit = "";
  private String moneyUnit = "";

  PlantRows(Faults faults, Consumer<Fault> notes) {
    this.faults = faults;
    this.notes = notes;
  }

  /** Which of these rows a type or a sheet's name stands for. */
  static Optional<String> kind(String word) {
    return Optional.ofNullable(
        Map.of(
                INSTANCE,
                INSTANCE,
                QUALITY,
                QUALITY,
                "qualities",
                QUALITY,
                PERIOD,
                PERIOD,
                "periods",
                PERIOD)
            .get(CellText.key(word)));
  }

  void read(String kind, HeadedTable table, InputTable.Line line) {
    Map<String, String> cells = new HashMap<>();
    List<String> known =
        kind.equals(INSTANCE) ? OF_INSTANCE : kind.equals(QUALITY) ? OF_QUALITY : List.of();
    for (InputTable.Cell cell : line.cells()) {
      Heading heading = table.heading(cell.column());
      String key = Heading.key(heading.text());
      Optional<String> column =
          key.equals(kind) || heading.kind() == Heading.Kind.NAME
              ? Optional.of("name")
              : known.stream().filter(own -> CellText.key(own).equals(key)).findFirst();
      column.ifPresent(own -> cells.put(own, CellText.name(cell.text())));
      if (column.isEmpty()
          && heading.kind() != Heading.Kind.TYPE
          && heading.kind() != Heading.Kind.NOTES) {
        notes.accept(
            new Fault(
                table.place(line, cell),
                "this cell means nothing in the row of "
                    + (kind.equals(INSTANCE) ? "the " : "a ")
                    + kind
                    + ", and was left out"));
      }
    }
    String own = cells.getOrDefault("name", "");
    String place = table.table.place(line);
    if (kind.equals(INSTANCE)) {
      name = name.isEmpty() ? own : name;
      flowUnit = cells.getOrDefault("flow unit", flowUnit);
      moneyUnit = cells.getOrDefault("money unit", moneyUnit);
      places.putIfAbsent("", place);
    } else if (kind.equals(PERIOD)) {
      periods.add(own);
    } else if (places.put(own, place) != null) {
      faults.add(place, "the quality '" + own + "' is listed twice");
    } else {
      quality(own, cells, place);
    }
  }

  private void quality(String quality, Map<String, String> cells, String place) {
    String weight = cells.getOrDefault("weighted by", "");
    units.put(quality, cells.getOrDefault("unit", ""));
    if (cells.containsKey("formula")) {
      derived.put(quality, cells.get("formula"));
    } else {
      mentioned.add(quality);
    }
    if (!weight.isEmpty()) {
      mentioned.add(weight);
    }
    try {
      laws.put(
          quality,
          new Law(
              weight,
              Law.Index.parse(cells.getOrDefault("index", "")),
              Numerals.typed(cells.getOrDefault("exponent", "").replace(',', '.'), Field.COST)));
    } catch (IllegalArgumentException e) {
      faults.add(place, String.valueOf(e.getMessage()));
    }
  }

  /** Whether a law or a formula needs a quality, or a row describes it. */
  boolean uses(String quality) {
    return mentioned.stream().anyMatch(known -> Heading.key(known).equals(Heading.key(quality)))
        || derived.values().stream()
            .anyMatch(
                formula ->
                    Pattern.compile(
                            "(?<![\\p{L}\\p{N}_])" + Pattern.quote(quality) + "(?![\\p{L}\\p{N}_])")
                        .matcher(formula)
                        .find());
  }

  /** The units that these rows state. */
  Units units() {
    return new Units(flowUnit, moneyUnit, units);
  }

  /** The plant, with each name spelt as the quality's column has it. */
  Plant plant(List<String> qualities, List<String> allPeriods) {
    UnaryOperator<String> spelt =
        typed ->
            typed.isEmpty() || qualities.contains(typed) || derived.containsKey(typed)
                ? typed
                : qualities.stream()
                    .filter(known -> Heading.key(known).equals(Heading.key(typed)))
                    .findFirst()
                    .orElse(typed);
    Map<String, Law> speltLaws = new LinkedHashMap<>();
    Map<String, String> speltUnits = new LinkedHashMap<>();
    laws.forEach(
        (typed, law) -> {
          String quality = spelt.apply(typed);
          places.putIfAbsent(quality, place(typed));
          speltLaws.put(
              quality, new Law(spelt.apply(law.weightedBy()), law.index(), law.exponent()));
          if (qualities.contains(quality) || derived.containsKey(quality)) {
            speltUnits.put(quality, units.getOrDefault(typed, ""));
          } else if (law.equals(Law.LINEAR)) {
            notes.accept(
                new Fault(
                    place(typed),
                    "no source has the quality '" + typed + "', so this row was left out"));
          }
        });
    return new Plant(new Units(flowUnit, moneyUnit, speltUnits), speltLaws, derived, allPeriods);
  }

  private String place(String quality) {
    return places.getOrDefault(quality, "qualities");
  }

  /** Where a setting stood, by its path in the JSON form. */
  String placeOf(String... path) {
    if (path[0].equals("units")) {
      return place(path.length > 2 ? path[2] : "");
    }
    return path.length > 1 ? place(path[1]) : path[0];
  }
}
