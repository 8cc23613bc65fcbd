package poolwright.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import poolwright.server.web.Settings;

@Command(
    name = "serve",
    description =
        "Serves the web application with its workers. Settings are POOLWRIGHT_* variables.")
final class ServeCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException {
    Settings.validate();
    System.setProperty(
        "quarkus.http.port", String.valueOf(Main.isDevMode() ? Settings.port() : freePort()));
    System.setProperty("quarkus.http.host", Settings.host());
    String host = Settings.host().contains(":") ? "[" + Settings.host() + "]" : Settings.host();
    return Server.run(
        Database.open(),
        "Poolwright is at http://" + host + ":" + System.getProperty("quarkus.http.port"));
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe =
        new ServerSocket(Settings.port(), 1, InetAddress.getByName(Settings.host()))) {
      return probe.getLocalPort();
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on "
              + Settings.host()
              + ":"
              + Settings.port()
              + " ("
              + e.getMessage()
              + "); set POOLWRIGHT_PORT or POOLWRIGHT_HOST",
          e);
    }
  }
}
