package poolwright.ui.report;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.IFrame;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.present.Money;
import poolwright.server.batches.Batches;
import poolwright.server.reports.ReportContent;
import poolwright.server.reports.Reports;
import poolwright.server.web.Stored;
import poolwright.ui.BrowserLogin;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** Asks for a report's title and settings, shows what it will show, and then its link. */
public final class ReportDialog {
  private final Screen screen;
  private final @Nullable List<UUID> runs;
  private final @Nullable UUID batch;
  private final @Nullable UUID cases;
  private final boolean plans;
  private final TextField title;
  private final TextArea notes = new TextArea("Notes");
  private final RadioButtonGroup<Money> money = new RadioButtonGroup<>("Money");
  private final Div shown = Ui.stack();
  private final Select<Integer> days =
      Ui.select(
          "The link lasts",
          List.of(30, 7, 1, 365, 0),
          count -> count == 0 ? "Until revoked" : Words.count(count, "day"));

  private ReportDialog(
      Screen screen,
      @Nullable List<UUID> runs,
      @Nullable UUID batch,
      @Nullable UUID cases,
      boolean plans,
      String suggestedTitle) {
    this.screen = screen;
    this.runs = runs;
    this.batch = batch;
    this.cases = cases;
    this.plans = plans;
    title = Form.field("Title", Words.printable(suggestedTitle, SizeLimits.NAME_LENGTH));
  }

  public static void open(Screen screen, List<UUID> runs, String suggestedTitle) {
    new ReportDialog(screen, runs, null, null, true, suggestedTitle)
        .ask(Words.count(runs.size(), "run"));
  }

  public static void ofBatch(Screen screen, Batches.BatchInfo batch) {
    boolean plans = batch.instanceId() != null;
    new ReportDialog(screen, null, batch.id(), null, plans, batch.title()).ask("this comparison");
  }

  /** The cases that were solved beside a run. */
  public static void ofCases(Screen screen, UUID base, String suggestedTitle) {
    new ReportDialog(screen, null, null, base, true, suggestedTitle).ask("these cases");
  }

  /** The ledger of a team or of an instance. */
  public static void ofSavings(Screen screen, UUID owner, String suggestedTitle) {
    ReportDialog dialog = new ReportDialog(screen, null, null, null, false, suggestedTitle);
    Form.dialog(
        "Share the savings as a report",
        "Create report",
        () ->
            showLink(
                screen
                    .services()
                    .reports()
                    .create(
                        screen.actor(),
                        new Reports.ReportRequest(
                            dialog.title.getValue(),
                            null,
                            dialog.notes.getValue(),
                            null,
                            dialog.expiry(),
                            null,
                            Money.TOTALS.id(),
                            null,
                            owner),
                        BrowserLogin.origin())),
        dialog.title,
        dialog.notes,
        dialog.days,
        Ui.hint(
            "The link shows the savings of each week, and how they are counted. It shows no price and no recipe."));
  }

  private @Nullable Instant expiry() {
    return days.getValue() == 0 ? null : Stored.now().plus(Duration.ofDays(days.getValue()));
  }

  private void ask(String what) {
    money.setItems(plans ? List.of(Money.values()) : List.of(Money.TOTALS, Money.NONE));
    money.setItemLabelGenerator(Money::label);
    money.setValue(Money.NONE);
    Form form =
        Form.dialog(
            "Share " + what + " as a report",
            "Create report",
            () ->
                showLink(
                    screen
                        .services()
                        .reports()
                        .create(screen.actor(), request(), BrowserLogin.origin())),
            title,
            notes,
            days,
            money,
            shown);
    form.beside(Ui.button("Preview", () -> form.attempt(this::preview)));
    money.addValueChangeListener(change -> form.attempt(this::describe));
    form.attempt(this::describe);
  }

  private Reports.ReportRequest request() {
    return new Reports.ReportRequest(
        title.getValue(),
        runs,
        notes.getValue(),
        null,
        expiry(),
        batch,
        money.getValue().id(),
        cases,
        null);
  }

  private ReportContent content() {
    return screen.services().reports().preview(screen.actor(), request());
  }

  private void describe() {
    Money chosen = money.getValue();
    PlainTable table =
        new PlainTable("What the link will show", List.of("Part of the report", "Behind the link"));
    BiConsumer<String, Boolean> row =
        (part, visible) -> table.texts("", Stream.of(part, visible ? "Shown" : "Left out"));
    row.accept("Flows, recipes, qualities and limits", plans);
    if (batch != null) {
      row.accept("Each method's share of the best plan", true);
    }
    row.accept("The total profit or cost, and its bound", chosen != Money.NONE);
    row.accept(
        cases == null
            ? "Each source's cost and each product's price"
            : "Changes of costs and prices, and the cost of materials",
        chosen == Money.ALL);
    shown.removeAll();
    shown.add(table.framed());
    if (chosen == Money.TOTALS && plans && content().totalsTellAPrice()) {
      shown.add(
          Ui.notice(
              "warn",
              new Span(
                  "These totals can give a price away, since a plan buys only one source or a network has several plans.")));
    }
    shown.add(Ui.hint("The report is frozen as the runs stand now."));
  }

  private void preview() {
    IFrame page = new IFrame();
    page.setSrcdoc(screen.services().reportFiles().page(content(), ""));
    page.setTitle("The report");
    page.getElement().setAttribute("sandbox", "");
    page.setClassName("report-preview");
    Form.show("What the link will show", page);
  }

  static void showLink(Reports.ReportInfo report) {
    Form.show(
        report.title(),
        Ui.hint(
            "Anyone with this link can read the report, with no login. Revoke it under Reports."),
        Ui.copyable("Report link", report.url()),
        link("Open the report", report));
  }

  static Anchor link(String label, Reports.ReportInfo report) {
    return new Anchor(report.url(), label, AnchorTarget.BLANK);
  }
}
