package poolwright.sheets.doubts;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Coverage;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.guess.Guess;
import poolwright.sheets.guess.OwnLayout;
import poolwright.sheets.regions.Vocabulary;

/**
 * Finds texts that seem to state a limit in words, such as "wheat at most 30%", which no block
 * reads.
 */
public final class StatedRules {
  private static final Pattern PERCENTAGE = Pattern.compile("\\d ?%");
  private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d])\\d");

  private StatedRules() {}

  /** The warning names the cells and quotes none, since it may reach a shared report. */
  public static void warn(Book book, Guess guess, Questions questions) {
    Coverage read = new Coverage(book, guess.blocks().stream().flatMap(Block::areas));
    Set<String> headings =
        guess.blocks().stream().map(block -> block.values().heading()).collect(Collectors.toSet());
    for (Sheet sheet : book.sheets()) {
      List<String> cells =
          sheet.name().equals(OwnLayout.GUIDE)
              ? List.of()
              : sheet.rows().stream()
                  .flatMap(List::stream)
                  .filter(cell -> cell.number() == null && !read.covers(sheet, cell))
                  .filter(
                      cell ->
                          cell.problem() == null
                              && !headings.contains(cell.name())
                              && statesALimit(cell.name()))
                  .map(cell -> Area.of(sheet.name(), cell).cells())
                  .toList();
      if (!cells.isEmpty()) {
        questions.warn(
            sheet.place(),
            "the text in "
                + Words.list(cells, 6)
                + " may state a limit, and was not read. If it does, add that limit");
      }
    }
  }

  private static boolean statesALimit(String text) {
    return NUMBER.matcher(text).find()
        && (Vocabulary.side(text) != Vocabulary.Side.NONE
            || (PERCENTAGE.matcher(text).find() && text.split(" ", -1).length > 3));
  }
}
