package poolwright.solver.compile.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import poolwright.Seeds;
import poolwright.lp.Extent;
import poolwright.model.formula.Expression;

/** A plane that cut into a curve would give a false bound, which no checker could see. */
class CurveTest {
  private static final double[] POWERS = {2, 3, 4, -1, -2, 0.5, 1.7, -0.5, 0, 1};

  private static Expression draw(Random random, int depth) {
    return switch (depth == 0 ? random.nextInt(3) : random.nextInt(2, 11)) {
      case 0 -> new Expression.Constant(random.nextInt(-3, 4));
      case 1, 2 -> new Expression.Name(String.valueOf(random.nextInt(3)));
      case 3, 4 ->
          new Expression.Sum(
              List.of(draw(random, depth - 1), new Expression.Negation(draw(random, depth - 1))));
      case 5, 6 -> new Expression.Times(draw(random, depth - 1), draw(random, depth - 1));
      case 7 -> new Expression.Quotient(draw(random, depth - 1), draw(random, depth - 1));
      case 8, 9 ->
          new Expression.Power(draw(random, depth - 1), POWERS[random.nextInt(POWERS.length)]);
      default ->
          random.nextBoolean()
              ? new Expression.Exp(draw(random, 0))
              : new Expression.Ln(draw(random, depth - 1));
    };
  }

  private static double[] inside(Extent[] box, Random random) {
    double[] point = new double[box.length];
    for (int j = 0; j < box.length; j++) {
      point[j] =
          box[j].nearest(
              box[j].min() + random.nextDouble(-0.2, 1.2) * (box[j].max() - box[j].min()));
    }
    return point;
  }

  @Test
  void thePlanesOfABoxHoldThroughoutIt() {
    int valued = 0;
    for (int seed = 0; seed < Seeds.of(4000); seed++) {
      Random random = new Random(seed * 7919L);
      Expression tree = draw(random, 3);
      Curve curve =
          new FormulaCurve(
              tree,
              leaf -> new FormulaCurve.Leaf(Integer.parseInt(((Expression.Name) leaf).name()), -1));
      Extent[] box =
          random
              .ints(3, -3, 4)
              .mapToObj(low -> new Extent(low, low + random.nextInt(4) * 0.75))
              .toArray(Extent[]::new);
      Curve.Enclosure planes =
          curve.within(
              Arrays.stream(curve.columns()).mapToObj(j -> box[j]).toArray(Extent[]::new),
              inside(box, random));
      for (int n = 0; n < 20; n++) {
        double[] point = inside(box, random);
        double value = curve.at(point);
        double room = 1e-7 * (1 + Math.abs(value));
        if (Double.isNaN(value)) {
          assertThat(planes.total()).as("%s", tree).isFalse();
        } else {
          valued++;
          assertThat(value)
              .as("%s", tree)
              .isBetween(
                  Math.max(planes.range().min(), height(planes.under(), point)) - room,
                  Math.min(planes.range().max(), height(planes.over(), point)) + room);
          assertThat(planes.walls()).as("%s", tree).allMatch(wall -> height(wall, point) >= -1e-9);
        }
      }
    }
    assertThat(valued).isPositive();
  }

  private static double height(LevelForm plane, double[] point) {
    return Double.isFinite(plane.constant()) ? plane.at(point) : plane.constant();
  }
}
