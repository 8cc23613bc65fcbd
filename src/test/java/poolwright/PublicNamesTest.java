package poolwright;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import poolwright.network.Instance;
import poolwright.solver.Solving;
import poolwright.solver.Strategy;

class PublicNamesTest {
  private static final Path CLASSES = Path.of("target", "classes");
  private static final List<String> OFFERED =
      List.of("network", "lp", "solver", "insight", "formats");

  /** The jar that this leaves in target/fixture is a release's baseline for japicmp. */
  @Test
  void theBaselineHasNoInternalClassAndEverySupertypeOfAPublicOne() throws Exception {
    List<Class<?>> kept = new ArrayList<>();
    Path jar = Files.createDirectories(Path.of("target", "fixture")).resolve("api.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String file : classFiles()) {
        Class<?> type =
            Class.forName(
                file.replace(".class", "").replace('/', '.'), false, getClass().getClassLoader());
        if (isOffered(type)) {
          kept.add(type);
          out.putNextEntry(new JarEntry(file));
          Files.copy(CLASSES.resolve(file), out);
        }
      }
    }

    assertThat(kept).contains(Instance.class, Solving.class).doesNotContain(Strategy.class);
    assertThat(
            kept.stream()
                .flatMap(
                    type ->
                        Stream.concat(
                            Stream.ofNullable(type.getSuperclass()),
                            Stream.of(type.getInterfaces())))
                .filter(type -> type.getName().startsWith("poolwright.")))
        .allMatch(kept::contains);
  }

  private static List<String> classFiles() throws IOException {
    try (Stream<Path> files = Files.walk(CLASSES.resolve("poolwright"))) {
      return files
          .map(CLASSES::relativize)
          .filter(file -> file.toString().endsWith(".class"))
          .filter(file -> OFFERED.contains(file.getName(1).toString()))
          .map(Path::toString)
          .sorted()
          .toList();
    }
  }

  private static boolean isOffered(Class<?> type) {
    return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
        && !type.isAnnotationPresent(API.class)
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }
}
