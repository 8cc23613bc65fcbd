package poolwright.ui;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinSession;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import poolwright.model.text.Notation;

/** Has each page write its numbers as the browser's language does, on the server and in scripts. */
@Singleton
public class ReaderNotation {
  void install(@Observes ServiceInitEvent event) {
    event.addIndexHtmlRequestListener(
        page ->
            page.getDocument()
                .select("html")
                .attr("data-decimal", ofBrowser() == Notation.COMMA ? "," : "."));
    event
        .getSource()
        .addUIInitListener(
            init -> ComponentUtil.setData(init.getUI(), Notation.class, ofBrowser()));
    Notation.followReader(
        () ->
            Optional.ofNullable(UI.getCurrent())
                .map(ui -> ComponentUtil.getData(ui, Notation.class))
                .orElse(Notation.PLAIN));
  }

  private static Notation ofBrowser() {
    return Notation.of(VaadinSession.getCurrent().getBrowser().getLocale());
  }
}
