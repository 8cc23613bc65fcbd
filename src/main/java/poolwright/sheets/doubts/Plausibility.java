package poolwright.sheets.doubts;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.guess.Guess;
import poolwright.sheets.guess.Meaning;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Proposal;

/** Asks about a network that makes no sense as it was read, whatever its headings said. */
public final class Plausibility {
  /** With this size, a recipe's amounts read as percentages. */
  public static final int BATCH = 100;

  private final Guess guess;
  private final Questions questions;

  /** Whether the cells were given outright, so that a doubt is only said and nothing is added. */
  private final boolean told;

  public Plausibility(Guess guess, boolean told, Questions questions) {
    this.guess = guess;
    this.told = told;
    this.questions = questions;
  }

  /**
   * Returns the blocks that the answers add, such as a size for a recipe that has none.
   *
   * @param strays whether the file has numbers that nothing explains, one of which may be that size
   */
  public List<Block> check(Instance network, boolean strays) {
    if (guess.exact()) {
      return List.of();
    }
    List<Item> items = network.items();
    if (network.sources().isEmpty() || network.products().isEmpty()) {
      askForWhatIsMissing(network);
      return List.of();
    }
    costs(network, items);
    yieldless(network);
    Set<String> qualities =
        network.qualities().stream().map(Proposal::qualityKey).collect(Collectors.toSet());
    List<String> alike =
        network.products().stream()
            .map(Item::id)
            .filter(id -> qualities.contains(Proposal.qualityKey(id)))
            .toList();
    if (!alike.isEmpty()
        && !guess.ownLayout()
        && doubt(
                Questions.LIKE_QUALITIES + Words.list(alike, 4),
                "products",
                "the products "
                    + Words.list(alike, 4)
                    + " are named like qualities. Were they meant as limits?",
                new Choice.Option("limits", "Yes, they are qualities with their limits"),
                new Choice.Option("products", "No, they are products"))
            .equals("limits")) {
      questions.faults.add(
          "products",
          "the limits on "
              + Words.list(alike, 4)
              + " could not be read as such. Say what their table is, or select their cells and say what they are");
    }
    return Stream.of(pools(network), tiersOnAllUnits(items), sized(network, items, strays))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * The guessers cannot ask which columns nothing limits while a file has no product, so that is
   * asked once a planner has added one.
   */
  public void checkUnlimited(Guess unedited, Instance network) {
    if (network.products().isEmpty()
        || guess.exact()
        || unedited.blocks().stream().anyMatch(block -> block.kind() == Block.Kind.PRODUCT)) {
      return;
    }
    Set<String> limited =
        network.items().stream()
            .filter(item -> item.part() != Part.SOURCE)
            .flatMap(item -> item.values().keySet().stream().map(Slot::quality))
            .collect(Collectors.toSet());
    List<String> unlimited =
        unedited.blocks().stream()
            .filter(
                block -> guess.blocks().contains(block) && !UnitText.isLevel(block.values().unit()))
            .flatMap(block -> block.qualities().list().stream())
            .filter(quality -> !limited.contains(quality))
            .distinct()
            .toList();
    if (!unlimited.isEmpty()) {
      doubt(
          "unlimited: " + Words.list(unlimited, 20),
          "sources",
          "nothing limits "
              + Words.list(unlimited, 6)
              + ". If one is a cost or a limit, select its cells and say so",
          new Choice.Option(
              Meaning.QUALITY,
              unlimited.size() == 1 ? "It is a quality" : "They are all qualities"));
    }
  }

  /** Its costs and limits were probably meant for a process of another name. */
  private void yieldless(Instance network) {
    Set<String> making = network.yields().stream().map(Item::process).collect(Collectors.toSet());
    List<String> idle =
        network.processes().stream().map(Item::id).filter(id -> !making.contains(id)).toList();
    if (!idle.isEmpty() && !guess.ownLayout()) {
      doubt(
          "no yields: " + Words.list(idle, 8),
          "processes",
          "there are no yields for "
              + Words.list(idle, 4)
              + ", so its cost and limits would hold nothing back. Select its table of yields, choose Yields, and give the process this name",
          new Choice.Option("none", "It makes nothing"));
    }
  }

  /** A planner's "from 50" is as often for the whole order as for the rest of it. */
  private List<Block> tiersOnAllUnits(List<Item> items) {
    List<Item> tiered = items.stream().filter(item -> gives(item, Field.TIERS::equals)).toList();
    boolean said =
        guess.blocks().stream()
                .allMatch(
                    block ->
                        !block.field().equals(Field.TIERS.key())
                            || Heading.isOwnTier(block.values().heading()))
            || guess.blocks().stream()
                .anyMatch(block -> block.field().equals(Field.TIERS_ON_ALL_UNITS.key()));
    return tiered.isEmpty()
            || said
            || !doubt(
                    "tiers on all units",
                    "tiers",
                    "is a tier's price for all units once the tier is reached, or only for those beyond its start?",
                    new Choice.Option("all", "For all units"),
                    new Choice.Option("further", "Only for the further units"))
                .equals("all")
        ? List.of()
        : tiered.stream()
            .map(
                item ->
                    Block.listing(Block.Kind.of(item.part()), Axis.of(item.id()))
                        .giving(Slot.of(Field.TIERS_ON_ALL_UNITS), Values.of(1)))
            .toList();
  }

  /** What arcs both enter and leave can only be a pool. */
  private List<Block> pools(Instance network) {
    Set<String> heads = network.arcs().stream().map(Item::to).collect(Collectors.toSet());
    network.nodes().forEach(node -> heads.remove(node.id()));
    List<String> unlisted =
        network.arcs().stream().map(Item::from).filter(heads::contains).distinct().toList();
    String names = Words.list(unlisted, 4);
    return !unlisted.isEmpty()
            && !guess.ownLayout()
            && doubt(
                    "unlisted pools: " + names,
                    "connections",
                    "no table of pools was found with "
                        + names
                        + ", which connections enter and leave",
                    new Choice.Option("pools", "Add as pools, with no limit"))
                .equals("pools")
        ? List.of(Block.listing(Block.Kind.POOL, Axis.of(unlisted)))
        : List.of();
  }

  private void askForWhatIsMissing(Instance network) {
    if (!told
        && questions.interpretation().questions().isEmpty()
        && !(guess.ownLayout() && !network.arcs().isEmpty())) {
      boolean sources = network.sources().isEmpty();
      questions.ask(
          new Questions.Question(
              sources ? "no sources" : "no product",
              "",
              null,
              sources
                  ? "which cells name the sources? No table of them was found, and no header row with the columns 'type' and 'name'"
                  : "what is to be made? The file has no product: add one, with its amount and its limits"));
    }
  }

  private String doubt(String key, String place, String text, Choice.Option... options) {
    return questions.doubt(new Questions.Question(key, place, null, text, options));
  }

  private static boolean gives(Item item, Predicate<Field> field) {
    return item.values().keySet().stream().map(Slot::field).anyMatch(field);
  }

  private void costs(Instance network, List<Item> items) {
    Set<String> paid =
        items.stream()
            .filter(item -> item.part() != Part.PRODUCT && gives(item, Field::isMoney))
            .map(Item::id)
            .collect(Collectors.toSet());
    List<String> free =
        network.sources().stream().map(Item::id).filter(id -> !paid.contains(id)).toList();
    if (paid.isEmpty() && !guess.ownLayout()) {
      doubt(
          "no costs: " + Words.list(network.qualities(), 6),
          "sources",
          "no source has a cost. Is a column of costs missing, or read as something else? If the file has one, select its cells and say so",
          new Choice.Option("free", "They cost nothing"));
    } else if (!free.isEmpty()
        && (paid.isEmpty() ? network.qualities().size() > 1 : guess.ownLayout())) {
      questions.warn(
          "sources",
          Words.list(free, 8)
              + (free.size() == 1 ? " has" : " have")
              + " no cost, so the plan takes "
              + (free.size() == 1 ? "it" : "them")
              + " as free");
    }
  }

  private List<Block> sized(Instance network, List<Item> items, boolean strays) {
    boolean forced =
        items.stream()
            .anyMatch(
                item ->
                    item.part() != Part.PRODUCT
                        && gives(
                            item,
                            field ->
                                field == Field.OPENING
                                    || (field == Field.MIN && guess.implied().isEmpty())));
    List<String> idle =
        items.stream()
            .filter(
                item -> item.part() == Part.PRODUCT && Objective.of(network).leastCost() && !forced)
            .filter(
                item ->
                    !gives(item, field -> field == Field.MIN || field == Field.AMOUNT_MIN)
                        && gives(item, Field::isLimit))
            .map(Item::id)
            .toList();
    // The answer to another question may yet give it a size.
    if (idle.isEmpty()
        || !questions.interpretation().questions().isEmpty()
        || network.sources().stream().anyMatch(source -> source.cost() < 0)) {
      return List.of();
    }
    String names = Words.list(idle, 4);
    boolean capped =
        items.stream().anyMatch(item -> idle.contains(item.id()) && item.has(Field.MAX));
    if (guess.implied().containsAll(idle) && !strays && !capped) {
      questions.assume(
          "recipe size", "", "no batch size is given, so the recipe is for " + BATCH + " units");
    } else if (!doubt(
            "no amount: " + names,
            "products",
            names
                + (idle.size() == 1 ? " has" : " have")
                + " limits but no price and no amount that must be made, so the cheapest plan makes nothing. How much is needed?",
            new Choice.Option(
                "batch",
                capped ? "Its maximum" : BATCH + " units, so that the recipe reads in per cent"),
            new Choice.Option("none", "None need be made"))
        .equals("batch")) {
      return List.of();
    }
    return items.stream()
        .filter(item -> item.part() == Part.PRODUCT && idle.contains(item.id()))
        .map(
            item -> {
              Block product = Block.listing(Block.Kind.PRODUCT, Axis.of(item.id()));
              return item.has(Field.MAX)
                  ? product.giving(Slot.of(Field.MIN), Values.of(item.get(Field.MAX)))
                  : product.giving(Slot.of(Field.MAX), Values.of(BATCH)).with(Block.Trait.EXACT);
            })
        .toList();
  }
}
