package poolwright.sheets.guess;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import poolwright.insight.change.Likeness;
import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Book;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Regions;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * The rows of an update that add a source or a product. A column "like" names the one that each is
 * used like.
 */
public final class Newcomers {
  private static final Pattern HEADING = Pattern.compile("((connected|used) )?like|same as");

  private Newcomers() {}

  static Optional<Table.Column> column(Table table) {
    return table.column(text -> HEADING.matcher(Vocabulary.plain(text)).matches());
  }

  /** The table as the rest of the reader is to see it. */
  static Table without(Table table, Table.Column like) {
    return table.with(
        table.lines(), table.columns().stream().filter(column -> !column.equals(like)).toList());
  }

  /**
   * The instance with the new nodes. A row that names a node which is there already adds nothing.
   */
  public static Instance added(Book book, Instance base, Questions questions) {
    Proposal known = new Proposal(book, questions);
    base.stated().named().forEach(node -> known.know(node.id(), node.part()));
    Map<String, String> models = new LinkedHashMap<>();
    for (Table table :
        book.sheets().stream()
            .flatMap(sheet -> Regions.of(sheet).stream())
            .map(Region::upright)
            .toList()) {
      column(table)
          .filter(any -> table.columns().size() > 1)
          .ifPresent(like -> read(table, like, base, known, models));
    }
    SizeLimits.check(base.nodes().size() + models.size(), 0, 0);
    return models.isEmpty() ? base : Likeness.with(base, models);
  }

  private static void read(
      Table table, Table.Column like, Instance base, Proposal known, Map<String, String> models) {
    Table.Column names = without(table, like).namesColumn();
    for (int line : table.lines()) {
      String name = table.text(line, names);
      String model = known.spelt(table.text(line, like));
      Part part = known.partOf(model);
      if (name.isEmpty() || model.isEmpty() || known.isNode(name)) {
        continue;
      }
      String fault =
          part == null
              ? "the network has no '" + model + "'" + Words.suggestion(model, known.nodes())
              : part != Part.SOURCE && part != Part.PRODUCT
                  ? part == Part.FAMILY
                      ? "'" + model + "' is a family; name one of its members"
                      : "only a source or a product can be added, and '" + model + "' is neither"
                  : base.yields().stream().anyMatch(row -> row.to().equals(model))
                      ? "'"
                          + model
                          + "' comes out of a process, so add a product like it in the editor, with its yields"
                      : !models.getOrDefault(name, model).equals(model)
                          ? "'" + name + "' is already like '" + models.get(name) + "'"
                          : "";
      if (!fault.isEmpty()) {
        known.questions.faults.add(table.place(line, like), fault);
      } else if (models.put(name, model) == null) {
        known.questions.note(
            table.place(line),
            "'" + name + "' is new. What this file does not say of it is as for '" + model + "'");
      }
    }
  }
}
