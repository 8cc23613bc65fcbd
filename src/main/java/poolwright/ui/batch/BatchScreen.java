package poolwright.ui.batch;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.text.Words;
import poolwright.server.batches.BatchResults;
import poolwright.server.batches.BatchTable;
import poolwright.server.batches.Batches;
import poolwright.server.batches.Matrix;
import poolwright.server.batches.ProfileChart;
import poolwright.server.batches.Standing;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.solver.solve.Classifier;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.ReportDialog;
import poolwright.ui.run.RunBadge;

/** A comparison of methods on one instance, or a batch on many, live. */
@Route(value = "batches/:id", layout = Frame.class)
public class BatchScreen extends Screen {
  private static final int LONGER = 4;

  /** Once every run has ended, only other runs of the same revisions can change the page. */
  private static final double RESTING_SECONDS = 15;

  private Deadline rest = Deadline.after(0);
  private @Nullable BatchResults latest;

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
                ? new Span("Comparison")
                : Ui.link("Open the network", Links.instance(instanceId)),
            new Span(info.author()),
            Ui.time(info.createdAt()));
    boolean many = instanceId == null;
    Button longer = Ui.button("Solve longer", this::askHowLong);
    BatchLinks links = new BatchLinks(this, info.id());
    PricePanel prices = new PricePanel(longer, links);
    BatchMatrix matrix = new BatchMatrix(links);
    MethodsCard methods = new MethodsCard(links, () -> rest = Deadline.after(0));
    Component runs = Ui.box("row end", links.latex("Every run", () -> BatchTable.RUNS));
    DataTable<Standing> table = table(many);
    Div head = Ui.box("card");
    Div charts = Ui.box("card");
    Div leftOut = Ui.box("contents");
    Div body =
        many
            ? Ui.box(
                "stack wide",
                head,
                prices,
                matrix,
                charts,
                methods,
                new Details("Every run as a row", Ui.box("card", runs, table)))
            : Ui.box(
                "stack wide",
                head,
                prices,
                Ui.card("Results", table, runs),
                matrix,
                methods,
                leftOut);
    latest = null;
    AtomicReference<@Nullable BatchResults> before = new AtomicReference<>();
    Live.follow(
        body,
        info.runs() > 100 ? 3000 : 700,
        () -> fetch(info.id()),
        results -> {
          BatchResults last = before.getAndSet(results);
          if (last == null || (last.info().active() > 0) != (results.info().active() > 0)) {
            showActions(actions, results.info());
          }
          showHead(head, results);
          prices.show(results.rules());
          longer.setVisible(
              canEdit() && results.info().active() == 0 && results.narrowingRuns() > 0);
          table.rows(results.standings());
          methods.show(results);
          matrix.setVisible(many || !results.outside().isEmpty());
          matrix.show(results);
          if (!many) {
            head.add(BatchCharts.profits(results, links));
            showLeftOut(leftOut, results.leftOut());
            return;
          }
          if (last == null || !ProfileChart.of(last).equals(ProfileChart.of(results))) {
            charts.removeAll();
            charts.add(BatchCharts.profiles(ProfileChart.of(results), links));
          }
        });
    add(body);
  }

  private BatchResults fetch(UUID id) {
    if (latest == null || latest.info().active() > 0 || rest.expired()) {
      latest = services.batches().results(actor(), id);
      rest = Deadline.after(RESTING_SECONDS);
    }
    return latest;
  }

  private static void showHead(Div head, BatchResults results) {
    head.removeAll();
    results
        .sentences()
        .forEach(
            sentence ->
                head.add(Ui.text(head.getComponentCount() == 0 ? "verdict" : "", sentence)));
    if (results.info().active() > 0) {
      head.add(progress(results.info()));
    }
    results.remarks().forEach(remark -> head.add(Ui.hint(remark)));
  }

  private static void showLeftOut(Div place, List<Classifier.Fit> methods) {
    if (!methods.isEmpty() && place.getComponentCount() == 0) {
      place.add(
          Ui.card(
              "Methods that do not apply",
              methods.stream()
                  .map(
                      fit ->
                          Ui.row(
                              Ui.text("strong", fit.method().id()), new Span(fit.obstacle() + ".")))
                  .toArray(Component[]::new)));
    }
  }

  private void showActions(Div actions, Batches.BatchInfo info) {
    actions.removeAll();
    if (canEdit()) {
      actions.add(
          info.active() > 0
              ? Ui.button("Cancel the rest", () -> services.batches().cancel(actor(), info.id()))
              : Ui.button("Share as report", () -> ReportDialog.ofBatch(this, info)));
    }
    actions.add(Ui.download("CSV", () -> services.batches().csv(actor(), info.id())));
  }

  private void askHowLong() {
    BatchResults results = Objects.requireNonNull(latest);
    NumberInput seconds = Form.seconds("Time limit of each run", LONGER * results.timeLimit());
    seconds.setValueChangeMode(ValueChangeMode.LAZY);
    seconds.setHelperText(BatchDialog.work(results.narrowingRuns(), seconds));
    seconds.addValueChangeListener(
        change -> seconds.setHelperText(BatchDialog.work(results.narrowingRuns(), seconds)));
    Form.dialog(
        "Solve longer",
        "Solve",
        () -> {
          services.batches().solveLonger(actor(), results.info().id(), seconds.required());
          rest = Deadline.after(0);
        },
        Ui.hint(
            "Whatever is not yet proved, with a rule or without, is solved again from its best plan, the least known networks first. The prices can only narrow. The first runs keep their places in the results."),
        seconds);
  }

  private static DataTable<Standing> table(boolean withInstance) {
    DataTable<Standing> table = new DataTable<>("Results");
    if (withInstance) {
      table
          .text("Network", standing -> standing.run().instanceName())
          .text("Seed", standing -> String.valueOf(standing.run().options().seed()));
    }
    return table
        .wrapping(
            "Method",
            standing ->
                Ui.box(
                    "choice",
                    Ui.link(standing.run().label(), Links.run(standing.run().id())),
                    Ui.text("hint", withInstance ? "" : standing.run().method().summary())))
        .part("Status", BatchScreen::status)
        .money(
            title -> title, standing -> standing.run().profit(), standing -> standing.run().aim())
        .number("Share of the best plan", Standing::shareOfBest, Matrix::share)
        .text(
            "Price of its rule",
            standing -> standing.price() == null ? "–" : standing.price().text(standing.aim()))
        .number("Time", standing -> standing.run().seconds(), Words::seconds)
        .number(
            "Connections in use",
            standing ->
                Optional.ofNullable(standing.run().activeArcs())
                    .map(Integer::doubleValue)
                    .orElse(null));
  }

  static Component status(Standing standing) {
    Status status = standing.run().status();
    return standing.concluded() && status != null && !status.isProved()
        ? Ui.badge("plain", status.hasPlan() ? Verdicts.BEST_UNDER_RULE : "No plan obeys its rule")
        : RunBadge.of(standing.run());
  }
}
