package poolwright.ui.kit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import java.util.List;
import java.util.stream.Stream;
import poolwright.present.Column;
import poolwright.present.Table;

/**
 * A short table as plain markup. On a phone each row becomes a block, so that no number is cut off.
 */
@Tag("table")
public class PlainTable extends Component {
  private final List<String> headings;
  private final Element body = new Element("tbody");

  /** The first column names each row. */
  public PlainTable(String label, List<String> headings) {
    this.headings = headings;
    Element head = new Element("tr");
    headings.forEach(
        heading ->
            head.appendChild(new Element("th").setAttribute("scope", "col").setText(heading)));
    getElement()
        .setAttribute("aria-label", label)
        .setAttribute("class", "plain-table")
        .appendChild(new Element("thead").appendChild(head), body);
  }

  public PlainTable row(String className, List<Component> cells) {
    Element row = new Element("tr").setAttribute("class", className);
    for (int c = 0; c < cells.size(); c++) {
      row.appendChild(
          (c == 0
                  ? new Element("th").setAttribute("scope", "row")
                  : new Element("td").setAttribute("data-heading", headings.get(c)))
              .appendChild(cells.get(c).getElement()));
    }
    body.appendChild(row);
    return this;
  }

  /** A heading over the rows that follow. */
  public PlainTable part(String title) {
    body.appendChild(
        new Element("tr")
            .setAttribute("class", "part")
            .appendChild(
                new Element("th")
                    .setAttribute("colspan", String.valueOf(headings.size()))
                    .setText(title)));
    return this;
  }

  public PlainTable texts(String className, Stream<String> cells) {
    return row(className, cells.<Component>map(Span::new).toList());
  }

  public static PlainTable of(Table<?> table, boolean lastIsTotal) {
    PlainTable drawn =
        new PlainTable(table.name(), table.columns().stream().map(Column::title).toList());
    List<List<String>> texts = table.texts();
    for (int r = 0; r < texts.size(); r++) {
      drawn.texts(lastIsTotal && r == texts.size() - 1 ? "total" : "", texts.get(r).stream());
    }
    return drawn;
  }

  /** The table in a frame that scrolls if it must. */
  public Component framed() {
    return Ui.scrolling(getElement().getAttribute("aria-label"), this);
  }
}
