package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.solve.Solving;

class PlanFilesTest {
  private static final Instance MILL = Example.FEED_MILL.instance();

  private final List<Fault> notes = new ArrayList<>();

  private Plan read(String text) {
    return PlanFiles.read(text.getBytes(UTF_8), MILL, notes::add);
  }

  @Test
  void eachDownloadOfAPlanReadsBackAndPasses() {
    for (Example example : List.of(Example.FEED_MILL, Example.TANK_FARM)) {
      Instance instance = example.instance();
      Result result = Solving.solve(instance, Options.of(Method.AUTO).withGap(0.5));
      for (FileType type : List.of(FileType.JSON, FileType.CSV, FileType.XLSX)) {
        PlanChecker.Audit audit =
            PlanChecker.audit(
                instance, PlanFiles.read(type.write(instance, result), instance, notes::add));
        assertThat(audit.faults()).as("%s as %s", example, type).isEmpty();
        assertThat(audit.profit()).isCloseTo(result.profit(), within(1e-3));
      }
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void aTableKeepsItsOwnUnitAndDecimalMarkAndNamesWhatIsUnused() {
    assertThat(
            read("Monday\nTo;From;Flow (kg);Price\nStarter feed;Wheat;1500,5;215\nStarter feed;Maize;;224")
                .flows())
        .containsExactly(new Flow("Wheat", "Starter feed", 1.5005));
    assertThat(notes)
        .containsExactly(new Fault("row 2, column D (Price)", "this column is not used"));
  }

  @Test
  void everyFlowThatIsNoneOfTheInstanceIsNamedByItsRow() {
    assertThat(
            catchThrowableOfType(
                    InvalidInstanceException.class,
                    () ->
                        read(
                            "from,to,flow\nWheet,Starter feed,1\nFishmeal,Grower feed,1\nWheat,Starter feed,-1\nMaize,Starter feed,1\nMaize,Starter feed,2\nBarley,Starter feed,20%"))
                .faults())
        .extracting(Fault::toString)
        .containsExactly(
            "row 2: no node 'Wheet'; did you mean 'Wheat'?",
            "row 3: the network has no connection Fishmeal → Grower feed",
            "row 4: the flow Wheat → Starter feed cannot be negative",
            "row 6: the flow Maize → Starter feed is given twice",
            "row 7, column C (flow): a flow is an amount, not a percentage");
  }
}
