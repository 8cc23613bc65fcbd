package poolwright.ui.reading;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.formats.Outcome;
import poolwright.model.Field;
import poolwright.model.Measure;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;

/**
 * An area of a sheet as it is shown.
 *
 * @param tone the class that colours it
 * @param tag the few words on its first cell
 * @param meaning the sentence for a cell in it
 */
record Mark(Area area, String tone, String tag, String meaning) {
  /** Those of a file. A later one covers an earlier one. */
  static List<Mark> of(Outcome outcome, Book book) {
    Set<Mark> marks = new LinkedHashSet<>();
    for (Block block : outcome.guess().blocks()) {
      Stream.of(block.qualities(), block.periods())
          .flatMap(axis -> Stream.ofNullable(axis.area()))
          .forEach(area -> marks.add(new Mark(area, "level", "", "Headings")));
      Optional.ofNullable(block.to().area())
          .ifPresent(area -> marks.add(new Mark(area, "arc", "to", "Where connections lead")));
      Optional.ofNullable(block.process().area())
          .ifPresent(area -> marks.add(new Mark(area, "process", "process", "Names of processes")));
      Optional.ofNullable(block.feeds().area())
          .ifPresent(area -> marks.add(new Mark(area, "arc", "feed", "What is fed to a process")));
      String kind =
          block.kind() == Block.Kind.ARC
              ? "from"
              : block.kind() == Block.Kind.YIELD ? "output" : block.kind().key();
      Optional.ofNullable(block.names().area())
          .ifPresent(
              area ->
                  marks.add(
                      new Mark(
                          area,
                          block.kind().key(),
                          kind,
                          block.kind() == Block.Kind.ARC
                              ? "Where connections start"
                              : block.kind() == Block.Kind.YIELD
                                  ? "What a process makes"
                                  : "Names of " + plural(block))));
    }
    outcome.guess().blocks().stream()
        .filter(block -> block.values().area() != null)
        .forEach(block -> marks.add(ofValues(block)));
    outcome.interpretation().questions().stream()
        .flatMap(question -> Stream.ofNullable(outcome.areas().get(question.key())))
        .forEach(
            area ->
                marks.add(new Mark(area, "asked", "question", "There is a question about this")));
    return marks.stream().map(mark -> mark.on(book)).toList();
  }

  /** A mapping may spell a sheet's name otherwise. */
  private Mark on(Book book) {
    String sheet = book.sheet(area.sheet()).orElse(book.sheets().get(0)).name();
    return new Mark(
        new Area(sheet, area.top(), area.left(), area.bottom(), area.right()), tone, tag, meaning);
  }

  private static String plural(Block block) {
    return block.kind() == Block.Kind.YIELD
        ? "outputs"
        : block.kind().isItem() ? block.kind().part().nouns() : "the " + block.kind().noun();
  }

  private static Mark ofValues(Block block) {
    Field field = block.figure().orElse(null);
    Values values = block.values();
    String label =
        field == null
            ? block.field().isEmpty() ? "connections" : block.field()
            : block.is(Block.Trait.EXACT)
                ? "exact " + (field.perQuality() ? "level" : "amount")
                : block.is(Block.Trait.SIDED) ? "limits" : field.label();
    String tone =
        field == null
            ? block.kind() == Block.Kind.ARC ? "arc" : "amount"
            : field.isMoney()
                ? "money"
                : field.isAssay()
                    ? "level"
                    : field.perQuality()
                        ? "limit"
                        : field.measure() == Measure.SHARE || field == Field.YIELD
                            ? "share"
                            : "amount";
    String quality =
        block.qualities().list().size() == 1 ? block.qualities().list().get(0) + " " : "";
    Area names = block.names().area();
    return new Mark(
        requireNonNull(values.area()),
        tone,
        label + (block.site().isEmpty() ? "" : " at " + block.site()),
        Words.capitalised(quality + label)
            + " of "
            + (names == null
                ? Words.list(block.names().list(), 3)
                : "the " + plural(block) + " in " + names.cells())
            + (block.site().isEmpty() ? "" : " at " + block.site())
            + (values.unit().isEmpty() ? "" : ", in " + values.unit())
            + (values.scale() == 1 ? "" : ", times " + Words.exact(values.scale())));
  }
}
