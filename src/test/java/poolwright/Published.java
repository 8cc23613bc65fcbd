package poolwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import poolwright.formats.InstanceJson;
import poolwright.network.Instance;

/**
 * Networks with known answers. The generated ones are in the test resources, and the published ones
 * live beside the project.
 */
public final class Published {
  public static final Path ROOT =
      Path.of(System.getProperty("poolwright.shared", "../shared")).toAbsolutePath();

  /** A line of reference.csv. A missing profit or bound is NaN. */
  public record Answer(
      String instance, String group, String problem, String status, double profit, double bound) {
    /** As {@link Answers#assertProved} takes it. */
    public double value() {
      return status.equals("optimal")
          ? profit
          : status.equals("unbounded") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    @Override
    public String toString() {
      return instance + " " + problem;
    }
  }

  private static final Path GENERATED = Path.of("src/test/resources/networks").toAbsolutePath();

  private Published() {}

  /** Under CI their absence is a failure, so that no test is skipped unnoticed. */
  private static boolean present() {
    boolean present = Files.isDirectory(ROOT);
    assertThat(present || !"true".equals(System.getenv("CI")))
        .as("CI needs the published instances at %s", ROOT)
        .isTrue();
    return present;
  }

  public static Path file(String path) {
    assumeTrue(present(), "the published instances are not at " + ROOT);
    return ROOT.resolve(path);
  }

  public static Path json(String name) {
    Path own = GENERATED.resolve(name + ".json");
    return Files.exists(own) ? own : file("instances/json/" + name + ".json");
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

  /** The rows of some groups: without the published instances, those of the generated ones. */
  public static List<Answer> answers(String... groups) {
    List<Answer> own = present() ? List.of() : answers(GENERATED.resolve("reference.csv"), groups);
    return own.isEmpty() ? answers(file("instances/reference.csv"), groups) : own;
  }

  private static List<Answer> answers(Path table, String... groups) {
    return text(table)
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
