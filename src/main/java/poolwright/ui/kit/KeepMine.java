package poolwright.ui.kit;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import poolwright.server.instances.Clash;
import poolwright.server.web.Refusal;

/**
 * Lists what a save clashed with, and lets the planner overrule exactly that. It is hidden until
 * then.
 */
public final class KeepMine extends Div {
  private final Checkbox overrule = new Checkbox("Where we both changed the same thing, keep mine");
  private List<String> shown = List.of();

  public KeepMine() {
    setClassName("stack tight keep-mine");
    setVisible(false);
  }

  /** Runs a save, which is given the clashes that it may overrule. */
  public <T> T attempt(Function<Set<String>, T> save) {
    try {
      return save.apply(overrule.getValue() ? Set.copyOf(shown) : Set.of());
    } catch (Clash clash) {
      shown = clash.clashes();
      overrule.setValue(false);
      removeAll();
      add(
          Ui.text("strong", clash.meanwhile() + ", in which"),
          Ui.scrolling("What clashes", Ui.bullets(shown.stream())),
          overrule);
      setVisible(true);
      throw Refusal.conflict("Nothing was saved, since you both changed the same thing.");
    }
  }
}
