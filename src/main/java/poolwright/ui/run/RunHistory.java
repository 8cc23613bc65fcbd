package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import poolwright.model.text.Words;
import poolwright.server.runs.RunFilter;
import poolwright.server.runs.RunInfo;
import poolwright.server.web.Paged;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.ReportDialog;

/** A paged history that keeps itself current, in which runs can be picked to compare or share. */
public final class RunHistory extends Div {
  /** With the time at which each was asked for. */
  private final Map<UUID, Instant> picked = new LinkedHashMap<>();

  private final Button pair = Ui.button("Side by side", this::compare);
  private final Button share;
  private final Span help = Ui.text("hint", "");
  private final Pager<RunInfo> pager;

  /** The instance's name is shown unless the filter names one. */
  public RunHistory(
      Screen screen, UUID teamId, Supplier<RunFilter> filter, Supplier<Component> whenEmpty) {
    share =
        Ui.button(
            "Share as report",
            () ->
                ReportDialog.open(
                    screen, List.copyOf(picked.keySet()), picked.size() == 1 ? "Plan" : "Plans"));
    share.setVisible(screen.canEdit());
    Div actions = Ui.row(pair, share, help);
    DataTable<RunInfo> table = new DataTable<RunInfo>("Runs").part("", this::tick);
    table.getColumns().get(0).setFlexGrow(0).setFrozen(true);
    pager =
        new Pager<>(
                columns(table, filter.get().instanceId() == null),
                (cursor, size) -> {
                  Paged<RunInfo> page =
                      screen
                          .services()
                          .runs()
                          .history(screen.actor(), teamId, filter.get(), false, cursor, size);
                  actions.setVisible(!page.items().isEmpty());
                  return page;
                },
                whenEmpty)
            .live();
    setClassName("stack");
    add(pager, actions);
    showPicked();
  }

  /** The earlier run is the base, though the list has the newest first. */
  private void compare() {
    List<UUID> runs =
        picked.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    Ui.go(Links.pair(runs.get(0), runs.get(1)));
  }

  public void restart() {
    pager.restart();
  }

  private Component tick(RunInfo run) {
    Checkbox box =
        new Checkbox(
            picked.containsKey(run.id()),
            change -> {
              if (change.getValue()) {
                picked.put(run.id(), run.createdAt());
              } else {
                picked.remove(run.id());
              }
              showPicked();
            });
    box.setAriaLabel(
        "Pick " + run.title() + ", of " + run.instanceName() + ", revision " + run.revision());
    box.setEnabled(run.status() != null);
    return box;
  }

  private void showPicked() {
    pair.setEnabled(picked.size() == 2);
    share.setEnabled(!picked.isEmpty());
    help.setText(picked.isEmpty() ? "Tick runs to use these." : picked.size() + " picked");
  }

  private static DataTable<RunInfo> columns(DataTable<RunInfo> table, boolean withInstance) {
    if (withInstance) {
      table.part("Network", run -> Ui.link(run.instanceName(), Links.instance(run.instanceId())));
    }
    return table
        .wrapping("Run", run -> Ui.box("prose", Ui.link(run.title(), Links.run(run.id()))))
        .part("Status", RunBadge::of)
        .money(title -> title, RunInfo::profit, RunInfo::aim)
        .number(
            "Gap",
            run -> RunBadge.isBestSteady(run) ? null : RunBadge.gap(run.profit(), run.bound()),
            Words::percent)
        .number("Time", RunInfo::seconds, Words::seconds)
        .number("Revision", run -> (double) run.revision())
        .text("By", RunInfo::author)
        .time("Asked", run -> Ui.time(run.createdAt()));
  }
}
