package poolwright.sheets.cells;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import poolwright.model.fault.Fault;
import poolwright.model.fault.SizeLimits;

/**
 * Takes the cells out of an OpenDocument spreadsheet. It streams them, since a file says "a million
 * empty rows" in one line and a library that builds the sheet would hold them all.
 */
public final class OpenDocumentCells {
  private static final int LAST_COLUMN = 1 << 15;
  private static final Pattern ERROR = Pattern.compile("#[\\p{Lu}/0]+[!?]?|Err:\\d+");

  /**
   * The sheets, with what a Solver model needs beside them.
   *
   * @param formulas by their cell, or by the range that a matrix formula fills
   */
  public record Document(List<Sheet> sheets, Map<Area, Formula> formulas, List<Named> names) {}

  public record Formula(String text, boolean matrix) {}

  /**
   * A named range or expression.
   *
   * @param sheet empty for a name of the whole document
   */
  public record Named(String sheet, String name, String formula) {}

  private static final int MAX_FORMULAS = 200_000;

  private final Map<Area, Formula> formulas = new LinkedHashMap<>();
  private final List<Named> names = new ArrayList<>();
  private final List<Area> comments = new ArrayList<>();
  private final XMLStreamReader xml;
  private final Set<String> struckStyles = new HashSet<>();
  private final Budget budget = new Budget();
  private final List<Sheet> tables = new ArrayList<>();
  private final Set<String> hiddenStyles = new HashSet<>();
  private final Consumer<Fault> notes;

  private OpenDocumentCells(XMLStreamReader xml, Consumer<Fault> notes) {
    this.xml = xml;
    this.notes = notes;
  }

  /** Reads the file's {@code content.xml}. */
  public static Document read(InputStream content, Consumer<Fault> notes) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      OpenDocumentCells reader =
          new OpenDocumentCells(factory.createXMLStreamReader(content), notes);
      String style = "";
      while (reader.nextWithin("document-content")) {
        style = reader.at("style") ? reader.attribute("name", "") : style;
        if (reader.at("table-properties") && reader.attribute("display", "").equals("false")) {
          reader.hiddenStyles.add(style);
        } else if (reader.at("text-properties")
            && !reader.attribute("text-line-through-style", "none").equals("none")) {
          reader.struckStyles.add(style);
        } else if (reader.at("table")) {
          reader.sheet();
        } else {
          reader.name("");
        }
      }
      return new Document(reader.tables, reader.formulas, reader.names);
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Moves on, and says whether that is still within the element. */
  private boolean nextWithin(String element) throws XMLStreamException {
    return xml.hasNext()
        && !(xml.next() == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(element));
  }

  private boolean at(String element) {
    return xml.isStartElement() && xml.getLocalName().equals(element);
  }

  private String attribute(String name, String absent) {
    return requireNonNullElse(xml.getAttributeValue(null, name), absent);
  }

  private int count(String name) {
    return (int) Math.max(1, Math.min(1 << 21, Long.parseLong(attribute(name, "1"))));
  }

  private void sheet() throws XMLStreamException {
    String name = attribute("name", "");
    boolean hidden = hiddenStyles.contains(attribute("style-name", ""));
    boolean linked = false;
    SheetView view = new SheetView();
    int row = 0;
    int column = 0;
    while (nextWithin("table")) {
      linked |= at("table-source") && name.contains("#");
      if (at("table-column")) {
        int end = Math.min(LAST_COLUMN, column + count("number-columns-repeated"));
        view.hiddenColumns.set(column, end, isHidden());
        column = end;
      } else if (at("table-row")) {
        int repeats = count("number-rows-repeated");
        boolean unseen = isHidden();
        List<Cell> cells = row(name, row, view.merged);
        for (int n = row; n < row + repeats && !cells.isEmpty(); n++) {
          int number = n;
          budget.add(
              view.rows, cells.stream().map(cell -> cell.at(number, cell.column(), null)).toList());
          if (unseen) {
            view.hiddenRows.add(n);
          }
        }
        row = Math.addExact(row, repeats);
      } else if (at("shapes")) {
        skip("shapes");
      } else {
        name(name);
      }
    }
    view.comments.addAll(comments);
    comments.clear();
    // The cache of another file's cells is no sheet of this one.
    if (!linked) {
      tables.add(view.sheet(name, hidden, budget, notes));
    }
  }

