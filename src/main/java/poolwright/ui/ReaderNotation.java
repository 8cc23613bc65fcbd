package poolwright.ui;

import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinSession;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import poolwright.model.text.Notation;

/** Has each page write its numbers as the browser's language does, on the server and in scripts. */
@Singleton
public class ReaderNotation {
  void install(@Observes ServiceInitEvent event) {
    Notation.followReader(ReaderNotation::ofSession);
    event.addIndexHtmlRequestListener(
        page ->
            page.getDocument()
                .select("html")
                .attr("data-decimal", ofSession() == Notation.COMMA ? "," : "."));
  }

  private static Notation ofSession() {
    VaadinSession session = VaadinSession.getCurrent();
    return session == null ? Notation.PLAIN : Notation.of(session.getBrowser().getLocale());
  }
}
