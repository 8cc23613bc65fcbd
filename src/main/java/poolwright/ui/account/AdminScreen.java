package poolwright.ui.account;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import poolwright.model.text.Words;
import poolwright.server.notices.Outbox;
import poolwright.server.teams.Accounts;
import poolwright.server.web.Settings;
import poolwright.server.workers.Cluster;
import poolwright.ui.Frame;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/** What only an administrator sees. */
@Route(value = "admin", layout = Frame.class)
public class AdminScreen extends Screen {
  public AdminScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    heading("Administration");
    add(Live.view(2000, () -> services.cluster().get(actor()), AdminScreen::cluster));
    add(mail(), HostsCard.of(services.hosts(), actor()));
    add(SignInCard.of(this));
    boolean passwords = services.passwords().ways().passwords();
    add(
        Ui.card(
            "Users",
            new DataTable<Accounts.Profile>("Users")
                .text("Name", user -> user.name() + (user.admin() ? " (administrator)" : ""))
                .text("Email", Accounts.Profile::email)
                .text("Single sign-on", user -> user.singleSignOn() ? "Yes" : "No")
                .time("Joined", user -> Ui.time(user.createdAt()))
                .part(
                    "",
                    user ->
                        Ui.box(
                            "row nowrap",
                            passwords
                                ? Ui.quiet("Reset password", () -> reset(user))
                                : Ui.quiet("End logins and tokens", () -> endAccess(user)),
                            user.admin()
                                ? new Span()
                                : Ui.quiet("Make administrator", () -> promote(user))))
                .rows(services.accounts().all(actor()))));
  }

  private Component mail() {
    Outbox outbox = services.outbox();
    Form test =
        new Form(
            "Send a test message",
            () -> Ui.toast("The mail server took a message for " + outbox.test(actor()) + "."));
    return Ui.card(
        "Email",
        Live.view(
            2000,
            () -> outbox.info(actor()),
            mail ->
                mail.failures().isEmpty()
                    ? Ui.hint(
                        mail.setUp()
                            ? "No message has failed."
                                + (mail.waiting() == 0
                                    ? ""
                                    : " Still to send: "
                                        + Words.number((double) mail.waiting())
                                        + ".")
                            : "No mail server is set up, so notices show on the dashboard alone.")
                    : Ui.stack(
                        new DataTable<Outbox.Undelivered>("Failed messages")
                            .text("To", Outbox.Undelivered::to)
                            .prose("Subject", Outbox.Undelivered::subject)
                            .prose("The last failure", Outbox.Undelivered::error)
                            .time(
                                "Next try",
                                letter ->
                                    letter.nextAttempt() == null
                                        ? Ui.badge("bad", "Given up")
                                        : Ui.time(letter.nextAttempt()))
                            .rows(mail.failures()),
                        Ui.row(Ui.button("Try these again now", () -> outbox.retry(actor()))))),
        test);
  }

  private static Component cluster(Cluster.ClusterInfo cluster) {
    Component workers =
        cluster.workers().isEmpty()
            ? Ui.notice(
                "warn",
                new Span(
                    "No worker is running, so nothing will be solved. Start one with ./poolwright worker."))
            : new DataTable<Cluster.WorkerInfo>("Workers")
                .text("Host and process", Cluster.WorkerInfo::name)
                .part(
                    "State",
                    worker ->
                        worker.alive()
                            ? Ui.badge("good", "Alive")
                            : Ui.badge("bad", "Not answering"))
                .text("Solving", worker -> worker.running() + " of " + worker.slots())
                .text("Version", Cluster.WorkerInfo::version)
                .time("Started", worker -> Ui.time(worker.startedAt()))
                .rows(cluster.workers());
    Component queue =
        cluster.queue().isEmpty()
            ? Ui.hint("Nothing is being solved or waiting.")
            : new DataTable<Cluster.TeamLoad>("Queue")
                .text("Team", Cluster.TeamLoad::team)
                .number("Solving", load -> (double) load.running())
                .number("Waiting", load -> (double) load.queued())
                .time("Waiting since", load -> Ui.time(load.waitingSince()))
                .rows(cluster.queue());
    return Ui.box(
        "stack wide",
        Ui.card("Workers", workers),
        Ui.card(
            "Queue",
            queue,
            Ui.hint(
                "A team can have "
                    + Words.count(Settings.get().maxQueue(), "run")
                    + " waiting, of up to "
                    + Words.seconds(Settings.get().maxTimeLimit())
                    + " each, and "
                    + Words.seconds(Settings.get().maxDailySeconds())
                    + " of solving in 24 hours.")));
  }

  private void promote(Accounts.Profile user) {
    Form.dialog(
        "Make " + user.name() + " an administrator?",
        "Make administrator",
        () -> {
          services.accounts().makeAdmin(actor(), user.id());
          Ui.refresh();
        },
        Ui.hint("They can then reset anyone's password. This cannot be taken back."));
  }

  private void reset(Accounts.Profile user) {
    Form.dialog(
        "Reset the password of " + user.name() + "?",
        "Reset",
        () ->
            Form.show(
                "New password",
                Ui.hint(
                    "Give it to "
                        + user.name()
                        + ", who can change it under Account. It is not shown again."),
                Ui.copyable("Password", services.passwords().reset(actor(), user.id()))),
        Ui.hint("They are signed out everywhere, and their API tokens are revoked."));
  }

  private void endAccess(Accounts.Profile user) {
    Form.dialog(
        "End the logins and tokens of " + user.name() + "?",
        "End them",
        () -> services.passwords().reset(actor(), user.id()),
        Ui.hint("They can sign in again for as long as the sign-on provider lets them."));
  }
}
