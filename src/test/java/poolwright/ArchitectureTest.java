package poolwright;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      Stream.of(
              "network",
              "lp",
              "solver",
              "insight",
              "formats",
              "web",
              "teams",
              "instances",
              "runs",
              "batches",
              "schedules",
              "reports",
              "dashboard",
              "ui",
              "cli")
          .map(name -> "poolwright." + name + "..")
          .toList();
  private static final JavaClasses CLASSES = new ClassFileImporter().importPaths("target/classes");

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).toArray(String[]::new);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(CLASSES);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(LAYERS.get(i))
          .check(CLASSES);
    }
  }

  @Test
  void theFirstFiveArePlainJava() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(0, 5))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.quarkus..", "jakarta..", "com.vaadin..")
        .check(CLASSES);
  }
}
