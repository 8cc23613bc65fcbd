package poolwright.solver.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.Sum;
import poolwright.model.text.Tolerances;
import poolwright.solver.search.Search;
import poolwright.solver.search.Threads;

/**
 * Dantzig-Wolfe decomposition with box steps. Each round puts prices on the shared rows, and each
 * block answers with its best point at those prices, which together give a bound. The master LP
 * mixes the known points, and is solved in its dual form, in which a new point is a further row. It
 * keeps the prices within a box around the best so far, since they would otherwise swing wildly.
 */
final class ColumnGeneration {
  /** The first box, as a share of the mean gain of a variable. */
  private static final double FIRST_STEP = 0.05;

  private static final int MOST_ROUNDS = 500;

  /** The share of each known point in a mix, block by block. */
  record Mix(List<Map<Block.Point, Double>> shares, double gain) {}

  /**
   * What some rounds have come to.
   *
   * @param mix the last one that keeps to the shared rows, if there has been one
   * @param bound negative infinity if there is no solution
   */
  record Progress(@Nullable Mix mix, double bound) {}

  private final Search search;
  private final BlockModel model;
  private final double floor;
  private final double firstStep;
  private double[] centre;

  ColumnGeneration(Search search, BlockModel model) {
    this.search = search;
    this.model = model;
    floor = model.floor();
    firstStep =
        FIRST_STEP
            * Arrays.stream(model.whole.gain, 0, model.whole.size())
                .map(Math::abs)
                .filter(gain -> gain > 0)
                .average()
                .orElse(1);
    centre = new double[model.room.length];
  }

  /** Takes up the prices and the points of an earlier solve. */
  void resume(WarmStart earlier) {
    centre = earlier.begin(model, priceUnit());
  }

  void leave(WarmStart later) {
    later.keep(model, centre, priceUnit());
  }

  private double priceUnit() {
    return search.network.moneyUnit / search.network.volumeUnit;
  }

  /**
   * Goes on from the last prices and the known points, until the mix is within a gap of the bound.
   *
   * @param whole whether the open blocks answer with whole numbers
   * @param told hears of each round
   */
  Progress run(boolean whole, double gap, Deadline deadline, Consumer<Progress> told) {
    try (LpSolver solver = search.engine().newSolver()) {
      Master master = new Master();
      double[] steps = new double[centre.length];
      Arrays.fill(
          steps, Arrays.stream(centre).anyMatch(price -> price > 0) ? firstStep / 8 : firstStep);

      double[] prices = centre;
      Progress progress = new Progress(null, Double.POSITIVE_INFINITY);

      for (int round = 0; round < MOST_ROUNDS && !deadline.expired(); round++) {
        int known = master.points.size();
        double bound = price(master, prices, whole, deadline);
        if (bound < floor - Tolerances.LIMIT * (1 + Math.abs(floor))) {
          return new Progress(null, Double.NEGATIVE_INFINITY);
        } else if (Double.isInfinite(bound)
            || model.blocks.stream().anyMatch(block -> block.points.isEmpty())) {
          return progress;
        }
        boolean stalled = round > 0 && master.points.size() == known;
        boolean boxed = false;
        for (int r = 0; r < steps.length && round > 0; r++) {
          boolean edge = master.isAtEdge(r, prices[r]);
          boxed |= edge;
          steps[r] *= edge && (bound < progress.bound || stalled) ? 2 : 1;
        }
        centre = bound < progress.bound || stalled ? prices : centre;
        progress = new Progress(progress.mix, Math.min(bound, progress.bound));
        told.accept(progress);
        if ((stalled && !boxed)
            || (progress.mix != null
                && progress.bound - progress.mix.gain <= gap * Math.abs(progress.mix.gain))) {
          return progress;
        }
        LpSolution solution = master.solve(solver, steps, deadline);
        if (!solution.optimal()) {
          return progress;
        }
        prices =
            Arrays.stream(solution.values, 0, steps.length)
                .map(price -> Math.max(0, price))
                .toArray();
        Mix mix = master.mix(solution);
        progress = mix == null ? progress : new Progress(mix, progress.bound);
      }
      return progress;
    }
  }

  private Block.Answer[] answers(double[] prices, boolean whole, Deadline deadline) {
    List<Block> blocks = model.blocks;
    Block.Answer[] answers = new Block.Answer[blocks.size()];
    AtomicInteger next = new AtomicInteger();
    search
        .log()
        .run(
            "blocks",
            () ->
                Threads.together(
                    Collections.nCopies(
                        search.options.threads(),
                        () -> {
                          for (int b = next.getAndIncrement();
                              b < answers.length;
                              b = next.getAndIncrement()) {
                            answers[b] = blocks.get(b).answer(prices, whole, deadline);
                          }
                        })));
    return answers;
  }

