package poolwright.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import poolwright.formats.InstanceFiles;
import poolwright.network.Instance;

/** Reads the instance that a command is given. */
final class InputFile {
  private InputFile() {}

  static InstanceFiles.Reading read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return InstanceFiles.read(file.toString(), InstanceFiles.bytes(in));
    }
  }

  /** The instance, with its reader's notes on standard error. */
  static Instance instance(Path file) throws IOException {
    InstanceFiles.Reading reading = read(file);
    reading.notes().forEach(note -> Main.ERR.println("warning: " + note));
    return reading.instance();
  }
}
