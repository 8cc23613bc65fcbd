package poolwright.ui.account;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Invitations;
import poolwright.server.web.Refusal;
import poolwright.ui.BrowserLogin;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Services;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Where an invitation link leads. */
@Route("invite/:secret")
@PageTitle("Invitation · Poolwright")
public class InviteScreen extends Div implements BeforeEnterObserver {
  private final Services services;

  public InviteScreen(Services services) {
    this.services = services;
    setClassName("gate");
    Ui.main(this);
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    removeAll();
    add(Frame.brand());
    String secret = event.getRouteParameters().get("secret").orElse("");
    try {
      Invitations.Invite invite = services.invitations().preview(secret);
      Component form =
          BrowserLogin.actor(services.logins())
              .map(actor -> join(actor, secret))
              .orElseGet(() -> signUp(secret));
      add(
          Ui.card(
              "Join " + invite.team(),
              Ui.hint("You are invited with the " + invite.role().id() + " role."),
              form));
    } catch (Refusal refusal) {
      add(
          Ui.card(
              "This link does not work",
              new Paragraph(refusal.getMessage()),
              Ui.link("Sign in", "login")));
    }
  }

  private Component join(Actor actor, String secret) {
    return new Form(
        "Join as " + actor.name(),
        () -> Ui.go(Links.team(services.invitations().accept(actor, secret))));
  }

  private Component signUp(String secret) {
    return SignUpForm.of(
            (name, email, password) -> {
              Invitations.Welcome welcome =
                  services.invitations().signUp(secret, name, email, password);
              BrowserLogin.enter(welcome.login(), "/" + Links.team(welcome.teamId()));
            })
        .also(Ui.link("I have an account", "login?next=/invite/" + secret));
  }
}
