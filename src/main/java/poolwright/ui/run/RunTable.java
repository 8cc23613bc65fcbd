package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import java.util.UUID;
import java.util.function.Supplier;
import poolwright.network.Words;
import poolwright.runs.RunFilter;
import poolwright.runs.RunInfo;
import poolwright.teams.Actor;
import poolwright.ui.Links;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** Runs as rows. */
public final class RunTable {
  private RunTable() {}

  public static DataTable<RunInfo> of(boolean withInstance) {
    DataTable<RunInfo> table = new DataTable<>("Runs");
    if (withInstance) {
      table.part("Instance", run -> Ui.link(run.instanceName(), Links.instance(run.instanceId())));
    }
    table
        .part("Run", run -> Ui.link(run.method().id(), Links.run(run.id())))
        .part("Status", RunBadge::of)
        .number("Profit", RunInfo::profit)
        .number("Gap", run -> RunBadge.gap(run.profit(), run.bound()), Words::percent)
        .number("Time", RunInfo::seconds, Words::seconds)
        .number("Revision", run -> (double) run.revision())
        .text("By", RunInfo::author)
        .part("Asked", run -> Ui.time(run.createdAt()));
    // Sorting one page would pass for sorting them all.
    table.getColumns().forEach(column -> column.setSortable(false));
    return table;
  }

  /** A paged history that keeps itself current. */
  public static Pager<RunInfo> live(
      Services services,
      Actor actor,
      UUID teamId,
      Supplier<RunFilter> filter,
      boolean withInstance,
      Supplier<Component> whenEmpty) {
    Pager<RunInfo> pager =
        new Pager<>(
            of(withInstance),
            (cursor, size) ->
                services.runs().history(actor, teamId, filter.get(), false, cursor, size),
            whenEmpty);
    Live.every(pager, 1500, pager::reload);
    return pager;
  }
}
