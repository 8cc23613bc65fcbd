package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import java.util.List;
import poolwright.network.Entry;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.network.Words;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.LazyTabs;
import poolwright.ui.kit.Ui;

/** An instance's sources, pools, products and arcs as tables. */
final class EntryTables {
  private EntryTables() {}

  static LazyTabs addTo(LazyTabs tabs, Instance instance) {
    List<Entry> entries = Entry.all(instance);
    for (Part part : Part.tables()) {
      List<Entry> rows = entries.stream().filter(entry -> entry.part() == part).toList();
      tabs.tab(
          Words.capitalised(part.plural()) + " (" + rows.size() + ")",
          () -> table(part, instance.qualities(), rows));
    }
    return tabs;
  }

  private static Component table(Part part, List<String> qualities, List<Entry> rows) {
    if (rows.isEmpty()) {
      return Ui.hint("This network has no " + part.plural() + ".");
    }
    DataTable<Entry> table =
        new DataTable<Entry>(part.plural()).text(part == Part.ARC ? "From" : "Name", Entry::id);
    if (part == Part.ARC) {
      table.text("To", Entry::to);
    }
    table.getColumns().forEach(column -> column.setFrozen(true));
    for (Slot slot : Slot.of(part, qualities)) {
      if (rows.stream().anyMatch(row -> row.values().containsKey(slot))) {
        table.number(slot.title(), row -> row.values().get(slot), Words::exact);
      }
    }
    return table.rows(rows);
  }
}
