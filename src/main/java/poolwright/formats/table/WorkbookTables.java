package poolwright.formats.table;

import static java.util.Objects.requireNonNullElse;

import com.github.pjfanning.xlsx.impl.StreamingCell;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.network.Fault;
import poolwright.network.Words;
import poolwright.solver.PlanCleaner;

/** Takes the cells out of a workbook's sheets. */
public final class WorkbookTables {
  static final String UNSAVED =
      "the formula has no saved value; open the workbook in a spreadsheet program and save it again";

  /** Formulas are worked out only while the whole file has taken less than this many seconds. */
  private static final double MOST_SECONDS = 5;

  private static final int SHORT_DATE = 14;

  private WorkbookTables() {}

  /** The evaluator, if there is one, works out formulas that were saved without a value. */
  public static List<InputTable> read(Workbook book, @Nullable FormulaEvaluator evaluator) {
    return read(book, evaluator, false, note -> {});
  }

  /**
   * The evaluator also works out formulas that were saved as 0, which many programs write in place
   * of a value.
   *
   * @param stale whether the workbook asks to be recalculated on opening, so that such a 0 cannot
   *     be trusted
   */
  public static List<InputTable> read(
      Workbook book, @Nullable FormulaEvaluator evaluator, boolean stale, Consumer<Fault> notes) {
    List<InputTable> tables = new ArrayList<>();
    InputTable.Budget budget = new InputTable.Budget();
    Deadline patience = Deadline.after(MOST_SECONDS);
    for (Sheet sheet : book) {
      List<InputTable.Line> lines = new ArrayList<>();
      List<Integer> hidden = new ArrayList<>();
      for (Row row : sheet) {
        List<InputTable.Cell> cells = new ArrayList<>(4);
        for (Cell cell : row) {
          boolean unsaved = unsaved(cell);
          InputTable.Cell read =
              (unsaved || isZero(cell))
                      && (patience.expired() || !evaluate(cell, evaluator))
                      && (unsaved || stale)
                  ? new InputTable.Cell(cell.getColumnIndex(), "=", null, UNSAVED)
                  : read(cell);
          if (!CellText.tidy(read.text()).isEmpty()) {
            cells.add(read);
          }
        }
        budget.add(lines, row.getRowNum() + 1, cells);
        if (row.getZeroHeight() && !cells.isEmpty()) {
          hidden.add(row.getRowNum() + 1);
        }
      }
      int index = tables.size();
      tables.add(
          SheetView.table(
              sheet.getSheetName(),
              lines,
              sheet.getMergedRegions(),
              hidden,
              book.isSheetHidden(index) || book.isSheetVeryHidden(index),
              budget,
              notes));
    }
    return tables;
  }

  private static boolean isZero(Cell cell) {
    return cell.getCellType() == CellType.FORMULA
        && cell.getCachedFormulaResultType() == CellType.NUMERIC
        && !unsaved(cell)
        && cell.getNumericCellValue() == 0;
  }

  private static boolean unsaved(Cell cell) {
    if (cell.getCellType() != CellType.FORMULA) {
      return false;
    }
    String raw =
        cell instanceof XSSFCell loaded
            ? loaded.getRawValue()
            : cell instanceof StreamingCell streamed ? streamed.getStringCellValue() : "saved";
    return (raw == null || raw.isEmpty()) && cell.getCachedFormulaResultType() != CellType.STRING;
  }

  private static boolean evaluate(Cell cell, @Nullable FormulaEvaluator evaluator) {
    try {
      return evaluator != null && evaluator.evaluateFormulaCell(cell) != CellType._NONE;
    } catch (RuntimeException | StackOverflowError unsupported) {
      return false;
    }
  }

  private static InputTable.Cell read(Cell cell) {
    int column = cell.getColumnIndex();
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC -> number(cell);
      case STRING -> InputTable.Cell.of(column, cell.getStringCellValue());
      case BOOLEAN -> InputTable.Cell.of(column, cell.getBooleanCellValue() ? "TRUE" : "FALSE");
      case ERROR -> {
        String code =
            cell instanceof StreamingCell
                ? "#ERROR"
                : FormulaError.forInt(cell.getErrorCellValue()).getString();
        yield new InputTable.Cell(
            column, code, null, "the cell shows the spreadsheet error " + code);
      }
      default -> InputTable.Cell.of(column, "");
    };
  }

  /**
   * A date as the cell shows it. The default form depends on the reader's country, so it reads as
   * ISO.
   */
  private static String date(Cell cell, String format) {
    LocalDateTime moment = cell.getLocalDateTimeCellValue();
    return format.equals(BuiltinFormats.getBuiltinFormat(SHORT_DATE))
        ? moment.toLocalDate().toString()
        : new DataFormatter(Locale.ENGLISH)
            .formatRawCellContents(DateUtil.getExcelDate(moment), -1, format);
  }

  private static InputTable.Cell number(Cell cell) {
    double value = cell.getNumericCellValue();
    String format =
        cell.getCellStyle() == null
            ? ""
            : requireNonNullElse(cell.getCellStyle().getDataFormatString(), "");
    if (!format.isEmpty() && DateUtil.isCellDateFormatted(cell)) {
      return new InputTable.Cell(
          cell.getColumnIndex(), date(cell, format), null, InputTable.Cell.DATE);
    }
    /* A percent sign in quotes is only a label, and does not scale the value. */
    boolean percent =
        format.contains("%") && format.replaceAll("\"[^\"]*\"|\\\\.", "").contains("%");
    return new InputTable.Cell(
        cell.getColumnIndex(),
        percent ? Words.exact(PlanCleaner.rounded(100 * value)) + "%" : Words.exact(value),
        value,
        null);
  }
}
