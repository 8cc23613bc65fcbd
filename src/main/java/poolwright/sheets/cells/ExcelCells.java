package poolwright.sheets.cells;

import static java.util.Objects.requireNonNullElse;

import com.github.pjfanning.xlsx.impl.StreamingCell;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.fault.Fault;

/** Takes the cells out of an Excel workbook's sheets. */
public final class ExcelCells {
  /** Formulas are worked out only while the whole file has taken less than this many seconds. */
  private static final double MAX_SECONDS = 5;

  private static final int SHORT_DATE = 14;
  private static final Pattern LABEL =
      Pattern.compile("\\[\\$([^\\]-]+)|\"([^\"]*)\"|(?<!\\[)(\\p{Sc})");

  private static final Pattern BEYOND_ARITHMETIC =
      Pattern.compile("[{\"]|[A-Z]\\((?<!\\bSUM\\(|\\bAVERAGE\\(|\\bROUND\\(|\\bMIN\\(|\\bMAX\\()");

  /** What a cell's style says of it. */
  private record Style(String format, boolean date, boolean percent, String unit, boolean struck) {}

  private final Workbook book;
  private final @Nullable FormulaEvaluator evaluator;
  private final boolean stale;
  private final Deadline patience = Deadline.after(MAX_SECONDS);
  private final Budget budget = new Budget();
  private final Map<Integer, Style> styles = new HashMap<>();

  private ExcelCells(Workbook book, @Nullable FormulaEvaluator evaluator, boolean stale) {
    this.book = book;
    this.evaluator = evaluator;
    this.stale = stale;
  }

  /**
   * The evaluator, if there is one, works out formulas that were saved without a value.
   *
   * @param stale whether the workbook asks to be recalculated on opening. Its saved zeros are then
   *     what many programs write in place of a value.
   */
  public static List<Sheet> read(
      Workbook book, @Nullable FormulaEvaluator evaluator, boolean stale, Consumer<Fault> notes) {
    ExcelCells reader = new ExcelCells(book, evaluator, stale);
    List<Sheet> sheets = new ArrayList<>();
    for (var sheet : book) {
      SheetView view = new SheetView();
      for (Row row : sheet) {
        reader.add(row, view);
      }
      sheet
          .getMergedRegions()
          .forEach(
              area ->
                  view.merged.add(
                      new Area(
                          sheet.getSheetName(),
                          area.getFirstRow(),
                          area.getFirstColumn(),
                          area.getLastRow(),
                          area.getLastColumn())));
      view.rows.stream()
          .flatMap(List::stream)
          .mapToInt(Cell::column)
          .distinct()
          .filter(sheet::isColumnHidden)
          .forEach(view.hiddenColumns::set);
      if (evaluator != null) {
        sheet
            .getCellComments()
            .forEach(
                (at, comment) -> {
                  if (comment.getString() != null
                      && comment.getString().getString().matches("(?s).*\\d.*")) {
                    view.comments.add(
                        Area.between(
                            sheet.getSheetName(),
                            at.getRow(),
                            at.getColumn(),
                            at.getRow(),
                            at.getColumn()));
                  }
                });
      }
      int index = sheets.size();
      sheets.add(
          view.sheet(
              sheet.getSheetName(),
              book.isSheetHidden(index) || book.isSheetVeryHidden(index),
              reader.budget,
              notes));
    }
    return sheets;
  }

  private void add(Row row, SheetView view) {
    List<Cell> cells = new ArrayList<>(4);
    for (var cell : row) {
      Cell read =
          cell.getCellType() == CellType.BLANK
              ? null
              : (lacksValue(cell) || isPlainZero(cell))
                      && (patience.expired() || !evaluate(cell))
                      && lacksValue(cell)
                  ? new Cell(
                      row.getRowNum(),
                      cell.getColumnIndex(),
                      "=",
                      null,
                      Cell.UNSAVED,
                      Cell.Look.PLAIN)
                  : read(cell);
      if (read != null && !CellText.tidy(read.text()).isEmpty()) {
        cells.add(read);
      }
    }
    budget.add(view.rows, cells);
    if (row.getZeroHeight() && !cells.isEmpty()) {
      view.hiddenRows.add(row.getRowNum());
    }
  }

  private boolean lacksValue(org.apache.poi.ss.usermodel.Cell cell) {
    if (cell.getCellType() != CellType.FORMULA
        || cell.getCachedFormulaResultType() == CellType.STRING) {
      return false;
    }
    String raw =
        cell instanceof XSSFCell loaded
            ? loaded.getRawValue()
            : cell instanceof StreamingCell streamed ? streamed.getStringCellValue() : "saved";
    return raw == null || raw.isEmpty() || (stale && isZero(cell));
  }

