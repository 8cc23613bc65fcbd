package poolwright.solver.global;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.model.PqModel;
import poolwright.solver.model.Relaxation;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class CutsTest {
  /** The example of the paper's Section 2.2. Variables are w, then q, then v, for three inputs. */
  private static final List<QualitySet.Input> INPUTS =
      IntStream.range(0, 3)
          .mapToObj(
              i -> new QualitySet.Input(new double[] {0.5, -1.5, -0.5}[i], i, 3 + i, 1, 6 + i))
          .toList();

  private static final QualitySet.Stream POOL = new QualitySet.Stream(100, INPUTS);
  private static final QualitySet EXAMPLE = new QualitySet(List.of(POOL));

  /** The paper's (5), (6) and (8). Ours of (3) is (5) over 6. */
  private static double[] violations(double... point) {
    QualitySet.Input first = INPUTS.get(0);
    return new double[] {
      6 * EXAMPLE.dilution(POOL, first, 0.5).violation(point),
      EXAMPLE.pivotedDilution(POOL, first, 0.5).violation(point),
      EXAMPLE.capacityDilution(POOL, first).violation(point)
    };
  }

  @Test
  void thePapersThreePointsBreakTheFirstTheSecondAndBothTheFirstAndThird() {
    assertThat(violations(10, 90, 0, 0.1, 0.9, 0, 0.15, 0.9, 0))
        .containsExactly(new double[] {15, -87.5, -2.5}, within(1e-9));
    assertThat(violations(50, 10, 40, 0.5, 0.1, 0.4, 0.7, 0.9, 0.4))
        .containsExactly(new double[] {-70, 5, -5}, within(1e-9));
    assertThat(violations(50, 50, 0, 0.5, 0.5, 0, 0.6, 1, 0))
        .containsExactly(new double[] {20, -30, 10}, within(1e-9));
  }

  @Test
  void separationFindsTheMostBrokenCover() {
    // 0.5 w1 - 50 (v2 - q2) - 0.5 w3, with input 2 in S-.
    double[] point = {10, 90, 0, 0.1, 0.9, 0, 0.15, 0.9, 0};
    assertThat(EXAMPLE.separate(point, 1e-6))
        .filteredOn(cut -> cut.family() == CutFamily.FLOW_COVER)
        .singleElement()
        .satisfies(cut -> assertThat(cut.row().violation(point)).isCloseTo(5, within(1e-9)));
  }

  @Test
  void noCutOrTightenedBoundRemovesAPlan() {
    Set<CutFamily> families = new HashSet<>();
    int tightened = 0;
    for (int seed = 0; seed < 60; seed++) {
      Instance instance =
          new RandomNetworks(
                  seed,
                  Feature.FIXED_COSTS,
                  Feature.CAPACITIES,
                  Feature.BYPASSES,
                  Feature.TWO_SIDED,
                  seed % 3 == 0 ? Feature.POOL_TO_POOL : Feature.SHARES)
              .build(4, 2, 3, 2);
      Search search = Solving.search(instance, Options.of(Method.GLOBAL), null, Deadline.never());
      search.offerIdle("test");
      Root root = new Root(search, new Cutting(EnumSet.allOf(CutFamily.class), true));
      try (Relaxation relaxation = new Relaxation(root.exact, search.engine())) {
        List<Row> cuts = new ArrayList<>();
        double[] everywhere = new Random(seed).doubles(root.exact.model.size()).toArray();
        for (QualitySet set : QualitySet.of(root.exact.pq().orElseThrow(), root.box.upper)) {
          set.separate(everywhere, Double.NEGATIVE_INFINITY)
              .forEach(
                  cut -> {
                    cuts.add(cut.row());
                    families.add(cut.family());
                  });
        }
        root.relax(relaxation, Deadline.never());
        root.tighten(relaxation, Deadline.never());
        cuts.addAll(root.cuts);
        tightened += root.box.minus(new Box(root.exact)).bytes() > 0 ? 1 : 0;
        for (int trial = 0; trial < 12; trial++) {
          double[] point =
              randomPlan(root.exact.pq().orElseThrow(), new Random(31L * seed + trial));
          // Bounds, and cuts made from them, may remove what earns less than the best plan: here,
          // nothing.
          if (root.exact.model.objective(point) >= 0) {
            assertThat(cuts)
                .as("seed %d", seed)
                .allSatisfy(cut -> assertThat(cut.violation(point)).isLessThan(1e-5));
            for (int j = 0; j < point.length && !search.settled(); j++) {
              assertThat(point[j])
                  .as("seed %d, variable %d", seed, j)
                  .isBetween(root.box.lower[j] - 1e-5, root.box.upper[j] + 1e-5);
            }
          }
        }
      }
    }
    assertThat(families).containsExactlyInAnyOrder(CutFamily.values());
    assertThat(tightened).isGreaterThan(20);
  }

  /** A vertex of the exact model with random recipes, and switches as they then must be. */
  private static double[] randomPlan(PqModel pq, Random random) {
    LinearModel model = pq.paths.complete();
    for (int[] shares : pq.recipe) {
      double[] weights =
          Arrays.stream(shares)
              .mapToDouble(j -> random.nextBoolean() ? random.nextDouble() : 0)
              .toArray();
      double total = Arrays.stream(weights).sum();
      for (int i = 0; i < shares.length; i++) {
        double share = total > 0 ? weights[i] / total : i == 0 ? 1 : 0;
        model.setBounds(shares[i], share, share);
      }
    }
    pq.terms
        .subList(0, pq.blendTerms)
        .forEach(
            term ->
                model.add(
                    Sum.of(term.product(), 1)
                        .add(term.flow(), -model.lower(term.share()))
                        .equalTo(0)));
    IntStream.range(0, pq.network.arcs)
        .forEach(a -> model.setGain(a, model.gain(a) + 4 * random.nextGaussian()));
    double[] point = EngineChoice.NATIVE.engine().solve(model, Deadline.never()).values;
    Arrays.stream(model.binaries()).forEach(j -> point[j] = point[j] > 1e-9 ? 1 : 0);
    return point;
  }

  @ParameterizedTest
  @CsvSource({
    "Adhya1,630.0",
    "Adhya2,630.0",
    "Adhya3,978.0",
    "Adhya4,529.2",
    "Bental4,500.0",
    "bental5-fixed500,-2000.0",
    "Foulds2,266.7",
    "Haverly1,500.0",
    "Haverly2,400.0",
    "Haverly3,100.0",
    "rt2-fixed500,-1672.6"
  })
  void reproducesTable1UnderItsConvention(String name, double cost) {
    Instance published =
        name.matches("Adhya[123]")
            ? withArcLimits(Networks.instance(name))
            : Networks.instance(name);
    Set<String> sources = published.sources().stream().map(Item::id).collect(Collectors.toSet());
    Instance charged =
        Figure.change(
            published,
            published.arcs().stream()
                .filter(arc -> sources.contains(arc.from()))
                .collect(
                    Collectors.toMap(
                        arc -> Figure.ofArc(arc.from(), arc.to(), Slot.of(Field.FIXED_COST)),
                        arc -> 500.0)));
    assertThat(-withAnInletOpenAtEveryPool(charged, 0)).isCloseTo(cost, within(0.051));
  }

  /**
   * These three match Table 1 only if each pool but the first can send at most 10 to the second
   * product. The paper does not state those limits.
   */
  private static Instance withArcLimits(Instance adhya) {
    return Figure.change(
        adhya,
        adhya.pools().stream()
            .skip(1)
            .collect(
                Collectors.toMap(
                    pool ->
                        Figure.ofArc(pool.id(), adhya.products().get(1).id(), Slot.of(Field.MAX)),
                    pool -> 10.0)));
  }

  /**
   * Table 1 is matched only if every pool opens an inlet, used or not, which is our inference. That
   * is the best over which inlet each pool pays for in advance.
   */
  private static double withAnInletOpenAtEveryPool(Instance instance, int pool) {
    if (pool == instance.pools().size()) {
      return Answers.value(
          Answers.solve(instance, Options.of(Method.GLOBAL).withGap(1e-5).withThreads(1)));
    }
    return instance.arcs().stream()
        .filter(arc -> arc.to().equals(instance.pools().get(pool).id()))
        .mapToDouble(
            arc ->
                withAnInletOpenAtEveryPool(
                        Answers.changed(instance, arc.from(), arc.to(), Field.FIXED_COST, 0),
                        pool + 1)
                    - 500)
        .max()
        .orElseThrow();
  }

  @Test
  void cutsTightenTheRootAndCanBeTurnedOff() {
    Instance instance = Networks.instance("fixed-charge-1");
    Result with = Answers.solve(instance, Options.of(Method.GLOBAL));
    Result without = Answers.solve(instance, Options.of(Method.GLOBAL).withCuts(false));
    Answers.assertProved(with, 2339.6705, "with cuts");
    Answers.assertProved(without, 2339.6705, "without");
    assertThat(with.tree().rootBoundAfterCuts()).isLessThan(with.tree().rootBoundBeforeCuts());
    assertThat(with.tree().cuts().values().stream().mapToInt(count -> count).sum()).isPositive();
    assertThat(without.tree().cuts()).isEmpty();
  }
}
