package poolwright.solver.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.Copies;
import poolwright.Networks;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.model.PricedBound;
import poolwright.solver.search.Scheduler;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

/** On copies of Adhya1 that share their sources, each of which can earn 549.803. */
class SubnetworksTest {
  private static final double EACH = 549.803;

  private static Instance copies(int count) {
    return Copies.sharingSources(Networks.instance("Adhya1"), count);
  }

  private static Search search(Instance instance) {
    return Solving.search(
        instance, Options.of(Method.LOCAL).withTimeLimit(600), null, Deadline.never());
  }

  @Test
  void aNetworkOfSomeSizeGetsAFirstPlanAndABound() {
    Search search = search(copies(40));

    Subnetworks.firstPlan(search, Deadline.never());
    PricedBound.run(search, Deadline.never());

    assertThat(search.result().profit()).isPositive();
    assertThat(search.result().bound()).isBetween(40 * EACH, 3 * 40 * EACH);
  }

  @Test
  void twoRoundsOfNeighbourhoodsBringALargeNetworkNearItsBestPlan() {
    Search search = search(copies(160));
    try (Scheduler scheduler = new Scheduler(search, search.deadline())) {
      Subnetworks pieces = new Subnetworks(search);
      pieces.run(scheduler, 1, search.deadline().orWhen(() -> pieces.rounds() > 2));
    }

    assertThat(search.result().profit()).isBetween(0.8 * 160 * EACH, 1.1 * 160 * EACH);
    assertThat(PlanChecker.check(search.network.instance(), search.result().plan()).faults())
        .isEmpty();
  }

  @Test
  void thePiecesShareALimitOnAGroupBetweenThem() {
    Instance plain = copies(40);
    List<Item> items = new ArrayList<>(plain.items());
    items.add(
        new Item(Part.GROUP, "Dispatch", "", Map.of(Slot.of(Field.MAX), 100.0))
            .withNames(Field.GROUP_TO, plain.products().stream().map(Item::id).toList()));
    Search search = search(Instance.of("", plain.qualities(), items));

    Subnetworks.firstPlan(search, Deadline.never());

    assertThat(search.result().profit()).isPositive();
  }
}
