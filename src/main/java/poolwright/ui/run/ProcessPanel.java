package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.List;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** Each process of one period: its feed and load, and beside them its outputs and losses. */
final class ProcessPanel {
  static final String SHARED_COSTS =
      "All that a process is fed and costs is shared among its outputs by their amounts, so each unit of them costs the same. What is lost bears none.";

  private static final int MOST = 100;

  private final Units units;
  private final Tiles tiles;

  ProcessPanel(Instance instance) {
    units = instance.units();
    tiles = new Tiles(instance);
  }

  Component draw(List<PlanReport.Throughput> processes) {
    Div panel = Ui.box("stack wide");
    processes.stream()
        .sorted(Comparator.comparing(process -> process.feed().idle()))
        .limit(MOST)
        .forEach(
            process ->
                panel.add(
                    process.feed().idle()
                        ? Tiles.idle(process.feed().node(), "Idle")
                        : Ui.box("throughput", feed(process), outputs(process))));
    panel.add(Ui.hint(SHARED_COSTS));
    if (processes.size() > MOST) {
      panel.add(
          Ui.hint(
              "The first "
                  + MOST
                  + " of "
                  + processes.size()
                  + ". The Excel download has them all."));
    }
    return panel;
  }

  private Component feed(PlanReport.Throughput process) {
    PlanReport.Recipe feed = process.feed();
    Div tile = tiles.of(feed.node(), feed.ingredients());
    tile.add(tiles.levels(feed.levels()));
    if (process.limits().hasMax()) {
      double load = feed.volume() / process.limits().max();
      tile.add(Ui.meter(load, Words.percent(load) + " of " + units.amount(process.limits().max())));
    }
    return tile;
  }

  private Component outputs(PlanReport.Throughput process) {
    PlainTable table =
        new PlainTable(
            "Outputs of " + process.feed().node(),
            List.of("Output", Units.headed("Amount", units.flow()), "Of the feed", "Levels"));
    process
        .outputs()
        .forEach(
            output ->
                table.row(
                    "",
                    List.of(
                        new Span(output.to()),
                        new Span(Words.number(output.flow())),
                        new Span(Words.percent(output.share())),
                        tiles.levels(output.levels()))));
    double loss = Math.abs(process.loss());
    if (loss > 0) {
      table.row(
          "",
          List.of(
              Ui.text("hint", process.loss() > 0 ? "Lost" : "Gained"),
              new Span(Words.number(loss)),
              new Span(Words.percent(loss / process.feed().volume())),
              new Span()));
    }
    return table.framed();
  }
}
