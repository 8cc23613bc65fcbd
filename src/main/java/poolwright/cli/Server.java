package poolwright.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs Quarkus on a database until the process is told to stop. */
public class Server implements QuarkusApplication {
  private static volatile String greeting = "";

  static int run(Database database, String whenReady) {
    greeting = whenReady;
    System.setProperty("quarkus.datasource.jdbc.url", database.url());
    System.setProperty("quarkus.datasource.username", database.user());
    // Backslashes and dollars are special in configuration values.
    System.setProperty("quarkus.datasource.password", database.password().replace("${", "\\${"));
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

  @Override
  public int run(String... args) {
    Main.OUT.println(greeting);
    Quarkus.waitForExit();
    return 0;
  }
}
