package poolwright.solver.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.lp.DenseSimplex;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;

/**
 * The most that one outlet earns with its product at given prices, over all of the outlet's flows.
 * For one flow that is a small LP. Any prices on the specifications bound it, and between two flows
 * so do the prices that are interpolated between theirs. So the range of flows is halved until no
 * piece can earn noticeably more than the best flow that was tried.
 */
final class Pricing {
  /** A bound is raised by this share of the figures in it, which is a million roundings of each. */
  static final double ROUNDING = 0x1p-33;

  private static final int MAX_FLOWS = 200;

  /** The prices of the specifications add up to at most this many times the largest gain. */
  static final double DEAREST = 200;

  /**
   * Prices on the specifications at one flow. With them a recipe of one inlet alone earns, at any
   * flow, its gain for being the recipe, the flow times its slope, and the rest.
   *
   * @param size the largest figure that went into a slope, which limits its rounding error
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(
      double flow,
      double[] prices,
      double demand,
      double[] gains,
      double[] slopes,
      double rest,
      double size) {}

  private record Piece(Point low, Point high, double bound) {}

  private final Layout.Outlet outlet;
  private final double[] recipeGains;
  private final double[] flowGains;
  private final double[] otherGains;
  private final LinearModel model = new LinearModel();
  private final DenseSimplex simplex;
  private final int flow;

  private final SplitPrices splitPrices;

  /** The flows that were tried, in ascending order. */
  final List<Point> points = new ArrayList<>();

  /**
   * @param recipeGains for each inlet's share of the recipe
   * @param flowGains for each unit of an inlet's material on the outlet
   * @param otherGains for each unit of a source that reaches the product in another way
   */
  Pricing(
      Layout.Outlet outlet,
      List<Split> splits,
      double[] recipeGains,
      double[] flowGains,
      double[] otherGains) {
    this.outlet = outlet;
    this.recipeGains = recipeGains;
    this.flowGains = flowGains;
    this.otherGains = otherGains;
    Layout.Product product = outlet.product();
    double ample = 2 * product.max();
    int[] own = Arrays.stream(flowGains).mapToInt(any -> model.addVariable(0, ample, 0)).toArray();
    int[] others =
        Arrays.stream(outlet.elsewhere())
            .map(i -> model.addVariable(0, ample, otherGains[i]))
            .toArray();
    double largest =
        DoubleStream.concat(Arrays.stream(flowGains), Arrays.stream(otherGains))
            .map(Math::abs)
            .reduce(1, Math::max);
    int missed = model.addVariable(0, ample, -DEAREST * largest);
    flow = model.addVariable(0, ample, 0);
    for (double[] row : product.excess()) {
      Sum excess = Sum.of(missed, -1);
      IntStream.range(0, own.length).forEach(i -> excess.add(own[i], row[outlet.places()[i]]));
      IntStream.range(0, others.length)
          .forEach(i -> excess.add(others[i], row[outlet.elsewhere()[i]]));
      model.add(excess.atMost(0));
    }

    Sum[] drawn =
        Stream.generate(() -> Sum.of(missed, -1)).limit(otherGains.length).toArray(Sum[]::new);
    IntStream.range(0, own.length).forEach(i -> drawn[outlet.places()[i]].add(own[i], 1));
    IntStream.range(0, others.length).forEach(i -> drawn[outlet.elsewhere()[i]].add(others[i], 1));
    for (int n = 0; n < product.scarce().length; n++) {
      model.add(drawn[product.scarce()[n]].atMost(product.supplies()[n]));
    }
    splits.forEach(split -> model.add(split.row(own, missed).atMost(0)));
    splitPrices = new SplitPrices(splits, own.length);
    model.add(Sum.of(own).add(flow, -1).equalTo(0));
    model.add(
        Sum.of(others).add(flow, 1).between(others.length > 0 ? product.min() : 0, product.max()));
    simplex = new DenseSimplex(model);
  }

