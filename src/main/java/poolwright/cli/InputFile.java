package poolwright.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import poolwright.formats.InstanceFiles;
import poolwright.formats.Json;
import poolwright.insight.inspect.YieldWarnings;
import poolwright.model.Instance;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.UnclearFileException;

/** Reads the instances that a command is given. */
final class InputFile {
  @Option(
      names = "--mapping",
      paramLabel = "FILE",
      description =
          "What your own sheets mean, as JSON: answers to the reader's questions, or the cells to read.")
  private @Nullable Path mappingFile;

  @Option(names = "--together", description = "Read the files as the sheets of one network.")
  private boolean together;

  /** What a command does with one instance. It returns an exit status. */
  interface Action {
    int run(Instance instance, String filename) throws IOException;
  }

  /**
   * Runs the action on each file, and on each file in a zip. Faults do not stop the rest, and the
   * worst status is returned.
   */
  int each(List<Path> files, Action action) {
    if (together) {
      return guarded(
          "",
          () -> {
            Map<String, byte[]> all = new LinkedHashMap<>();
            for (Path file : files) {
              all.put(file.toString(), bytes(file));
            }
            return run(action, InstanceFiles.together(all, mapping()), files.get(0).toString(), "");
          });
    }
    AtomicInteger worst = new AtomicInteger();
    for (Path file : files) {
      String own = file.toString();
      Function<String, String> prefix =
          name -> files.size() == 1 && name.equals(own) ? "" : name + ": ";
      BiConsumer<String, Supplier<InstanceFiles.Reading>> visitor =
          (name, reading) ->
              worst.accumulateAndGet(
                  guarded(
                      prefix.apply(name),
                      () -> run(action, reading.get(), name, prefix.apply(name))),
                  Math::max);
      worst.accumulateAndGet(
          guarded(
              prefix.apply(own),
              () -> {
                InstanceFiles.each(own, bytes(file), mapping(), visitor);
                return 0;
              }),
          Math::max);
    }
    return worst.get();
  }

  private static int run(Action action, InstanceFiles.Reading reading, String name, String prefix)
      throws IOException {
    Stream.concat(reading.notes().stream(), YieldWarnings.of(reading.instance()).stream())
        .forEach(note -> Main.ERR.println("warning: " + prefix + note));
    return action.run(reading.instance(), name);
  }

  private Mapping mapping() throws IOException {
    try {
      return mappingFile == null
          ? Mapping.NONE
          : Mapping.parse(Json.MAPPER.readTree(bytes(mappingFile)));
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new IOException(
          mappingFile
              + " is no mapping: "
              + (e instanceof IllegalArgumentException ? e.getMessage() : "it is not valid JSON"),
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
                        question.options().isEmpty()
                            ? "or give the 'cells' in a --mapping file"
                            : "or answer in a --mapping file: "
                                + Json.write(question.key())
                                + ": one of "
                                + Json.write(
                                    question.options().stream()
                                        .map(Choice.Option::answer)
                                        .toList())));
      }
      return status;
    }
  }

  static byte[] bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return InstanceFiles.bytes(in);
    }
  }
}
