package poolwright.lp.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Networks;
import poolwright.Published;
import poolwright.Reference;
import poolwright.Seeds;
import poolwright.formats.FileType;
import poolwright.lp.natives.NativeLibraries;
import poolwright.model.Instance;
import poolwright.solver.Method;

/** Gives the exported models to SCIP's own reader. */
class LpFileTest {
  static final class Reader {
    static {
      NativeLibraries.register(Reader.class, "scip");
    }

    static native int SCIPreadProb(long scip, String file, Pointer extension);

    static native double SCIPgetPrimalbound(long scip);

    static native void SCIPsetMessagehdlrQuiet(long scip, int quiet);

    private Reader() {}
  }

  @TempDir Path folder;

  private double optimum(Instance instance, Method model) throws IOException {
    Path file = Files.write(folder.resolve("model.lp"), FileType.LP.write(instance, model));
    long[] scip = new long[1];
    Scip.SCIPcreate(scip);
    Reader.SCIPsetMessagehdlrQuiet(scip[0], 1);
    Scip.SCIPincludeDefaultPlugins(scip[0]);
    assertThat(Reader.SCIPreadProb(scip[0], file.toString(), null)).isEqualTo(Scip.OKAY);
    assertThat(Scip.SCIPsolve(scip[0])).isEqualTo(Scip.OKAY);
    double value = Reader.SCIPgetPrimalbound(scip[0]);
    Scip.SCIPfree(scip);
    return value;
  }

  @ParameterizedTest
  @CsvSource({
    "Haverly3,global",
    "Bental4,global",
    "rt2-fixed500,global",
    "edge-recycle,global",
    "Adhya4,single-in-or-out",
    "RT2,single-in",
    "Foulds2,single-out",
    "Bental5,single-in-and-out"
  })
  void anotherSolverFindsTheReferenceProfit(String name, String model) throws IOException {
    double expected =
        Networks.answers("classic", "fixed-charge", "extremes").stream()
            .filter(
                answer ->
                    answer.instance().equals(name)
                        && answer.problem().equals(model.replace("global", "standard")))
            .findFirst()
            .orElseThrow()
            .profit();
    assertThat(optimum(Networks.instance(name).withName("End\\ =1+1"), Method.parse(model)))
        .isCloseTo(expected, within(1e-4 * expected));
  }

  @Test
  void theExportStatesEveryPlantRule() throws IOException {
    for (String group : List.of("laws", "rules", "periods", "processes", "terms")) {
      exportsKeepTheirOptima(Seeds.of(Networks.answers(group)));
    }
  }

  @Tag(Published.GROUP)
  @Test
  void theExportStatesThePublishedPlants() throws IOException {
    exportsKeepTheirOptima(Published.further("laws", "rules", "periods", "processes"));
    // Any folder has this one, and its optimum is that of its relaxation.
    assertThat(optimum(Published.instance("Foulds3"), Method.GLOBAL)).isCloseTo(8, within(1e-4));
  }

  private void exportsKeepTheirOptima(List<Reference> answers) throws IOException {
    for (Reference answer : answers) {
      if (answer.status().equals("optimal")) {
        assertThat(optimum(answer.network(), Method.GLOBAL))
            .as(answer.instance())
            .isCloseTo(answer.profit(), within(1e-4 * Math.abs(answer.profit())));
      }
    }
  }
}
