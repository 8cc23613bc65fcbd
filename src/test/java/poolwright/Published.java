package poolwright;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import poolwright.formats.InstanceFiles;
import poolwright.model.Instance;

/**
 * Other people's networks, which are not in the checkout. A test that reads them has the tag {@link
 * #GROUP}, and runs only when the system property of that name gives their folder.
 *
 * <p>The folder has each {@link Collection} as its authors publish it. It may also have any network
 * in the project's own format, under {@code instances/json}, which is then preferred.
 */
public final class Published {
  public static final String GROUP = "published";

  /** A name such as sppB2x10-shared stands for copies of another network. */
  private static final Pattern COPIES = Pattern.compile("(.+)x(\\d+)(-shared)?");

  /** Where a collection is published, and the folder that it has here. */
  public record Collection(
      String repository, String commit, String path, String extension, String folder) {
    Path file(String name) {
      return Published.file(folder + "/" + name + extension);
    }
  }

  public static final List<Collection> COLLECTIONS =
      List.of(
          github(
              "alfaki/Pooling-Problem-Instances",
              "d6f2f7f6dd719605d6a429cce460e17c9609dd35",
              "gpooling",
              ".gms",
              "gams-matrix"),
          github(
              "poolinginstances/poolinginstances",
              "76e8ef313bbdae8fa66f1c14f5d5f0be49948350",
              "data/random_haverly",
              ".dat",
              "gams-sets"),
          github(
              "cog-imperial/pooling-network",
              "fecbd6c8d10cb458d44c40b741c2f5d3f73cfc8e",
              "pooling_network/instances/data",
              ".json",
              "pooling-network"),
          github(
              "arshb11/mpbp-instances",
              "e78f35d2fa572e7dc4cc939156548525cbbb92bc",
              "instances_json",
              ".json",
              "mpbp"));

  private Published() {}

  private static Collection github(
      String name, String commit, String path, String extension, String folder) {
    return new Collection("https://github.com/" + name + ".git", commit, path, extension, folder);
  }

  /** A file or folder among the instances. */
  public static Path file(String path) {
    String folder = System.getProperty(GROUP, "");
    assertThat(folder)
        .withFailMessage("%s is a published file, so the test needs the tag '%s'", path, GROUP)
        .isNotEmpty();
    return Path.of(folder, "instances", path).toAbsolutePath();
  }

  /** The network as its authors publish it, if the folder has that. */
  public static Optional<Path> original(String name) {
    return COLLECTIONS.stream().map(one -> one.file(name)).filter(Files::exists).findFirst();
  }

  /** The network in the project's format, if the folder has that. */
  public static Optional<Path> converted(String name) {
    return Optional.of(file("json/" + name + ".json")).filter(Files::exists);
  }

  /** Whether the checkout or the folder has a network. */
  public static boolean has(String name) {
    Matcher copies = COPIES.matcher(name);
    return Networks.has(name)
        || (copies.matches()
            ? has(copies.group(1))
            : converted(name).or(() -> original(name)).isPresent());
  }

  /** From the checkout if it is there, and else from the folder. */
  public static Instance instance(String name) {
    Matcher copies = COPIES.matcher(name);
    if (Networks.has(name)) {
      return Networks.instance(name);
    }
    if (copies.matches()) {
      Instance one = instance(copies.group(1));
      int count = Integer.parseInt(copies.group(2));
      return copies.group(3) == null ? Copies.apart(one, count) : Copies.sharingSources(one, count);
    }
    return read(
        converted(name)
            .or(() -> original(name))
            .orElseThrow(() -> new AssertionError(absence(name))));
  }

  /** By its content alone. */
  public static Instance read(Path file) {
    try {
      return InstanceFiles.read("no extension", Files.readAllBytes(file)).instance();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Why a network is not there, and where to find it. */
  public static String absence(String name) {
    return Networks.table("origins.csv").stream()
        .filter(row -> name.matches(row.get("names")))
        .findFirst()
        .map(
            row ->
                name
                    + " cannot be fetched. Its figures are those of "
                    + row.get("origin")
                    + "; restate them in "
                    + file("json/" + name + ".json"))
        .orElse(name + " is missing: run ./benchmark fetch");
  }

  /** The answers of the networks that the folder has and the checkout lacks. */
  public static List<Reference> further(String... groups) {
    return Reference.all(groups).stream()
        .filter(answer -> !Networks.has(answer.instance()) && has(answer.instance()))
        .toList();
  }
}
