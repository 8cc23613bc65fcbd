package poolwright.solver.passes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.Published;
import poolwright.RandomNetworks;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solvers;
import poolwright.solver.solve.Solving;

class TransfersTest {
  private static Search search(Instance instance) {
    return Solving.search(
        instance, Options.of(Method.GLOBAL).withThreads(1), null, Deadline.never());
  }

  @Tag(Published.GROUP)
  @Test
  void aCycleThatOpensNoNewRouteIsProvedAtTheOptimumWithoutIt() {
    Answers.assertProved(Answers.solve(Published.instance("gppL2"), Method.AUTO), 549.803, "gppL2");
  }

  @Test
  void aTransferStaysWhereTheDirectArcIsDearerOrLimited() {
    Instance plant =
        Answers.json(
            """
            {'qualities':['s'],'sources':[{'id':'A','cost':1,'quality':{'s':1}}],
             'pools':[{'id':'P'},{'id':'Q'}],'products':[{'id':'X','price':5,'max':10}],
             'arcs':[{'from':'A','to':'P'},{'from':'P','to':'Q'},{'from':'Q','to':'X'},{'from':'P','to':'X'}]}""");

    assertThat(Transfers.closed(search(plant))).isPresent();
    for (Field field : new Field[] {Field.COST, Field.MAX, Field.FIXED_COST}) {
      Instance hindered = Answers.changed(plant, "P", "X", field, 2);
      Answers.assertProved(Answers.solve(hindered, Method.GLOBAL), 40, field.name());
    }
  }

  @Test
  void closingThemNeverLosesAPlanOfTheWholeNetwork() {
    int closed = 0;
    for (int seed = 0; seed < 150 && closed < 25; seed++) {
      Instance instance =
          new RandomNetworks(
                  seed, RandomNetworks.Feature.POOL_TO_POOL, RandomNetworks.Feature.CAPACITIES)
              .build(4, 2, 2, 1);
      Search whole = search(instance);
      if (Transfers.closed(whole).isPresent()) {
        closed++;
        Solvers.of(Method.GLOBAL).solve(whole, whole.deadline().within(0.5));
        double known = Objects.requireNonNullElse(whole.result().profit(), 0.0);
        assertThat(Answers.value(Answers.solve(instance, Method.GLOBAL)))
            .as("seed %d", seed)
            .isGreaterThanOrEqualTo(known * (1 - 2e-4) - 1e-6);
      }
    }
    assertThat(closed).isGreaterThan(5);
  }
}
