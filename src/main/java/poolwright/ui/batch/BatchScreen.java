package poolwright.ui.batch;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.batches.Batches;
import poolwright.batches.Standing;
import poolwright.network.Words;
import poolwright.reports.Reports;
import poolwright.runs.RunInfo;
import poolwright.solver.Status;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.ReportDialog;
import poolwright.ui.run.RunBadge;

/** A comparison of methods on one instance, or a batch on many, live. */
@Route(value = "batches/:id", layout = Frame.class)
public class BatchScreen extends Screen {
  private static final String SHORTFALL =
      "The shortfall is from the proved optimum, or else from the best bound of any run on the instance.";

  public BatchScreen(Services services) {
    super(services);
  }

  static Component progress(Batches.BatchInfo batch) {
    long ended = batch.runs() - batch.active();
    return Ui.meter(0.99999 * ended / batch.runs(), ended + " of " + batch.runs());
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Batches.BatchInfo info = services.batches().info(actor(), id(event));
    enterTeam(info.teamId());
    UUID instanceId = info.instanceId();
    Div actions =
        heading(
            info.title(),
            instanceId == null
                ? new Span("Batch")
                : Ui.link("Open the instance", Links.instance(instanceId)),
            new Span(info.author()),
            Ui.time(info.createdAt()));
    DataTable<Standing> table = table(instanceId == null);
    Div head = Ui.box("card");
    Div foot = Ui.box("contents");
    Div body =
        Ui.box(
            "stack wide",
            head,
            instanceId == null ? foot : Ui.card("Results", table, Ui.hint(SHORTFALL)),
            instanceId == null
                ? new Details("Every run as a row", Ui.box("card", table, Ui.hint(SHORTFALL)))
                : foot);
    AtomicReference<Batches.@Nullable BatchResults> ended = new AtomicReference<>();
    Live.follow(
        body,
        info.runs() > 100 ? 3000 : 700,
        () ->
            Objects.requireNonNullElseGet(
                ended.get(), () -> services.batches().results(actor(), info.id())),
        results -> {
          ended.set(results.info().active() == 0 ? results : null);
          showActions(actions, results);
          table.rows(results.standings());
          head.removeAll();
          foot.removeAll();
          Stream.of(
                  Optional.ofNullable(results.finding()), Optional.ofNullable(results.conclusion()))
              .flatMap(Optional::stream)
              .forEach(
                  sentence ->
                      head.add(
                          head.getComponentCount() == 0
                              ? Ui.text("verdict", sentence)
                              : new Span(sentence)));
          if (results.info().active() > 0) {
            head.add(progress(results.info()));
          }
          head.add(
              instanceId == null
                  ? BatchMatrix.of(results.standings())
                  : BatchCharts.profits(results.standings()));
          if (instanceId == null) {
            foot.add(Ui.box("card", BatchCharts.profiles(results)));
          }
          if (!results.leftOut().isEmpty()) {
            foot.add(
                Ui.card(
                    "Methods that do not apply",
                    results.leftOut().stream()
                        .map(
                            fit ->
                                Ui.row(
                                    Ui.text("strong", fit.method().id()),
                                    new Span(fit.obstacle() + ".")))
                        .toArray(Component[]::new)));
          }
        });
    add(body);
  }

  private void showActions(Div actions, Batches.BatchResults results) {
    Batches.BatchInfo info = results.info();
    List<UUID> runs =
        results.standings().stream()
            .map(Standing::run)
            .filter(run -> run.status() != null)
            .map(RunInfo::id)
            .toList();
    actions.removeAll();
    if (canEdit() && info.active() > 0) {
      actions.add(
          Ui.button("Cancel the rest", () -> services.batches().cancel(actor(), info.id())));
    } else if (canEdit() && !runs.isEmpty() && runs.size() <= Reports.MOST_RUNS) {
      actions.add(Ui.button("Share as report", () -> ReportDialog.open(this, runs, info.title())));
    }
    actions.add(Ui.download("CSV", () -> services.batches().csv(actor(), info.id())));
  }

  private static DataTable<Standing> table(boolean withInstance) {
    DataTable<Standing> table = new DataTable<>("Results");
    if (withInstance) {
      table.text("Instance", standing -> standing.run().instanceName());
    }
    return table
        .part(
            "Method",
            standing ->
                Ui.box(
                    "choice",
                    Ui.link(standing.run().method().id(), Links.run(standing.run().id())),
                    Ui.text("hint", withInstance ? "" : standing.run().method().summary())))
        .part("Status", BatchScreen::status)
        .money(
            title -> title, standing -> standing.run().profit(), standing -> standing.run().aim())
        .number("Shortfall", Standing::shortfall, Words::percent)
        .number("Time", standing -> standing.run().seconds(), Words::seconds)
        .number(
            "Arcs in use",
            standing ->
                Optional.ofNullable(standing.run().activeArcs())
                    .map(Integer::doubleValue)
                    .orElse(null));
  }

  static Component status(Standing standing) {
    Status status = standing.run().status();
    return standing.concluded() && status != null && !status.isProved()
        ? Ui.badge("plain", status.hasPlan() ? "Best under its rule" : "No plan obeys its rule")
        : RunBadge.of(standing.run());
  }
}
