package poolwright.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import poolwright.formats.FileType;
import poolwright.formats.InstanceFiles;
import poolwright.model.Instance;
import poolwright.solver.Method;

@Command(
    name = "convert",
    description =
        "Converts any readable format to the project's own, or writes the model as an LP file.")
final class ConvertCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*")
  private List<Path> files;

  @Mixin private final InputFile input = new InputFile();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "json, csv, xlsx or lp.")
  private FileType type = FileType.JSON;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "For lp: global (the bilinear model, and the default) or a single-flow method.")
  private Method model = Method.GLOBAL;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "A file, or a folder for several. Default: standard output.")
  private @Nullable Path output;

  @Option(names = "--expand", description = "Writes families and sites out in full.")
  private boolean expand;

  private final Set<String> written = new HashSet<>();

  @Override
  public Integer call() {
    return input.each(files, this::convert);
  }

  private int convert(Instance instance, String filename) throws IOException {
    boolean folder = output != null && Files.isDirectory(output);
    String name = InstanceFiles.baseName(filename) + "." + type.extension();
    if (!written.add(folder ? name : "")) {
      throw new IllegalArgumentException(
          folder
              ? "another file was already written as " + name
              : "for several networks, -o must name an existing folder");
    }
    byte[] bytes = type.write(expand ? instance.flat() : instance, model);
    if (output != null) {
      Files.write(folder ? output.resolve(name) : output, bytes);
    } else if (type == FileType.XLSX && Boolean.getBoolean("poolwright.screen")) {
      throw new IllegalArgumentException(
          "a workbook cannot be shown on a terminal; add -o " + name);
    } else {
      System.out.write(bytes);
      System.out.flush();
    }
    return 0;
  }
}
