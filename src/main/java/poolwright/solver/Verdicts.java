package poolwright.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.text.Message;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;

/** A result in plain words, for the terminal, the screens and reports. */
public final class Verdicts {
  /** The headline of a single-flow method's plan that is proved best under that method's rule. */
  public static final String BEST_UNDER_RULE = "Best under its rule";

  /** The headline of a plan that is proved best among those near the plan in force. */
  public static final String BEST_STEADY = "Best steady plan";

  private Verdicts() {}

  /** Two or three words. */
  public static String headline(Status status) {
    return switch (status) {
      case OPTIMAL -> "Proved best";
      case FEASIBLE -> "Not proved best";
      case INFEASIBLE -> "No plan exists";
      case UNBOUNDED -> "Unlimited profit";
      case NO_PLAN -> "No plan found";
      case NOT_APPLICABLE -> "Does not apply";
    };
  }

  /** The same, but a plan that earns nothing and may be bettered counts as none. */
  public static String headline(Status status, @Nullable Double profit) {
    return isIdle(status, profit) ? "No paying plan yet" : headline(status);
  }

  /** Whether all that has been found is to make nothing, which is not known to be best. */
  public static boolean isIdle(@Nullable Status status, @Nullable Double profit) {
    return status == Status.FEASIBLE && profit != null && profit == 0;
  }

  /** Whether the plan is proved best, or how much more could be had at most. */
  public static String sentence(Result result) {
    Double profit = result.profit();
    Double bound = result.bound();
    String message = result.markedMessage().map(Message::read).orElse(result.message());
    if (profit == null) {
      if (result.status() == Status.NOT_APPLICABLE) {
        return result.method().id() + " does not apply: " + message + ".";
      }
      if (isUndecided(result)) {
        return "No plan was found in the time, and none is ruled out. Try a longer time limit.";
      }
      return message != null
          ? message
          : "No plan was found, and none is ruled out. Try auto, or a longer time limit.";
    }
    if (isIdle(result.status(), profit) && result.flows().isEmpty()) {
      return "No plan that pays was found yet, and none is ruled out."
          + (bound == null ? "" : " One could earn at most " + result.wording().sum(bound) + ".")
          + " Give it more time.";
    }
    if (bound == null) {
      return "This plan meets every limit. It is not proved best, and nothing is known about how much "
          + (result.wording().leastCost() ? "could be saved." : "more could be had.");
    }
    Objective aim = result.wording();
    String more =
        aim.sum(bound - profit)
            + (aim.leastCost() ? " less" : " more")
            + (profit == 0 ? "" : " (" + Words.percent((bound - profit) / Math.abs(profit)) + ")");
    if (result.status() == Status.OPTIMAL) {
      boolean exact = bound - profit <= Tolerances.FEASIBILITY * Math.abs(profit);
      return "This plan is proved best: no plan "
          + (exact
              ? (aim.leastCost() ? "costs less" : "earns more")
              : (aim.leastCost() ? "costs under " : "earns over ") + aim.text(bound))
          + ".";
    }
    if (result.changed() != null && result.concluded()) {
      return "This plan meets every limit. The steady settings have a price: without them, the best plan "
          + (aim.leastCost() ? "costs" : "earns")
          + " up to "
          + more
          + ".";
    }
    return "This plan meets every limit but is not proved best. A better one could "
        + (aim.leastCost() ? "cost" : "earn")
        + " at most "
        + more
        + ".";
  }

  /** What can be said of a plan to a reader who may see no money. */
  public static String withoutMoney(Result result) {
    if (!result.flows().isEmpty()) {
      return "This plan meets every limit.";
    }
    return result.status() == Status.OPTIMAL
        ? "The best plan is to make nothing."
        : "No plan that pays was found, and none is ruled out.";
  }

  /** Whether auto ran out of time with no plan. Its message then tells only how it searched. */
  private static boolean isUndecided(Result result) {
    return result.status() == Status.NO_PLAN
        && result.method() == Method.AUTO
        && (result.changed() == null || result.message() == null);
  }

