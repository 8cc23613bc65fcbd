package poolwright.ui.account;

import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import poolwright.server.teams.Accounts;
import poolwright.ui.kit.Form;

/** The fields of a new account. */
final class SignUpForm {
  interface Action {
    void signUp(String name, String email, String password);
  }

  private SignUpForm() {}

  static Form of(Action action) {
    TextField name = new TextField("Your name");
    name.setAutocomplete(Autocomplete.NAME);
    name.setAutofocus(true);
    TextField email = email();
    PasswordField password = newPassword("Password");
    return new Form(
        "Create account",
        () -> action.signUp(name.getValue(), email.getValue(), password.getValue()),
        name,
        email,
        password);
  }

  static TextField email() {
    TextField email = new TextField("Email");
    email.setAutocomplete(Autocomplete.USERNAME);
    return email;
  }

  static PasswordField password(String label) {
    PasswordField password = new PasswordField(label);
    password.setAutocomplete(Autocomplete.CURRENT_PASSWORD);
    return password;
  }

  static PasswordField newPassword(String label) {
    PasswordField password = new PasswordField(label);
    password.setAutocomplete(Autocomplete.NEW_PASSWORD);
    password.setHelperText("At least " + Accounts.SHORTEST_PASSWORD + " characters.");
    return password;
  }
}
