package poolwright;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import poolwright.formats.InstanceJson;
import poolwright.network.Instance;

/** The published instances and their known answers, which live beside the project. */
public final class Published {
  public static final Path ROOT =
      Path.of(System.getProperty("poolwright.shared", "../shared")).toAbsolutePath();

  /** A line of reference.csv. A missing profit or bound is NaN. */
  public record Answer(
      String instance, String group, String problem, String status, double profit, double bound) {
    @Override
    public String toString() {
      return instance + " " + problem;
    }
  }

  private Published() {}

  public static Path file(String path) {
    assumeTrue(Files.isDirectory(ROOT), "the published instances are not at " + ROOT);
    return ROOT.resolve(path);
  }

  public static Path json(String name) {
    return file("instances/json/" + name + ".json");
  }

  public static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Instance instance(String name) {
    return InstanceJson.read(text(json(name)));
  }

  public static List<Answer> answers(String... groups) {
    return text(file("instances/reference.csv"))
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cell ->
                new Answer(cell[0], cell[1], cell[2], cell[3], number(cell[4]), number(cell[5])))
        .filter(answer -> List.of(groups).contains(answer.group()))
        .toList();
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
