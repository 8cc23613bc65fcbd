package poolwright.solver.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.lp.DenseSimplex;

/**
 * One outlet's part of the {@link HullLp}. The outlet runs at a few flows, each for a share of the
 * time. In each such spell the pool has some recipe, and the product is on specification and within
 * its demand and the supplies. The means must be the pool's recipe and what else the product gets.
 */
final class OutletLp {
  /** It starts with its least and its most flow, and with so many halvings of the most. */
  private static final int HALVINGS = 3;

  private static final int MAX_SPELLS = 16;

  /**
   * A spell that earns less than the best is dropped after more than so many rounds with no time.
   */
  private static final int PATIENCE = 1;

  /** The weights that a spell's variables have from its own rows, and those rows from them. */
  private static final double IN_SPECIFICATIONS = 3;

  private static final double IN_LINKS = 2;
  private static final double OF_SPECIFICATIONS = 1.2;
  private static final double OF_LIMITS = 4;

  private final class Spell {
    final double flow;
    final double rate;

    /** The pool's recipe, times the share of the time and the {@link #scale}. */
    final Iterate recipe = new Iterate(flows.length);

    /** By source of the product. */
    final Iterate others = new Iterate(blend.length);

    final Iterate specifications = new Iterate(outlet.product().excess().length);

    /** The product's maximum and minimum, its scarce sources, and the pool's splits. */
    final Iterate limits = new Iterate(units.length + splits.length);

    int idle;

    Spell(double flow) {
      this.flow = flow;
      rate = flow / scale;
    }

    double time() {
      return Arrays.stream(recipe.values).sum();
    }
  }

  final Layout.Outlet outlet;

  /** A flow of the outlet's size, so that shares are as large as flows. */
  final double scale;

  /** The rows that tie it to the pool's recipe, and to the product's other streams. */
  final Iterate recipeRows;

  final Iterate otherRows;

  /** The mean flow of each inlet's material, and what a unit of that earns. */
  final double[] flows;

  final double[] gains;

  private final Split[] splits;
  private final int[] scarce;

  /**
   * For each of a spell's limits but the splits: the coefficient of its time, and what gives the
   * row length one.
   */
  private final double[] allowed;

  private final double[] units;

  /** One for a source that reaches the product in another way, and otherwise zero. */
  private final double[] open;

  private final double[] blend;
  private final List<Spell> spells = new ArrayList<>();

  OutletLp(Layout.Outlet outlet, List<Split> branch) {
    this.outlet = outlet;
    Layout.Product product = outlet.product();
    scale = outlet.max() > 0 ? outlet.max() : product.max();
    splits = branch.stream().filter(split -> split.pool() == outlet.pool()).toArray(Split[]::new);
    flows = new double[outlet.places().length];
    gains = new double[flows.length];
    blend = new double[product.sources().length];
    recipeRows = new Iterate(flows.length);
    otherRows = new Iterate(blend.length);
    open = new double[blend.length];
    Arrays.stream(outlet.elsewhere()).forEach(i -> open[i] = 1);
    scarce = product.scarce();
    allowed =
        DoubleStream.concat(
                DoubleStream.of(product.max() / scale, -product.min() / scale),
                Arrays.stream(product.supplies()).map(most -> most / scale))
            .toArray();
    units = new double[allowed.length];
    Arrays.setAll(
        units,
        r -> 1 / Math.sqrt((r < 2 ? blend.length : 2) + flows.length * allowed[r] * allowed[r]));
  }

  /** The flows to start with. */
  double[] firstFlows() {
    double range = outlet.max() - outlet.min();
    return DoubleStream.concat(
            DoubleStream.of(outlet.min(), outlet.max()),
            IntStream.rangeClosed(1, HALVINGS)
                .mapToDouble(k -> outlet.min() + Math.scalb(range, -k)))
        .distinct()
        .toArray();
  }

  void addSpells(double[] amounts) {
    Arrays.stream(amounts).forEach(flow -> spells.add(new Spell(flow)));
  }

  double[] tried() {
    return spells.stream().mapToDouble(spell -> spell.flow).toArray();
  }

  /** The sum of the coefficients that its {@link #flows} have in a row. */
  double reach() {
    return spells.stream().mapToDouble(spell -> spell.rate).sum();
  }

  Stream<Iterate> variables() {
    return spells.stream().flatMap(spell -> Stream.of(spell.recipe, spell.others));
  }

  Stream<Iterate> rows() {
    return Stream.concat(
        Stream.of(recipeRows, otherRows),
        spells.stream().flatMap(spell -> Stream.of(spell.specifications, spell.limits)));
  }

  /**
   * @param outside the weight that a unit of its flow has in the rows of others
   * @param inRecipes the weight of others' variables in its recipe rows
   * @param inOthers the same in its other rows
   */
  void weigh(double outside, double inRecipes, double inOthers) {
    recipeRows.weight = spells.size() + inRecipes;
    otherRows.weight = spells.size() + inOthers;
    for (Spell spell : spells) {
      spell.recipe.weight =
          IN_LINKS
              + Math.sqrt(spell.limits.values.length) / OF_LIMITS
              + spell.rate * (outside + IN_SPECIFICATIONS);
      spell.others.weight = IN_LINKS + IN_SPECIFICATIONS;
      spell.specifications.weight = OF_SPECIFICATIONS * (1 + spell.rate);
      spell.limits.weight = OF_LIMITS;
    }
  }

