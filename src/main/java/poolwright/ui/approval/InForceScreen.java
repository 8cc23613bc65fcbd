package poolwright.ui.approval;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import poolwright.formats.FileType;
import poolwright.model.text.Words;
import poolwright.present.Table;
import poolwright.server.approvals.ApprovalTables;
import poolwright.server.approvals.Approvals;
import poolwright.server.instances.Instances;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.LazyTabs;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/**
 * An instance's plan in force: its recipes with their versions, its history, and what it has saved.
 */
@Route(value = "instances/:id/in-force", layout = Frame.class)
public class InForceScreen extends Screen {
  public InForceScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Instances.InstanceInfo info = services.instances().get(actor(), id(event));
    enterTeam(info.teamId());
    Approvals approvals = services.approvals();
    Div actions =
        heading(
            "Plan in force for " + info.name(),
            Ui.link("Open the network", Links.instance(info.id())));
    if (approvals.summary(actor(), info.id()).isEmpty()) {
      add(Ui.empty("No plan is in force", "Solve the network, and press Approve."));
      return;
    }
    Stream.of(FileType.XLSX, FileType.CSV)
        .forEach(
            type ->
                actions.add(
                    Ui.download(type.label(), () -> approvals.export(actor(), info.id(), type))));
    Approvals.InForceInfo inForce = approvals.inForce(actor(), info.id());
    add(
        StandingCard.live(
            this, info, services.instances().network(actor(), info.id(), info.revision()), false),
        Ui.box(
            "card",
            new LazyTabs()
                .tab("Recipes", () -> recipes(inForce))
                .tab("History", () -> history(info.id(), inForce.version()))),
        SavingsCard.of(
            this, info.id(), info.name(), services.ledgers().ofInstance(actor(), info.id())));
  }

  private static Component recipes(Approvals.InForceInfo inForce) {
    DataTable<Approvals.RecipeInfo> table =
        new DataTable<Approvals.RecipeInfo>("Recipes in force")
            .part(
                "Recipe",
                recipe ->
                    Ui.quiet(
                        name(recipe),
                        () ->
                            Form.show(
                                name(recipe) + ", version " + recipe.version(),
                                PlainTable.of(
                                        ApprovalTables.ingredients(List.of(recipe))
                                            .only("ingredient", "share"),
                                        false)
                                    .framed())))
            .number("Version", recipe -> (double) recipe.version())
            .text("Approved by", Approvals.RecipeInfo::author)
            .time("Since", recipe -> Ui.time(recipe.approvedAt()))
            .prose("Why", Approvals.RecipeInfo::note)
            .rows(inForce.recipes());
    return Ui.stack(
        Ui.search(
            "Find a recipe",
            text ->
                table.rows(
                    inForce.recipes().stream()
                        .filter(recipe -> StringUtils.containsIgnoreCase(name(recipe), text))
                        .toList())),
        table);
  }

  private static String name(Approvals.RecipeInfo recipe) {
    return recipe.id() + Words.during(requireNonNullElse(recipe.period(), ""));
  }

  private Component history(UUID instanceId, int latest) {
    DataTable<Approvals.ApprovalInfo> table =
        new DataTable<Approvals.ApprovalInfo>("Approvals")
            .number("Version", approval -> (double) approval.version())
            .time("When", approval -> Ui.time(approval.createdAt()))
            .text("Who", Approvals.ApprovalInfo::author)
            .prose("Why", Approvals.ApprovalInfo::note)
            .number(
                "Recipes changed",
                approval ->
                    (double)
                        approval.changed().stream().map(Approvals.Changed::id).distinct().count())
            .figure(
                "Saved",
                Approvals.ApprovalInfo::saving,
                approval -> approval.version() == 1 ? "–" : approval.aim().sum(approval.saving()));
    Div history =
        Ui.stack(
            new Pager<>(
                table,
                (cursor, size) -> services.approvals().list(actor(), instanceId, cursor, size),
                Div::new));
    if (latest > 1) {
      history.add(comparison(instanceId, latest));
    }
    return history;
  }

  private Component comparison(UUID instanceId, int latest) {
    List<Integer> versions =
        IntStream.iterate(latest, version -> version > 0, version -> version - 1).boxed().toList();
    Select<Integer> first = Ui.select("Compare", versions, version -> "Version " + version);
    Select<Integer> second = Ui.select("With", versions, version -> "Version " + version);
    Div differences = Ui.stack();
    Runnable show =
        () -> {
          Table<ApprovalTables.Line> lines =
              ApprovalTables.sideBySide(
                  services.approvals().plan(actor(), instanceId, first.getValue()),
                  "version " + first.getValue(),
                  services.approvals().plan(actor(), instanceId, second.getValue()),
                  "version " + second.getValue(),
                  (old, now) -> !old.isLike(now));
          differences.removeAll();
          differences.add(
              lines.rows().isEmpty()
                  ? Ui.hint("These versions have the same recipes.")
                  : DataTable.of(lines));
        };
    first.setValue(latest - 1);
    Stream.of(first, second).forEach(choice -> choice.addValueChangeListener(change -> show.run()));
    show.run();
    return Ui.stack(Ui.row(first, second), differences);
  }
}
