package poolwright.solver.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Copies;
import poolwright.Networks;
import poolwright.RandomNetworks;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class AugmentedLagrangianTest {
  private static Search search(Instance instance) {
    return Solving.search(instance, Options.of(Method.LOCAL), null, Deadline.never());
  }

  /** With no LP at all, the best of a few ascents is a checked plan near the published optimum. */
  @ParameterizedTest
  @CsvSource({"Haverly1, 400", "Haverly3, 750", "Foulds2, 1100", "Bental5, 3500", "Adhya4, 877.65"})
  void ascentsAloneComeNearTheOptimum(String name, double optimum) {
    Search search = search(Networks.instance(name));

    for (int seed = 0; seed < 8; seed++) {
      PacedLagrangian.run(search, new SplittableRandom(seed), Deadline.never());
    }

    assertThat(search.result().profit()).isBetween(0.97 * optimum, optimum + 0.01);
  }

  @Test
  void pricesShareOutTheSuppliesOfManyPlants() {
    Search search = search(Copies.sharingSources(Networks.instance("Bental5"), 6));

    PacedLagrangian.run(search, new SplittableRandom(1), Deadline.never());

    assertThat(search.result().profit()).isGreaterThan(0.95 * 6 * 3500);
  }

  @Test
  void aStepKeepsEveryShareWithinItsLimits() {
    RandomGenerator random = new SplittableRandom(3);
    for (int seed = 0; seed < 60; seed++) {
      Network network =
          new Network(
              new RandomNetworks(
                      seed, RandomNetworks.Feature.SHARES, RandomNetworks.Feature.CAPACITIES)
                  .build(6, 3, 4, 2));
      for (int pool :
          Arrays.stream(network.pools()).filter(p -> network.nodeMax[p] > 0).toArray()) {
        int[] in = network.in[pool];
        Shares shares = Shares.of(network, pool);
        Arrays.setAll(shares.worths, i -> 3 * random.nextGaussian());

        shares.step(1, 0.9);

        if (Arrays.stream(in).mapToDouble(a -> network.share(a).min()).sum() <= 1) {
          assertThat(Arrays.stream(shares.values).sum()).isCloseTo(1, within(1e-8));
        }
        for (int i = 0; i < in.length; i++) {
          assertThat(shares.values[i])
              .isBetween(network.share(in[i]).min(), network.share(in[i]).max());
        }
      }
    }
  }
}
