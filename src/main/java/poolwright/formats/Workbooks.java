package poolwright.formats;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import poolwright.formats.table.InputTable;
import poolwright.formats.table.WorkbookTables;
import poolwright.network.InvalidInstanceException;
import poolwright.network.TooLargeException;

/** Opens Excel files within the size limits. */
final class Workbooks {
  /**
   * Up to this unpacked size a workbook is loaded whole, so that formulas with no saved value can
   * be worked out.
   */
  private static final int MOST_LOADED_BYTES = 2 << 20;

  /** Styles and shared text are held in memory even when the sheets are streamed. */
  private static final int MOST_SHARED_BYTES = 20 << 20;

  private Workbooks() {}

  static boolean isWorkbook(byte[] bytes) {
    return Archive.isZip(bytes) || FileMagic.valueOf(bytes) == FileMagic.OLE2;
  }

  static List<InputTable> read(byte[] bytes) throws IOException {
    try {
      if (!Archive.isZip(bytes)) {
        try (Workbook book = WorkbookFactory.create(new ByteArrayInputStream(bytes))) {
          return WorkbookTables.read(book, book.getCreationHelper().createFormulaEvaluator());
        }
      }
      try (Archive archive = new Archive(bytes)) {
        return read(archive, bytes);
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

  private static List<InputTable> read(Archive archive, byte[] bytes)
      throws IOException, InvalidFormatException {
    if (!archive.isDocument()) {
      throw new InvalidInstanceException(
          "", "a zip inside a zip is not opened; upload it by itself");
    }
    if (archive.size(name -> name.matches("xl/workbook[^/]*[.]xml")) == 0) {
      throw new InvalidInstanceException(
          "", "this document is not an Excel workbook; save it as .xlsx or CSV");
    }
    if (archive.size(name -> !name.matches("xl/(worksheets/[^/]*[.]xml|media/.*)"))
        > MOST_SHARED_BYTES) {
      throw new TooLargeException(
          "the workbook's text and styles unpack to more than "
              + (MOST_SHARED_BYTES >> 20)
              + " MB, which is the limit");
    }
    if (archive.size(name -> !name.startsWith("xl/media/")) > MOST_LOADED_BYTES) {
      try (Workbook book =
          StreamingReader.builder().rowCacheSize(1).open(new ByteArrayInputStream(bytes))) {
        return WorkbookTables.read(book, null);
      }
    }
    OPCPackage parts = OPCPackage.open(new ZipFileZipEntrySource(archive.zip));
    try {
      Workbook book = new XSSFWorkbook(parts);
      return WorkbookTables.read(book, book.getCreationHelper().createFormulaEvaluator());
    } finally {
      parts.revert();
    }
  }
}
