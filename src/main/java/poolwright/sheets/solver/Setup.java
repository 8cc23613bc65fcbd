package poolwright.sheets.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.SolverModel;

/**
 * The hidden names of one sheet, in which Excel's Solver, OpenSolver and LibreOffice keep a model.
 */
final class Setup {
  private static final int MAX_CHANGING = 1000;
  private static final int MAX_ROWS = 2000;

  /** A range of cells against a range or a formula. The relations are Solver's numbers. */
  record Constraint(List<Area> left, int relation, String right, List<Area> rightCells) {}

  static final int AT_MOST = 1;
  static final int EQUAL = 2;
  static final int AT_LEAST = 3;
  static final int WHOLE = 4;
  static final int BINARY = 5;

  private final Workbook book;
  private final int sheet;
  private final Map<String, String> names = new TreeMap<>();

  /** The sheet is -1 for names of the whole workbook. */
  Setup(Workbook book, int sheet) {
    this.book = book;
    this.sheet = sheet;
    book.getAllNames().stream()
        .filter(name -> name.getSheetIndex() == sheet && !name.isFunctionName())
        .forEach(name -> names.put(name.getNameName().toLowerCase(Locale.ROOT), formula(name)));
  }

  private static String formula(Name name) {
    try {
      return requireNonNullElse(name.getRefersToFormula(), "");
    } catch (RuntimeException unreadable) {
      return "";
    }
  }

  private String value(String name) {
    return names.getOrDefault("solver_" + name, "");
  }

  /** Further ranges stand under numbered names. */
  List<Area> changing() {
    return names.keySet().stream()
        .filter(name -> name.matches("solver_adj\\d*"))
        .flatMap(name -> areas(names.getOrDefault(name, ""), 0).stream())
        .toList();
  }

  List<Area> changingCells() {
    if (size(changing()) > MAX_CHANGING) {
      throw new Obstacle("it has more than " + MAX_CHANGING + " changing cells");
    }
    List<Area> cells = SolverModel.cells(changing());
    if (Set.copyOf(cells).size() < cells.size()) {
      throw new Obstacle("its ranges of changing cells overlap");
    }
    return cells;
  }

  Optional<Area> objective() {
    return Optional.of(areas(value("opt"), 0))
        .filter(areas -> size(areas) == 1)
        .map(areas -> areas.get(0));
  }

  /**
   * 1 where the objective is to be as large as it can, -1 where as small, and 0 where it is to
   * reach a value.
   */
  int sense() {
    return switch (value("typ")) {
      case "1", "" -> 1;
      case "2" -> -1;
      case "3" -> 0;
      default -> throw new Obstacle("what it is to do with its objective is not known here");
    };
  }

  /** Whether a changing cell may be negative, unless a constraint says otherwise. */
  boolean allowsNegatives() {
    return value("neg").matches("[02]");
  }

  /** Excel lets a cell's own lower bound prevail over that setting, and LibreOffice does not. */
  boolean boundsPrevail() {
    return value("int").isEmpty() && value("lo_eng").isEmpty();
  }

  boolean isAllWhole() {
    return value("int").equals("1");
  }

  boolean ignoresWholes() {
    return value("rlx").equals("1");
  }

  private static long size(List<Area> areas) {
    return areas.stream().mapToLong(area -> (long) area.height() * area.width()).sum();
  }

  /** Entries past the stated number are left over from earlier models. */
  List<Constraint> constraints() {
    List<Constraint> constraints = new ArrayList<>();
    int count =
        value("num").matches("\\d{1,4}")
            ? Integer.parseInt(value("num"))
            : (int) names.keySet().stream().filter(name -> name.matches("solver_lhs\\d+")).count();
    long rows = 0;
    for (int n = 1; n <= count; n++) {
      List<Area> left = areas(value("lhs" + n), 0);
      List<Area> right = areas(value("rhs" + n), 0);
      rows += size(left);
      if (rows > MAX_ROWS) {
        throw new Obstacle("it has more than " + MAX_ROWS + " constraints");
      } else if (left.isEmpty() || (size(right) > 1 && size(right) != size(left))) {
        throw new Obstacle("its constraint " + n + " does not name cells that can be read");
      } else if (!value("rel" + n).matches("[1-5]")) {
        throw new Obstacle(
            "its constraint on "
                + left.get(0).cells()
                + " is "
                + (value("rel" + n).equals("6")
                    ? "that all differ, which is not linear"
                    : "of a kind that is not known here"));
      }
      constraints.add(
          new Constraint(
              SolverModel.cells(left),
              Integer.parseInt(value("rel" + n)),
              value("rhs" + n),
              SolverModel.cells(right)));
    }
    if (sense() == 0) {
      objective()
          .ifPresent(
              cell ->
                  constraints.add(
                      new Constraint(
                          List.of(cell),
                          EQUAL,
                          value("val").isEmpty() ? "0" : value("val"),
                          List.of())));
    }
    return constraints;
  }

  /** The ranges that a name stands for, perhaps through another name; none if it is no range. */
  private List<Area> areas(String formula, int depth) {
    List<Area> areas = new ArrayList<>();
    for (String part :
        formula.replaceAll("^\\((.*)\\)$", "$1").split(",(?=(?:[^']*+'[^']*+')*+[^']*+$)", -1)) {
      List<Area> found =
          Area.parse(part, book.getSheetName(Math.max(0, sheet)))
              .filter(own -> book.getSheet(own.sheet()) != null)
              .map(
                  own ->
                      List.of(
                          new Area(
                              book.getSheet(own.sheet()).getSheetName(),
                              own.top(),
                              own.left(),
                              own.bottom(),
                              own.right())))
              .orElseGet(
                  () ->
                      depth > 3
                          ? List.of()
                          : book.getNames(part.replaceFirst(".*!", "")).stream()
                              .filter(
                                  name -> name.getSheetIndex() == sheet || name.getSheetIndex() < 0)
                              .max(Comparator.comparingInt(Name::getSheetIndex))
                              .map(name -> areas(formula(name), depth + 1))
                              .orElse(List.of()));
      if (found.isEmpty()) {
        return List.of();
      }
      areas.addAll(found);
    }
    return areas;
  }
}
