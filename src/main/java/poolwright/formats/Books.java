package poolwright.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;
import poolwright.model.fault.TooLargeException;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.CsvCells;

/** Opens the files that are made of cells. */
public final class Books {
  private Books() {}

  /** Empty for a file of another kind, such as JSON or a zip of several. */
  public static Optional<Book> open(String filename, byte[] bytes) {
    try {
      if (Archive.isZip(bytes)) {
        try (Archive archive = new Archive(bytes)) {
          if (!archive.isDocument()) {
            return Optional.empty();
          }
        }
      }
      List<Fault> notes = new ArrayList<>();
      String text = Workbooks.isWorkbook(bytes) ? "" : TextDecoder.decode(bytes, notes::add);
      return Workbooks.isWorkbook(bytes)
          ? Optional.of(Workbooks.read(bytes))
          : text.isBlank() || TextFormat.of(text) != TextFormat.CSV
              ? Optional.empty()
              : Optional.of(csv(filename, text, notes));
    } catch (IOException e) {
      throw InstanceFiles.damaged(e);
    }
  }

  /** A workbook, or else any text as a CSV file with no name. */
  static Book table(byte[] bytes) {
    try {
      List<Fault> notes = new ArrayList<>();
      return Workbooks.isWorkbook(bytes)
          ? Workbooks.read(bytes)
          : csv("", TextDecoder.decode(bytes, notes::add), notes);
    } catch (IOException e) {
      throw InstanceFiles.damaged(e);
    }
  }

  /** A CSV file is a sheet with the file's name. */
  static Book csv(String filename, String text, List<Fault> notes) {
    return new Book(List.of(CsvCells.read(name(filename), text)), List.of(), notes);
  }

  private static String name(String path) {
    return Words.printable(path.replaceAll("(?s)^.*[/\\\\]", ""), SizeLimits.NAME_LENGTH);
  }

  /** Several files, by name, as one zip. */
  public static byte[] packed(Map<String, byte[]> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Several files, by name, as the sheets of one book. A zip stands for the files in it. */
  public static Book together(Map<String, byte[]> files) {
    Map<String, Book> books = new LinkedHashMap<>();
    files.forEach(
        (path, bytes) ->
            InstanceFiles.members(
                path,
                bytes,
                (member, content) -> {
                  try {
                    Book book =
                        open(member, content.get())
                            .orElseThrow(
                                () ->
                                    new InvalidInstanceException(
                                        "", "only workbooks and CSV files can be read together"));
                    if (books.put(name(member), book) != null) {
                      throw new InvalidInstanceException(
                          "", "another of the files has the same name");
                    }
                  } catch (TooLargeException e) {
                    throw e;
                  } catch (InvalidInstanceException e) {
                    throw new InvalidInstanceException(
                        e.faults().stream()
                            .map(
                                fault ->
                                    new Fault(
                                        name(member)
                                            + (fault.place().isEmpty() ? "" : ", " + fault.place()),
                                        fault.message()))
                            .toList());
                  }
                }));
    return Book.together(books);
  }
}