  /**
   * Gives the master each answer that is better than the block's known points, and returns the
   * bound.
   */
  private double price(Master master, double[] prices, boolean whole, Deadline deadline) {
    List<Block> blocks = model.blocks;
    Block.Answer[] answers = answers(prices, whole, deadline);
    double bound = 0;
    for (int b = 0; b < answers.length; b++) {
      Block block = blocks.get(b);
      Block.Point point = answers[b].point();
      if (answers[b].bound() == Double.NEGATIVE_INFINITY) {
        return Double.NEGATIVE_INFINITY;
      }
      bound += answers[b].bound();
      if (point != null) {
        double net = block.net(point, prices);
        if (block.points.stream()
            .allMatch(
                old -> block.net(old, prices) < net - Tolerances.ZERO * (1 + Math.abs(net)))) {
          block.points.add(point);
          master.add(b, point);
        }
      }
    }
    for (int r = 0; r < prices.length; r++) {
      bound += prices[r] * model.room[r];
    }
    return bound;
  }

  /** The values of all the model's variables in a mix. */
  double[] values(Mix mix) {
    double[] values = new double[model.whole.size()];
    for (int b = 0; b < model.blocks.size(); b++) {
      List<Blend> blends = model.blocks.get(b).blends;
      mix.shares
          .get(b)
          .forEach(
              (point, share) -> {
                for (int n = 0; n < blends.size(); n++) {
                  int[] variables = blends.get(n).variables;
                  for (int j = 0; j < variables.length; j++) {
                    values[variables[j]] += share * point.values()[n][j];
                  }
                }
              });
    }
    return values;
  }

  /** Its variables are the prices, and then what each block gains at them. */
  private final class Master {
    final LinearModel lp = new LinearModel();
    final List<Block.Point> points = new ArrayList<>();
    final List<Integer> owners = new ArrayList<>();

    Master() {
      Arrays.stream(model.room).forEach(room -> lp.addVariable(0, 0, -room));
      model.blocks.forEach(
          block -> lp.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -1));
      IntStream.range(0, model.blocks.size())
          .forEach(b -> model.blocks.get(b).points.forEach(point -> add(b, point)));
    }

    void add(int block, Block.Point point) {
      int[] shared = model.blocks.get(block).shared;
      Sum gain = Sum.of(model.room.length + block, 1);
      for (int n = 0; n < shared.length; n++) {
        gain.add(shared[n], Math.abs(point.uses()[n]) < Tolerances.ZERO ? 0 : point.uses()[n]);
      }
      lp.add(gain.atLeast(point.gain()));
      points.add(point);
      owners.add(block);
    }

    boolean isAtEdge(int row, double price) {
      return price >= lp.upper(row) || (price <= lp.lower(row) && price > 0);
    }

    LpSolution solve(LpSolver solver, double[] steps, Deadline deadline) {
      for (int r = 0; r < steps.length; r++) {
        lp.setBounds(r, Math.max(0, centre[r] - steps[r]), centre[r] + steps[r]);
      }
      return search.log().time("prices", () -> solver.solve(lp, deadline));
    }

    /**
     * The rows' duals are the shares. Null if the box has kept a price too low, so that the mix
     * uses too much.
     */
    @Nullable Mix mix(LpSolution solution) {
      List<Map<Block.Point, Double>> shares =
          Stream.<Map<Block.Point, Double>>generate(LinkedHashMap::new)
              .limit(model.blocks.size())
              .toList();
      for (int i = 0; i < points.size(); i++) {
        if (Math.abs(solution.duals[i]) > Tolerances.ZERO) {
          shares.get(owners.get(i)).put(points.get(i), Math.abs(solution.duals[i]));
        }
      }
      double[] slack = model.room.clone();
      double gain = 0;
      for (int b = 0; b < shares.size(); b++) {
        double total = shares.get(b).values().stream().mapToDouble(share -> share).sum();
        shares.get(b).replaceAll((point, share) -> share / total);
        for (Map.Entry<Block.Point, Double> share : shares.get(b).entrySet()) {
          gain += share.getValue() * share.getKey().gain();
          model.blocks.get(b).take(share.getKey(), share.getValue(), slack);
        }
      }
      return IntStream.range(0, slack.length)
              .allMatch(
                  r -> -slack[r] <= Tolerances.FEASIBILITY * (1 + Math.abs(model.room[r])) / 10)
          ? new Mix(shares, gain)
          : null;
    }
  }
}
