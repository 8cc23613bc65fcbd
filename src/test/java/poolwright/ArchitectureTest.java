package poolwright;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.model.Law;
import poolwright.solver.Method;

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
              "trials",
              "cases",
              "library",
              "batches",
              "schedules",
              "reports",
              "dashboard",
              "removal",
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

  private static void keepsApart(String from, String... others) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(CLASSES);
  }

  @Test
  void theCompilerKnowsNoMethodAndNoMethodKnowsTheListOfThem() {
    keepsApart("poolwright.solver.compile", "poolwright.solver", "poolwright.solver.model");
    noClasses()
        .that()
        .resideInAPackage("poolwright.solver.*")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Method.class)
        .check(CLASSES);
  }

  @Test
  void theCheckerSharesNoBlendingWithTheSolvers() {
    String checker =
        "poolwright[.]network[.](PlanChecker|BlendCheck|FlowCheck|ProcessCheck|Mixing|QualityRules)([$].*)?";
    noClasses()
        .that()
        .haveNameMatching(checker)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*[.](Blending|Blends|Recycle)")
        .orShould()
        .callMethod(Law.class, "indexOf", double.class)
        .check(CLASSES);
    noClasses()
        .that()
        .haveNameNotMatching(checker)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("poolwright[.]network[.](Mixing|QualityRules)")
        .check(CLASSES);
  }

  @Test
  void noTestSkipsItself() {
    JavaClasses tests = new ClassFileImporter().importPaths("target/test-classes");
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.(junit|assertj)\\..*\\.(Assumptions|Disabled)")
        .check(tests);
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(files.filter(Files::isRegularFile).map(Path::getParent).distinct())
          .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
    }
  }
}
