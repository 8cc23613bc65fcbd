package poolwright.formats.gams;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

/**
 * Reads the sets, parameters and tables of a GAMS file. Other statements are passed over, never
 * run.
 */
final class GamsParser {
  private static final int MAX_ENTRIES = SizeLimits.LEVELS + 3 * SizeLimits.ARCS;
  static final Pattern KEYWORD =
      Pattern.compile(
          "sets?|parameters?|scalars?|table|alias|variables?|equations?|models?|display|solve|options?");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.]?\\d*|[.]\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,18})");

  final Map<String, Symbol> symbols = new HashMap<>();

  final GamsStatements statements;

  private final GamsText text;
  private final Faults faults;
  private final Map<String, String> spellings = new HashMap<>();
  private int entries;

  /** A table column's labels, and the characters that its heading spans. */
  private record Column(List<List<String>> labels, int start, int end) {}

  GamsParser(GamsText text, Faults faults) {
    this.text = text;
    this.faults = faults;
    statements = new GamsStatements(text, faults);
    for (text.nextAcrossLines(); !text.atEnd(); text.nextAcrossLines()) {
      int line = text.line();
      String word = text.word();
      switch (word) {
        case "set", "sets" -> declarations(true);
        case "parameter", "parameters" -> declarations(false);
        case "table" -> table();
        default -> statements.pass(word, line);
      }
    }
  }

  private boolean statementEnds() {
    text.nextAcrossLines();
    return text.atEnd() || text.take(';') || KEYWORD.matcher(text.comingWord()).matches();
  }

  private Symbol declare() {
    text.nextAcrossLines();
    String name = text.word();
    if (name.isEmpty()) {
      throw text.fault(
          "expected the name of a set, parameter or table, but found '" + text.peek() + "'");
    }
    return symbols.computeIfAbsent(
        name, key -> new Symbol(name, text.line(), new LinkedHashMap<>()));
  }

  /**
   * Passes the domain and the description, and returns the number of dimensions, or zero if it is
   * not stated.
   */
  private int dimensions() {
    int dimensions = 0;
    if (text.take('(')) {
      dimensions = text.read(c -> c != ')' && c != '\n').split(",", -1).length;
      text.take(')');
    }
    skipDescription();
    return dimensions;
  }

  private void skipDescription() {
    if (text.next() == '\'' || text.peek() == '"') {
      text.label();
    }
    text.skip(c -> "/,;\n".indexOf(c) < 0);
  }

  private void declarations(boolean set) {
    do {
      Symbol symbol = declare();
      int dimensions = dimensions();
      if (text.nextAcrossLines() == '/') {
        text.advance();
        while (text.nextAcrossLines() != '/') {
          List<List<String>> keys = labels(dimensions, true);
          text.take('=');
          put(symbol, keys, set ? 1 : number());
          if (set) {
            skipDescription();
          }
          text.nextAcrossLines();
          text.take(',');
        }
        text.advance();
      }
      text.take(',');
    } while (!statementEnds());
  }

  private void table() {
    Symbol symbol = declare();
    dimensions();
    List<Column> columns = header();
    while (!statementEnds()) {
      if (text.take('+')) {
        columns = header();
      } else {
        row(symbol, columns);
      }
    }
  }

  private List<Column> header() {
    List<Column> columns = new ArrayList<>();
    text.nextAcrossLines();
    while (text.next() != '\n' && text.peek() != ';') {
      int start = text.column();
      columns.add(new Column(labels(0, false), start, text.column()));
      count(columns.get(columns.size() - 1).labels.size());
    }
    return columns;
  }

  /**
   * A value belongs to the column whose heading it stands under. In a full row the order settles
   * it.
   */
  private void row(Symbol symbol, List<Column> columns) {
    List<List<String>> rows = labels(0, false);
    List<double[]> cells = new ArrayList<>();
    while (text.next() != '\n' && text.peek() != ';') {
      if (cells.size() == columns.size()) {
        faults.add(
            "line " + text.line(),
            "this row of table " + symbol.name() + " has more values than there are columns");
        text.skip(c -> c != '\n' && c != ';');
        return;
      }
      int start = text.column();
      cells.add(new double[] {start, number(), text.column()});
    }
    int c = 0;
    for (double[] cell : cells) {
      boolean full = cells.size() == columns.size();
      while (!full && c < columns.size() && columns.get(c).end <= cell[0]) {
        c++;
      }
      if (!full
          && (c == columns.size()
              || columns.get(c).start >= cell[2]
              || (c + 1 < columns.size() && columns.get(c + 1).start < cell[2]))) {
        faults.add(
            "line " + text.line() + ", column " + ((int) cell[0] + 1),
            "this value of table " + symbol.name() + " does not stand under exactly one heading");
        return;
      }
      put(symbol, cell[1] == 0 ? List.of() : cross(rows, columns.get(c).labels), cell[1]);
      c++;
    }
  }

  private double number() {
    text.next();
    String token = text.read(c -> " ,;/\n".indexOf(c) < 0).toLowerCase(Locale.ROOT);
    if (token.length() < 100 && NUMBER.matcher(token).matches()) {
      return Double.parseDouble(token);
    }
    return switch (token) {
      case "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "eps", "no" -> 0;
      case "yes" -> 1;
      case "" -> throw text.fault("a value is missing");
      default -> {
        faults.add("line " + text.line(), "'" + token + "' is not a number");
        yield Double.NaN;
      }
    };
  }

  private void count(int more) {
    entries += more;
    SizeLimits.atMost(entries, MAX_ENTRIES, "GAMS data entries");
  }

  private void put(Symbol symbol, List<List<String>> keys, double number) {
    count(keys.size());
    for (List<String> key : keys) {
      if (symbol.values().put(key, new Symbol.Value(number, text.line())) != null) {
        faults.add(
            "line " + text.line(),
            symbol.name() + "(" + String.join(", ", key) + ") is given twice");
      }
    }
  }

  /**
   * Labels joined by dots, where each may be a range or a list in brackets. Tables allow no spaces
   * around the dots.
   */
  private List<List<String>> labels(int dimensions, boolean spaced) {
    List<List<String>> keys = position(spaced);
    for (int d = 1; d != dimensions && d < 20 && (spaced ? text.next() : text.peek()) == '.'; d++) {
      text.advance();
      keys = cross(keys, position(spaced));
    }
    return keys;
  }

  private List<List<String>> position(boolean spaced) {
    if (!text.take('(')) {
      return range(spaced);
    }
    List<List<String>> keys = new ArrayList<>();
    while (text.nextAcrossLines() != ')') {
      keys.addAll(range(true));
      SizeLimits.atMost(keys.size(), SizeLimits.NODES, "elements in a GAMS list");
      text.take(',');
    }
    text.advance();
    return keys;
  }

  private List<List<String>> range(boolean spaced) {
    String first = text.label();
    if ((spaced ? text.next() : text.peek()) != '*') {
      return List.of(spelt(first));
    }
    text.advance();
    String last = text.label();
    Matcher from = NUMBERED.matcher(Words.printable(first, SizeLimits.NAME_LENGTH));
    Matcher to = NUMBERED.matcher(Words.printable(last, SizeLimits.NAME_LENGTH));
    if (!from.matches() || !to.matches() || !from.group(1).equalsIgnoreCase(to.group(1))) {
      throw text.fault(
          "the ends of the range " + first + "*" + last + " must differ only in a closing number");
    }
    long start = Long.parseLong(from.group(2));
    long length = Long.parseLong(to.group(2)) - start;
    SizeLimits.atMost(
        Math.abs(length) + 1, SizeLimits.NODES, "elements in the range on line " + text.line());
    String pattern = "%s%0" + Math.min(from.group(2).length(), to.group(2).length()) + "d";
    return LongStream.rangeClosed(0, Math.abs(length))
        .mapToObj(
            n ->
                spelt(
                    String.format(
                        Locale.ROOT, pattern, from.group(1), start + Long.signum(length) * n)))
        .toList();
  }

  /** GAMS ignores letter case, and keeps a label's first spelling. */
  private List<String> spelt(String label) {
    SizeLimits.atMost(spellings.size(), 5L * SizeLimits.NODES, "GAMS labels");
    return List.of(spellings.computeIfAbsent(label.toLowerCase(Locale.ROOT), key -> label));
  }

  private static List<List<String>> cross(List<List<String>> first, List<List<String>> second) {
    SizeLimits.atMost(
        (long) first.size() * second.size(), SizeLimits.ARCS, "combinations in one GAMS entry");
    return first.stream()
        .flatMap(
            head ->
                second.stream().map(tail -> Stream.concat(head.stream(), tail.stream()).toList()))
        .toList();
  }
}
