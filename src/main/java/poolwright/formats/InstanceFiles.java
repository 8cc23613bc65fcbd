package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import poolwright.network.Fault;
import poolwright.network.Instance;
import poolwright.network.SizeLimits;
import poolwright.network.TooLargeException;
import poolwright.network.Words;

/** Reads an instance from a file's bytes. */
public final class InstanceFiles {
  public static final int MOST_BYTES = 50 << 20;

  /** An instance, and what its reader wants the user to know. */
  public record Reading(Instance instance, List<Fault> notes) {}

  private InstanceFiles() {}

  /** All of a stream, unless it is larger than a file may be. */
  public static byte[] bytes(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw tooLarge();
    }
    return bytes;
  }

  public static TooLargeException tooLarge() {
    return new TooLargeException(
        "the file is larger than " + (MOST_BYTES >> 20) + " MB, which is the limit");
  }

  /** Reads a valid instance, or throws with every fault. One that has no name takes the file's. */
  public static Reading read(String filename, byte[] bytes) {
    Instance instance = InstanceJson.read(new String(bytes, UTF_8));
    return new Reading(
        instance.name().isEmpty() ? instance.withName(baseName(filename)) : instance, List.of());
  }

  static String baseName(String filename) {
    String name =
        Words.printable(
                filename.replaceAll("(?s)^.*[/\\\\]", "").replaceAll("[.]\\w{1,5}$", ""),
                SizeLimits.NAME_LENGTH)
            .strip();
    return name.isEmpty() ? "Untitled" : name;
  }
}
