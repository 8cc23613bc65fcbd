package poolwright.ui.account;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.stream.Stream;
import poolwright.server.teams.Accounts;
import poolwright.server.teams.Logins;
import poolwright.server.teams.Teams;
import poolwright.server.web.Paged;
import poolwright.ui.BrowserLogin;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** The user's password, API tokens and teams. */
@Route(value = "account", layout = Frame.class)
public class AccountScreen extends Screen {
  public AccountScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Accounts.Profile profile = services.accounts().profile(actor());
    heading("Account", new Span(profile.name() + " · " + profile.email()))
        .add(Ui.dangerous("Delete account", this::askToDelete));
    add(Ui.columns(password(), teams()), tokens());
  }

  private void askToDelete() {
    Form.dialog(
            "Delete your account?",
            "Delete for good",
            () -> {
              services.accounts().delete(actor());
              BrowserLogin.leave();
            },
            Ui.bullets(
                Stream.of(
                    "You leave all your teams, and your logins, tokens and open invitations go.",
                    "What you made stays with the teams, under your name.",
                    "This cannot be undone.")))
        .dangerous();
  }

  private Component password() {
    PasswordField current = SignUpForm.password("Current password");
    PasswordField replacement = SignUpForm.newPassword("New password");
    return Ui.card(
        "Password",
        new Form(
            "Change password",
            () -> {
              services
                  .accounts()
                  .changePassword(
                      actor(), current.getValue(), replacement.getValue(), BrowserLogin.address());
              current.clear();
              replacement.clear();
              Ui.toast("Your password is changed, and your other browsers are signed out.");
            },
            current,
            replacement));
  }

  private Component teams() {
    TextField name = new TextField("Name of a new team");
    return Ui.card(
        "Teams",
        new DataTable<Teams.TeamInfo>("Your teams")
            .part("Team", team -> Ui.link(team.name(), Links.team(team.id())))
            .text("Your role", team -> team.role().id())
            .rows(services.teams().mine(actor())),
        new Form(
            "Create team",
            () -> Ui.go(Links.team(services.teams().create(actor(), name.getValue()).id())),
            name));
  }

  private Component tokens() {
    DataTable<Logins.Token> table = new DataTable<>("API tokens");
    Pager<Logins.Token> list =
        new Pager<>(
            table,
            (cursor, size) -> Paged.all(services.logins().tokens(actor())),
            () -> Ui.hint("You have no tokens."));
    table
        .text("Name", Logins.Token::name)
        .time("Created", token -> Ui.time(token.createdAt()))
        .time("Last used", token -> Ui.time(token.lastUsedAt()))
        .part(
            "",
            token ->
                Ui.quiet(
                    "Revoke",
                    () -> {
                      services.logins().revokeToken(actor(), token.id());
                      list.reload();
                    }));
    TextField name = new TextField("What the token is for");
    return Ui.card(
        "API tokens",
        Ui.hint("A script that sends a token acts as you, in all your teams."),
        list,
        new Form(
            "Create token",
            () -> {
              String secret =
                  requireNonNull(services.logins().createToken(actor(), name.getValue()).token());
              name.clear();
              list.reload();
              Form.show(
                  "Your new token",
                  Ui.hint("Copy it now. It is stored hashed and cannot be shown again."),
                  Ui.copyable("Token", secret));
            },
            name));
  }
}
