package poolwright.solver.singleflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.lp.engine.EngineChoice;
import poolwright.solver.singleflow.ColumnLp.Column;

class SimplexTest {
  private static final int CAPACITIES = 12;
  private static final int BLOCKS = 5;
  private static final int BLOCK_ROWS = 4;
  private static final int COLUMNS = 150;

  private static ColumnLp randomLp(Random random) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < COLUMNS; j++) {
      columns.add(
          new Column(
              random.nextDouble(-2, 10),
              random.ints(0, CAPACITIES).distinct().limit(2).toArray(),
              new double[] {1, random.nextDouble(0.5, 2)},
              random.nextInt(BLOCKS),
              random.doubles(BLOCK_ROWS, -1, 1).toArray()));
    }
    return new ColumnLp(
        columns,
        IntStream.range(0, CAPACITIES + BLOCKS * BLOCK_ROWS)
            .mapToDouble(row -> random.nextDouble(1, 9) * (row < CAPACITIES ? 10 : 1e-6))
            .toArray(),
        IntStream.rangeClosed(0, BLOCKS).map(b -> CAPACITIES + b * BLOCK_ROWS).toArray());
  }

  private static double byTheEngine(ColumnLp lp, BitSet open) {
    LinearModel model = new LinearModel();
    for (int j = 0; j < COLUMNS; j++) {
      model.addVariable(0, open.get(j) ? 1000 : 0, lp.gains[j]);
    }
    for (int row = 0; row < lp.limits.length; row++) {
      Sum sum = new Sum();
      for (int j = 0; j < COLUMNS; j++) {
        sum.add(j, lp.entry(row, j));
      }
      model.add(sum.atMost(lp.limits[row]));
    }
    return EngineChoice.NATIVE.engine().solve(model, Deadline.never()).objective;
  }

  /** The walk is long enough for the inverse to be folded and made anew several times. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void followsTheEngineThroughOpeningClosingAndGoingBack(int seed) {
    Random random = new Random(seed);
    ColumnLp lp = randomLp(random);
    Simplex simplex = new Simplex(lp, Deadline.never());
    Tableau.Saved kept = simplex.tableau.keep();
    BitSet keptOpen = new BitSet();
    for (int step = 0; step < 600; step++) {
      int[] opened = random.ints(20, 0, COLUMNS).toArray();
      int[] closed = random.ints(20, 0, COLUMNS).toArray();
      BitSet open = (BitSet) keptOpen.clone();
      IntStream.of(opened).forEach(open::set);
      IntStream.of(closed).forEach(open::clear);

      assertThat(simplex.open(opened) && simplex.close(closed, Double.NEGATIVE_INFINITY)).isTrue();
      assertThat(simplex.tableau.objective)
          .as("step %d", step)
          .isCloseTo(byTheEngine(lp, open), within(1e-3));
      if (random.nextInt(3) == 0) {
        simplex.tableau.restore(kept);
      } else {
        kept = simplex.tableau.keep();
        keptOpen = open;
      }
    }
  }
}
