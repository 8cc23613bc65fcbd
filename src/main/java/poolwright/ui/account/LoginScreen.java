package poolwright.ui.account;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import poolwright.ui.BrowserLogin;
import poolwright.ui.Frame;
import poolwright.ui.Services;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Signs in, or creates the first account of a new installation. */
@Route("login")
@PageTitle("Sign in · Poolwright")
public class LoginScreen extends Div implements BeforeEnterObserver {
  private final Services services;

  public LoginScreen(Services services) {
    this.services = services;
    setClassName("gate");
    Ui.main(this);
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    removeAll();
    add(Frame.brand());
    if (services.accounts().isEmpty()) {
      add(
          Ui.card(
              "Create the first account",
              Ui.hint("You will administer this installation and can invite your team."),
              SignUpForm.of(
                  (name, email, password) ->
                      BrowserLogin.enter(
                          services.accounts().createFirst(name, email, password), "/"))));
      return;
    }
    String next = event.getLocation().getQueryParameters().getSingleParameter("next").orElse("/");
    TextField email = SignUpForm.email();
    email.setAutofocus(true);
    PasswordField password = SignUpForm.password("Password");
    add(
        Ui.card(
            "Sign in",
            new Form(
                "Sign in",
                () ->
                    BrowserLogin.enter(
                        services
                            .logins()
                            .signIn(email.getValue(), password.getValue(), BrowserLogin.address()),
                        next),
                email,
                password),
            Ui.hint(
                "No account? Ask a team's owner for an invitation link. An administrator can reset a forgotten password.")));
  }
}
