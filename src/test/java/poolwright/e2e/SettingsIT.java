package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.cli.EmbeddedDatabase;
import poolwright.formats.Example;
import poolwright.model.Field;
import poolwright.model.Instance;

/**
 * Settings reach the real components as they were typed, and those components' refusals reach the
 * administrator.
 */
class SettingsIT {
  private static final String AWKWARD = " pa$$word ${x} ${HOME:y} \\$ \\\\, æøå€ $";

  @Test
  void passwordsArriveByteForByteAndRefusedMailIsTriedAgain() throws Exception {
    try (MailRelay relay = new MailRelay();
        EmbeddedDatabase database = EmbeddedDatabase.start(Processes.scratch(), 0);
        Connection connection =
            DriverManager.getConnection(
                database.url(), EmbeddedDatabase.USER, database.password());
        Statement sql = connection.createStatement()) {
      sql.execute("create role \"a$$b\" superuser login password '" + AWKWARD + "'");
      Map<String, String> settings =
          Map.of(
              "DB_URL",
              database.url(),
              "DB_USER",
              "a$$b",
              "DB_PASSWORD",
              AWKWARD,
              "SMTP_HOST",
              "127.0.0.1",
              "SMTP_PORT",
              relay.port(),
              "SMTP_USER",
              "me$$",
              "SMTP_PASSWORD",
              AWKWARD,
              "SMTP_FROM",
              "a$$b@example.org",
              "SMTP_CA_FILE",
              relay.certificate.toString());
      try (App app = new App(List.of(Processes.LAUNCHER), List.of(App.WITH_ADMIN, settings));
          Visitor admin = Visitor.signedIn(app, App.ADMIN)) {
        admin.open("/admin").click("Send a test message").sees("took a message for " + App.ADMIN);
        assertThat(relay.greeting).startsWith("EHLO ").doesNotContain("localhost");
        assertThat(relay.logins).containsExactly("\0me$$\0" + AWKWARD);
        assertThat(relay.messages.get(0)).contains("From: a$$b@example.org");

        relay.answerToRecipient = "451 greylisted";
        Api api = app.admin();
        Instance impossible =
            Answers.changed(Example.TWO_FUELS.instance(), "Tank", "", Field.MAX, 0);
        api.post(
                "/schedules/"
                    + api.post(
                            "/instances/"
                                + api.upload(
                                    api.team(),
                                    Answers.changed(impossible, "Fuel Y", "", Field.MIN, 9))
                                + "/schedules",
                            Map.of("cron", "0 6 29 2 *"))
                        .id()
                    + "/run",
                null)
            .expect(202);
        admin
            .sees("451 greylisted")
            .click("Send a test message")
            .sees("The message was not sent")
            .shot("admin-mail");
        assertThat(api.get("/admin/mail").json().at("/failures/0/nextAttempt").isTextual())
            .isTrue();

        relay.answerToRecipient = "550 no such user";
        admin.click("Try these again now").sees("Given up");
        relay.answerToRecipient = "250 ok";
        admin.click("Try these again now").sees("No message has failed");
        assertThat(relay.messages).hasSize(2).last().asString().contains("no plan exists");
      }
    }
  }

  @Test
  void asRootWithNoUserNamespacesItSaysWhatToDo() throws IOException {
    Path folder = Processes.scratch();
    Files.writeString(folder.resolve("unshare"), "#!/bin/sh\nexit 1\n")
        .toFile()
        .setExecutable(true);
    Processes.Ended ended =
        Processes.run(
            Map.of(
                "DATA",
                folder.resolve("data").toString(),
                "PORT",
                "0",
                "JAVA_OPTIONS",
                "-Duser.name=root"),
            "env",
            "PATH=" + folder + ":" + System.getenv("PATH"),
            Processes.LAUNCHER);
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err())
        .contains("cannot run as root", "as an ordinary user", "POOLWRIGHT_DB_URL");
  }
}
