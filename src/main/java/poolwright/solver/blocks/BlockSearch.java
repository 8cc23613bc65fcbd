package poolwright.solver.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.Technique;
import poolwright.solver.search.Search;

/**
 * Solves an exact linear model block by block. An LP is solved to its optimum. With whole numbers,
 * the blocks' own optima give a bound, and dives give plans: the whole numbers of a few blocks are
 * held, the prices settle again, and so on.
 */
public final class BlockSearch {
  private static final String NAME = "blocks";

  /** The gaps at which prices count as settled: for an LP, for the bound, and within a dive. */
  private static final double EXACT = 10 * Tolerances.ROUNDING;

  private static final double CLOSE = 2e-5;
  private static final double ROUGH = 3e-4;

  /** The dives end after so many that gain nothing, and leave the time to a MILP solver. */
  private static final int FRUITLESS_DIVES = 12;

  private final Search search;
  private final BlockModel model;
  private final ColumnGeneration prices;
  private final Deadline deadline;
  private final RandomGenerator random;

  /**
   * Checking a plan takes time, so those on the way to an optimum are offered only every so often.
   */
  private Deadline quiet = Deadline.after(0.5);

  private BlockSearch(Search search, BlockModel model, Deadline deadline) {
    this.search = search;
    this.model = model;
    this.deadline = deadline;
    prices = new ColumnGeneration(search, model);
    random = new SplittableRandom(search.options.seed());
  }

  /**
   * Does nothing unless the model falls into blocks. Its first variables are the arc flows, and
   * each solution is a plan.
   */
  public static void run(Search search, LinearModel exact, WarmStart warm, Deadline deadline) {
    boolean open =
        IntStream.range(0, exact.size())
            .anyMatch(j -> Double.isInfinite(exact.upper(j) - exact.lower(j)));
    if (!search.options.uses(Technique.BLOCKS)
        || !search.options.engine().isNative()
        || (open && exact.wholes().length > 0)) {
      return;
    }
    double cap = open ? search.network.ampleFlow() : Double.POSITIVE_INFINITY;
    BlockModel.of(search.network, open ? capped(exact, cap) : exact)
        .ifPresent(
            model -> {
              search
                  .log()
                  .note(
                      "pricing "
                          + Words.count(model.room.length, "shared limit")
                          + " among "
                          + Words.count(model.blocks.size(), "block"));
              BlockSearch own = new BlockSearch(search, model, deadline);
              if (exact.wholes().length == 0) {
                own.prices.resume(warm);
                own.solveLp(cap);
                own.prices.leave(warm);
              } else {
                own.solveMilp();
              }
            });
  }

  private static LinearModel capped(LinearModel model, double cap) {
    LinearModel copy = model.copy();
    for (int j = 0; j < copy.size(); j++) {
      copy.setBounds(
          j,
          Double.isFinite(copy.lower(j)) ? copy.lower(j) : -cap,
          Double.isFinite(copy.upper(j)) ? copy.upper(j) : cap);
    }
    return copy;
  }

  /**
   * The bound comes last, so that the search does not end at a plan that is only within the user's
   * gap.
   */
  private void solveLp(double cap) {
    ColumnGeneration.Progress end =
        prices.run(
            false,
            EXACT,
            deadline.within(0.9 * deadline.remaining()),
            progress -> {
              if (quiet.expired() && progress.mix() != null) {
                double began = search.seconds();
                offer(progress);
                quiet = Deadline.after(Math.max(0.5, 10 * (search.seconds() - began)));
              }
            });
    offer(end);
    ColumnGeneration.Mix mix = end.mix();
    // An LP is convex, so an optimum that keeps well clear of the caps is one without them too.
    if (Double.isInfinite(cap)
        || (mix != null
            && end.bound() - mix.gain() <= Tolerances.FEASIBILITY * Math.abs(mix.gain())
            && Arrays.stream(prices.values(mix)).allMatch(value -> Math.abs(value) < cap / 2))) {
      search.tighten(end.bound(), NAME);
    }
  }

  private double offer(ColumnGeneration.Progress progress) {
    ColumnGeneration.Mix mix = progress.mix();
    return mix == null ? Double.NEGATIVE_INFINITY : search.offer(prices.values(mix), NAME);
  }

  private void solveMilp() {
    Consumer<ColumnGeneration.Progress> bounds = progress -> search.tighten(progress.bound(), NAME);
    bounds.accept(prices.run(false, ROUGH, deadline, bounds));
    model.blocks.forEach(block -> block.points.clear());
    dive(prices.run(true, 10 * ROUGH, deadline, bounds), 1);
    model.blocks.forEach(Block::release);
    ColumnGeneration.Progress root = prices.run(true, CLOSE, deadline, bounds);
    bounds.accept(root);
    List<List<Block.Point>> known =
        model.blocks.stream().map(block -> List.copyOf(block.points)).toList();
    for (int fruitless = 0;
        fruitless < FRUITLESS_DIVES && root.mix() != null && !deadline.expired();
        fruitless++) {
      double before = search.profit();
      dive(root, fruitless == 0 ? 0.5 : 0.1 + 0.3 * random.nextDouble());
      fruitless = search.profit() > before ? 0 : fruitless;
      for (int b = 0; b < known.size(); b++) {
        Block block = model.blocks.get(b);
        block.release();
        block.points.clear();
        block.points.addAll(known.get(b));
      }
    }
  }

  /** What most of a block's mix agrees on, and how much of the mix that is. */
  private record Choice(Block block, Block.Point point, double share, double order) {}

  /**
   * Holds the blocks in turn, the most decided first.
   *
   * @param pace the share of the undecided blocks that each step holds
   */
  private void dive(ColumnGeneration.Progress start, double pace) {
    ColumnGeneration.Progress progress = start;
    for (ColumnGeneration.Mix mix = start.mix();
        mix != null && progress.bound() > search.profit() && !deadline.expired();
        mix = progress.mix()) {
      List<Choice> open = choices(mix);
      if (open.isEmpty()) {
        offer(progress);
        return;
      }
      long undecided = open.stream().filter(choice -> choice.share < 1 - Tolerances.LIMIT).count();
      long count = Math.max(undecided == 0 ? open.size() : 1, (long) Math.ceil(pace * open.size()));
      open.stream().limit(count).forEach(choice -> choice.block.hold(choice.point));
      progress = prices.run(true, count < open.size() ? ROUGH : EXACT, deadline, any -> {});
    }
  }

  private List<Choice> choices(ColumnGeneration.Mix mix) {
    List<Choice> choices = new ArrayList<>();
    for (int b = 0; b < model.blocks.size(); b++) {
      Block block = model.blocks.get(b);
      Map<Block.Point, Double> shares = mix.shares().get(b);
      if (block.isOpen()) {
        choices.add(
            shares.keySet().stream()
                .map(
                    point -> {
                      double share =
                          shares.entrySet().stream()
                              .filter(other -> block.agree(point, other.getKey()))
                              .mapToDouble(Map.Entry::getValue)
                              .sum();
                      return new Choice(block, point, share, share + 0.2 * random.nextDouble());
                    })
                .max(Comparator.comparingDouble(Choice::order))
                .orElseThrow());
      }
    }
    choices.sort(Comparator.comparingDouble(choice -> -choice.order));
    return choices;
  }
}
