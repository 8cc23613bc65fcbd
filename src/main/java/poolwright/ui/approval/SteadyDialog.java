package poolwright.ui.approval;

import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.server.approvals.Approvals;
import poolwright.server.runs.RunRequest;
import poolwright.server.runs.SteadyRequest;
import poolwright.server.web.Refusal;
import poolwright.solver.Method;
import poolwright.solver.Steadiness;
import poolwright.solver.network.PlanCleaner;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Ui;

/** Asks how near the plan in force a solve is to keep. The instance remembers the answer. */
public final class SteadyDialog {
  private SteadyDialog() {}

  static void open(Screen screen, UUID instanceId, Instance network) {
    Approvals approvals = screen.services().approvals();
    Optional<Steadiness> remembered = approvals.steadiness(screen.actor(), instanceId);
    Steadiness settings = remembered.orElse(Steadiness.FREE);
    NumberInput move =
        new NumberInput(
            "Largest move of any ingredient (points)",
            settings.maxMove() < 1 ? PlanCleaner.rounded(100 * settings.maxMove()) : null);
    move.setHelperText(
        "With 5, a share of 30% stays between 25% and 35%. Leave it empty for no limit.");

    NumberInput saving =
        new NumberInput(
            Units.headed("Min saving for a recipe to change", network.units().price()),
            settings.minSaving() > 0 ? settings.minSaving() : null);
    saving.setHelperText(
        "With 0.5, a product of which 200 are made changes its recipe only to save over 100.");

    MultiSelectComboBox<String> hold =
        new MultiSelectComboBox<>(
            "Recipes to hold",
            Stream.of(network.products(), network.pools(), network.processes())
                .flatMap(List::stream)
                .map(Item::id)
                .toList());
    hold.setValue(settings.hold());
    Form form =
        Form.dialog(
            "Steady solve",
            "Solve",
            () -> {
              double points = move.number().orElse(100.0);
              if (points > 100) {
                throw Refusal.invalid("The largest move can be at most 100 points.");
              }
              SteadyRequest request =
                  new SteadyRequest(
                      PlanCleaner.rounded(points / 100),
                      saving.number().orElse(0.0),
                      List.copyOf(hold.getValue()));
              approvals.remember(screen.actor(), instanceId, request);
              solve(screen, instanceId, request.on(network));
            },
            move,
            saving,
            hold,
            Ui.hint(
                "The recipe sheet, schedules and solves of new revisions then use these settings too."));
    if (remembered.isPresent()) {
      form.instead(
          "Solve freely from now on", () -> approvals.remember(screen.actor(), instanceId, null));
    }
  }

  static void solve(Screen screen, UUID instanceId, Steadiness settings) {
    Ui.go(
        Links.review(
            screen
                .services()
                .runs()
                .start(screen.actor(), instanceId, RunRequest.of(Method.AUTO, null).near(settings))
                .id()));
  }

  /** Such as "moves of at most 5 points, 2 recipes held". */
  public static String words(Steadiness settings, Units units) {
    List<String> parts = new ArrayList<>();
    if (settings.maxMove() < 1) {
      parts.add("moves of at most " + settings.points());
    }
    if (settings.minSaving() > 0) {
      parts.add(
          "changes that save at least "
              + Units.beside(Words.number(settings.minSaving()), units.price()));
    }
    if (!settings.hold().isEmpty()) {
      parts.add(Words.count(settings.hold().size(), "recipe") + " held");
    }
    return parts.isEmpty() ? "any change that pays" : String.join(", ", parts);
  }
}
