package poolwright.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.ss.util.CellRangeAddress;
import poolwright.formats.table.InputTable.Cell;
import poolwright.formats.table.InputTable.Line;
import poolwright.network.Fault;
import poolwright.network.SizeLimits;
import poolwright.network.Words;
import poolwright.solver.PlanCleaner;

/**
 * Takes the cells out of an OpenDocument spreadsheet. It streams them, since a file says "a million
 * empty rows" in one line and a library that builds the sheet would hold them all.
 */
public final class OpenDocumentTables {
  private final XMLStreamReader xml;
  private final InputTable.Budget budget = new InputTable.Budget();
  private final List<InputTable> tables = new ArrayList<>();
  private final Set<String> hiddenStyles = new HashSet<>();
  private final Consumer<Fault> notes;

  private OpenDocumentTables(XMLStreamReader xml, Consumer<Fault> notes) {
    this.xml = xml;
    this.notes = notes;
  }

  /** Reads the file's {@code content.xml}. */
  public static List<InputTable> read(InputStream content, Consumer<Fault> notes)
      throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      OpenDocumentTables reader =
          new OpenDocumentTables(factory.createXMLStreamReader(content), notes);
      String style = "";
      while (reader.nextWithin("document-content")) {
        style = reader.at("style") ? reader.attribute("name", "") : style;
        if (reader.at("table-properties") && reader.attribute("display", "").equals("false")) {
          reader.hiddenStyles.add(style);
        } else if (reader.at("table")) {
          reader.sheet();
        }
      }
      return reader.tables;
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
    List<Line> lines = new ArrayList<>();
    List<CellRangeAddress> merged = new ArrayList<>();
    List<Integer> hiddenRows = new ArrayList<>();
    int row = 0;
    while (nextWithin("table")) {
      if (at("table-row")) {
        int repeats = count("number-rows-repeated");
        boolean shown = attribute("visibility", "visible").equals("visible");
        List<Cell> cells = row(row, merged);
        for (int n = 1; n <= repeats && !cells.isEmpty(); n++) {
          budget.add(lines, row + n, cells);
          if (!shown) {
            hiddenRows.add(row + n);
          }
        }
        row = Math.addExact(row, repeats);
      }
    }
    tables.add(SheetView.table(name, lines, merged, hiddenRows, hidden, budget, notes));
  }

  private List<Cell> row(int row, List<CellRangeAddress> merged) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    int column = 0;
    while (nextWithin("table-row")) {
      if (at("table-cell") || at("covered-table-cell")) {
        int repeats = count("number-columns-repeated");
        int down = count("number-rows-spanned");
        int across = count("number-columns-spanned");
        Cell cell = cell();
        if (down > 1 || across > 1) {
          merged.add(new CellRangeAddress(row, row + down - 1, column, column + across - 1));
        }
        for (int n = 0; n < repeats && !CellText.tidy(cell.text()).isEmpty(); n++) {
          SizeLimits.atMost(cells.size() + 1, InputTable.MOST_COLUMNS, "columns");
          cells.add(new Cell(column + n, cell.text(), cell.number(), cell.problem()));
        }
        column = Math.addExact(column, repeats);
      }
    }
    return cells;
  }

  private Cell cell() throws XMLStreamException {
    String element = xml.getLocalName();
    String type = attribute("value-type", "");
    String value = attribute("value", "");
    boolean formula = !attribute("formula", "").isEmpty();
    StringBuilder text = new StringBuilder();
    while (nextWithin(element)) {
      if (at("annotation")) {
        while (nextWithin("annotation")) {
          // A comment is no part of the value.
        }
      } else if (at("s") || (at("p") && !text.isEmpty())) {
        text.append(" ".repeat(Math.min(SizeLimits.NAME_LENGTH, count("c"))));
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    if (formula && type.isEmpty() && text.isEmpty()) {
      return new Cell(0, "=", null, WorkbookTables.UNSAVED);
    }
    if (!value.isEmpty()) {
      double number = Double.parseDouble(value);
      return new Cell(
          0,
          type.equals("percentage")
              ? Words.exact(PlanCleaner.rounded(100 * number)) + "%"
              : Words.exact(number),
          number,
          null);
    }
    return new Cell(0, text.toString(), null, type.equals("date") ? Cell.DATE : null);
  }
}
