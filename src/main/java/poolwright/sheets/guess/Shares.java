package poolwright.sheets.guess;

import java.util.List;
import java.util.Optional;
import poolwright.model.Field;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Vocabulary;

/** A limit on one source that stands among a product's limits on qualities. */
final class Shares {
  static final String AS_SHARE = "share of the source";
  static final String AS_AMOUNT = "amount of the source";

  private Shares() {}

  /** The source that a product's heading names, beside a side. */
  static Optional<String> source(Listing listing, Heading heading, Proposal proposal) {
    String name = proposal.spelt(Vocabulary.withoutSide(heading.text()));
    return Optional.of(name)
        .filter(
            any ->
                listing.part == Part.PRODUCT
                    && !listing.own
                    && Vocabulary.side(heading.text()) != Vocabulary.Side.NONE
                    && proposal.partOf(name) == Part.SOURCE
                    && !proposal.isQuality(name)
                    && proposal.nodes(Part.POOL).isEmpty());
  }

  static List<Choice.Option> options(Heading heading) {
    String side = Vocabulary.side(heading.text()) == Vocabulary.Side.MIN ? "least" : "most";
    return List.of(
        new Choice.Option(AS_SHARE, "Its " + side + " share of the product"),
        new Choice.Option(AS_AMOUNT, "The " + side + " amount of it in the product"),
        new Choice.Option(Mapping.IGNORE, "Not needed"));
  }

  static Slot slot(Heading heading, String answer) {
    boolean least = Vocabulary.side(heading.text()) == Vocabulary.Side.MIN;
    return Slot.of(
        answer.equals(AS_SHARE)
            ? least ? Field.MIN_SHARE : Field.MAX_SHARE
            : least ? Field.MIN : Field.MAX);
  }
}
