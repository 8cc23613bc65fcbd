package poolwright.ui.batch;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import com.vaadin.flow.component.html.NativeTableRow;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import poolwright.server.batches.Matrix;
import poolwright.solver.Method;
import poolwright.ui.Links;
import poolwright.ui.kit.Ui;

/** A batch as instances by methods. Its cells change in place, so the reader keeps their place. */
final class BatchMatrix extends Div {
  private static final String SHARES = "Share of the best plan";
  private static final String PRICES = "Price of the rule";

  /** The two lines of a cell. */
  private record Slot(NativeTableCell cell, Span figure, Span note) {
    static Slot in(NativeTableCell cell) {
      return new Slot(cell, Ui.text("value", ""), Ui.text("note", ""));
    }

    /** Text that has not changed is not sent again. */
    void show(String className, String first, String second) {
      cell.setClassName(className);
      for (Span span : List.of(figure, note)) {
        String text = span.equals(figure) ? first : second;
        if (!span.getText().equals(text)) {
          span.setText(text);
        }
      }
    }
  }

  private final RadioButtonGroup<String> shown = new RadioButtonGroup<>();
  private final List<List<Slot>> slots = new ArrayList<>();
  private final Div frame = Ui.scrolling("Instances by methods", new Span());
  private final Div methods = Ui.box("contents");
  private final Paragraph caption = Ui.hint("");
  private final Div shades =
      Ui.box(
          "row shades",
          Arrays.stream(Matrix.Shade.values())
              .map(shade -> Ui.text(shade.className(), shade.label()))
              .toArray(Component[]::new));
  private Matrix matrix = new Matrix(List.of(), List.of());

  BatchMatrix() {
    setClassName("card");
    shown.setAriaLabel("What the cells show");
    shown.setItems(SHARES, PRICES);
    shown.setValue(SHARES);
    shown.addValueChangeListener(change -> fill());
    frame.addClassName("matrix-frame");
    add(
        Ui.box("row between", new H2("Instances by methods"), shown),
        Ui.text("hint narrow-only", "Scroll sideways for the other methods."),
        frame,
        shades,
        caption,
        new Details("What each method does", methods));
  }

  void show(Matrix latest) {
    boolean sameRuns = runs(latest).equals(runs(matrix));
    matrix = latest;
    if (!sameRuns) {
      layOut();
    }
    fill();
  }

  private static List<String> runs(Matrix matrix) {
    return matrix.lines().stream()
        .flatMap(line -> line.cells().stream())
        .map(cell -> String.valueOf(cell.run()))
        .toList();
  }

  private void layOut() {
    NativeTable table = new NativeTable();
    table.setClassName("matrix");
    NativeTableRow head = table.getHead().addRow();
    head.add(heading("col", new Span("Instance")), heading("col", new Span("Best plan")));
    matrix.methods().forEach(method -> head.add(heading("col", new Span(method.id()))));
    slots.clear();
    for (Matrix.Line line : matrix.lines()) {
      NativeTableRow row = table.getBody().addRow();
      Anchor name = Ui.link(line.name(), Links.instance(line.instanceId()));
      name.setTitle(line.name());
      row.add(heading("row", name));
      List<Slot> own = new ArrayList<>(List.of(Slot.in(row.addDataCell())));
      own.get(0).cell.add(Ui.box("", own.get(0).figure, own.get(0).note));
      for (Matrix.Cell cell : line.cells()) {
        Slot slot = Slot.in(row.addDataCell());
        UUID run = cell.run();
        slot.cell.add(
            run == null
                ? Ui.box("", slot.figure)
                : new Anchor(Links.run(run), slot.figure, slot.note));
        own.add(slot);
      }
      slots.add(own);
    }
    frame.removeAll();
    frame.add(table);
    methods.removeAll();
    methods.add(
        Ui.bullets(matrix.methods().stream().map(method -> method.id() + ": " + method.summary())));
    shown.setVisible(matrix.methods().stream().map(Method::rule).anyMatch(Optional::isPresent));
  }

  private static NativeTableHeaderCell heading(String scope, Component content) {
    NativeTableHeaderCell cell = new NativeTableHeaderCell(content);
    cell.getElement().setAttribute("scope", scope);
    return cell;
  }

  private void fill() {
    boolean prices = shown.getValue().equals(PRICES);
    shades.setVisible(!prices);
    caption.setText((prices ? Matrix.PRICE_CAPTION : Matrix.CAPTION) + " A cell opens its run.");
    for (int i = 0; i < slots.size(); i++) {
      Matrix.Line line = matrix.lines().get(i);
      slots.get(i).get(0).show("best", line.best(), line.bound());
      for (int j = 0; j < line.cells().size(); j++) {
        Matrix.Cell cell = line.cells().get(j);
        Slot slot = slots.get(i).get(j + 1);
        if (prices) {
          slot.show("price", cell.price().isEmpty() ? "–" : cell.price(), "");
        } else {
          slot.show(cell.className(), cell.figure(), cell.note());
        }
      }
    }
  }
}
