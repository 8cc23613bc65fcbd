package poolwright.solver.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.CompanyJobs;
import poolwright.Seeds;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.validate.Validator;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.Formulation;
import poolwright.solver.model.PlanMilp;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Conflicts;
import poolwright.solver.solve.Solving;

/**
 * The answers to compare with are those of an engine on the whole model, which shares nothing with
 * the blocks' simplex method.
 */
class BlockSearchTest {
  private static Search byBlocks(Instance instance) {
    Search search =
        Solving.search(
            instance, Options.of(Method.LINEAR).withTimeLimit(100), null, Deadline.never());
    BlockSearch.run(search, exact(search.network), new WarmStart(), search.deadline());
    return search;
  }

  private static LinearModel exact(Network network) {
    LinearModel model = Formulation.linear(network);
    FlowModel.addFixedCosts(network, model, Double.POSITIVE_INFINITY);
    return model;
  }

  /**
   * Orders become ranges with a price, stocks become scarce, open or obligatory, and some groups
   * tie feeds together.
   */
  private static Instance varied(long seed) {
    Random random = new Random(seed);
    Instance feed = CompanyJobs.feed(16 + random.nextInt(6), 0, 0, seed);
    boolean open = seed % 4 == 0;
    double scarcity =
        open ? 1 : seed % 4 == 1 ? random.nextDouble(0.25, 0.5) : random.nextDouble(0.5, 1);
    Map<Figure, Double> changes = new HashMap<>();
    for (Item source : feed.sources()) {
      changes.put(
          Figure.of(source, Slot.of(Field.MAX)),
          open && random.nextBoolean()
              ? Double.POSITIVE_INFINITY
              : Math.rint(source.get(Field.MAX) * scarcity));
      changes.put(Figure.of(source, Slot.of(Field.MIN)), random.nextInt(8) == 0 ? 5.0 : 0);
    }
    for (Item product : feed.products().subList(0, random.nextInt(10))) {
      changes.put(
          Figure.of(product, Slot.of(open ? Field.MAX : Field.MIN)),
          open ? Double.POSITIVE_INFINITY : 0);
      changes.put(Figure.of(product, Slot.of(Field.PRICE)), open ? 0 : random.nextDouble(250, 450));
    }
    List<Item> items = new ArrayList<>(Figure.change(feed, changes).items());
    items.add(
        new Item(Part.GROUP, "Line", "", Map.of(Slot.of(Field.MAX_SHARE), 0.1))
            .withNames(Field.GROUP_FROM, List.of("Material 1", "Material 2", "Material 3"))
            .withNames(Field.GROUP_TO, List.of("Feed 1", "Feed 2", "Feed 3")));
    return Validator.validate(feed.withItems(items));
  }

  @Test
  void anLpHasTheOptimumOfTheWholeOrLikeItNone() {
    Set<Status> met = EnumSet.noneOf(Status.class);
    for (long seed = 0; seed < Seeds.of(60); seed++) {
      Search search = byBlocks(varied(seed));
      LpSolution whole = search.engine().solve(exact(search.network), Deadline.never());

      assertThat(search.status())
          .as("seed %d", seed)
          .isEqualTo(whole.optimal() ? Status.OPTIMAL : Status.INFEASIBLE);
      if (whole.optimal()) {
        assertThat(List.of(search.profit(), search.bound()))
            .as("seed %d", seed)
            .allSatisfy(own -> assertThat(own).isCloseTo(whole.objective, withinPercentage(1e-5)));
      }
      met.add(search.status());
    }
    assertThat(met).hasSize(2);
  }

  @Test
  void severalFeedsMakeOneBlockWhereThereAreMany() {
    Search search = byBlocks(CompanyJobs.feed(250, 0, 0, 1));
    double whole =
        search
            .engine()
            .newSolver()
            .interior(exact(search.network), Deadline.never())
            .orElseThrow()
            .bound;

    assertThat(search.status()).isEqualTo(Status.OPTIMAL);
    assertThat(search.profit()).isCloseTo(whole, withinPercentage(1e-4));
  }

  /** Only a few arcs have a rule, so that a MILP solver can prove the optimum. */
  @Test
  void withWholeNumbersTheOptimumLiesBetweenThePlanAndTheBound() {
    for (long seed = 0; seed < Seeds.of(8); seed++) {
      Random random = new Random(seed);
      Instance feed = CompanyJobs.feed(16, 0, 0, seed);
      Map<Figure, Double> rules = new HashMap<>();
      feed.arcs().stream()
          .filter(arc -> random.nextInt(12) == 0)
          .forEach(
              arc -> {
                int rule = random.nextInt(4);
                rules.put(
                    Figure.of(
                        arc,
                        Slot.of(
                            List.of(
                                    Field.MIN_SHARE_IF_USED,
                                    Field.MIN_IF_USED,
                                    Field.FIXED_COST,
                                    Field.LOT)
                                .get(rule))),
                    List.of(0.05, 3.0, 80.0, 2.0).get(rule));
              });
      Instance ruled = Validator.validate(Figure.change(feed, rules));
      Search blocks = byBlocks(ruled);
      Search whole =
          Solving.search(ruled, Options.of(Method.LINEAR).withGap(1e-6), null, Deadline.never());
      new PlanMilp(whole, exact(whole.network), "whole", bound -> whole.tighten(bound, "whole"))
          .solve(1, whole.deadline());

      assertThat(whole.status()).isEqualTo(Status.OPTIMAL);
      assertThat(blocks.bound())
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(whole.profit() - 1e-7 * Math.abs(whole.profit()));
      assertThat(blocks.profit())
          .as("seed %d", seed)
          .isCloseTo(whole.profit(), withinPercentage(0.3));
    }
  }

  @Test
  void monthsThatShareNothingAreSolvedApart() {
    Instance year = CompanyJobs.feed(20, 3, 0, 1);
    Network network = new Network(year);
    Result result = Answers.solve(year, Method.AUTO);

    assertThat(result.solvedBy()).isEqualTo("parts");
    Answers.assertProved(
        result,
        network.moneyUnit
            * EngineChoice.AUTO.engine().solve(exact(network), Deadline.never()).objective,
        "three months");
  }

  @Test
  void aConflictInALargeJobIsNarrowedToItsThreeLimits() {
    assertThat(
            Conflicts.find(
                    CompanyJobs.withImpossibleFlour(CompanyJobs.silos(52, 1)), Deadline.after(100))
                .limits())
        .extracting(Figure::label)
        .containsExactlyInAnyOrder(
            "minimum of Bread in Wk 32",
            "protein minimum of Bread in Wk 32",
            "moisture minimum of Bread in Wk 32");
  }
}
