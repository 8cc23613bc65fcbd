package poolwright.ui.reading;

import com.vaadin.flow.component.HasEnabled;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Instance;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Edit;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.pointing.Pointer;
import poolwright.sheets.pointing.Purpose;
import poolwright.ui.kit.Ui;

/**
 * Above the sheet: what the selected cells are, and then whose they are and how they are written.
 */
final class PointerBar extends Div {
  /** What the bar needs of its screen. */
  interface Host {
    Book book();

    Instance soFar();

    /** Shows a range that was typed. */
    void reveal(Area area);

    /** Makes an edit, or another in place of the last. */
    void edit(Edit edit, boolean amends);
  }

  private record Scale(String label, double factor) {}

  private static final List<Scale> SCALES =
      List.of(
          new Scale("As they stand", 1),
          new Scale("In per cent, or per 100", 0.01),
          new Scale("Per 1,000", 0.001),
          new Scale("Times 100", 100),
          new Scale("Times 1,000", 1000));

  private final Host host;
  private final TextField range = new TextField("Selected cells");
  private final Select<Purpose> purpose = Ui.select("They are", Purpose.all(), Purpose::label);
  private final TextField names = new TextField("Whose");
  private final TextField second = new TextField("Of which qualities");
  private final TextField process = new TextField("In the process");
  private final TextField quality = new TextField("Of the quality");
  private final Select<Scale> scale = Ui.select("Written", SCALES, Scale::label);
  private final Checkbox blank = new Checkbox("Empty is 0");
  private final Span problem = Ui.text("pointer-problem", "");
  private Area selection;

  /** The last thing that was said of the selection, which the other fields amend. */
  private @Nullable Pointer pointer;

  /** Whether that has been applied, as it is unless its names did not fit. */
  private boolean applied;

  PointerBar(Host host, Area first) {
    this.host = host;
    selection = first;
    purpose.setPlaceholder("Choose");
    purpose.setOverlayWidth("24rem");
    purpose.setClassName("grow");
    range.setWidth("8.5rem");
    Stream.of(names, second)
        .forEach(
            field -> {
              field.setClassName("grow");
              field.setTitle("A range, or names with semicolons between them");
            });
    problem.getElement().setAttribute("role", "alert");
    whenChanged(range, () -> typed(range.getValue()));
    whenChanged(
        purpose,
        () ->
            Optional.ofNullable(purpose.getValue())
                .ifPresent(
                    chosen -> point(Pointer.at(host.book(), selection, chosen, host.soFar()))));
    Stream.<HasValue<?, ?>>of(names, second, process, quality, scale, blank)
        .forEach(field -> whenChanged(field, this::amend));
    setClassName("pointer-bar");
    add(
        Ui.box("row", range, purpose, Ui.button("Not needed", this::leaveOut)),
        Ui.box("row", names, second, process, quality, scale, blank),
        problem);
    select(first);
  }

  private static void whenChanged(HasValue<?, ?> field, Runnable action) {
    field.addValueChangeListener(
        change -> {
          if (change.isFromClient()) {
            action.run();
          }
        });
  }

  void select(Area area) {
    selection = area;
    range.setValue(area.cells());
    purpose.clear();
    applied = false;
    show(null);
  }

  /** The last edit is no longer this bar's to amend. */
  void release() {
    select(selection);
  }

  void focus() {
    purpose.focus();
  }

  private void typed(String text) {
    Area.parse(text, selection.sheet())
        .filter(area -> host.book().sheet(area.sheet()).isPresent())
        .ifPresentOrElse(host::reveal, () -> problem.setText("Write a range such as B2:B9."));
  }

  private void leaveOut() {
    host.edit(new Edit(selection, List.of()), false);
    release();
  }

  private void point(Pointer next) {
    show(next);
    try {
      host.edit(new Edit(next.area(), next.blocks(host.book(), host.soFar())), applied);
      applied = true;
    } catch (IllegalArgumentException e) {
      problem.setText(e.getMessage());
    }
  }

  private void amend() {
    Pointer old = pointer;
    if (old != null) {
      Axis whose = axis(names.getValue());
      Area area = old.area();
      boolean down =
          (area.height() != area.width() && whose.size() > 1)
              ? whose.size() == area.height()
              : whose.runsDown() || (!whose.runsAcross() && old.down());
      point(
          new Pointer(
              area,
              old.purpose(),
              whose,
              axis(second.getValue()),
              down,
              scale.getValue().factor(),
              blank.getValue(),
              process.getValue().strip(),
              quality.getValue().strip()));
    }
  }

  /** A name such as P1 is a name, and not a cell, if the network has it. */
  private Axis axis(String text) {
    boolean known =
        host.soFar().qualities().contains(text.strip())
            || host.soFar().nodes().stream().anyMatch(node -> node.id().equals(text.strip()));
    return Area.parse(text, selection.sheet())
        .filter(area -> !known && host.book().sheet(area.sheet()).isPresent())
        .map(Axis::of)
        .orElseGet(
            () ->
                Axis.of(
                    Arrays.stream(text.split(";", -1))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList()));
  }

  private String text(Axis axis) {
    Area area = axis.area();
    return area == null
        ? String.join("; ", axis.list())
        : area.sheet().equals(selection.sheet()) ? area.cells() : area.toString();
  }

  private void show(@Nullable Pointer shown) {
    pointer = shown;
    boolean figures = shown != null && !shown.purpose().isNames();
    problem.setText("");
    names.setValue(shown != null && figures ? text(shown.names()) : "");
    second.setValue(shown == null ? "" : text(shown.second()));
    boolean yields = shown != null && shown.purpose().isYields();
    names.setLabel(yields ? "Outputs" : "Whose");
    second.setLabel(
        yields
            ? "Feeds"
            : shown != null && shown.purpose().isConnections()
                ? "Going to"
                : shown != null && shown.purpose().equals(Purpose.TIERS)
                    ? "From which amounts"
                    : "Of which qualities");
    process.setValue(shown == null ? "" : shown.process());
    process.setVisible(yields);
    quality.setValue(shown == null ? "" : shown.quality());
    quality.setVisible(shown != null && shown.purpose().equals(Purpose.YIELD_LEVELS));
    blank.setVisible(!yields);
    scale.setValue(
        SCALES.stream()
            .filter(own -> shown == null || own.factor() == shown.scale())
            .findFirst()
            .orElseThrow());
    blank.setValue(shown != null && shown.blankIsZero());
    Stream.<HasEnabled>of(names, scale, blank).forEach(field -> field.setEnabled(figures));
    second.setEnabled(
        shown != null
            && (yields || shown.purpose().isByQuality() || shown.purpose().isConnections()));
  }
}
