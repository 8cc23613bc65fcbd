package poolwright.ui.notices;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.checkbox.CheckboxGroupVariant;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import poolwright.server.notices.Notices;
import poolwright.server.notices.Topic;
import poolwright.server.teams.Teams;
import poolwright.server.web.Settings;
import poolwright.ui.Frame;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** A member's choice of email, and for owners the team's webhooks. */
@Route(value = "teams/:id/notifications", layout = Frame.class)
public class NotificationsScreen extends Screen {
  public NotificationsScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Teams.TeamInfo team = enterTeam(id(event));
    heading("Who is told", new Span("Every notice is on the dashboard of " + team.name() + "."));
    add(mail(team.id()));
    if (isOwner()) {
      add(new WebhookCard(this, team.id()).draw());
    }
  }

  private Component mail(UUID teamId) {
    Notices.MailWishes wishes = services.notices().wishes(actor(), teamId);
    CheckboxGroup<Topic> topics = topics("Email me when", Topic.ofNotices());
    topics.setValue(
        requireNonNull(wishes.events()).stream()
            .map(Topic::parse)
            .filter(Topic.ofNotices()::contains)
            .collect(Collectors.toSet()));
    Map<UUID, String> names = services.notices().instances(actor(), teamId);
    MultiSelectComboBox<UUID> chosen =
        new MultiSelectComboBox<>("Only for these networks", names.keySet());
    chosen.setItemLabelGenerator(names::get);
    chosen.setPlaceholder("Every network");
    chosen.setAutoExpand(MultiSelectComboBox.AutoExpandMode.VERTICAL);
    chosen.setValue(
        requireNonNullElse(wishes.instances(), List.<UUID>of()).stream()
            .filter(names::containsKey)
            .toList());
    Div card = Ui.card("Your email");
    if (Settings.get().smtpHost().isEmpty()) {
      card.add(Ui.hint("This server has no mail server set up."));
    }
    card.add(
        new Form(
            "Save",
            () -> {
              services
                  .notices()
                  .wish(
                      actor(),
                      teamId,
                      new Notices.MailWishes(
                          topics.getValue().stream().map(Topic::id).toList(),
                          chosen.isEmpty() ? null : List.copyOf(chosen.getValue())));
              Ui.toast("Your choice is saved.");
            },
            topics,
            chosen));
    return card;
  }

  static CheckboxGroup<Topic> topics(String label, List<Topic> offered) {
    CheckboxGroup<Topic> topics = new CheckboxGroup<>(label, offered);
    topics.setItemLabelGenerator(Topic::label);
    topics.addThemeVariants(CheckboxGroupVariant.LUMO_VERTICAL);
    return topics;
  }
}
