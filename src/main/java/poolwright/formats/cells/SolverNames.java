package poolwright.formats.cells;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;

/**
 * Reads the hidden names in which Excel's Solver keeps its model, for {@link SolverProbe} to work
 * out.
 */
public final class SolverNames {
  private static final int MOST_CHANGING = 400;
  private static final int MOST_LIMITS = 2000;
  private static final double MOST_SECONDS = 8;

  private static final Map<String, SolverModel.Relation> RELATIONS =
      Map.of(
          "1",
          SolverModel.Relation.AT_MOST,
          "2",
          SolverModel.Relation.EQUAL,
          "3",
          SolverModel.Relation.AT_LEAST);

  /** One side of a constraint: a cell, or else a number or a formula of its own. */
  record Side(@Nullable Area cell, String formula) {}

  record Constraint(Side left, SolverModel.Relation relation, Side right) {}

  /** Why a model cannot be read as a blend. */
  static final class Obstacle extends RuntimeException {
    Obstacle(String why) {
      super(why);
    }
  }

  private final Workbook book;
  private final int sheet;
  private final Map<String, String> names = new HashMap<>();
  private final List<String> obstacles = new ArrayList<>();

  private SolverNames(Workbook book, int sheet) {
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

  /** The model of each sheet that has one. It leaves other values in the changing cells. */
  public static List<SolverModel> read(Workbook book) {
    Deadline deadline = Deadline.after(MOST_SECONDS);
    return book.getAllNames().stream()
        .filter(
            name ->
                name.getNameName().equalsIgnoreCase("solver_adj")
                    && name.getSheetIndex() >= 0
                    && name.getSheetIndex() < book.getNumberOfSheets())
        .map(Name::getSheetIndex)
        .sorted()
        .map(sheet -> new SolverNames(book, sheet).model(deadline))
        .filter(model -> !model.changing().isEmpty())
        .toList();
  }

  private SolverModel model(Deadline deadline) {
    List<Area> changing = areas(value("adj"), 0);
    try {
      if (size(changing) > MOST_CHANGING) {
        throw new Obstacle("it has more than " + MOST_CHANGING + " changing cells");
      }
      List<Area> objective = areas(value("opt"), 0);
      if (size(objective) != 1 || !value("typ").matches("[12]")) {
        throw new Obstacle("it has no cell to make as large or as small as it can");
      }
      return new SolverProbe(book, sheet, changing, deadline)
          .model(objective.get(0), value("typ").equals("1") ? 1 : -1, constraints(), obstacles);
    } catch (Obstacle obstacle) {
      return new SolverModel(
          changing, List.of(), List.of(), List.of(String.valueOf(obstacle.getMessage())));
    }
  }

  private String value(String name) {
    return names.getOrDefault("solver_" + name, "");
  }

  private static long size(List<Area> areas) {
    return areas.stream().mapToLong(area -> (long) area.height() * area.width()).sum();
  }

  /** Entries past the stated number are left over from earlier models. */
  private List<Constraint> constraints() {
    List<Constraint> constraints = new ArrayList<>();
    int count = value("num").matches("\\d{1,4}") ? Integer.parseInt(value("num")) : 0;
    for (int n = 1; n <= count; n++) {
      List<Area> left = areas(value("lhs" + n), 0);
      List<Area> right = areas(value("rhs" + n), 0);
      if (left.isEmpty()
          || size(left) + constraints.size() > MOST_LIMITS
          || (size(right) > 1 && size(right) != size(left))) {
        throw new Obstacle("its constraint " + n + " does not name cells that can be read");
      }
      SolverModel.Relation relation = RELATIONS.get(value("rel" + n));
      if (relation == null) {
        obstacles.add("it asks for whole numbers in " + left.get(0).cells());
        continue;
      }

      List<Area> lefts = SolverModel.cells(left);
      List<Area> rights = SolverModel.cells(right);
      for (int i = 0; i < lefts.size(); i++) {
        constraints.add(
            new Constraint(
                new Side(lefts.get(i), ""),
                relation,
                new Side(
                    rights.isEmpty() ? null : rights.get(Math.min(i, rights.size() - 1)),
                    value("rhs" + n))));
      }
    }
    return constraints;
  }

  /** The ranges that a name stands for, perhaps through another name; none if it is no range. */
  private List<Area> areas(String formula, int depth) {
    List<Area> areas = new ArrayList<>();
    for (String part :
        formula.replaceAll("^\\((.*)\\)$", "$1").split(",(?=(?:[^']*+'[^']*+')*+[^']*+$)", -1)) {
      Optional<Area> area =
          Area.parse(part, book.getSheetName(sheet))
              .filter(own -> book.getSheet(own.sheet()) != null);
      List<Area> found =
          area.map(List::of)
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
