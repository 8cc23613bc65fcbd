package poolwright.sheets.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import poolwright.model.fault.Fault;

/**
 * The sheets of one file, or of several that are read together.
 *
 * @param models those that Excel's Solver keeps in the workbook
 * @param notes what a planner should know of how the cells were taken out
 */
public record Book(List<Sheet> sheets, List<SolverModel> models, List<Fault> notes) {
  public static Book of(List<Sheet> sheets) {
    return new Book(sheets, List.of(), List.of());
  }

  /** The sheet of that name, or else the one whose name differs only in case and spacing. */
  public Optional<Sheet> sheet(String name) {
    for (Sheet sheet : sheets) {
      if (sheet.name().equals(name)) {
        return Optional.of(sheet);
      }
    }
    return sheets.stream()
        .filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  /** Several files, by name, as one book. A sheet whose name is taken gets its file's before it. */
  public static Book together(Map<String, Book> files) {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    List<SolverModel> models = new ArrayList<>();
    List<Fault> notes = new ArrayList<>();
    Budget budget = new Budget();
    files.forEach(
        (file, book) -> {
          boolean renamed = false;
          for (Sheet sheet : book.sheets) {
            sheet.rows().forEach(row -> budget.count(row.size()));
            boolean taken = sheets.containsKey(sheet.name());
            String name = taken ? file + " " + sheet.name() : sheet.name();
            sheets.put(
                name,
                sheet.named(name, sheet.place().isEmpty() ? "file " + name : "sheet " + name));
            renamed |= taken;
          }
          for (SolverModel model : book.models) {
            models.add(
                renamed
                    ? SolverModel.refused(
                        model.changing(), "its sheet has the name of one in another file")
                    : model);
          }
          book.notes.forEach(
              note -> notes.add(new Fault(file + ", " + note.place(), note.message())));
        });
    return new Book(List.copyOf(sheets.values()), models, notes);
  }
}
