package poolwright.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import poolwright.web.Settings;

/** Runs Quarkus on a database until the process is told to stop. */
public class Server implements QuarkusApplication {
  private static final int SMTPS = 465;

  private static volatile String greeting = "";

  static int run(Database database, String whenReady) {
    greeting = whenReady;
    System.setProperty("quarkus.datasource.jdbc.url", database.url());
    System.setProperty("quarkus.datasource.username", database.user());

    System.setProperty("quarkus.datasource.password", literal(database.password()));
    Settings.text("TRUSTED_PROXIES")
        .ifPresent(
            proxies -> {
              System.setProperty("quarkus.http.proxy.proxy-address-forwarding", "true");
              System.setProperty("quarkus.http.proxy.trusted-proxies", proxies);
            });
    Settings.text("SMTP_USER")
        .ifPresent(
            user -> {
              System.setProperty("quarkus.mailer.username", user);
              System.setProperty(
                  "quarkus.mailer.password", literal(Settings.text("SMTP_PASSWORD").orElse("")));
              /* A password is never sent in the clear. */
              System.setProperty(
                  "quarkus.mailer.start-tls",
                  Settings.smtpPort() == SMTPS ? "DISABLED" : "REQUIRED");
            });
    System.setProperty("quarkus.mailer.port", String.valueOf(Settings.smtpPort()));
    System.setProperty("quarkus.mailer.tls", String.valueOf(Settings.smtpPort() == SMTPS));
    AtomicInteger status = new AtomicInteger();
    CountDownLatch stopped = new CountDownLatch(1);
    // The JVM ends when its shutdown hooks do, and the database must outlast the workers'
    // hand-back.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    stopped.await(30, TimeUnit.SECONDS);
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                }));
    try {
      Quarkus.run(Server.class, (code, failure) -> status.set(failure == null ? 0 : Main.FAILURE));
    } finally {
      database.close();
      stopped.countDown();
    }
    return status.get();
  }

  /** Configuration values would otherwise expand what stands in braces after a dollar. */
  private static String literal(String secret) {
    return secret.replace("${", "\\${");
  }

  @Override
  public int run(String... args) {
    Main.OUT.println(greeting);
    Quarkus.waitForExit();
    return 0;
  }
}
