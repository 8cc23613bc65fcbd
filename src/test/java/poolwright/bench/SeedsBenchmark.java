package poolwright.bench;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.Answers;
import poolwright.Reference;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.ui.run.RunBadge;

/**
 * How far the plans of several seeds lie apart, on networks whose prices may be moved at random.
 */
final class SeedsBenchmark {
  private SeedsBenchmark() {}

  static void run(String set, Options options, int seeds, double move, int draws)
      throws IOException {
    Sheet sheet =
        new Sheet(
            set.replaceAll("\\W+", "-") + "-seeds",
            "instance",
            "draw",
            "plans",
            "proved",
            "worst profit",
            "best profit",
            "apart",
            "widest gap",
            "slowest s");
    for (Reference answer : ReferenceBenchmark.select(set, "standard")) {
      for (int draw = 1; draw <= Math.max(1, draws); draw++) {
        Instance network = moved(answer.network(), move, new Random(7919L * draw));
        List<Result> results =
            IntStream.range(0, seeds)
                .mapToObj(seed -> Answers.solve(network, options.withSeed(seed)))
                .toList();
        DoubleSummaryStatistics profits =
            results.stream()
                .flatMap(result -> Stream.ofNullable(result.profit()))
                .mapToDouble(profit -> profit)
                .summaryStatistics();
        sheet.row(
            answer.instance(),
            draw,
            profits.getCount(),
            results.stream().filter(result -> result.status().isProved()).count(),
            Sheet.fixed(profits.getMin(), 2),
            Sheet.fixed(profits.getMax(), 2),
            Sheet.fixed(100 * (profits.getMax() - profits.getMin()) / Math.abs(profits.getMax()), 3)
                + "%",
            results.stream()
                .flatMap(result -> Stream.ofNullable(RunBadge.gap(result.profit(), result.bound())))
                .max(Double::compare)
                .map(gap -> Sheet.fixed(100 * gap, 2) + "%")
                .orElse(null),
            Sheet.brief(results.stream().mapToDouble(Result::seconds).max().orElseThrow()));
      }
    }
  }

  static Instance moved(Instance instance, double move, Random random) {
    Map<Figure, Double> money = Figure.given(instance);
    money.keySet().removeIf(figure -> !figure.slot().field().isMoney());
    money.replaceAll((figure, value) -> value * (1 + move * (2 * random.nextDouble() - 1)));
    return Figure.change(instance, money);
  }
}
