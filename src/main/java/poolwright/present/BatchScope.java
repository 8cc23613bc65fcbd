package poolwright.present;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Lineage;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;

/**
 * The part of a plan that a batch sheet is for. An empty name stands for all.
 *
 * @param product or a family of products
 */
public record BatchScope(String product, String site, String period) {
  public static final BatchScope ALL = new BatchScope("", "", "");

  private static final int MANY_RECIPES = 2000;

  public static BatchScope of(
      @Nullable String product, @Nullable String site, @Nullable String period) {
    return new BatchScope(
        requireNonNullElse(product, ""),
        requireNonNullElse(site, ""),
        requireNonNullElse(period, ""));
  }

  /** The first period alone, if all of them would be too many recipes to print. */
  public static BatchScope printable(Instance instance) {
    boolean many =
        instance.periods().size() > 1
            && (instance.nodes().size() - instance.sources().size()) * instance.periods().size()
                > MANY_RECIPES;
    return many ? new BatchScope("", "", instance.periods().get(0)) : ALL;
  }

  /** Such as ": Starter, North, May"; empty for the whole plan. */
  String suffix() {
    return equals(ALL)
        ? ""
        : Stream.of(product, site, period)
            .filter(name -> !name.isEmpty())
            .collect(Collectors.joining(", ", ": ", ""));
  }

  /** It throws if the instance lacks one of its names. */
  public BatchScope check(Instance instance) {
    Lineage lineage = new Lineage(instance);
    require(
        "product",
        product,
        instance.stated().named().stream()
            .map(Item::id)
            .filter(id -> lineage.kind(id) == Part.PRODUCT)
            .toList());
    require("site", site, lineage.sites());
    require("period", period, instance.periods());
    return this;
  }

  private static void require(String what, String name, Collection<String> known) {
    if (!name.isEmpty() && !known.contains(name)) {
      throw new InvalidInstanceException(
          what, "the network has no " + what + " '" + name + "'" + Words.suggestion(name, known));
    }
  }

  /**
   * Whether a node's recipe belongs: the chosen ones, and the pools and processes that feed them,
   * unless those are at another site.
   */
  Predicate<String> nodes(Instance instance, Plan plan) {
    if (product.isEmpty() && site.isEmpty()) {
      return any -> true;
    }
    Lineage lineage = new Lineage(instance);
    Predicate<String> here =
        node -> site.isEmpty() || lineage.site(node).isEmpty() || lineage.site(node).equals(site);
    Set<String> chosen =
        (product.isEmpty()
                ? instance.nodes().stream()
                    .map(Item::id)
                    .filter(node -> lineage.site(node).equals(site))
                : lineage.members(product).stream().filter(here))
            .collect(Collectors.toCollection(HashSet::new));
    Map<String, List<Flow>> inlets = plan.flows().stream().collect(Collectors.groupingBy(Flow::to));
    for (Deque<String> open = new ArrayDeque<>(chosen); !open.isEmpty(); ) {
      inlets.getOrDefault(open.pop(), List.of()).stream()
          .map(Flow::from)
          .filter(here)
          .filter(chosen::add)
          .forEach(open::push);
    }
    return chosen::contains;
  }
}
