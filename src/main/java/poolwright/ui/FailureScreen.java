package poolwright.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import poolwright.ui.kit.Ui;

/** Stands in for a screen that could not be drawn. */
public class FailureScreen extends Div implements HasErrorParameter<Exception> {
  @Override
  public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<Exception> parameter) {
    removeAll();
    setClassName("gate");
    Ui.main(this);
    add(
        Frame.brand(),
        Ui.empty(
            "This page cannot be shown",
            Failures.explain(parameter.getCaughtException()),
            Ui.link("Go to your team", "")));
    return 500;
  }
}