  private static boolean isZero(org.apache.poi.ss.usermodel.Cell cell) {
    return cell.getCellType() == CellType.FORMULA
        && cell.getCachedFormulaResultType() == CellType.NUMERIC
        && cell.getNumericCellValue() == 0;
  }

  /**
   * Any saved 0 may stand for no value, but only plain arithmetic is sure to come out as Excel has
   * it.
   */
  private boolean isPlainZero(org.apache.poi.ss.usermodel.Cell cell) {
    return evaluator != null
        && isZero(cell)
        && !BEYOND_ARITHMETIC.matcher(cell.getCellFormula()).find();
  }

  private boolean evaluate(org.apache.poi.ss.usermodel.Cell cell) {
    try {
      return evaluator != null && evaluator.evaluateFormulaCell(cell) != CellType._NONE;
    } catch (RuntimeException | StackOverflowError unsupported) {
      return false;
    }
  }

  private @Nullable Cell read(org.apache.poi.ss.usermodel.Cell cell) {
    int row = cell.getRowIndex();
    int column = cell.getColumnIndex();
    boolean formula = cell.getCellType() == CellType.FORMULA;
    Style style = style(cell.getCellStyle());
    Cell.Look look =
        formula || style.struck || !style.unit.isEmpty()
            ? new Cell.Look(style.unit, style.struck, formula, null)
            : Cell.Look.PLAIN;
    return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
      case NUMERIC ->
          style.date && DateUtil.isValidExcelDate(cell.getNumericCellValue())
              ? new Cell(
                  row,
                  column,
                  date(cell.getLocalDateTimeCellValue(), style.format),
                  null,
                  Cell.DATE,
                  look)
              : Cell.number(row, column, cell.getNumericCellValue(), style.percent, look);
      case STRING -> new Cell(row, column, cell.getStringCellValue(), null, null, look);
      case BOOLEAN -> Cell.text(row, column, cell.getBooleanCellValue() ? "TRUE" : "FALSE");
      case ERROR ->
          Cell.error(
              row,
              column,
              cell instanceof StreamingCell
                  ? "#ERROR"
                  : FormulaError.forInt(cell.getErrorCellValue()).getString());
      default -> null;
    };
  }

  private Style style(@Nullable CellStyle style) {
    return style == null
        ? new Style("", false, false, "", false)
        : styles.computeIfAbsent(
            (int) style.getIndex(),
            index -> {
              String format = requireNonNullElse(style.getDataFormatString(), "");
              boolean regional =
                  isRegionalDate(style.getDataFormat())
                      && (format.isEmpty() || format.startsWith("reserved"));
              return new Style(
                  regional ? "" : format,
                  regional || DateUtil.isADateFormat(style.getDataFormat(), format),
                  // A percent sign in quotes is only a label, and one after _ or * only padding.
                  format.replaceAll("\"[^\"]*\"|[\\\\_*].", "").contains("%"),
                  unit(format),
                  (style instanceof XSSFCellStyle own
                          ? own.getFont()
                          : book.getFontAt(style.getFontIndex()))
                      .getStrikeout());
            });
  }

  /**
   * The built-in formats that ECMA-376 gives to East Asian and Thai dates, whose pattern no file
   * holds.
   */
  private static boolean isRegionalDate(int format) {
    return (format >= 27 && format <= 36)
        || (format >= 50 && format <= 58)
        || (format >= 71 && format <= 81);
  }

  private static String unit(String format) {
    String shown =
        LABEL
            .matcher(format.split(";", 2)[0])
            .results()
            .map(
                found ->
                    requireNonNullElse(
                            found.group(1), requireNonNullElse(found.group(2), found.group()))
                        .strip())
            .collect(Collectors.joining());
    return !shown.isEmpty() && UnitText.isUnit(shown) ? shown : "";
  }

  /** A date as the cell shows it. A form that depends on the reader's country reads as ISO. */
  private static String date(LocalDateTime moment, String format) {
    return format.isEmpty() || format.equals(BuiltinFormats.getBuiltinFormat(SHORT_DATE))
        ? moment.toLocalDate().toString()
        : new DataFormatter(Locale.ENGLISH)
            .formatRawCellContents(DateUtil.getExcelDate(moment), -1, format);
  }
}
