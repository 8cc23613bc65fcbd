package poolwright.ui.approval;

import com.vaadin.flow.component.Component;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import poolwright.insight.steady.Threshold;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.Studies;
import poolwright.server.web.Refusal;
import poolwright.ui.Screen;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/**
 * The saving against the number of recipes changed, with a point for each least saving that was
 * tried.
 */
final class ThresholdChart {
  private static final String TITLE = "Saving against recipes changed";

  private ThresholdChart() {}

  static Component live(Screen screen, RunInfo run, Units units) {
    return Ui.card(
        TITLE, Live.view(1000, () -> fetch(screen, run), found -> of(found, run.aim(), units)));
  }

  /** A team that has used up its solving time still gets its review. */
  private static Studies.Thresholds fetch(Screen screen, RunInfo run) {
    try {
      return screen.services().studies().thresholds(screen.actor(), run.id());
    } catch (Refusal refusal) {
      return new Studies.Thresholds(false, List.of());
    }
  }

  private static Component of(Studies.Thresholds found, Objective aim, Units units) {
    Map<Integer, Threshold> byCount = new TreeMap<>();
    found
        .items()
        .forEach(
            own ->
                byCount.merge(
                    own.changed(),
                    own,
                    (one, other) -> other.saving() >= one.saving() ? other : one));
    if (byCount.size() < 2) {
      return Ui.hint(
          found.working()
              ? "Solving with several min savings."
              : found.items().isEmpty()
                  ? "This could not be worked out."
                  : "The same recipes change at every min saving that was tried.");
    }
    List<Integer> counts = List.copyOf(byCount.keySet());
    List<ChartSpec.Point> points =
        byCount.values().stream()
            .map(
                own ->
                    new ChartSpec.Point(
                        counts.indexOf(own.changed()),
                        own.saving(),
                        "Min saving "
                            + Units.beside(Words.number(own.minSaving()), units.price())
                            + "\n"
                            + Words.count(own.changed(), "recipe")
                            + ": "
                            + aim.sum(own.saving())))
            .toList();
    return Ui.stack(
        new Chart(TITLE, 180)
            .show(
                ChartSpec.overPeriods(
                    counts.stream().map(count -> Words.count(count, "recipe")).toList(),
                    Units.headed("Saving", units.money()),
                    List.of(new ChartSpec.Series("Saving", ChartSpec.Style.DOTTED, points)))),
        Ui.hint(
            Units.headed("Each point's min saving", units.price())
                + ", from left to right: "
                + byCount.values().stream()
                    .map(own -> Words.number(own.minSaving()))
                    .collect(Collectors.joining(" · "))
                + (found.working() ? ". More are being solved." : ".")));
  }
}
