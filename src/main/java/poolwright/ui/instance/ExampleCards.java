package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.UUID;
import poolwright.formats.Example;
import poolwright.server.runs.RunRequest;
import poolwright.server.teams.Actor;
import poolwright.server.web.Settings;
import poolwright.solver.Method;
import poolwright.ui.Links;
import poolwright.ui.Services;
import poolwright.ui.kit.Ui;

/** Examples that are stored and solved with one click. */
public final class ExampleCards {
  private static final double SECONDS = 10;

  private ExampleCards() {}

  public static Component of(Services services, Actor actor, UUID teamId) {
    Div cards = Ui.box("tiles");
    for (Example example : Example.values()) {
      cards.add(
          Ui.box(
              "tile",
              Ui.text("strong", example.title()),
              Ui.hint(example.summary()),
              Ui.button(
                  "Solve " + example.title(),
                  () -> {
                    UUID instance =
                        services
                            .instances()
                            .create(actor, teamId, example.instance(), "Example")
                            .id();
                    Ui.go(
                        Links.run(
                            services
                                .runs()
                                .start(
                                    actor,
                                    instance,
                                    RunRequest.of(
                                        Method.AUTO,
                                        Math.min(SECONDS, Settings.get().maxTimeLimit())))
                                .id()));
                  })));
    }
    return cards;
  }
}
