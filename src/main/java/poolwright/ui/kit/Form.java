package poolwright.ui.kit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.function.Consumer;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.server.web.Refusal;
import poolwright.server.web.Settings;

/** Fields and an action. A refusal is shown beside the fields, which keep what was typed. */
public class Form extends Div {
  private final Div problem = new Div();
  private final Div buttons = Ui.row();
  private final Button submit;

  public Form(String actionLabel, Runnable action, Component... fields) {
    this(actionLabel, form -> action.run(), fields);
  }

  /** For an action that ends later, and then needs the form for its {@link #attempt}. */
  public Form(String actionLabel, Consumer<Form> action, Component... fields) {
    setClassName("form");
    submit = Ui.primary(actionLabel, () -> attempt(() -> action.accept(this)));
    // In the browser, so that the field's value is sent before the click.
    getElement()
        .executeJs(
            "this.addEventListener('keyup', e => { if (e.key === 'Enter' && e.target.matches('input:not([role=combobox])')) $0.click(); })",
            submit);
    // A refusal is of what was typed before. It goes at once, so that no button moves under a
    // click.
    getElement()
        .executeJs(
            "this.addEventListener('input', () => $0.querySelector('.refusal')?.setAttribute('hidden', ''))",
            problem);
    buttons.add(submit);
    add(fields);
    add(problem, buttons);
  }

  /** Shows that the action cannot be undone. */
  public Form dangerous() {
    submit.addThemeVariants(ButtonVariant.LUMO_ERROR);
    return this;
  }

  /** Adds another way out of the form's dialog. */
  public void instead(String label, Runnable action) {
    beside(
        Ui.button(
            label,
            () ->
                attempt(
                    () -> {
                      action.run();
                      findAncestor(Dialog.class).close();
                    })));
  }

  /** Puts a button next to that of the action. */
  public void beside(Component button) {
    buttons.addComponentAtIndex(1, button);
  }

  public Form also(Component button) {
    buttons.add(button);
    return this;
  }

  public final void clearProblem() {
    problem.removeAll();
  }

  public final void attempt(Runnable action) {
    clearProblem();
    try {
      action.run();
    } catch (Refusal refusal) {
      problem.add(Ui.notice("bad refusal", new Span(refusal.getMessage())));
    } catch (InvalidInstanceException e) {
      problem.add(FaultList.of("bad", "Nothing was saved:", e.faults()));
    }
  }

  /** A form in a dialog, which closes when the action succeeds. */
  public static Form dialog(
      String title, String actionLabel, Runnable action, Component... fields) {
    Dialog dialog = frame(title);
    Form form =
        new Form(
                actionLabel,
                () -> {
                  action.run();
                  dialog.close();
                },
                fields)
            .also(Ui.button("Cancel", dialog::close));
    form.buttons.addClassName("dialog-buttons");
    dialog.add(form);
    dialog.open();
    return form;
  }

  /** Runs when the form's dialog closes, with or without the action. */
  public void whenClosed(Runnable listener) {
    addDetachListener(event -> listener.run());
  }

  /** A dialog that asks for one name. */
  public static void askName(
      String title, String actionLabel, String current, Consumer<String> action) {
    TextField name = field("Name", current);
    name.setAutofocus(true);
    name.setAutoselect(true);
    dialog(title, actionLabel, () -> action.accept(name.getValue()), name);
  }

  /** A dialog that only shows something. */
  public static void show(String title, Component... content) {
    show(title, () -> {}, content);
  }

  public static void show(String title, Runnable closed, Component... content) {
    Dialog dialog = frame(title);
    dialog.addOpenedChangeListener(
        change -> {
          if (!change.isOpened()) {
            closed.run();
          }
        });
    dialog.add(Ui.stack(content), Ui.box("row end", Ui.button("Close", dialog::close)));
    dialog.open();
  }

  private static Dialog frame(String title) {
    Dialog dialog = new Dialog();
    dialog.setHeaderTitle(title);
    dialog.setWidth("38rem");
    dialog.setCloseOnOutsideClick(false);
    return dialog;
  }

  public static TextField field(String label, String value) {
    TextField field = new TextField(label);
    field.setValue(value);
    return field;
  }

  /** A time limit, starting at the given one or the longest allowed. */
  public static NumberInput seconds(String label, double value) {
    return new NumberInput(label + " (seconds)", Math.min(value, Settings.get().maxTimeLimit()));
  }
}
