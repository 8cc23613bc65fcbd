package poolwright.ui.instance;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.NavigationTrigger;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.insight.inspect.Inspection;
import poolwright.insight.inspect.YieldWarnings;
import poolwright.model.Instance;
import poolwright.model.text.Words;
import poolwright.server.instances.Instances;
import poolwright.server.runs.RunFilter;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.approval.StandingCard;
import poolwright.ui.cases.CasesPanel;
import poolwright.ui.chart.IngredientTables;
import poolwright.ui.chart.NetworkExplorer;
import poolwright.ui.chart.TrendChart;
import poolwright.ui.kit.FaultList;
import poolwright.ui.kit.LazyTabs;
import poolwright.ui.kit.Ui;
import poolwright.ui.library.FollowPanel;
import poolwright.ui.offer.OfferPanel;
import poolwright.ui.recipe.RecipeSheet;
import poolwright.ui.recipe.TrialsPanel;
import poolwright.ui.run.RunHistory;
import poolwright.ui.run.SolveForm;
import poolwright.ui.schedule.ScheduleTable;
import poolwright.ui.sweep.SweepPanel;

/** One instance, with one bar of tabs. It opens on the recipe sheet of its latest plan. */
@Route(value = "instances/:id", layout = Frame.class)
public class InstanceScreen extends Screen {
  private static final String RECIPES = "Recipes";
  private static final String TAB = "tab";

  /** The open tab outlives the screen, which a refresh makes anew. */
  private record OpenTab(String label) {}

  /** It stays on the page under the other tabs too, since it holds what is being typed. */
  private final Div sheetPane = Ui.box("stack wide");

  private @Nullable RecipeSheet sheet;
  private String tab = RECIPES;

