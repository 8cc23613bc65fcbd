package poolwright.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;
import com.vaadin.flow.server.ServiceInitEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import org.jboss.logging.Logger;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.server.web.Outages;
import poolwright.server.web.Refusal;

/** Tells the user when an action on a screen fails. */
@Singleton
public class Failures {
  private static final Logger LOG = Logger.getLogger(Failures.class);

  void install(@Observes ServiceInitEvent event) {
    event
        .getSource()
        .addSessionInitListener(
            init -> init.getSession().setErrorHandler(error -> show(error.getThrowable())));

    event.addIndexHtmlRequestListener(page -> page.getDocument().select("html").attr("lang", "en"));
  }

  /** What to tell the user. A failure that nobody expected goes to the log. */
  static String explain(Throwable failure) {
    if (failure instanceof Refusal || failure instanceof InvalidInstanceException) {
      return String.valueOf(failure.getMessage());
    }
    if (Outages.lostItsParent(failure)) {
      return Refusal.deleted().getMessage();
    }
    if (!(failure instanceof IOException)) {
      LOG.error("An action failed", failure);
    }
    return Outages.isOutage(failure)
        ? Outages.message(failure)
        : "Something went wrong on the server. Its log has the details.";
  }

  private static void show(Throwable failure) {
    String message = explain(failure);
    UI ui = UI.getCurrent();
    if (ui != null
        && failure instanceof Refusal refusal
        && refusal.status() == Refusal.UNAUTHENTICATED) {
      ui.getPage().reload();
    } else if (ui != null) {
      Notification.show(message, 7000, Notification.Position.BOTTOM_CENTER)
          .addThemeVariants(NotificationVariant.LUMO_ERROR);
    }
  }
}
