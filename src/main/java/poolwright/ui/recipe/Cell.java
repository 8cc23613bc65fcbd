package poolwright.ui.recipe;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Address;
import poolwright.model.Figure;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.network.PlanCleaner;

/**
 * One cell of a recipe sheet.
 *
 * @param value a result, or a figure as the revision has it
 * @param address of a figure that can be edited, with no period
 * @param unit of such a figure; "share" for a fraction that is shown in per cent
 * @param path of an ingredient of the planner's own recipe, or of a pool that can be opened
 * @param marks how it is set off, such as binds, conflict, up or down
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record Cell(
    String kind,
    String label,
    String text,
    @Nullable Double value,
    @Nullable Address address,
    String unit,
    List<String> path,
    List<String> marks,
    String note) {

  static Cell text(String label, String text) {
    return new Cell("text", label, text, null, null, "", List.of(), List.of(), "");
  }

  /** It is empty unless the value is finite. */
  static Cell result(String label, double value) {
    return new Cell("result", label, "", finite(value), null, "", List.of(), List.of(), "");
  }

  static Cell figure(Figure figure, double value, Units units) {
    Slot slot = figure.slot();
    boolean share = slot.field().measure().isFraction();
    return new Cell(
        "figure",
        figure.label(),
        "",
        value == slot.field().absent()
            ? null
            : finite(share ? PlanCleaner.rounded(100 * value) : value),
        Address.of(figure.in("")),
        share ? "share" : units.of(slot),
        List.of(),
        List.of(),
        "");
  }

  /**
   * @param worked what the ingredient comes to, for where nothing is typed
   */
  static Cell own(String label, List<String> path, double worked) {
    return new Cell("own", label, "", finite(worked), null, "", path, List.of(), "");
  }

  static Cell pool(List<String> path, boolean open) {
    String name = path.get(path.size() - 1);
    return new Cell(open ? "open" : "closed", name, name, null, null, "", path, List.of(), "");
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  Cell marked(String mark) {
    return new Cell(
        kind,
        label,
        text,
        value,
        address,
        unit,
        path,
        Stream.concat(marks.stream(), Stream.of(mark)).toList(),
        note);
  }

  Cell noting(String sentence) {
    return new Cell(
        kind, label, text, value, address, unit, path, marks, (note + " " + sentence).strip());
  }

  /** A result that differs from the previous solve's says so. */
  Cell against(double before) {
    return value == null
            || !(Math.abs(value - before)
                > Tolerances.NEGLIGIBLE * Math.max(Math.abs(value), Math.abs(before)))
        ? this
        : marked(value > before ? "up" : "down").noting("It was " + Words.number(before) + ".");
  }
}
