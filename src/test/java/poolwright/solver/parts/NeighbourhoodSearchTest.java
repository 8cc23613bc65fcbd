package poolwright.solver.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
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
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

/** On copies of Adhya1 that share their sources, each of which can earn 549.803. */
class NeighbourhoodSearchTest {
  private static final double EACH = 549.803;

  private static Instance copies(int count) {
    return Copies.sharingSources(Networks.instance("Adhya1"), count);
  }

  private static Search search(Instance instance) {
    return Solving.search(instance, Options.of(Method.LOCAL), null, Deadline.never());
  }

  @Test
  void aNetworkOfSomeSizeGetsAFirstPlanAndABoundAndIsHandedOn() {
    Search search = search(copies(40));

    assertThat(Pieces.solve(search, Deadline.never())).isFalse();

    assertThat(search.result().profit()).isPositive();
    assertThat(search.result().bound()).isBetween(40 * EACH, 3 * 40 * EACH);
  }

  @Test
  void aLargeNetworkIsImprovedPieceByPiece() {
    Search search = search(copies(160));
    BooleanSupplier near = () -> search.profit() * search.network.moneyUnit > 0.9 * 160 * EACH;

    assertThat(NeighbourhoodSearch.run(search, Deadline.after(300).orWhen(near))).isTrue();

    assertThat(near.getAsBoolean()).isTrue();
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

    NeighbourhoodSearch.run(search, Deadline.never());

    assertThat(search.result().profit()).isPositive();
  }
}