  public InstanceScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Instances.InstanceInfo info = services.instances().get(actor(), id(event));
    enterTeam(info.teamId());
    Instance instance = services.instances().network(actor(), info.id(), info.revision());
    OpenTab before = ComponentUtil.getData(event.getUI(), OpenTab.class);
    tab =
        event.getTrigger() == NavigationTrigger.REFRESH_ROUTE && before != null
            ? before.label
            : event.getLocation().getQueryParameters().getSingleParameter(TAB).orElse(RECIPES);
    RecipeSheet own = new RecipeSheet(this, info, instance, this::surround);
    sheet = own;
    sheetPane.removeAll();
    sheetPane.add(own, TrialsPanel.of(this, info, instance, own));
    add(sheetPane);
    surround(info, instance);
  }

  /** Draws all but the sheet, which keeps its place and what is being typed into it. */
  private void surround(Instances.InstanceInfo info, Instance instance) {
    remove(getChildren().filter(child -> !child.equals(sheetPane)).toList());
    Inspection inspection = Inspection.of(instance);
    InstanceActions actions = new InstanceActions(this, info);
    actions.addTo(
        heading(info.name(), new Span("Revision " + info.revision() + " · " + info.summary())),
        canEdit(),
        inspection);
    if (info.archived()) {
      add(
          Ui.notice(
              "warn",
              Ui.row(
                  new Span(
                      "This network is archived. It cannot be changed or solved, and its schedules rest."),
                  canEdit() ? Ui.quiet("Restore it", () -> actions.archive(false)) : new Span())));
    }
    LazyTabs tabs = tabs(info, instance, inspection, actions);
    tabs.addClassName("page-tabs");
    tabs.select(tab);
    showTab(tabs.selected());
    tabs.onSelect(
        label -> {
          showTab(label);
          // With the tab in the address, Back and a reload return to it.
          getElement()
              .executeJs(
                  "history.replaceState(history.state, '', $0)",
                  Links.instance(info.id())
                      + (label.equals(RECIPES)
                          ? ""
                          : "?" + QueryParameters.of(TAB, label).getQueryString()));
        });
    add(tabs);
    List<Component> above = getChildren().skip(1).toList();
    for (int i = 0; i < above.size(); i++) {
      addComponentAtIndex(i, above.get(i));
    }
  }

  private void showTab(String label) {
    tab = label;
    ComponentUtil.setData(UI.getCurrent(), OpenTab.class, new OpenTab(label));
    sheetPane.setClassName("out-of-sight", !label.equals(RECIPES));
  }

  private LazyTabs tabs(
      Instances.InstanceInfo info,
      Instance instance,
      Inspection inspection,
      InstanceActions actions) {
    boolean editable = canEdit() && !info.archived();
    LazyTabs tabs = new LazyTabs();
    tabs.tab(RECIPES, () -> standing(info, instance, inspection, editable))
        .tab(
            "Runs",
            () ->
                Ui.box(
                    "stack wide",
                    Ui.box(
                        "card",
                        new RunHistory(
                            this,
                            info.teamId(),
                            () -> RunFilter.of(info.id()),
                            () ->
                                Ui.empty(
                                    "No runs yet",
                                    "Each solve of the saved figures is kept here, with its plan.")),
                        editable ? actions.resolving() : new Span()),
                    TrendChart.card(this, info.id())))
        .tab(
            "Cases",
            () ->
                Ui.box(
                    "card",
                    new CasesPanel(
                        this,
                        info,
                        named -> {
                          tabs.select(RECIPES);
                          requireNonNull(sheet).open(named);
                        })))
        .tab("What if", () -> Ui.box("card", SweepPanel.of(this, info, instance)))
        .tab("Offers", () -> Ui.box("card", OfferPanel.of(this, info, instance)))
        .tab("Schedules", () -> Ui.box("card", ScheduleTable.ofInstance(this, info, inspection)))
        .tab(
            "Network",
            () ->
                Ui.box("stack wide", Ui.box("card", drawing(instance)), EntryTables.of(instance)));
    if (mayFollowLibrary(info)) {
      tabs.tab("Library", () -> Ui.box("card", FollowPanel.of(this, info, instance)));
    }
    return tabs.tab(
            "Revisions", () -> Ui.box("card", RevisionsPanel.of(services, actor(), info, editable)))
        .tab(
            "Methods",
            () ->
                Ui.box(
                    "stack wide",
                    editable
                        ? Ui.card(
                            "Solve by a method",
                            SolveForm.of(services, actor(), info.id(), inspection))
                        : new Span(),
                    ClassificationPanel.of(inspection)));
  }

  private boolean mayFollowLibrary(Instances.InstanceInfo info) {
    return !services.library().list(actor(), info.teamId()).isEmpty()
        && !(services.followers().get(actor(), info.id()).links().isEmpty()
            && services.followers().able(actor(), info.id()).isEmpty());
  }

  /** What a planner should know before reading the sheet. */
  private Component standing(
      Instances.InstanceInfo info, Instance instance, Inspection inspection, boolean editable) {
    Div notes = Ui.box("contents");
    services
        .imports()
        .ofRevision(actor(), info.id(), info.revision())
        .ifPresent(
            file ->
                notes.add(
                    Ui.box(
                        "row byline",
                        new Span("Read from " + file.filename() + "."),
                        editable
                            ? InstanceActions.rereading(services, actor(), file)
                            : new Span())));
    notes.add(
        StandingCard.live(this, info, instance, true),
        FaultList.ofReading(services.revisions().remarks(actor(), info.id(), info.revision())));
    if (!inspection.warnings().isEmpty()) {
      Details slips =
          new Details(
              Words.count(inspection.warnings().size(), "thing") + " worth a look",
              FaultList.of("warn", "These may be slips:", inspection.warnings()));
      slips.setOpened(!YieldWarnings.of(instance).isEmpty());
      notes.add(slips);
    }
    return notes;
  }

  private static Component drawing(Instance instance) {
    if (instance.isBestTabulated()) {
      return IngredientTables.ofNetwork(instance);
    }
    Span processes = Ui.text("key process", "Processes");
    processes.setVisible(!instance.processes().isEmpty());
    Span pools = Ui.text("key pool", "Pools");
    pools.setVisible(!instance.pools().isEmpty());
    return Ui.stack(
        Ui.box(
            "row legend",
            Ui.text("key source", "Sources"),
            pools,
            processes,
            Ui.text("key product", "Products"),
            Ui.text("hint", "Point at a node or connection for its figures.")),
        NetworkExplorer.ofNetwork(instance));
  }
}
