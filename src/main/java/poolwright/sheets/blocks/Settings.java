package poolwright.sheets.blocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Law;
import poolwright.model.Units;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.UnitText;

/**
 * What blocks say beyond the network's items: its name and units, its qualities' laws and formulas,
 * and its periods.
 */
final class Settings {
  private static final Pattern NAME_IN_FORMULA =
      Pattern.compile("(?<=\\[)[^\\]]*+|(?<![\\p{N}.])[\\p{L}_][\\p{L}\\p{N}_]*+");

  String name = "";
  final List<String> periods = new ArrayList<>();

  private final Questions questions;
  private final Map<String, String> instance = new HashMap<>();
  private final Map<String, Map<String, String>> qualities = new LinkedHashMap<>();
  private final Map<String, String> places = new HashMap<>();

  Settings(Questions questions) {
    this.questions = questions;
  }

  static List<String> fields(Block.Kind kind) {
    return kind == Block.Kind.INSTANCE
        ? List.of("flowUnit", "moneyUnit")
        : kind == Block.Kind.QUALITY
            ? List.of("unit", "weightedBy", "index", "exponent", "formula")
            : List.of();
  }

  void read(Span span) {
    Block.Kind kind = span.block.kind();
    for (int line = 0; line < span.lines; line++) {
      String own = span.name(line);
      Cell cell = span.cell(line, 0);
      if (kind == Block.Kind.INSTANCE) {
        name = name.isEmpty() ? own : name;
        places.putIfAbsent("", span.place(line));
        if (cell != null) {
          instance.put(span.block.field(), cell.name());
        }
      } else if (kind == Block.Kind.PERIOD && !own.isEmpty()) {
        periods.add(own);
      } else if (!own.isEmpty()) {
        places.putIfAbsent(own, span.place(line));
        Map<String, String> given = qualities.computeIfAbsent(own, key -> new HashMap<>());
        if (cell != null && given.put(span.block.field(), cell.name()) != null) {
          questions.faults.add(span.place(line), "the quality '" + own + "' is listed twice");
        }
      }
    }
  }

  /** The units that are stated outright. */
  Units units(List<String> plain) {
    Map<String, String> levels = new LinkedHashMap<>();
    qualities.forEach(
        (quality, given) -> {
          if (given.containsKey("formula") || plain.contains(spelt(quality, plain))) {
            levels.put(
                given.containsKey("formula") ? quality : spelt(quality, plain),
                given.getOrDefault("unit", ""));
          }
        });
    return new Units(
        instance.getOrDefault("flowUnit", ""), instance.getOrDefault("moneyUnit", ""), levels);
  }

  private static String spelt(String typed, List<String> plain) {
    return typed.isEmpty() || plain.contains(typed)
        ? typed
        : plain.stream()
            .filter(
                known ->
                    CellText.key(UnitText.without(known))
                        .equals(CellText.key(UnitText.without(typed))))
            .findFirst()
            .orElse(typed);
  }

  /** The units, laws and periods, with each name spelt as the sources' levels have it. */
  Instance frame(List<String> plain, List<String> allPeriods) {
    Map<String, Law> laws = new LinkedHashMap<>();
    Map<String, String> derived = new LinkedHashMap<>();
    qualities.forEach(
        (typed, given) -> {
          String formula = given.get("formula");
          String quality = formula == null ? spelt(typed, plain) : typed;
          places.putIfAbsent(quality, place(typed));
          if (formula != null) {
            derived.put(
                quality,
                NAME_IN_FORMULA
                    .matcher(formula)
                    .replaceAll(
                        found ->
                            Matcher.quoteReplacement(
                                plain.contains(found.group())
                                    ? found.group()
                                    : plain.stream()
                                        .filter(found.group()::equalsIgnoreCase)
                                        .findFirst()
                                        .orElse(found.group()))));
          }
          try {
            laws.put(
                quality,
                new Law(
                    spelt(given.getOrDefault("weightedBy", ""), plain),
                    Law.Index.parse(given.getOrDefault("index", "")),
                    NumberStyle.typed(
                        given.getOrDefault("exponent", "").replace(',', '.'), Field.COST)));
          } catch (IllegalArgumentException e) {
            questions.faults.add(place(typed), String.valueOf(e.getMessage()));
          }
          if (formula == null && !plain.contains(quality) && Law.LINEAR.equals(laws.get(quality))) {
            questions.note(
                place(typed),
                "no source has the quality '" + typed + "', so this row was left out");
          }
        });
    return Instance.frame(units(plain), laws, derived, allPeriods);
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
