package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.server.instances.Classes;
import poolwright.server.instances.Instances.InstanceInfo;
import poolwright.server.web.Paged;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.batch.BatchDialog;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/**
 * A team's networks, searched and paged in the database. An editor can tick several for a
 * comparison, on any page.
 */
final class NetworkList extends Div {
  /** The query that opens the list on the archived networks. */
  static final String ARCHIVED = "archived";

  private final Screen screen;
  private final UUID teamId;
  private final Set<UUID> ticked = new LinkedHashSet<>();
  private final Map<UUID, Checkbox> boxes = new HashMap<>();
  private final Checkbox archived = new Checkbox("Archived");
  private final Checkbox classes = new Checkbox("Complexity classes");
  private final TextField search = Ui.search("Search by name", text -> restart());
  private final Button compare;
  private final Button untick = Ui.quiet("Untick all", () -> tick(List.of()));
  private final Div actions;
  private Pager<InstanceInfo> pager;

  NetworkList(Screen screen, UUID teamId, boolean showArchived) {
    archived.setValue(showArchived);
    this.screen = screen;
    this.teamId = teamId;
    compare = Ui.button("", () -> new BatchDialog(screen, teamId).choose(ticked));
    actions = Ui.row(Ui.quiet("Tick all", this::tickAll), untick, compare);
    // The class is of use to those who compare methods.
    classes.setValue(
        !screen.services().batches().list(screen.actor(), teamId, null, 1).items().isEmpty());
    pager = pager();
    classes.addValueChangeListener(
        change -> {
          remove(pager);
          pager = pager();
          add(pager);
        });
    archived.addValueChangeListener(change -> restart());
    setClassName("card");
    add(Ui.box("row between", Ui.row(search, archived, classes), actions), pager);
    tick(List.of());
  }

  private Pager<InstanceInfo> pager() {
    DataTable<InstanceInfo> table =
        new DataTable<InstanceInfo>("Networks")
            .wrapping(
                "Name",
                info ->
                    Ui.box(
                        "row nowrap",
                        box(info),
                        Ui.box("choice", link(info), Ui.text("hint", info.summary()))));
    if (classes.getValue()) {
      table.wide("Class", "11rem", this::complexity);
    }
    table
        .number("Revision", info -> (double) info.revision())
        .time("Changed", info -> Ui.time(info.updatedAt()));
    return new Pager<>(table, this::page, this::empty);
  }

  void restart() {
    pager.restart();
  }

  /** Shows networks that have just been stored, and ticks them alone. */
  void showTicked(List<InstanceInfo> networks) {
    search.clear();
    archived.clear();
    classes.setValue(true);
    tick(networks);
    restart();
    compare.focus();
  }

  private Paged<InstanceInfo> page(@Nullable String cursor, int size) {
    Paged<InstanceInfo> page =
        screen
            .services()
            .instances()
            .list(screen.actor(), teamId, search.getValue(), archived.getValue(), cursor, size);
    actions.setVisible(mayTick() && !page.items().isEmpty());
    return page;
  }

  private boolean mayTick() {
    return screen.canEdit() && !archived.getValue();
  }

  /** Adds all that the search finds, on every page. */
  private void tickAll() {
    screen
        .services()
        .instances()
        .active(screen.actor(), teamId, search.getValue())
        .forEach(info -> ticked.add(info.id()));
    showTicks();
  }

  private void tick(List<InstanceInfo> networks) {
    ticked.clear();
    networks.forEach(info -> ticked.add(info.id()));
    showTicks();
  }

  private void showTicks() {
    boxes.forEach((id, box) -> box.setValue(ticked.contains(id)));
    compare.setText(
        ticked.isEmpty()
            ? "Compare methods"
            : "Compare methods on " + Words.count(ticked.size(), "network"));
    compare.setEnabled(!ticked.isEmpty());
    untick.setVisible(!ticked.isEmpty());
  }

  /** Enter on the cell goes to the link, and Shift+Tab from there to the tick box. */
  private static Component link(InstanceInfo info) {
    Anchor link = Ui.link(info.name(), Links.instance(info.id()));
    link.getElement().setAttribute("focus-target", true);
    return link;
  }

  private Component box(InstanceInfo info) {
    Checkbox box = new Checkbox(ticked.contains(info.id()));
    box.addValueChangeListener(
        change -> {
          if (change.isFromClient()
              && (change.getValue() ? ticked.add(info.id()) : ticked.remove(info.id()))) {
            showTicks();
          }
        });
    box.setAriaLabel("Tick " + info.name());
    box.setVisible(mayTick());
    boxes.put(info.id(), box);
    box.addDetachListener(detach -> boxes.remove(info.id(), box));
    return box;
  }

  /** The class appears once it is known, so that a large network does not hold up the list. */
  private Component complexity(InstanceInfo info) {
    Span name = new Span("…");
    Span complexity = Ui.text("hint", "");
    Div cell = Ui.box("choice", name, complexity);
    UI ui = UI.getCurrent();
    CompletableFuture<?> unused =
        screen
            .services()
            .classes()
            .of(screen.actor(), info.id())
            .thenAccept(
                ui.accessLater(
                    (Classes.Brief brief) -> {
                      name.setText(brief.name());
                      complexity.setText(brief.complexity());
                      cell.setTitle(brief.sentence());
                    },
                    () -> {}));
    return cell;
  }

  private Component empty() {
    return archived.getValue() || !search.isEmpty()
        ? Ui.empty("Nothing matches", "Change the search, or the Archived switch.")
        : WaysIn.none(screen, teamId);
  }
}