  private void name(String sheet) {
    if (at("named-range") || at("named-expression")) {
      names.add(
          new Named(
              sheet,
              attribute("name", ""),
              attribute("expression", "[" + attribute("cell-range-address", "") + "]")));
    }
  }

  private boolean isHidden() {
    return !attribute("visibility", "visible").equals("visible");
  }

  private void skip(String element) throws XMLStreamException {
    for (int depth = 1; depth > 0 && xml.hasNext(); ) {
      xml.next();
      depth += at(element) ? 1 : xml.isEndElement() && xml.getLocalName().equals(element) ? -1 : 0;
    }
  }

  private List<Cell> row(String sheet, int row, List<Area> merged) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    int column = 0;
    while (nextWithin("table-row")) {
      if (at("table-cell") || at("covered-table-cell")) {
        int repeats = count("number-columns-repeated");
        Area span =
            new Area(
                sheet,
                row,
                column,
                row + count("number-rows-spanned") - 1,
                column + count("number-columns-spanned") - 1);
        String formula = attribute("formula", "");
        boolean matrix = !attribute("number-matrix-rows-spanned", "").isEmpty();
        for (int n = 0; n < repeats && !formula.isEmpty() && formulas.size() < MAX_FORMULAS; n++) {
          formulas.put(
              new Area(
                  sheet,
                  row,
                  column + n,
                  row + count("number-matrix-rows-spanned") - 1,
                  column + n + count("number-matrix-columns-spanned") - 1),
              new Formula(formula, matrix));
        }
        Cell cell = cell(span);
        if (!span.isCell()) {
          merged.add(span);
        }
        for (int n = 0; n < repeats && !CellText.tidy(cell.text()).isEmpty(); n++) {
          SizeLimits.atMost(cells.size() + 1, Budget.MAX_COLUMNS, "filled columns");
          cells.add(cell.at(row, column + n, null));
        }
        column = Math.addExact(column, repeats);
      }
    }
    return cells;
  }

  private Cell cell(Area place) throws XMLStreamException {
    String element = xml.getLocalName();
    String type = attribute("value-type", "");
    String value = attribute("value", "");
    Cell.Look look =
        new Cell.Look(
            attribute("currency", ""),
            struckStyles.contains(attribute("style-name", "")),
            !attribute("formula", "").isEmpty(),
            null);
    StringBuilder text = new StringBuilder();
    while (nextWithin(element)) {
      if (at("p")) {
        paragraph(text);
      } else if (at("annotation")) {
        StringBuilder comment = new StringBuilder();
        while (nextWithin("annotation")) {
          if (at("p")) {
            paragraph(comment);
          }
        }
        if (comment.chars().anyMatch(Character::isDigit)) {
          comments.add(place);
        }
      } else if (xml.isStartElement()) {
        // A drawing is no part of the value.
        skip(xml.getLocalName());
      }
    }
    if (look.formula() && ERROR.matcher(text).matches()) {
      return Cell.error(0, 0, text.toString());
    }
    if (look.formula() && type.isEmpty() && text.isEmpty()) {
      return new Cell(0, 0, "=", null, Cell.UNSAVED, look);
    }
    return value.isEmpty()
        ? new Cell(0, 0, text.toString(), null, type.equals("date") ? Cell.DATE : null, look)
        : Cell.number(0, 0, Double.parseDouble(value), type.equals("percentage"), look);
  }

  private void paragraph(StringBuilder text) throws XMLStreamException {
    text.append(text.isEmpty() ? "" : " ");
    while (nextWithin("p")) {
      if (at("s")) {
        text.append(" ".repeat(Math.min(SizeLimits.NAME_LENGTH, count("c"))));
      } else if (at("annotation") || at("frame") || at("custom-shape")) {
        skip(xml.getLocalName());
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
  }
}
