package poolwright.sheets.solver;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.OpenDocumentCells;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.SolverModel;

/**
 * An OpenDocument spreadsheet as an Excel workbook, so that one reader serves the Solver models of
 * both.
 */
public final class OpenFormulas {
  private static final Pattern PART =
      Pattern.compile("\"[^\"]*+\"|\\[((?:'[^']*+'|[^\\]'])*+)\\]|[;~|]");
  private static final Pattern CORNER =
      Pattern.compile("\\$?('(?:[^']|'')*+'|[^.':]*+)\\.([^:]++)");

  /**
   * It stands for a formula that has no form in Excel, and is refused like any other whose cells
   * are not known.
   */
  private static final String UNKNOWN = "INDIRECT(0)";

  private OpenFormulas() {}

  public static List<SolverModel> models(OpenDocumentCells.Document document) {
    if (document.names().stream().noneMatch(name -> name.name().equalsIgnoreCase("solver_adj"))) {
      return List.of();
    }
    Workbook book = new XSSFWorkbook();
    try {
      document.sheets().forEach(sheet -> copy(sheet, book));
      document.names().forEach(name -> define(name, book));
    } catch (IllegalArgumentException | IllegalStateException unfit) {
      return List.of(
          SolverModel.refused(
              List.of(document.sheets().get(0).whole()),
              "its sheets or names have no form in Excel"));
    }
    document.formulas().forEach((area, formula) -> state(area, formula, book));
    return ModelReader.read(book);
  }

  private static void copy(Sheet sheet, Workbook book) {
    var own = book.createSheet(sheet.name());
    for (Cell cell : sheet.rows().stream().flatMap(List::stream).toList()) {
      Area merged = cell.look().merged();
      if (merged == null || (merged.top() == cell.row() && merged.left() == cell.column())) {
        var copy = CellUtil.getCell(CellUtil.getRow(cell.row(), own), cell.column());
        Optional.ofNullable(cell.number())
            .ifPresentOrElse(copy::setCellValue, () -> copy.setCellValue(cell.text()));
      }
    }
  }

  private static void define(OpenDocumentCells.Named named, Workbook book) {
    if (named.name().matches("[\\p{L}_][\\w.]*") && !named.formula().contains("#REF")) {
      Name name = book.createName();
      name.setSheetIndex(book.getSheetIndex(named.sheet()));
      name.setNameName(named.name());
      name.setRefersToFormula(translated(named.formula()));
    }
  }

  private static void state(Area area, OpenDocumentCells.Formula formula, Workbook book) {
    var sheet = book.getSheet(area.sheet());
    var cell = CellUtil.getCell(CellUtil.getRow(area.top(), sheet), area.left());
    try {
      if (formula.matrix()) {
        sheet.setArrayFormula(
            translated(formula.text()),
            new CellRangeAddress(area.top(), area.bottom(), area.left(), area.right()));
      } else {
        cell.setCellFormula(translated(formula.text()));
      }
    } catch (RuntimeException unknown) {
      cell.setCellFormula(UNKNOWN);
    }
  }

  /** From {@code of:=SUM([$Feed.A1:.A3];2)} to {@code SUM(Feed!A1:A3,2)}. */
  private static String translated(String formula) {
    return PART.matcher(formula.replaceFirst("^(\\w+:)?=", ""))
        .replaceAll(
            part ->
                Matcher.quoteReplacement(
                    part.group(1) != null
                        ? reference(part.group(1))
                        : part.group().equals("|")
                            ? ";"
                            : part.group().length() == 1 ? "," : part.group()));
  }

  private static String reference(String text) {
    List<MatchResult> corners = CORNER.matcher(text).results().toList();
    Set<String> sheets =
        corners.stream()
            .map(corner -> corner.group(1))
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toSet());
    return sheets.size() > 1 || text.contains("#")
        ? UNKNOWN
        : sheets.stream()
                .map(name -> (name.startsWith("'") ? name : "'" + name + "'") + "!")
                .collect(Collectors.joining())
            + corners.stream().map(corner -> corner.group(2)).collect(Collectors.joining(":"));
  }
}
