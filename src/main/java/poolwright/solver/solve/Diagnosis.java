package poolwright.solver.solve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Measure;
import poolwright.model.text.Message;
import poolwright.model.text.Words;
import poolwright.solver.Status;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;

/** Says why an instance is infeasible or unbounded, in the user's names. */
public final class Diagnosis {
  private static final double CONFLICT_SECONDS = 13;

  private static final int MAX_NAMED = 10;

  private static final String STRANDED =
      "No plan can find a place for the opening stocks: a pool keeps nothing unless it has a stockMax, so its stock must leave by a connection.";

  private Diagnosis() {}

  static void explain(Search search, Deadline deadline) {
    Network network = search.network;
    if (search.status() == Status.INFEASIBLE) {
      List<Figure> minima =
          Figure.limits(network.instance()).keySet().stream()
              .filter(
                  figure ->
                      figure.slot().field() == Field.MIN
                          || figure.slot().field() == Field.STOCK_MIN
                          || figure.slot().field() == Field.AMOUNT_MIN)
              .toList();
      search.diagnose(
          Message.of(
              () ->
                  minima.isEmpty()
                      ? STRANDED
                      : "No plan can meet "
                          + describe(network.instance(), minima)
                          + " within the other limits."
                          + (minima.size() > MAX_NAMED
                              ? " Which of them conflict is not known yet."
                              : "")));
      Instance instance = network.instance();
      Cause.of(instance, deadline.within(CONFLICT_SECONDS))
          .ifPresent(
              cause ->
                  search.diagnose(
                      Message.of(
                          () ->
                              cause.shortage().isEmpty()
                                  ? conflict(instance, cause.conflict())
                                  : shortage(instance, cause.shortage()))));
    } else if (search.status() == Status.UNBOUNDED) {
      search.say("Profit has no limit: a profitable flow has no maximum.");
      List<String> arcs =
          unlimitedArcs(network, search.engine(), deadline).stream().map(Item::label).toList();
      if (!arcs.isEmpty()) {
        search.say(
            "Profit has no limit: flow along "
                + Words.list(arcs, 8)
                + " pays, and no maximum holds it back. Set one on its product, sources or connections.");
      }
    }
  }

  private static String shortage(Instance instance, Map<Figure, Double> maxima) {
    Map<ItemKey, Item> items = instance.itemsByKey();
    List<String> amounts = new ArrayList<>();
    maxima.forEach(
        (max, needed) ->
            amounts.add(
                instance
                        .units()
                        .amount(needed - requireNonNull(items.get(max.key())).get(max.slot()))
                    + " more of "
                    + max.id()
                    + Words.during(max.slot().period())));
    return "The materials do not suffice. There is a plan with "
        + Words.list(amounts, MAX_NAMED)
        + ".";
  }

  /** The conflict in a sentence or two. */
  public static String conflict(Instance instance, List<Figure> limits) {
    if (limits.isEmpty()) {
      return STRANDED;
    }
    if (limits.size() == 1
        && limits.get(0).slot().field().measure() == Measure.AMOUNT
        && limits.get(0).slot().field().isMinimum()) {
      return "No plan can meet "
          + describe(instance, limits)
          + ", because no route can carry that flow.";
    }
    boolean stocked =
        Figure.given(instance).keySet().stream()
            .anyMatch(figure -> figure.slot().field() == Field.OPENING);
    return (limits.size() == 1 ? "No plan can meet " : "No plan can meet these limits together: ")
        + describe(instance, limits)
        + (stocked ? ", given the opening stocks." : ".");
  }

  /** A limit that is there for more than two periods is named once. */
  private static String describe(Instance instance, List<Figure> limits) {
    Map<ItemKey, Item> items = instance.itemsByKey();
    Map<Figure, List<Figure>> copies =
        limits.stream()
            .collect(
                Collectors.groupingBy(
                    limit -> limit.in(""), LinkedHashMap::new, Collectors.toList()));
    List<String> names = new ArrayList<>();
    copies.forEach(
        (limit, own) -> {
          if (own.size() > 2) {
            names.add("the " + limit.label() + " in " + span(instance.periods(), own));
          } else {
            own.forEach(
                copy ->
                    names.add(
                        new QuotedLimit(
                                requireNonNull(items.get(copy.key())),
                                copy.slot(),
                                instance.units())
                            .text()));
          }
        });
    return Words.list(names, MAX_NAMED);
  }

  private static String span(List<String> periods, List<Figure> copies) {
    IntSummaryStatistics places =
        copies.stream().mapToInt(copy -> periods.indexOf(copy.slot().period())).summaryStatistics();
    return (places.getMax() - places.getMin() < copies.size()
            ? ""
            : copies.size() + " periods from ")
        + periods.get(Math.max(0, places.getMin()))
        + " to "
        + periods.get(places.getMax());
  }

  /** The arcs of the most profitable flow that no maximum limits. */
  public static List<Item> unlimitedArcs(Network network, Engine engine, Deadline deadline) {
    double[] ray = OpenEnded.ray(network, a -> true, engine, deadline);
    List<Item> arcs = network.instance().arcs();
    return IntStream.range(0, network.compiled.unrolling.plannedArcs())
        .filter(a -> ray[a] > 0)
        .mapToObj(a -> arcs.get(a % arcs.size()))
        .distinct()
        .toList();
  }
}
