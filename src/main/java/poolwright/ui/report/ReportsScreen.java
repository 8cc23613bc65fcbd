package poolwright.ui.report;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.UUID;
import poolwright.server.reports.ReportFiles;
import poolwright.server.reports.Reports;
import poolwright.ui.BrowserLogin;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** A team's shared reports. */
@Route(value = "teams/:id/reports", layout = Frame.class)
public class ReportsScreen extends Screen {
  public ReportsScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();
    String origin = BrowserLogin.origin();
    heading("Reports");
    DataTable<Reports.ReportInfo> table =
        new DataTable<Reports.ReportInfo>("Reports")
            .part(
                "Title",
                report ->
                    report.expired()
                        ? new Span(report.title())
                        : ReportDialog.link(report.title(), report))
            .text("Money", report -> report.money().label())
            .time(
                "Link expires",
                report ->
                    report.expired()
                        ? Ui.badge("plain", "Expired")
                        : report.expiresAt() == null
                            ? new Span("Never")
                            : Ui.time(report.expiresAt()))
            .text("By", Reports.ReportInfo::author)
            .time("Made", report -> Ui.time(report.createdAt()))
            .part("", this::actions);
    add(
        Ui.box(
            "card",
            new Pager<>(
                table,
                (cursor, size) -> services.reports().list(actor(), teamId, origin, cursor, size),
                () ->
                    Ui.empty(
                        "No reports yet",
                        "An editor ticks runs in the history and shares them by a link.",
                        Ui.link("Go to the runs", Links.team(teamId) + "/runs")))));
  }

  private Component actions(Reports.ReportInfo report) {
    Div actions =
        Ui.box(
            "row nowrap",
            download("PDF", report, ReportFiles.Format.PDF),
            download("Excel", report, ReportFiles.Format.XLSX));
    if (!report.expired()) {
      actions.add(Ui.quiet("Link", () -> ReportDialog.showLink(report)));
    }
    if (canEdit()) {
      actions.add(
          Ui.quiet(
              "Revoke",
              () ->
                  Form.dialog(
                      "Revoke " + report.title() + "?",
                      "Revoke",
                      () -> {
                        services.reports().revoke(actor(), report.id());
                        Ui.refresh();
                      },
                      Ui.hint(
                          "The report is deleted and its link stops working at once. The runs stay."))));
    }
    String warning = services.reports().pdfWarning(actor(), report.id());
    return warning.isEmpty() ? actions : Ui.stack(actions, Ui.hint(warning));
  }

  private Component download(String label, Reports.ReportInfo report, ReportFiles.Format format) {
    return Ui.download(
        label,
        () ->
            services
                .reportFiles()
                .download(services.reports().content(actor(), report.id()), format));
  }
}
