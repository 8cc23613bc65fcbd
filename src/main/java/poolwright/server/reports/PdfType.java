package poolwright.server.reports;

import com.ibm.icu.text.Bidi;
import com.openhtmltopdf.bidi.support.ICUBidiReorderer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.fontbox.ttf.gsub.GsubWorkerFactory;
import org.apache.fontbox.ttf.model.GsubData;
import org.apache.fontbox.ttf.model.Language;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * Sets text in a PDF, with each letter in the first of some fonts that has it, and right to left
 * where its script is.
 */
final class PdfType {
  private static final String MISSING = "□";
  private static final int NO_GLYPH = -1;

  private record Letter(PDType0Font font, String text, int glyph, float width) {}

  private final List<PDType0Font> fonts;
  private final Map<Integer, Letter> letters = new HashMap<>();

  PdfType(List<PDType0Font> fonts) {
    this.fonts = fonts;
  }

  private Letter letter(int code) {
    return letters.computeIfAbsent(
        code,
        same -> find(Character.getType(code) == Character.FORMAT ? "" : Character.toString(code)));
  }

  private Letter find(String text) {
    for (PDType0Font font : fonts) {
      try {
        return new Letter(
            font,
            text,
            text.isEmpty() ? NO_GLYPH : font.getCmapLookup().getGlyphId(text.codePointAt(0)),
            font.getStringWidth(text) / 1000);
      } catch (IllegalArgumentException lacking) {
        // The next font may have it.
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return find(MISSING);
  }

  /** In font sizes. */
  float width(String text) {
    float width = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      width += letter(text.codePointAt(at)).width;
    }
    return width;
  }

  /**
   * A text in lines that fit a width, given in font sizes. A word is broken only if it fills a
   * line.
   */
  List<String> lines(String text, float room) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    float used = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      used += letter(text.codePointAt(at)).width;
      if (used > room && at > start) {
        int space = text.lastIndexOf(' ', at);
        lines.add(text.substring(start, space > start ? space : at));
        start = space > start ? space + 1 : at;
        used = width(text.substring(start, text.offsetByCodePoints(at, 1)));
      }
    }
    lines.add(text.substring(start));
    return lines;
  }

  /** Writes one line. */
  void show(PdfPage page, String line, float size, float x, float y) {
    String text = visual(line);
    List<Integer> run = new ArrayList<>();
    float start = x;
    float end = x;
    for (int at = 0; at < text.length(); ) {
      Letter letter = letter(text.codePointAt(at));
      if (letter.glyph != NO_GLYPH) {
        run.add(letter.glyph);
      }
      end += size * letter.width;
      at = text.offsetByCodePoints(at, 1);
      if (at == text.length() || !letter(text.codePointAt(at)).font.equals(letter.font)) {
        page.text(letter.font, size, joined(letter.font, run), start, y);
        run.clear();
        start = end;
      }
    }
  }

  /** The scripts of India join and reorder their letters. */
  private static List<Integer> joined(PDType0Font font, List<Integer> glyphs) {
    GsubData rules = font.getGsubData();
    if (rules.equals(GsubData.NO_DATA_FOUND)
        || rules.getLanguage() == Language.LATIN
        || glyphs.isEmpty()) {
      return glyphs;
    }
    List<Integer> joined =
        new GsubWorkerFactory().getGsubWorker(font.getCmapLookup(), rules).applyTransforms(glyphs);
    font.addGlyphsToSubset(Set.copyOf(joined));
    return joined;
  }

  /** Puts the letters that were used into the document. Nothing can be written afterwards. */
  void embed() throws IOException {
    letters.values().forEach(letter -> letter.text.codePoints().forEach(letter.font::addToSubset));
    for (PDType0Font font : fonts) {
      if (letters.values().stream().anyMatch(letter -> letter.font.equals(font))) {
        font.subset();
      }
    }
  }

  private static String visual(String line) {
    if (!Bidi.requiresBidi(line.toCharArray(), 0, line.length())) {
      return line;
    }
    return new Bidi(new ICUBidiReorderer().shapeText(line), Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT)
        .writeReordered(Bidi.DO_MIRRORING);
  }
}
