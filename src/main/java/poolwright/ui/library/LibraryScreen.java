package poolwright.ui.library;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import poolwright.model.Field;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.server.library.Analysis;
import poolwright.server.library.Library;
import poolwright.server.web.Paged;
import poolwright.sheets.cells.CellText;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** A team's materials. */
@Route(value = "teams/:id/library", layout = Frame.class)
public class LibraryScreen extends Screen {
  private static final int MAX_QUALITIES = 40;

  public LibraryScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();
    List<Library.MaterialInfo> materials = services.library().list(actor(), teamId);
    Div actions =
        heading("Library", new Span("Each material once, for every network that follows it."));
    if (isOwner() && !materials.isEmpty()) {
      actions.add(Ui.link("Fetch prices on a schedule", Links.team(teamId) + "/schedules"));
    }
    if (canEdit()) {
      actions.add(Ui.primary("Add or update materials", new PriceListDialog(this, teamId)::open));
    }
    if (materials.isEmpty()) {
      add(
          Ui.box(
              "card",
              Ui.empty(
                  "No materials yet",
                  "Paste a table of names, costs and analyses. Or open a network, and choose Add its sources to the library under More.")));
      return;
    }
    DataTable<Library.MaterialInfo> table =
        new DataTable<Library.MaterialInfo>("Materials")
            .part("Material", material -> Ui.quiet(material.name(), () -> history(material)));
    table.getColumns().forEach(column -> column.setFrozen(true));
    figures(table, materials, Library.MaterialInfo::analysis)
        .number("Networks", material -> (double) material.instances())
        .rows(materials);
    add(
        Ui.box(
            "card",
            Ui.row(
                Ui.search(
                    "Find a material",
                    text ->
                        table.rows(
                            materials.stream()
                                .filter(
                                    material ->
                                        CellText.spelling(
                                                material.name() + material.analysis().codes())
                                            .contains(CellText.spelling(text)))
                                .toList())),
                Ui.text("hint", "A name opens its history, with the date of each change.")),
            table));
  }

  /** A unit stands in the heading if all the rows have the same, and else in each cell. */
  private static <T> DataTable<T> figures(
      DataTable<T> table, List<T> rows, Function<T, Analysis> analysis) {
    List<Analysis> all = rows.stream().map(analysis).toList();
    if (all.stream().anyMatch(own -> !own.codes().isEmpty())) {
      table.text("Codes", row -> String.join("; ", analysis.apply(row).codes()));
    }
    all.stream()
        .flatMap(own -> own.siteCosts().keySet().stream())
        .distinct()
        .limit(MAX_QUALITIES)
        .forEach(
            site ->
                figure(
                    table,
                    rows,
                    analysis.andThen(own -> own.at(site)),
                    Slot.of(Field.COST),
                    "Cost at " + site));
    for (Slot slot :
        all.stream()
            .flatMap(own -> own.figures().keySet().stream())
            .distinct()
            .sorted(Comparator.comparing(Slot::field))
            .limit(MAX_QUALITIES)
            .toList()) {
      figure(table, rows, analysis, slot, slot.title());
    }
    return table;
  }

  private static <T> void figure(
      DataTable<T> table, List<T> rows, Function<T, Analysis> analysis, Slot slot, String title) {
    List<Analysis> given =
        rows.stream().map(analysis).filter(own -> own.figures().containsKey(slot)).toList();
    List<String> units = given.stream().map(own -> own.units().of(slot)).distinct().toList();
    Decimals decimals =
        Decimals.exact(given.stream().mapToDouble(own -> own.figures().getOrDefault(slot, 0.0)));
    table.figure(
        Units.headed(title, units.size() == 1 ? units.get(0) : ""),
        row -> analysis.apply(row).figures().get(slot),
        row ->
            Optional.ofNullable(analysis.apply(row).figures().get(slot))
                .map(
                    value ->
                        Units.beside(
                            decimals.text(value),
                            units.size() == 1 ? "" : analysis.apply(row).units().of(slot)))
                .orElse("–"));
  }

  private void history(Library.MaterialInfo material) {
    List<Library.VersionInfo> versions =
        services.library().history(actor(), material.id(), null, Paged.LARGEST_SIZE).items();
    DataTable<Library.VersionInfo> table =
        new DataTable<Library.VersionInfo>("History")
            .time("From", version -> Ui.time(version.createdAt()));
    figures(table, versions, Library.VersionInfo::analysis)
        .text("Note", Library.VersionInfo::note)
        .text("By", Library.VersionInfo::author)
        .rows(versions);
    Div content = Ui.stack(table);
    if (canEdit()) {
      content.add(
          Ui.row(
              Ui.dangerous(
                  "Delete",
                  () ->
                      Form.dialog(
                              "Delete " + material.name() + "?",
                              "Delete for good",
                              () -> {
                                services.library().delete(actor(), material.id());
                                content.findAncestor(Dialog.class).close();
                                Ui.refresh();
                              },
                              Ui.hint(
                                  "Its history goes too. The sources that follow it keep the figures that they have."))
                          .dangerous())));
    }
    Form.show("History of " + material.name(), content);
  }
}
