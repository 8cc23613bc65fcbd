package poolwright.ui.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import poolwright.insight.study.Sweep;
import poolwright.model.Address;
import poolwright.model.Field;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.server.runs.Studies;
import poolwright.solver.Verdicts;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.StudyWatch;

/** A what-if sweep, drawn as its points come in. */
@Route(value = "sweeps/:id", layout = Frame.class)
public class SweepScreen extends Screen {
  public SweepScreen(Services services) {
    super(services);
  }

  static String title(Studies.StudyInfo study) {
    Address address = requireNonNull(study.span()).address();
    return Words.capitalised(
        Optional.ofNullable(study.sweep())
            .map(Sweep::label)
            .orElse(
                address.field()
                    + " of "
                    + address.owner()
                    + Words.during(requireNonNullElse(address.period(), ""))));
  }

  /** What a field's figures are multiplied by on screen, where a fraction is in per cent. */
  static double scale(Field field) {
    return field.measure().isFraction() ? 100 : 1;
  }

  private static double scale(Studies.StudyInfo study) {
    String path = String.valueOf(requireNonNull(study.span()).address().field());
    return Arrays.stream(Field.values())
        .filter(field -> (path + ".").startsWith(field.key() + "."))
        .mapToDouble(SweepScreen::scale)
        .max()
        .orElse(1);
  }

  private static String text(double value, double scale) {
    return Words.number(scale * value) + (scale == 1 ? "" : "%");
  }

  static String range(Studies.StudyInfo study) {
    Sweep.Span span = requireNonNull(study.span());
    return text(span.low(), scale(study)) + " to " + text(span.high(), scale(study));
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Studies.StudyInfo first = services.studies().sweep(actor(), id(event));
    enterTeam(first.teamId());
    heading(
        "What if",
        Ui.link(first.instanceName(), Links.instance(first.instanceId())),
        new Span("Revision " + first.revision()));
    add(Live.view(700, () -> services.studies().sweep(actor(), first.id()), this::body));
  }

  private Component body(Studies.StudyInfo study) {
    Div state = StudyWatch.state(this, study);
    Div card = Ui.card(title(study) + ", from " + range(study), state);
    Optional.ofNullable(study.error())
        .ifPresent(error -> card.add(Ui.notice("bad", new Span(error))));
    Sweep sweep = study.sweep();
    if (sweep == null) {
      return card;
    }
    Objective aim = requireNonNullElse(sweep.aim(), Objective.PROFIT);
    double scale = scale(study);
    String unit = scale == 1 ? sweep.unit() : "%";
    long unproved = sweep.samples().stream().filter(sample -> !sample.status().isProved()).count();
    long planless = sweep.samples().stream().filter(sample -> sample.profit() == null).count();
    card.add(
        planless == sweep.samples().size()
            ? Ui.empty(
                "No value in this range gave a plan", "Try a wider range, or another number.")
            : new Chart(aim.title() + " against " + sweep.label(), 360)
                .show(lines(sweep, aim, unproved > 0, scale, unit)),
        Ui.hint(
            (unproved == 0
                    ? "Every point is proved."
                    : Words.count(unproved, "point")
                        + " not proved: the true curve lies between the plans and the bound there.")
                + (planless > 0 ? " The line stops where there is no best plan." : "")));
    return Ui.box(
        "stack wide",
        card,
        Ui.card(
            "Where the plan changes",
            sweep.turns().isEmpty()
                ? Ui.hint(
                    unproved > 0
                        ? "Changes are located only between proved points. A longer time limit may prove more."
                        : "The same connections are used throughout.")
                : new DataTable<Sweep.Turn>("Changes of plan")
                    .number(Units.headed("At or just before", unit), turn -> scale * turn.high())
                    .sum(aim.heading(), turn -> aim.valueOrNull(turn.profit()))
                    .prose("Going up, the plan", Sweep.Turn::change)
                    .rows(sweep.turns())));
  }

  private static ChartSpec lines(
      Sweep sweep, Objective aim, boolean withBound, double scale, String unit) {
    List<ChartSpec.Series> series = new ArrayList<>();
    series.add(
        new ChartSpec.Series(
            aim.title(),
            ChartSpec.Style.LINE,
            sweep.samples().stream()
                .map(
                    sample ->
                        new ChartSpec.Point(
                            scale * sample.value(),
                            aim.valueOrNull(sample.profit()),
                            "At "
                                + text(sample.value(), scale)
                                + ": "
                                + aim.text(sample.profit())
                                + "\n"
                                + Verdicts.headline(sample.status())))
                .toList()));
    if (withBound) {
      series.add(
          new ChartSpec.Series(
              "Bound",
              ChartSpec.Style.THIN,
              sweep.samples().stream()
                  .map(
                      sample ->
                          new ChartSpec.Point(
                              scale * sample.value(),
                              aim.valueOrNull(sample.bound()),
                              "Bound " + aim.text(sample.bound())))
                  .toList()));
    }
    if (!sweep.turns().isEmpty()) {
      series.add(
          new ChartSpec.Series(
              "The plan changes",
              ChartSpec.Style.STAR,
              sweep.turns().stream()
                  .map(
                      turn ->
                          new ChartSpec.Point(
                              scale * turn.high(),
                              aim.valueOrNull(turn.profit()),
                              "At " + text(turn.high(), scale) + "\n" + turn.change()))
                  .toList()));
    }
    return ChartSpec.lines(
        Units.headed(Words.capitalised(sweep.label()), unit),
        aim.heading(),
        ChartSpec.Scale.VALUE,
        series);
  }
}
