package poolwright.ui.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.solver.Result;

/** Profit and bound over solving time. */
public final class ProgressLines {
  private ProgressLines() {}

  public static ChartSpec of(Result result) {
    List<Result.Point> history = new ArrayList<>(result.history());
    history.add(new Result.Point(result.seconds(), result.profit(), result.bound()));
    // The empty first plan would flatten everything after it.
    if (history.size() > 4) {
      history.replaceAll(
          point ->
              Objects.equals(point.profit(), 0.0) && !Objects.equals(result.profit(), 0.0)
                  ? new Result.Point(point.seconds(), null, point.bound())
                  : point);
    }
    return ChartSpec.lines(
        "Seconds",
        result.wording().heading(),
        ChartSpec.Scale.VALUE,
        List.of(
            series(
                "Best plan",
                ChartSpec.Style.STEP,
                history,
                point -> result.wording().valueOrNull(point.profit())),
            series(
                "Bound",
                ChartSpec.Style.DASHED_STEP,
                history,
                point -> result.wording().valueOrNull(point.bound()))));
  }

  private interface Value {
    @Nullable Double of(Result.Point point);
  }

  private static ChartSpec.Series series(
      String name, ChartSpec.Style style, List<Result.Point> history, Value value) {
    List<ChartSpec.Point> points = new ArrayList<>();
    for (Result.Point point : history) {
      Double y = value.of(point);
      if (y != null) {
        points.add(
            new ChartSpec.Point(
                point.seconds(),
                y,
                name + " " + Words.money(y) + "\nat " + Words.seconds(point.seconds())));
      }
    }
    return new ChartSpec.Series(name, style, points);
  }
}
