package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.TooLargeException;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.ExcelCells;
import poolwright.sheets.cells.OpenDocumentCells;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.SolverModel;
import poolwright.sheets.solver.ModelReader;
import poolwright.sheets.solver.OpenFormulas;

/** Opens Excel files within the size limits. */
final class Workbooks {
  /**
   * Up to this unpacked size a workbook is loaded whole, so that formulas with no saved value can
   * be worked out.
   */
  private static final int MAX_LOADED_BYTES = 2 << 20;

  /** Styles and shared text are held in memory even when the sheets are streamed. */
  private static final int MAX_SHARED_BYTES = 20 << 20;

  private static final Pattern RECALCULATE = Pattern.compile("fullCalcOnLoad=\"(1|true)\"");
  private static final Pattern ISO_DATE =
      Pattern.compile(
          "(<c [^>]{0,100}?)t=\"d\"([^>]{0,100}><v>)([^<]{0,40}?)(?:T00:00:00[.0Z]*)?(?=</v>)");

  private Workbooks() {}

  static boolean isWorkbook(byte[] bytes) {
    return Archive.isZip(bytes) || FileMagic.valueOf(bytes) == FileMagic.OLE2;
  }

  static Book read(byte[] bytes) throws IOException {
    List<Fault> notes = new ArrayList<>();
    try {
      if (!Archive.isZip(bytes)) {
        try (Workbook book = WorkbookFactory.create(new ByteArrayInputStream(bytes))) {
          return loaded(book, book.getForceFormulaRecalculation(), notes);
        }
      }
      try (Archive archive = new Archive(bytes)) {
        return read(archive, bytes, notes);
      }
    } catch (InvalidInstanceException e) {
      throw e;
    } catch (EncryptedDocumentException e) {
      throw new InvalidInstanceException(
          "", "the workbook has a password; save a copy without one");
    } catch (InvalidFormatException | RuntimeException e) {
      throw InstanceFiles.damaged(e);
    }
  }

  private static Book read(Archive archive, byte[] bytes, List<Fault> notes)
      throws IOException, InvalidFormatException {
    if (!archive.isDocument()) {
      throw new InvalidInstanceException(
          "", "a zip inside a zip is not opened; upload it by itself");
    }
    ZipArchiveEntry open = archive.zip.getEntry("content.xml");
    if (open != null) {
      try (InputStream in = archive.zip.getInputStream(open)) {
        OpenDocumentCells.Document document = OpenDocumentCells.read(in, notes::add);
        boolean large =
            open.getSize() > 5L * MAX_LOADED_BYTES
                && document.names().stream()
                    .anyMatch(name -> name.name().equalsIgnoreCase("solver_adj"));
        return new Book(
            document.sheets(),
            large ? tooLarge(document.sheets()) : OpenFormulas.models(document),
            notes);
      }
    }
    if (archive.size(name -> name.matches("xl/workbook[^/]*[.]xml")) == 0) {
      throw new InvalidInstanceException(
          "", "this document is not an Excel workbook; save it as .xlsx or CSV");
    }
    if (archive.size(name -> !name.matches("xl/(worksheets/[^/]*[.]xml|media/.*)"))
        > MAX_SHARED_BYTES) {
      throw new TooLargeException(
          "the workbook's text and styles unpack to more than "
              + (MAX_SHARED_BYTES >> 20)
              + " MB, which is the limit");
    }
    boolean stale = false;
    boolean solver = false;
    for (ZipArchiveEntry entry : archive.files()) {
      String text =
          entry.getName().matches("xl/workbook[^/]*[.]xml")
              ? new String(archive.bytes(entry), UTF_8)
              : "";
      stale |= RECALCULATE.matcher(text).find();
      solver |= text.contains("\"solver_adj\"");
    }
    if (archive.size(name -> !name.startsWith("xl/media/")) > MAX_LOADED_BYTES) {
      try (Workbook book =
          StreamingReader.builder().rowCacheSize(1).open(new ByteArrayInputStream(bytes))) {
        List<Sheet> sheets = ExcelCells.read(book, null, stale, notes::add);
        return new Book(sheets, solver ? tooLarge(sheets) : List.of(), notes);
      }
    }
    try (Archive usual = new Archive(transitional(archive))) {
      OPCPackage parts = OPCPackage.open(new ZipFileZipEntrySource(usual.zip));
      try {
        return loaded(new XSSFWorkbook(parts), stale, notes);
      } finally {
        parts.revert();
      }
    }
  }

  private static List<SolverModel> tooLarge(List<Sheet> sheets) {
    return List.of(
        SolverModel.refused(
            List.of(sheets.get(0).whole()),
            "the workbook is too large for its formulas to be worked out"));
  }

  /** The cells come first, since that gives a value to each formula that was saved with none. */
  private static Book loaded(Workbook book, boolean stale, List<Fault> notes) {
    List<Sheet> sheets =
        ExcelCells.read(book, book.getCreationHelper().createFormulaEvaluator(), stale, notes::add);
    return new Book(sheets, ModelReader.read(book), notes);
  }

  /**
   * POI opens neither Strict OOXML nor cells with ISO dates, which differ from the usual form only
   * in these words.
   */
  private static byte[] transitional(Archive archive) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (ZipArchiveEntry entry : Collections.list(archive.zip.getEntries())) {
        if (!entry.isDirectory()) {
          zip.putNextEntry(new ZipEntry(entry.getName()));
          String text =
              entry.getName().startsWith("xl/media/")
                  ? ""
                  : new String(archive.bytes(entry), StandardCharsets.ISO_8859_1);
          zip.write(
              ISO_DATE
                  .matcher(text)
                  .replaceAll("$1t=\"str\"$2$3")
                  .replace(
                      "purl.oclc.org/ooxml/spreadsheetml/main",
                      "schemas.openxmlformats.org/spreadsheetml/2006/main")
                  .replace(
                      "purl.oclc.org/ooxml/drawingml/main",
                      "schemas.openxmlformats.org/drawingml/2006/main")
                  .replace(
                      "purl.oclc.org/ooxml/officeDocument/relationships",
                      "schemas.openxmlformats.org/officeDocument/2006/relationships")
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return bytes.toByteArray();
  }
}
