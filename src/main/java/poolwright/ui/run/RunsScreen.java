package poolwright.ui.run;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import poolwright.server.runs.RunFilter;
import poolwright.server.runs.RunState;
import poolwright.solver.Method;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.Ui;

/** The team's run history, searched, filtered and paged in the database. */
@Route(value = "teams/:id/runs", layout = Frame.class)
public class RunsScreen extends Screen {
  public RunsScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();
    heading("Runs");
    TextField search = Ui.search("Network or person", text -> {});
    Select<Method> method = optional("Method", Method.values(), Method::id);
    Select<RunState> state = optional("State", RunState.values(), RunState::id);
    Select<Status> status = optional("Result", Status.values(), Verdicts::headline);
    List<HasValue<?, ?>> filters = List.of(search, method, state, status);
    RunHistory history =
        new RunHistory(
            this,
            teamId,
            () ->
                new RunFilter(
                    null,
                    search.getValue(),
                    method.getValue(),
                    state.getValue(),
                    status.getValue()),
            () ->
                filters.stream().allMatch(HasValue::isEmpty)
                    ? Ui.empty(
                        "No runs yet",
                        "Open a network and solve it.",
                        Ui.link("Go to the networks", Links.instances(teamId)))
                    : Ui.empty("No run matches", "Loosen the search or a filter."));
    filters.forEach(filter -> filter.addValueChangeListener(change -> history.restart()));
    add(Ui.box("card", Ui.row(search, method, state, status), history));
  }

  private static <T> Select<T> optional(String label, T[] items, Function<T, String> name) {
    Select<T> select =
        Ui.select(label, List.of(items), item -> item == null ? "Any" : name.apply(item));
    select.setEmptySelectionAllowed(true);
    select.setEmptySelectionCaption("Any");
    select.clear();
    return select;
  }
}
