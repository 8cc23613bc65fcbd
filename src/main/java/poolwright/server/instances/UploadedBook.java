package poolwright.server.instances;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import poolwright.formats.Books;
import poolwright.formats.Draft;
import poolwright.formats.InstanceFiles;
import poolwright.formats.Outcome;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Book;

/**
 * An uploaded file of cells, with how it is to be read.
 *
 * @param together whether it is a zip of files that make one instance
 */
@SuppressWarnings("ArrayRecordComponent")
public record UploadedBook(
    String filename, byte[] bytes, boolean together, Book book, Draft draft) {
  /** Empty for a file of another kind. */
  static Optional<UploadedBook> open(
      String filename, byte[] bytes, boolean together, Function<Book, Draft> draft) {
    return (together
            ? Optional.of(Books.together(Map.of(filename, bytes)))
            : Books.open(filename, bytes))
        .map(
            book ->
                new UploadedBook(
                    Words.printable(filename, 200), bytes, together, book, draft.apply(book)));
  }

  public UploadedBook with(Draft other) {
    return new UploadedBook(filename, bytes, together, book, other);
  }

  public Outcome read() {
    return Outcome.of(book, draft);
  }

  /** The name that its instance gets, unless it is given another. */
  public String name(Outcome outcome) {
    return outcome.soFar().name().isEmpty()
        ? InstanceFiles.baseName(filename)
        : outcome.soFar().name();
  }
}