  /**
   * A bound over all flows, rounded outwards.
   *
   * @param flows to start from, with the outlet's least and its most
   * @param tolerance how far the bound may be above what the best flow earns
   */
  double bound(double[] flows, double tolerance) {
    Arrays.stream(flows).sorted().mapToObj(this::solve).forEach(points::add);
    double best = points.stream().mapToDouble(this::value).max().orElseThrow();
    PriorityQueue<Piece> open =
        new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.bound));
    for (int k = 0; k < points.size(); k++) {
      open.add(piece(points.get(Math.max(0, k - 1)), points.get(k)));
    }
    while (open.element().bound > best + tolerance && points.size() < MAX_FLOWS) {
      Piece worst = open.remove();
      Point middle = solve((worst.low.flow + worst.high.flow) / 2);
      points.add(middle);
      best = Math.max(best, value(middle));
      open.add(piece(worst.low, middle));
      open.add(piece(middle, worst.high));
    }
    points.sort(Comparator.comparingDouble(Point::flow));
    double size =
        points.stream().mapToDouble(Point::size).max().orElseThrow() * outlet.product().max()
            + Arrays.stream(recipeGains).map(Math::abs).sum();
    return Math.max(best, open.element().bound) + ROUNDING * size;
  }

  /** The most that the point's flow earns. */
  double value(Point point) {
    return mixed(point, point);
  }

  /** The earnings are quadratic along a piece, so its three Bernstein coefficients bound them. */
  private Piece piece(Point low, Point high) {
    return new Piece(low, high, Math.max(mixed(low, high), Math.max(value(low), value(high))));
  }

  /** The mean of each point's prices at the other's flow. */
  private double mixed(Point one, Point other) {
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < recipeGains.length; i++) {
      best =
          Math.max(
              best,
              one.gains[i]
                  + other.gains[i]
                  + one.flow * other.slopes[i]
                  + other.flow * one.slopes[i]);
    }
    return (best + one.rest + other.rest) / 2;
  }

  private Point solve(double amount) {
    model.setBounds(flow, amount, amount);
    for (int i = 0; i < flowGains.length; i++) {
      model.setGain(i, flowGains[i] + (amount > 0 ? recipeGains[i] / amount : 0));
    }
    Layout.Product product = outlet.product();
    int specifications = product.excess().length;
    double[] prices = new double[specifications + product.scarce().length];
    double[] found = Double.isFinite(simplex.solve()) ? simplex.prices() : prices;
    Arrays.setAll(prices, r -> Math.max(0, found[r]));
    double[] charges = new double[otherGains.length];
    double size = 0;
    for (int r = 0; r < specifications; r++) {
      if (prices[r] > 0) {
        DenseSimplex.addTo(charges, prices[r], product.excess()[r]);
        size += prices[r] * (1 + Math.abs(product.limits().get(r).limit()) / product.lengths()[r]);
      }
    }
    double rest = 0;
    for (int n = 0; n < product.scarce().length; n++) {
      charges[product.scarce()[n]] += prices[specifications + n];
      rest += prices[specifications + n] * product.supplies()[n];
      size += prices[specifications + n];
    }
    // The price of the demand is the least at which no other source pays.
    double demand =
        amount < product.min() && outlet.elsewhere().length > 0 ? Double.NEGATIVE_INFINITY : 0;
    for (int i : outlet.elsewhere()) {
      demand = Math.max(demand, otherGains[i] - charges[i]);
      size += Math.abs(otherGains[i]);
    }
    double[] slopes = new double[flowGains.length];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = flowGains[i] - charges[outlet.places()[i]] - demand;
      size += Math.abs(flowGains[i]);
    }
    double[] earned = recipeGains.clone();
    DenseSimplex.addTo(earned, amount, slopes);
    double[] gains = recipeGains.clone();
    size += splitPrices.charge(earned, gains) / product.max();
    return new Point(
        amount,
        prices,
        demand,
        gains,
        slopes,
        rest + demand * (demand > 0 ? product.max() : product.min()),
        size);
  }
}
