package poolwright.ui.cases;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import poolwright.model.text.Words;
import poolwright.server.cases.Cases;
import poolwright.server.instances.Instances;
import poolwright.solver.Options;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.ReportDialog;

/** An instance's cases, and how they came out when they were last solved. */
public final class CasesPanel extends Div {
  private final transient Screen screen;
  private final Instances.InstanceInfo info;
  private final transient Consumer<Cases.CaseInfo> open;
  private final boolean editable;

  /** {@code open} puts a case's changes on the recipe sheet. */
  public CasesPanel(Screen screen, Instances.InstanceInfo info, Consumer<Cases.CaseInfo> open) {
    this.screen = screen;
    this.info = info;
    this.open = open;
    editable = screen.canEdit() && !info.archived();
    setClassName("stack wide");
    add(
        Live.view(1000, () -> cases().list(screen.actor(), info.id()), this::list),
        Live.view(
            700,
            () -> cases().progress(screen.actor(), info.id()),
            progress -> progress.map(this::results).orElseGet(Span::new)));
  }

  private Cases cases() {
    return screen.services().cases();
  }

  private Component list(List<Cases.CaseInfo> all) {
    if (all.isEmpty()) {
      return Ui.empty(
          "No cases yet",
          "Change some figures under Recipes or Edit, and press Save as a case. On the sheet, +10% in a cell makes a change that follows later prices.");
    }
    PlainTable table = new PlainTable("Cases", List.of("Case", "Changes", "Actions"));
    for (Cases.CaseInfo named : all) {
      Div actions = Ui.box("row end");
      if (editable) {
        actions.add(
            Ui.quiet("Open", () -> open.accept(named)),
            Ui.quiet(
                "Delete",
                () ->
                    Form.dialog(
                            "Delete " + named.name() + "?",
                            "Delete for good",
                            () -> cases().delete(screen.actor(), named.id()))
                        .dangerous()));
      }
      table.row(
          "worded",
          List.of(
              new Span(named.name()),
              named.fault() == null
                  ? new Span(Words.list(named.description(), 5))
                  : Ui.text("fault", named.fault()),
              actions));
    }
    NumberInput seconds = Form.seconds("Limit for each", Options.DEFAULT_TIME_LIMIT);
    Form solve =
        new Form(
            "Solve all cases",
            () -> cases().solve(screen.actor(), info.id(), seconds.required()),
            seconds);
    solve.addClassName("inline");
    solve.setVisible(editable);
    return Ui.stack(table.framed(), solve);
  }

  private Component results(Cases.CaseProgress progress) {
    Div head = Ui.box("row between", new H2("The cases on revision " + progress.revision()));
    if (progress.active() > 0) {
      head.add(
          Ui.row(
              Ui.badge(
                  "busy", "Solving " + progress.active() + " of " + (progress.cases().size() + 1)),
              editable ? Ui.quiet("Stop", () -> stop(progress)) : new Span()));
    } else if (screen.canEdit()) {
      head.add(
          Ui.button(
              "Share as report",
              () -> ReportDialog.ofCases(screen, progress.base(), "Cases of " + info.name())));
    }
    Div results = Ui.stack(head);
    if (progress.outdated()) {
      results.add(
          Ui.notice(
              "warn", new Span("The network or its cases have changed since. Solve them again.")));
    }
    results.add(
        CaseComparison.of(cases().table(screen.actor(), progress.base()), runs(progress).toList()));
    return results;
  }

  private static Stream<UUID> runs(Cases.CaseProgress progress) {
    return Stream.concat(Stream.of(progress.base()), progress.cases().values().stream());
  }

  private void stop(Cases.CaseProgress progress) {
    runs(progress)
        .forEach(run -> screen.services().runs().requestCancel(screen.actor(), run, false));
  }
}
