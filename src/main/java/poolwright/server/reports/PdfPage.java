package poolwright.server.reports;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.Color;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDFont;

/**
 * The drawing commands of one page, in points. PDFBox's own writer looks for ligatures in each text
 * and formats each number anew, which takes most of the time of a long batch sheet.
 */
final class PdfPage {
  private final PDPage page;
  private final StringBuilder commands = new StringBuilder("0.6 w\n");
  private final Map<PDFont, String> names = new HashMap<>();

  PdfPage(PDRectangle paper) {
    page = new PDPage(paper);
    page.setResources(new PDResources());
  }

  /** To a hundredth, which no eye can tell from the whole figure. */
  private void command(String operator, float... figures) {
    for (float figure : figures) {
      int hundredths = Math.round(100 * Math.abs(figure));
      commands
          .append(figure < 0 ? "-" : "")
          .append(hundredths / 100)
          .append('.')
          .append(hundredths / 10 % 10)
          .append(hundredths % 10)
          .append(' ');
    }
    commands.append(operator).append('\n');
  }

  void fill(Color colour, float x, float y, float width, float height) {
    command("rg", colour.getRGBColorComponents(null));
    command("re f 0 g", x, y, width, height);
  }

  void square(float x, float y, float side) {
    command("re S", x, y, side, side);
  }

  void text(PDFont font, float size, List<Integer> glyphs, float x, float y) {
    commands
        .append("BT /")
        .append(names.computeIfAbsent(font, same -> page.getResources().add(font).getName()))
        .append(' ');
    command("Tf", size);
    command("Td", x, y);
    commands.append('<');
    glyphs.forEach(glyph -> commands.append(HexFormat.of().toHexDigits(glyph.shortValue())));
    commands.append("> Tj ET\n");
  }

  void addTo(PDDocument document) throws IOException {
    PDStream stream = new PDStream(document);
    Deflater quick = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out =
        new DeflaterOutputStream(stream.getCOSObject().createRawOutputStream(), quick)) {
      out.write(commands.toString().getBytes(US_ASCII));
    } finally {
      quick.end();
    }
    stream.getCOSObject().setItem(COSName.FILTER, COSName.FLATE_DECODE);
    page.setContents(stream);
    document.addPage(page);
  }
}