  /** The {@link #findings}, then the {@link #workings}. */
  public static List<String> paragraphs(Result result) {
    return Stream.concat(findings(result).stream(), workings(result).stream()).toList();
  }

  /** The {@link #sentence}, then whatever the method has to add. */
  public static List<String> findings(Result result) {
    List<String> paragraphs = new ArrayList<>(List.of(sentence(result)));
    restriction(result).ifPresent(paragraphs::add);
    if ((result.status().hasPlan() || isUndecided(result)) && result.message() != null) {
      // Stored results of 0.2.0 and before open so, even where the search then proved its plan.
      paragraphs.add(
          Words.capitalised(
              result.message().replaceFirst("^No exact method settled this network, so ", "")));
    }
    return paragraphs;
  }

  /** How much work the method did, which is of interest to a researcher. */
  public static List<String> workings(Result result) {
    List<String> paragraphs = new ArrayList<>();
    Result.Enumeration sets = result.onePool();
    if (sets != null) {
      paragraphs.add(
          "It solved "
              + Words.count(sets.lps(), "LP")
              + ", where the theorem allows "
              + (sets.theoremBound() < 1e15 ? Words.number(sets.theoremBound()) : "over 10^15")
              + ".");
    }
    Optional.ofNullable(result.tree())
        .map(tree -> tree(tree, result.wording()))
        .ifPresent(paragraphs::add);
    return paragraphs;
  }

  private static String tree(Result.Tree tree, Objective aim) {
    String nodes = "Branch and bound searched " + Words.count(tree.nodes(), "node") + ".";
    Double before = tree.rootBoundBeforeCuts();
    Double after = tree.rootBoundAfterCuts();
    List<String> cuts =
        tree.cuts().entrySet().stream()
            .filter(family -> family.getValue() > 0)
            .map(family -> family.getKey() + ": " + family.getValue())
            .toList();
    return cuts.isEmpty() || before == null || after == null
        ? nodes
        : nodes
            + " Cuts ("
            + String.join(", ", cuts)
            + ") took the root bound from "
            + aim.text(before)
            + " to "
            + aim.text(after)
            + ".";
  }

  /** What a single-flow method proved about its own restriction, if that adds anything. */
  private static Optional<String> restriction(Result result) {
    Result.Restriction restriction = result.restriction();
    if (restriction == null || result.status() != Status.FEASIBLE) {
      return Optional.empty();
    }
    if (result.changed() != null) {
      return Optional.of(steady(restriction, result.changed().size()));
    }
    String rule = "the " + result.method().id() + " rule";
    Double bound = restriction.bound();
    if (restriction.status() == Status.OPTIMAL) {
      return Optional.of(
          result.flows().isEmpty()
              ? "No plan that obeys " + rule + " pays, so try auto."
              : "It is the best plan that obeys " + rule + ".");
    }
    return bound == null
        ? Optional.empty()
        : Optional.of(
            "No plan that obeys "
                + rule
                + (result.wording().leastCost() ? " costs under " : " earns over ")
                + result.wording().text(bound)
                + ".");
  }

  private static String steady(Result.Restriction restriction, int changed) {
    return "It keeps near the plan in force, and changes "
        + (changed == 0 ? "no recipe" : Words.count(changed, "recipe"))
        + (restriction.status() == Status.OPTIMAL
            ? ". It is the best plan that keeps so near."
            : ". Another plan that keeps so near may be better.");
  }

  /** The headline of a whole result, which may be the best under a restriction. */
  public static String headline(Result result) {
    return result.status() == Status.FEASIBLE && result.concluded()
        ? (result.changed() == null ? BEST_UNDER_RULE : BEST_STEADY)
        : headline(
            result.status(),
            // A report may have lost its profit, but an empty plan has none.
            result.profit() == null && result.flows().isEmpty() ? (Double) 0.0 : result.profit());
  }
}
