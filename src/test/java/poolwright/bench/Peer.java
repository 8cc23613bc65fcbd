package poolwright.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import poolwright.Published;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.network.Instance;

/** SCIP's global solver, through the script that comes with the published instances. */
record Peer(Double profit, double bound, double seconds, String instanceAndAnswer) {
  static Peer solve(Path instance, double seconds) {
    try {
      Process process =
          new ProcessBuilder(
                  "python3",
                  Published.file("tools/scip_peer.py").toString(),
                  instance.toString(),
                  String.valueOf(seconds))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      JsonNode answer = Json.MAPPER.readTree(process.getInputStream().readAllBytes());
      return new Peer(
          answer.path("profit").isNumber() ? answer.get("profit").asDouble() : null,
          answer.path("bound").asDouble(1e20),
          answer.path("seconds").asDouble(Double.NaN),
          "[" + Files.readString(instance).replace('\n', ' ') + "," + answer + "]");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Peer solve(Instance instance, double seconds) throws IOException {
    Path file =
        Files.writeString(Files.createTempFile("instance", ".json"), InstanceJson.write(instance));
    try {
      return solve(file, seconds);
    } finally {
      Files.delete(file);
    }
  }

  boolean proved() {
    return profit == null ? bound <= -1e20 : bound - profit <= 1e-4 * Math.abs(profit) + 1e-6;
  }
}
