package poolwright;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import poolwright.formats.InstanceJson;
import poolwright.model.Instance;

/** The networks with known answers that are in the checkout. */
public final class Networks {
  private static final Path FOLDER = Path.of("src/test/resources/networks").toAbsolutePath();

  private Networks() {}

  public static Path json(String name) {
    return FOLDER.resolve(name + ".json");
  }

  public static boolean has(String name) {
    return Files.exists(json(name));
  }

  public static Instance instance(String name) {
    return InstanceJson.read(text(json(name)));
  }

  public static List<Reference> answers(String... groups) {
    return Reference.all(groups).stream().filter(answer -> has(answer.instance())).toList();
  }

  static List<CSVRecord> table(String name) {
    try {
      return CSVParser.parse(
              text(FOLDER.resolve(name)), CSVFormat.DEFAULT.builder().setHeader().get())
          .getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
