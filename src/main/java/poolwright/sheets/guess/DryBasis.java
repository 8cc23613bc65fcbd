package poolwright.sheets.guess;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Vocabulary;

/**
 * Levels that are shares of the dry matter, beside a column that says how much of that there is.
 */
final class DryBasis {
  private static final Pattern DRY_MATTER = Pattern.compile("dm|dry matter|dry mass|solids|ms|ts");
  static final Pattern MOISTURE =
      Pattern.compile(
          "(total |free )?(moisture|water)( content)?|tm|h2o|h₂o|feuchte|feuchtigkeit|wasser|humidité|humedad|umidade|umidità|влага|влажность|水分");
  private static final Pattern OF_DRY_MATTER =
      Pattern.compile("(?i).*(?<!\\p{L})(dm|dry|db)(?!\\p{L}).*");
  private static final String WEIGHTED = "weighted";

  private DryBasis() {}

  static void propose(Proposal proposal, Qualities qualities) {
    List<String> dry =
        qualities.all().stream()
            .filter(
                quality ->
                    !DRY_MATTER.matcher(Vocabulary.plain(quality)).matches()
                        && !proposal.mentioned.contains(quality))
            .filter(
                quality ->
                    qualities
                        .source(quality)
                        .filter(
                            source ->
                                OF_DRY_MATTER
                                    .matcher(
                                        source.column().text()
                                            + " "
                                            + source.listing().table.region().title())
                                    .matches())
                        .isPresent())
            .toList();
    Optional<String> weight =
        qualities.all().stream()
            .filter(quality -> DRY_MATTER.matcher(Vocabulary.plain(quality)).matches())
            .findFirst();
    if (dry.isEmpty()
        || proposal.blocks.stream().anyMatch(block -> block.field().equals(Block.MOISTURE))) {
      return;
    }
    Qualities.Source first = qualities.source(dry.get(0)).orElseThrow();
    String place = first.listing().table.place(first.column());
    if (weight.isEmpty()) {
      qualities.all().stream()
          .filter(quality -> MOISTURE.matcher(Vocabulary.plain(quality)).matches())
          .findFirst()
          .ifPresent(
              moisture ->
                  proposal.questions.note(
                      place,
                      "these levels are on a dry basis, and were blended by the whole weight, "
                          + moisture
                          + " included"));
    } else if (proposal
        .questions
        .ask(
            new Questions.Question(
                "dry basis: " + weight.get(),
                place,
                null,
                Words.list(dry, 4)
                    + (dry.size() == 1 ? " is" : " are")
                    + " of the dry matter. What are the costs and amounts for?",
                new Choice.Option(
                    WEIGHTED, "The material as it is, so weight these levels by " + weight.get()),
                new Choice.Option("dry", "Dry matter too")))
        .equals(WEIGHTED)) {
      proposal.blocks.add(
          Block.listing(Block.Kind.QUALITY, Axis.of(dry))
              .giving("weightedBy", Values.of(weight.get())));
    }
  }
}
