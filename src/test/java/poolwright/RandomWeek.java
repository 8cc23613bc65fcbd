package poolwright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import poolwright.insight.steady.SteadySolve;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Plan;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Steadiness;
import poolwright.solver.solve.Solving;

/**
 * A random network whose prices have moved since its plan was approved, with steady settings.
 *
 * @param open the few nodes that are not held
 */
public record RandomWeek(Instance instance, Plan inForce, Steadiness settings, List<String> open) {
  private static final int MAX_CHARGED = 3;

  /** Empty if the network has no plan that makes anything. */
  public static Optional<RandomWeek> of(long seed) {
    Instance first =
        switch ((int) (seed % 5)) {
          case 0 -> RandomNetworks.any(seed);
          case 1 -> RandomRules.plant(seed);
          case 2 -> RandomRules.timed(seed);
          case 3 -> RandomProcesses.any(seed);
          default -> RandomTerms.any(seed);
        };
    Plan inForce =
        Solving.solve(first, Options.of(Method.AUTO).withThreads(1).withTimeLimit(2)).plan();
    Random random = new Random(seed);
    Map<String, List<Flow>> inlets =
        inForce.flows().stream()
            .collect(Collectors.groupingBy(Flow::to, TreeMap::new, Collectors.toList()));
    List<String> nodes = new ArrayList<>(inlets.keySet());
    Collections.shuffle(nodes, random);
    double charge = random.nextBoolean() ? 0 : random.nextDouble(0.02, 0.6);
    List<String> open =
        nodes.subList(
            0,
            Math.min(
                nodes.size(),
                charge == 0
                    ? 1 + random.nextInt(6)
                    : Math.max(1, MAX_CHARGED / first.horizon().size())));
    Instance moved = moved(first, 0.4, random);
    return Optional.of(
            new RandomWeek(
                moved,
                inForce,
                new Steadiness(
                    random.nextBoolean() ? 1 : random.nextDouble(0.02, 0.4),
                    charge,
                    nodes.subList(open.size(), nodes.size())),
                open))
        .filter(any -> !nodes.isEmpty());
  }

  /** The instance with each source's cost moved at random by up to a share of it. */
  public static Instance moved(Instance instance, double share, Random random) {
    Map<Figure, Double> costs = Figure.given(instance);
    costs
        .keySet()
        .removeIf(
            figure ->
                figure.slot().field() != Field.COST || !(figure.key() instanceof ItemKey.Node));
    costs.replaceAll((figure, cost) -> cost * (1 + random.nextDouble(-share, share)));
    return Figure.change(instance, TierRates.with(instance, costs));
  }

  /** An ordinary instance, in which some recipes are kept and the others are paid for. */
  public record Choice(Instance instance, double charges) {}

  /**
   * Every choice of the recipes that may change. The best of them, less its charges, is the steady
   * answer.
   */
  public List<Choice> choices() {
    Map<List<String>, List<Flow>> recipes =
        inForce.flows().stream()
            .collect(
                Collectors.groupingBy(
                    flow -> List.of(flow.to(), flow.when()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<List<String>> free =
        recipes.keySet().stream().filter(key -> open.contains(key.get(0))).toList();
    int all = (1 << free.size()) - 1;
    List<Choice> choices = new ArrayList<>();
    for (int changing = settings.minSaving() == 0 ? all : 0; changing <= all; changing++) {
      Map<Figure, Double> shares = new HashMap<>();
      double charges = 0;
      for (Map.Entry<List<String>, List<Flow>> recipe : recipes.entrySet()) {
        boolean changes =
            free.contains(recipe.getKey()) && (changing >> free.indexOf(recipe.getKey()) & 1) == 1;
        double amount = recipe.getValue().stream().mapToDouble(Flow::flow).sum();
        String period = recipe.getKey().get(1);
        charges += changes ? settings.minSaving() * amount : 0;
        for (Item arc :
            instance.arcs().stream()
                .filter(own -> own.to().equals(recipe.getKey().get(0)))
                .toList()) {
          double share =
              recipe.getValue().stream()
                      .filter(flow -> flow.from().equals(arc.from()))
                      .mapToDouble(Flow::flow)
                      .sum()
                  / amount;
          double move = changes ? settings.maxMove() : share > 0 ? 1e-7 : 0;
          Range own = arc.in(period).share();
          shares.put(
              Figure.of(arc, Slot.of(Field.MIN_SHARE).in(period)),
              Math.max(own.min(), share - move));
          shares.put(
              Figure.of(arc, Slot.of(Field.MAX_SHARE).in(period)),
              Math.min(own.max(), share + move));
        }
      }
      choices.add(new Choice(Figure.change(instance, shares), charges));
    }
    return choices;
  }

  public Result solve(double seconds) {
    return new SteadySolve(inForce, settings)
        .on(
            instance,
            Options.of(Method.AUTO).withGap(1e-5).withTimeLimit(seconds),
            Deadline.never(),
            any -> {});
  }
}
