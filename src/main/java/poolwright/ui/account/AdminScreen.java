package poolwright.ui.account;

import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import poolwright.teams.Accounts;
import poolwright.ui.Frame;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** What only an administrator sees. */
@Route(value = "admin", layout = Frame.class)
public class AdminScreen extends Screen {
  public AdminScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    heading("Administration");
    add(
        Ui.card(
            "Users",
            new DataTable<Accounts.Profile>("Users")
                .text("Name", user -> user.name() + (user.admin() ? " (administrator)" : ""))
                .text("Email", Accounts.Profile::email)
                .part("Joined", user -> Ui.time(user.createdAt()))
                .part("", user -> Ui.quiet("Reset password", () -> reset(user)))
                .rows(services.accounts().all(actor()))));
  }

  private void reset(Accounts.Profile user) {
    Form.dialog(
        "Reset the password of " + user.name() + "?",
        "Reset",
        () ->
            Form.show(
                "New password",
                Ui.hint(
                    "Give it to "
                        + user.name()
                        + ", who can change it under Account. It is not shown again."),
                Ui.copyable("Password", services.accounts().resetPassword(actor(), user.id()))),
        Ui.hint("They are signed out everywhere, and their API tokens are revoked."));
  }
}
