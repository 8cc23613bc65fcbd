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
    Settings settings = Settings.get();
    SettingFiles.check(settings);
    System.setProperty(
        "quarkus.http.port",
        String.valueOf(Main.isDevMode() ? settings.port() : freePort(settings)));
    System.setProperty("quarkus.http.host", settings.host());
    String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
    return Server.run(
        Database.open(),
        "Poolwright is at http://" + host + ":" + System.getProperty("quarkus.http.port"));
  }

  private static int freePort(Settings settings) throws IOException {
    try (ServerSocket probe =
        new ServerSocket(settings.port(), 1, InetAddress.getByName(settings.host()))) {
      return probe.getLocalPort();
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on "
              + settings.host()
              + ":"
              + settings.port()
              + " ("
              + e.getMessage()
              + "); set POOLWRIGHT_PORT or POOLWRIGHT_HOST",
          e);
    }
  }
}