  /** Takes its variables' values, and puts what they use into its rows and its {@link #flows}. */
  void forward(boolean moving) {
    Arrays.fill(flows, 0);
    Arrays.fill(recipeRows.slopes, 0);
    Arrays.fill(otherRows.slopes, 0);
    for (Spell spell : spells) {
      if (moving) {
        spell.recipe.project();
        spell.others.project();
      }
      forward(spell);
      if (moving) {
        spell.specifications.price(0);
        spell.limits.price(0);
      }
    }
  }

  private void forward(Spell spell) {
    int[] places = outlet.places();
    double[] recipe = spell.recipe.values;
    System.arraycopy(spell.others.values, 0, blend, 0, blend.length);
    DenseSimplex.addTo(otherRows.slopes, -1, blend);
    double time = 0;
    for (int i = 0; i < places.length; i++) {
      time += recipe[i];
      recipeRows.slopes[i] -= recipe[i];
      flows[i] += spell.rate * recipe[i];
      blend[places[i]] += spell.rate * recipe[i];
    }
    double[][] bySource = outlet.product().bySource();
    double made = 0;
    Arrays.fill(spell.specifications.slopes, 0);
    for (int i = 0; i < blend.length; i++) {
      if (blend[i] > 0) {
        made += blend[i];
        DenseSimplex.addTo(spell.specifications.slopes, -blend[i], bySource[i]);
      }
    }
    double[] room = spell.limits.slopes;
    room[0] = units[0] * (allowed[0] * time - made);
    room[1] = units[1] * (allowed[1] * time + made);
    int r = 2;
    for (int i : scarce) {
      room[r] = units[r] * (allowed[r] * time - blend[i]);
      r++;
    }
    for (Split split : splits) {
      room[r] = -DenseSimplex.dot(split.excess(), recipe);
      r++;
    }
  }

  /** Works out its variables' reduced gains from the prices, and moves all of its iterates. */
  void backward(double kept) {
    for (Spell spell : spells) {
      backward(spell);
      spell.recipe.advance(kept);
      spell.others.advance(kept);
      spell.specifications.advance(kept);
      spell.limits.advance(kept);
    }
    recipeRows.advance(kept);
    otherRows.advance(kept);
  }

  private void backward(Spell spell) {
    double[] limits = spell.limits.values;
    double[] charges = blend;
    Arrays.fill(charges, units[0] * limits[0] - units[1] * limits[1]);
    double[] prices = spell.specifications.values;
    for (int r = 0; r < prices.length; r++) {
      if (prices[r] > 0) {
        DenseSimplex.addTo(charges, prices[r], outlet.product().excess()[r]);
      }
    }
    double time = 0;
    for (int r = 0; r < units.length; r++) {
      time += allowed[r] * units[r] * limits[r];
    }
    int r = 2;
    for (int i : scarce) {
      charges[i] += units[r] * limits[r];
      r++;
    }
    double[] slopes = spell.others.slopes;
    double[] links = otherRows.values;
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = -open[i] * (links[i] + charges[i]);
    }
    int[] places = outlet.places();
    for (int i = 0; i < places.length; i++) {
      spell.recipe.slopes[i] =
          spell.rate * (gains[i] - charges[places[i]]) - recipeRows.values[i] + time;
    }
    for (Split split : splits) {
      DenseSimplex.addTo(spell.recipe.slopes, -limits[r], split.excess());
      r++;
    }
  }

  Pricing pricing() {
    return new Pricing(
        outlet,
        List.of(splits),
        Arrays.stream(recipeRows.values).map(price -> -scale * price).toArray(),
        gains.clone(),
        Arrays.stream(otherRows.values).map(price -> -price).toArray());
  }

  /**
   * Drops the spells that have long been idle, and takes up a flow that would earn more than the
   * rest.
   */
  void adapt(Pricing pricing, double tolerance) {
    Map<Double, Double> earned = new HashMap<>();
    pricing.points.forEach(point -> earned.put(point.flow(), pricing.value(point)));
    ToDoubleFunction<Spell> earnings = spell -> earned.getOrDefault(spell.flow, 0.0);
    double reached = spells.stream().mapToDouble(earnings).max().orElseThrow();
    Predicate<Spell> inner = spell -> spell.flow > outlet.min() && spell.flow < outlet.max();
    spells.forEach(spell -> spell.idle = spell.time() > 0 ? 0 : spell.idle + 1);
    spells.removeIf(
        inner.and(
            spell -> spell.idle > PATIENCE && earnings.applyAsDouble(spell) < reached - tolerance));
    Pricing.Point best =
        Collections.max(pricing.points, Comparator.comparingDouble(pricing::value));
    if (pricing.value(best) > reached + tolerance) {
      if (spells.size() >= MAX_SPELLS) {
        spells.remove(
            spells.stream()
                .filter(inner)
                .min(Comparator.comparingDouble(Spell::time))
                .orElseThrow());
      }
      Spell spell = new Spell(best.flow());
      double[] specifications = spell.specifications.values;
      System.arraycopy(best.prices(), 0, specifications, 0, specifications.length);
      spell.limits.values[best.demand() > 0 ? 0 : 1] = Math.abs(best.demand());
      System.arraycopy(best.prices(), specifications.length, spell.limits.values, 2, scarce.length);
      IntStream.range(0, units.length).forEach(r -> spell.limits.values[r] /= units[r]);
      spells.add(spell);
    }
  }

  Branching.Stray stray(double[] recipe) {
    double[] beyond = flows.clone();
    DenseSimplex.addTo(beyond, -Arrays.stream(flows).sum(), recipe);
    double mean = DenseSimplex.dot(recipe, recipeRows.values);
    return new Branching.Stray(
        beyond, Arrays.stream(recipeRows.values).map(price -> price - mean).toArray());
  }
}
