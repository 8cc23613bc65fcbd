package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import poolwright.Answers;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.cells.Book;
import poolwright.sheets.question.Choice;
import poolwright.solver.Method;

/** Builds a workbook from texts, in which "|" parts the cells and "=" starts a formula. */
public final class Sheets {
  private final XSSFWorkbook book = new XSSFWorkbook();

  public Sheets sheet(String name, String rows) {
    return put(name, 0, 0, rows.lines().map(line -> List.of(line.split("\\|", -1))).toList());
  }

  Sheets put(String name, int top, int left, List<List<String>> rows) {
    var sheet = book.getSheet(name) == null ? book.createSheet(name) : book.getSheet(name);
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < rows.get(r).size(); c++) {
        String text = rows.get(r).get(c).strip();
        var cell = CellUtil.getCell(CellUtil.getRow(top + r, sheet), left + c);
        if (text.matches("=.+")) {
          cell.setCellFormula(text.substring(1));
        } else if (text.matches("-?\\d+([.]\\d+)?")) {
          cell.setCellValue(Double.parseDouble(text));
        } else if (!text.isEmpty()) {
          cell.setCellValue(text);
        }
      }
    }
    return this;
  }

  /** Gives the first sheet a Solver model. A constraint is such as "F5 >= H5" or "B4:E4 int". */
  public Sheets solver(String aim, String objective, String changing, String... constraints) {
    name("adj", changing)
        .name("opt", objective)
        .name("typ", aim.equals("max") ? "1" : "2")
        .name("num", String.valueOf(constraints.length));
    for (int n = 1; n <= constraints.length; n++) {
      String[] parts = (constraints[n - 1] + " 0").split(" ", -1);
      name("lhs" + n, parts[0])
          .name("rhs" + n, parts[2])
          .name(
              "rel" + n,
              String.valueOf(1 + List.of("<=", "=", ">=", "int", "bin", "dif").indexOf(parts[1])));
    }
    return this;
  }

  Sheets name(String name, String formula) {
    var own = book.createName();
    own.setSheetIndex(0);
    own.setNameName("solver_" + name);
    own.setRefersToFormula(
        formula
            .replaceAll("(?<![:\\w])(?=[A-Z]\\d)", "'" + book.getSheetName(0) + "'!")
            .replaceAll("([A-Z])(\\d+)(?!\\w*')", "\\$$1\\$$2"));
    return this;
  }

  public byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      book.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  Book cells() {
    return Books.open("x.xlsx", bytes()).orElseThrow();
  }

  Outcome read() {
    return Outcome.of(cells(), Draft.of(Mapping.NONE));
  }

  static double profit(Outcome outcome) {
    assertThat(outcome.faults()).isEmpty();
    return Answers.value(Answers.solve(outcome.soFar(), Method.AUTO));
  }

  /**
   * Reads a file, giving each question in turn the next of some answers. All must be asked for, and
   * on offer.
   */
  static Outcome answered(Book book, String... answers) {
    Draft draft = Draft.of(Mapping.NONE);
    for (String answer : answers) {
      Outcome open = Outcome.of(book, draft);
      assertThat(open.interpretation().questions())
          .as("a question for '%s', beside %s", answer, open.faults())
          .isNotEmpty();
      Choice question = open.interpretation().questions().get(0);
      assertThat(question.options())
          .as(question.question())
          .extracting(Choice.Option::answer)
          .contains(answer);
      draft = draft.answering(question.key(), answer);
    }
    return Outcome.of(book, draft);
  }
}
