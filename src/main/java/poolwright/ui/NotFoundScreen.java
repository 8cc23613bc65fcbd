package poolwright.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;
import com.vaadin.flow.router.PageTitle;
import poolwright.server.web.Refusal;
import poolwright.ui.kit.Ui;

/** Answers an address that leads nowhere. */
@PageTitle("No such page · Poolwright")
public class NotFoundScreen extends Div implements HasErrorParameter<NotFoundException> {
  @Override
  public int setErrorParameter(
      BeforeEnterEvent event, ErrorParameter<NotFoundException> parameter) {
    removeAll();
    setClassName("gate");
    Ui.main(this);
    add(
        Frame.brand(),
        Ui.empty("There is no such page", "Check the link.", Ui.link("Go to your team", "")));
    return Refusal.NOT_FOUND;
  }
}
