package poolwright.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import poolwright.formats.InstanceFiles;
import poolwright.formats.Json;
import poolwright.formats.table.Choice;
import poolwright.formats.table.Mapping;
import poolwright.formats.table.UnclearFileException;
import poolwright.network.Instance;
import poolwright.network.InvalidInstanceException;

/** Reads the instances that a command is given. */
final class InputFile {
  @Option(
      names = "--mapping",
      paramLabel = "FILE",
      description =
          "What your own sheets and headings mean, as JSON: {\"answers\": {KEY: ANSWER}}.")
  private @Nullable Path mappingFile;

  /** What a command does with one instance. It returns an exit status. */
  interface Action {
    int run(Instance instance, String filename) throws IOException;
  }

  /**
   * Runs the action on each file, and on each file in a zip. Faults do not stop the rest, and the
   * worst status is returned.
   */
  int each(List<Path> files, Action action) {
    AtomicInteger worst = new AtomicInteger();
    for (Path file : files) {
      String own = file.toString();
      Function<String, String> prefix =
          name -> files.size() == 1 && name.equals(own) ? "" : name + ": ";
      worst.accumulateAndGet(
          guarded(
              prefix.apply(own),
              () -> {
                InstanceFiles.each(
                    own,
                    bytes(file),
                    mapping(),
                    (name, reading) ->
                        worst.accumulateAndGet(
                            guarded(
                                prefix.apply(name),
                                () -> {
                                  InstanceFiles.Reading read = reading.get();
                                  read.notes()
                                      .forEach(
                                          note ->
                                              Main.ERR.println(
                                                  "warning: " + prefix.apply(name) + note));
                                  return action.run(read.instance(), name);
                                }),
                            Math::max));
                return 0;
              }),
          Math::max);
    }
    return worst.get();
  }

  private Mapping mapping() throws IOException {
    try {
      return mappingFile == null
          ? Mapping.NONE
          : Objects.requireNonNullElse(
              Json.MAPPER.readValue(bytes(mappingFile), Mapping.class), Mapping.NONE);
    } catch (JsonProcessingException e) {
      throw new IOException(
          mappingFile
              + " is no mapping: it must be a JSON object whose 'answers' has a text for each key",
          e);
    }
  }

  private interface Step {
    int run() throws IOException;
  }

  private static int guarded(String prefix, Step step) {
    try {
      return step.run();
    } catch (IOException | InvalidInstanceException | IllegalArgumentException e) {
      int status = Main.report(prefix, e);
      if (e instanceof UnclearFileException unclear) {
        unclear
            .interpretation()
            .questions()
            .forEach(
                question ->
                    Main.ERR.println(
                        "or answer in a --mapping file: "
                            + Json.write(question.key())
                            + ": one of "
                            + Json.write(
                                question.options().stream().map(Choice.Option::answer).toList())));
      }
      return status;
    }
  }

  private static byte[] bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return InstanceFiles.bytes(in);
    }
  }
}
