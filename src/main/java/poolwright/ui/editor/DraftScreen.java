package poolwright.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import java.util.function.BooleanSupplier;
import poolwright.network.Instance;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** A screen that edits a draft, and asks before unsaved changes are left behind. */
abstract class DraftScreen extends Screen implements BeforeLeaveObserver {
  private BooleanSupplier changed = () -> false;

  DraftScreen(Services services) {
    super(services);
  }

  /** Adds the editor for a network, and returns its draft. */
  final Draft edit(Instance instance) {
    Draft draft = new Draft(instance);
    changed = () -> draft.differsFrom(instance);
    Component editor = Editor.of(draft);
    editor
        .getElement()
        .executeJs(
            "this.addEventListener('change', () => this.edited = true); window.addEventListener('beforeunload', e => { if (this.edited && this.isConnected) e.preventDefault(); })");
    add(editor);
    return draft;
  }

  /** Leaves for a path without asking. */
  final void leave(String path) {
    changed = () -> false;
    Ui.go(path);
  }

  @Override
  public void beforeLeave(BeforeLeaveEvent event) {
    if (changed.getAsBoolean()) {
      BeforeLeaveEvent.ContinueNavigationAction navigation = event.postpone();
      Form.dialog(
              "Leave without saving?",
              "Discard my changes",
              navigation::proceed,
              Ui.hint("Your changes to the tables have not been saved."))
          .whenClosed(navigation::cancel);
    }
  }
}
