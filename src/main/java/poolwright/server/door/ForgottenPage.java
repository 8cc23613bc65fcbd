package poolwright.server.door;

import io.quarkus.qute.TemplateInstance;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;
import poolwright.server.notices.AccountMail;
import poolwright.server.teams.Passwords;
import poolwright.server.web.Inputs;
import poolwright.server.web.Origin;
import poolwright.server.web.Refusal;

/**
 * Mails a reset link. The answer is the same, and as quick, whether or not the address has an
 * account.
 */
@Singleton
public class ForgottenPage {
  private static final Logger LOG = Logger.getLogger(ForgottenPage.class);
  private static final String SENT = "/forgot/sent";
  private static final String LIFE = Passwords.LINK_LIFE.toMinutes() + " minutes";

  private final Pages pages;
  private final Passwords passwords;
  private final AccountMail mail;
  private final Vertx vertx;

  ForgottenPage(Pages pages, Passwords passwords, AccountMail mail, Vertx vertx) {
    this.pages = pages;
    this.passwords = passwords;
    this.mail = mail;
    this.vertx = vertx;
  }

  boolean isOffered() {
    return mail.isSetUp() && Origin.link("").isPresent() && passwords.ways().passwords();
  }

  void install(@Observes Router router) {
    pages.form(router, "/forgot", this::draw, this::ask);
    pages.get(router, SENT, this::confirm);
  }

  private void requireOffered() {
    if (!isOffered()) {
      throw new Refusal(
          Refusal.NOT_FOUND,
          "This installation does not reset passwords by email. Ask an administrator.");
    }
  }

  private TemplateInstance draw(Visit visit) {
    requireOffered();
    return pages.draw(visit, "forgotten");
  }

  private void ask(Visit visit) {
    requireOffered();
    String email = Inputs.name(visit.field("email"), "email address");
    visit.go(SENT);
    vertx
        .executeBlocking(
            () -> {
              passwords.forgotten(email).ifPresent(this::send);
              return null;
            },
            false)
        .onFailure(failure -> LOG.error("A reset link could not be made", failure));
  }

  /** It has an address of its own, so that reloading it sends no second mail. */
  private void confirm(Visit visit) {
    requireOffered();
    pages.tell(
        visit,
        200,
        "Check your email",
        "If that address has a password here, a link is on its way. It works for "
            + LIFE
            + ". If none arrives, ask an administrator.",
        SignInPage.PATH);
  }

  private void send(Passwords.Reset reset) {
    mail.send(
        reset.email(),
        "choose a new password",
        String.join(
            "\n\n",
            "Open this link to choose a new password. It works once, for " + LIFE + ".",
            Origin.link(ResetPage.PATH + reset.secret()).orElseThrow(),
            "If you did not ask for it, ignore this message. Your password stays as it is.\n"));
  }
}
