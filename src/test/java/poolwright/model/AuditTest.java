package poolwright.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import poolwright.OuterChecker;
import poolwright.RandomNetworks;
import poolwright.RandomProcesses;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.model.check.Miss;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

/** The product's checker against the one that defines the fields, on good and bad plans. */
class AuditTest {
  private static Instance network(int seed) {
    return switch (seed % 5) {
      case 0 -> RandomNetworks.any(seed);
      case 1 -> RandomRules.plant(seed);
      case 2 -> RandomRules.timed(seed);
      case 3 -> RandomProcesses.any(seed);
      default -> RandomTerms.any(seed / 5);
    };
  }

  private static Plan disturbed(Topology topology, Plan plan, Random random, double chance) {
    double[] flows = topology.flows(plan);
    for (int i = 0; i < flows.length; i++) {
      if (random.nextDouble() < chance) {
        flows[i] = random.nextInt(3) == 0 ? 0 : random.nextDouble(2 * flows[i] + 20);
      }
    }
    return topology.plan(flows);
  }

  @Test
  void profitAndFaultsAgreeWithTheDefinition() throws IOException {
    int good = 0;
    int faults = 0;
    try (OuterChecker definition = new OuterChecker()) {
      for (int seed = 0; seed < Seeds.of(250); seed++) {
        Instance instance = network(seed);
        Plan found =
            Solving.solve(instance, Options.of(Method.LOCAL).withThreads(1).withTimeLimit(0.03))
                .plan();
        Random random = new Random(seed);
        for (double chance : new double[] {0, 0.05, 0.3, 1}) {
          Plan plan = disturbed(new Topology(instance), found, random, chance);
          PlanChecker.Audit ours = PlanChecker.audit(instance, plan);
          PlanChecker.Verdict theirs = definition.check(instance, plan);
          if (theirs.faults().stream().anyMatch(fault -> fault.contains("nan"))) {
            // It counts an unknown level against both sides of each limit, and we name it once.
            assertThat(ours.faults()).as("seed %d at %s", seed, chance).isNotEmpty();
            continue;
          }
          assertThat(ours.profit())
              .as("seed %d at %s", seed, chance)
              .isCloseTo(theirs.profit(), within(1e-6 * Math.max(1, Math.abs(theirs.profit()))));
          assertThat(ours.faults())
              .as("seed %d at %s: %s", seed, chance, theirs.faults())
              .hasSameSizeAs(theirs.faults());
          for (Miss miss : ours.misses()) {
            String owner = miss.owner().replace(" → ", "->").replaceFirst(".* (from|in) ", "");
            assertThat(theirs.faults())
                .as("seed %d: %s", seed, miss)
                .anyMatch(
                    fault ->
                        fault.startsWith(miss.period())
                            && (fault.contains(" " + owner + " ")
                                || fault.contains("->" + owner + " ")));
          }
          good += theirs.passed() ? 1 : 0;
          faults += theirs.faults().size();
        }
      }
    }
    assertThat(good).isPositive();
    assertThat(faults).isGreaterThan(Seeds.of(1000));
  }

  @Test
  void aMissNamesItsLimitAndHowFarItIs() {
    PlanChecker.Audit audit =
        PlanChecker.audit(
            Example.TWO_FUELS.instance(),
            new Plan(List.of(new Flow("Crude A", "Tank", 120), new Flow("Tank", "Fuel X", 120))));
    assertThat(audit.profit()).isEqualTo(360);
    assertThat(audit.faults())
        .containsExactly(
            new Fault("Fuel X", "the flow through Fuel X is 120, above 100 by 20"),
            new Fault("Fuel X", "sulfur in Fuel X is 3, above 2.5 by 0.5"));
    assertThat(audit.misses().get(1).limit())
        .isEqualTo(Figure.ofNode("Fuel X", new Slot(Field.QUALITY_MAX, "sulfur")));
  }
}
