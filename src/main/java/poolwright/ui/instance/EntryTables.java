package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.function.ValueProvider;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.model.text.Words;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.FigureText;
import poolwright.ui.kit.Ui;

/** An instance's tables as they are stated, with a column only for what is given. */
final class EntryTables {
  private EntryTables() {}

  /** Each table that has rows, built when it is first opened. */
  static Component of(Instance written) {
    Div card = Ui.card("Figures");
    Instance instance = written.stated();
    List<Item> items = instance.items();
    for (Part part : Part.tablesOf(instance)) {
      List<Item> rows = items.stream().filter(item -> item.part() == part).toList();
      if (!rows.isEmpty()) {
        card.add(
            section(
                Words.capitalised(part.nouns()) + " (" + rows.size() + ")",
                () -> table(part, instance, rows)));
      }
    }
    if (!instance.blending().isEmpty() || !instance.derived().isEmpty()) {
      card.add(
          section(
              "Qualities",
              () ->
                  new DataTable<String>("Qualities")
                      .text(
                          "Quality",
                          quality -> Units.headed(quality, instance.units().ofQuality(quality)))
                      .prose(
                          "How it blends",
                          quality ->
                              instance.derived().containsKey(quality)
                                  ? "Worked out as " + instance.derived().get(quality)
                                  : Words.capitalised(instance.law(quality).description()))
                      .rows(instance.allQualities())));
    }
    return card;
  }

  private static Component section(String title, Supplier<Component> content) {
    Details section = new Details(title);
    section.addOpenedChangeListener(
        change -> {
          if (section.getContent().findAny().isEmpty()) {
            section.add(content.get());
          }
        });
    return section;
  }

  private static Component table(Part part, Instance instance, List<Item> rows) {

    DataTable<Item> table =
        new DataTable<Item>(part.nouns())
            .text(part == Part.ARC ? "From" : part == Part.YIELD ? "Process" : "Name", Item::id);
    if (part == Part.ARC || part == Part.YIELD) {
      table.text("To", Item::to);
    }
    if (rows.stream().anyMatch(row -> !row.feed().isEmpty())) {
      table.text("Feed", row -> row.feed().isEmpty() ? "any" : row.feed());
    }
    table.getColumns().forEach(column -> column.setFrozen(true));
    Set<Slot> used =
        rows.stream()
            .flatMap(row -> row.values().keySet().stream())
            .map(Slot::column)
            .collect(Collectors.toSet());
    for (Slot slot :
        Slot.all(part, instance, rows).stream()
            .sorted(Comparator.comparing(own -> !own.field().isLineage()))
            .toList()) {
      Decimals decimals =
          Decimals.exact(
              rows.stream()
                  .flatMapToDouble(
                      row ->
                          instance.horizon().stream()
                              .mapToDouble(period -> row.get(slot.in(period)))));
      ValueProvider<Item, String> text =
          row ->
              Optional.of(FigureText.of(row, slot, instance.periods(), decimals::text))
                  .filter(given -> !given.isEmpty())
                  .orElse(
                      part == Part.GROUP
                              && slot.field().measure() == Measure.NAMES
                              && row.formula().isEmpty()
                          ? "any node"
                          : part == Part.SOURCE && slot.field().isAssay() && row.family().isEmpty()
                              ? Words.UNKNOWN
                              : "–");
      if (used.contains(slot) && slot.field().isNumber()) {
        table.figure(
            FigureText.heading(slot, instance.units()), row -> row.values().get(slot), text);
      } else if (used.contains(slot)) {
        table.text(slot.title(), text);
      }
    }
    table.rows(rows);
    Component shown =
        rows.stream().allMatch(row -> row.family().isEmpty())
            ? table
            : Ui.stack(
                Ui.hint("Each takes from its family whatever it does not state here."), table);
    if (rows.stream().noneMatch(Item::varies)) {
      return shown;
    }
    Select<String> period = Ui.periods(instance.periods());
    period.addValueChangeListener(
        change ->
            table.rows(
                change.getValue().isEmpty()
                    ? rows
                    : rows.stream().map(row -> row.in(change.getValue())).toList()));
    return Ui.stack(Ui.row(period), shown);
  }
}
