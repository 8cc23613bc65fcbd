package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseIT {
  /** A Java runtime with no development tools. */
  private static final String MODULES =
      "java.se,jdk.unsupported,jdk.zipfs,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.naming.dns,jdk.net,jdk.xml.dom";

  @Test
  void theArchiveRunsOutsideTheCheckoutWithOnlyAJreAndNotAsRoot(@TempDir Path temporary)
      throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("any folder"));
    Path archive;
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(Path.of("target"), "poolwright-*.tar.gz")) {
      archive = found.iterator().next();
    }
    assertThat(
            Processes.run(Map.of(), "tar", "-xzf", archive, "-C", folder, "--strip-components=1")
                .status())
        .isZero();
    assertThat(
            ToolProvider.findFirst("jlink")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "--add-modules",
                    MODULES,
                    "--output",
                    temporary.resolve("jre").toString()))
        .isZero();
    Path home = Files.createDirectory(temporary.resolve("home"));
    Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
    List<String> command =
        new ArrayList<>(
            System.getProperty("user.name").equals("root")
                ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
                : List.of());
    command.addAll(
        List.of(
            "env",
            "-C",
            "/",
            "-u",
            "XDG_CACHE_HOME",
            "HOME=" + home,
            "JAVA_HOME=" + temporary.resolve("jre"),
            folder.resolve("poolwright").toString()));
    try (App app = new App(command, List.of(App.WITH_ADMIN, Map.of("DATA", "")))) {
      assertThat(app.process.info().user().orElse("")).isNotEqualTo("root");
      Api.open(app.url + "/q/health/ready").expect(200);
      Api.open(app.url + "/q/health/live").expect(200);
      Api api = app.admin();
      String instance =
          api.post("/teams/" + api.team() + "/instances", api.get("/template").response().body())
              .id();
      JsonNode run =
          api.ended(
              api.post(
                      "/instances/" + instance + "/runs",
                      Map.of("method", "global", "engine", "native"))
                  .id());
      assertThat(run.get("profit").asDouble()).isEqualTo(400);
      assertThat(
              Api.open(
                      api.post("/reports", Map.of("title", "Plan", "runs", List.of(run.get("id"))))
                              .json()
                              .get("url")
                              .asText()
                          + "/report.pdf")
                  .text())
          .startsWith("%PDF");
      assertThat(Api.open(app.url + "/login").text()).contains("VAADIN/build");
      assertThat(home.resolve(".poolwright/postgres")).isDirectory();
    }
  }
}
