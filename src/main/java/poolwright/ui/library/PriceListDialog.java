package poolwright.ui.library;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import poolwright.formats.MaterialList;
import poolwright.insight.change.Differences;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.server.library.Library;
import poolwright.server.runs.RunInfo;
import poolwright.server.teams.Actor;
import poolwright.server.web.Paged;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.RunBadge;
import poolwright.ui.update.ChangeTable;
import poolwright.ui.update.PasteDialog;
import poolwright.ui.update.UpdateReview;

/** Takes a price list for the library, and shows which instances it will change before it does. */
public record PriceListDialog(Screen screen, UUID teamId) {
  void open() {
    new PasteDialog(
            "Add or update materials",
            "Give the names in one column, and a cost or any qualities beside them, each under a heading with its unit, such as Cost (EUR/t). An empty cell changes nothing.",
            this::review)
        .open("");
  }

  /** What a list would do. */
  public UpdateReview<Library.Effect> effect(String filename, byte[] bytes) {
    Library library = screen.services().library();
    return new UpdateReview<>(
        answers -> {
          MaterialList list = library.read(screen.actor(), teamId, bytes, answers);
          Library.Effect effect =
              library.apply(screen.actor(), teamId, List.of(list), filename, true);
          return new UpdateReview.Read<>(effect, list.interpretation(), effect.warnings());
        },
        PriceListDialog::preview);
  }

  private void review(String filename, byte[] bytes, Runnable back) {
    Library library = screen.services().library();
    Actor actor = screen.actor();
    effect(filename, bytes)
        .open(
            "Changes from " + filename,
            "Save",
            back,
            answers -> {
              Library.Effect effect =
                  library.apply(
                      actor,
                      teamId,
                      List.of(library.read(actor, teamId, bytes, answers)),
                      filename,
                      false);
              screen.services().mappings().remember(actor, teamId, answers);
              if (effect.instances().isEmpty()) {
                Ui.refresh();
              } else {
                Form.show(
                    "The library has revised " + Words.count(effect.instances().size(), "network"),
                    Ui::refresh,
                    outcome(effect.instances()));
              }
            });
  }

  private static Component preview(Library.Effect effect) {
    Div panel = Ui.stack();
    if (!effect.added().isEmpty()) {
      panel.add(new Paragraph("New: " + Words.list(effect.added(), 8) + "."));
    }
    panel.add(
        effect.changes().isEmpty()
            ? Ui.hint("The library has these figures already.")
            : ChangeTable.of(effect.changes()));
    if (effect.instances().isEmpty()) {
      panel.add(Ui.hint("No network will change."));
    } else {
      panel.add(
          Ui.text(
              "strong", Words.count(effect.instances().size(), "network") + " will get a revision"),
          new DataTable<Library.Reached>("Networks that will change")
              .text("Network", Library.Reached::name)
              .prose(
                  "Changes",
                  reached ->
                      Words.list(
                          reached.changes().stream()
                              .map(Differences.InputChange::sentence)
                              .toList(),
                          3))
              .text("Then", reached -> reached.solved() ? "solved" : "not solved")
              .rows(effect.instances()));
    }
    return panel;
  }

  /** Each instance with its run, as that comes in. */
  private Component outcome(List<Library.Reached> instances) {
    record Line(Library.Reached instance, Optional<RunInfo> run) {}
    DataTable<Line> table =
        new DataTable<Line>("Revised networks")
            .part(
                "Network",
                line -> Ui.link(line.instance.name(), Links.instance(line.instance.id())))
            .number("Revision", line -> (double) line.instance.revision())
            .part(
                "Status",
                line -> line.run.map(RunBadge::of).orElseGet(() -> Ui.badge("plain", "Not solved")))
            .money(
                heading -> heading,
                line -> line.run.map(RunInfo::profit).orElse(null),
                line -> line.run.map(RunInfo::aim).orElse(Objective.PROFIT));
    return new Pager<>(
            table,
            (cursor, size) ->
                Paged.slice(instances, cursor, size)
                    .map(
                        reached ->
                            new Line(
                                reached,
                                screen
                                    .services()
                                    .runs()
                                    .ofRevision(screen.actor(), reached.id(), reached.revision()))),
            Div::new)
        .live();
  }
}
