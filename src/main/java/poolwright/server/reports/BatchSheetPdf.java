package poolwright.server.reports;

import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import poolwright.model.text.Decimals;
import poolwright.present.BatchSheet;

/**
 * Draws a batch sheet straight onto its pages. A company's sheet has some 200,000 cells, on which
 * the renderer of the reports would spend a minute and gigabytes. All lengths are in points.
 */
final class BatchSheetPdf {
  private static final PDRectangle PAPER = PDRectangle.A4;
  private static final float MARGIN = 45;
  private static final float WIDTH = PAPER.getWidth() - 2 * MARGIN;
  private static final float TOP = PAPER.getHeight() - MARGIN;
  private static final float SIZE = 7.5f;
  private static final float LEADING = 1.25f;
  private static final float PADDING = 3.5f;
  private static final float TICK_BOX = 7;
  private static final float GAP = 9;
  private static final float SIGNATURE = 22;
  private static final Color HEADING = new Color(0xddeef1);
  private static final Color RULE = new Color(0xdde4ea);

  /** Where each column starts, as a share of the width. */
  private static final float[] EDGES = {0, 0.28f, 0.4f, 0.5f, 0.69f, 0.793f, 0.896f, 1};

  private static final int QUALITY = 3;

  /** A row with each cell broken into lines. */
  private record Line(List<List<String>> cells, boolean heading, boolean ticked, boolean total) {
    float height() {
      return PADDING + LEADING * SIZE * cells.stream().mapToInt(List::size).max().orElse(1);
    }
  }

  private final PDDocument document;
  private final PdfType plain;
  private final PdfType bold;
  private PdfPage page = new PdfPage(PAPER);
  private float y = TOP;

  /**
   * Each page names its network and its version or status, since a mixer may be handed only one.
   */
  private final String footer;

  private BatchSheetPdf(PDDocument document, PdfFonts fonts, String footer) throws IOException {
    this.footer = footer;
    this.document = document;
    plain = new PdfType(fonts.loadInto(document, false));
    bold = new PdfType(fonts.loadInto(document, true));
  }

  static byte[] of(BatchSheet sheet) {
    List<List<List<String>>> tables =
        sheet.batches().stream().map(batch -> Decimals.table(sheet.rows(batch))).toList();
    PdfFonts fonts =
        PdfFonts.of(
            sheet.title()
                + sheet.byline()
                + sheet.verdict()
                + sheet.batches().stream()
                    .map(BatchSheet.Batch::heading)
                    .collect(Collectors.joining())
                + tables.stream()
                    .flatMap(List::stream)
                    .flatMap(List::stream)
                    .collect(Collectors.joining()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument()) {
      document.getDocumentInformation().setTitle(sheet.title());
      BatchSheetPdf pdf = new BatchSheetPdf(document, fonts, sheet.title() + ". " + sheet.byline());
      pdf.paragraph(pdf.bold, 12, sheet.title());
      pdf.paragraph(pdf.plain, 8, sheet.byline() + ". " + sheet.verdict());
      pdf.paragraph(pdf.plain, 8, fonts.warning());
      pdf.paragraph(pdf.plain, 8, tables.isEmpty() ? "In this plan nothing is mixed." : "");
      for (int b = 0; b < tables.size(); b++) {
        pdf.batch(sheet.batches().get(b), tables.get(b));
      }
      pdf.endPage();
      pdf.plain.embed();
      pdf.bold.embed();
      document.save(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private void endPage() throws IOException {
    String number = String.valueOf(document.getNumberOfPages() + 1);
    text(plain, SIZE, number, MARGIN + WIDTH - SIZE * plain.width(number), MARGIN / 2);
    float baseline = MARGIN / 2 + LEADING * SIZE;
    for (String line : plain.lines(footer, (WIDTH - MARGIN) / SIZE).stream().limit(3).toList()) {
      text(plain, SIZE, line, MARGIN, baseline);
      baseline -= LEADING * SIZE;
    }
    page.addTo(document);
  }

  /** Says whether that takes a new page. */
  private boolean makeRoom(float height) throws IOException {
    boolean full = y - height < MARGIN && y < TOP;
    if (full) {
      endPage();
      page = new PdfPage(PAPER);
      y = TOP;
    }
    return full;
  }

  private void text(PdfType type, float size, String text, float x, float baseline) {
    type.show(page, text, size, x, baseline);
  }

  private void paragraph(PdfType type, float size, String text) {
    for (String line : text.isEmpty() ? List.<String>of() : type.lines(text, WIDTH / size)) {
      y -= 1.5f * size;
      text(type, size, line, MARGIN, y);
    }
  }

  /** A batch stays on one page if it fits on one. Otherwise each page repeats its headings. */
  private void batch(BatchSheet.Batch batch, List<List<String>> rows) throws IOException {
    int ingredients = batch.ingredients().size();
    Line title =
        new Line(
            List.of(bold.lines(batch.heading(), (WIDTH - 2 * PADDING) / SIZE)), true, false, false);
    List<Line> lines = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      Line line =
          new Line(new ArrayList<>(), r == 0, r > 0 && r <= ingredients, r == ingredients + 1);
      for (int c = 0; c < rows.get(r).size(); c++) {
        line.cells.add(type(line, c).lines(rows.get(r).get(c), (right(c) - left(line, c)) / SIZE));
      }
      lines.add(line);
    }
    float height =
        title.height() + SIGNATURE + (float) lines.stream().mapToDouble(Line::height).sum();
    y -= GAP;
    makeRoom(height <= TOP - MARGIN ? height : title.height() + 4 * SIGNATURE);
    draw(title);
    for (Line line : lines) {
      if (makeRoom(line.height() + SIGNATURE)) {
        draw(title);
        draw(lines.get(0));
      }
      draw(line);
    }
    y -= SIGNATURE;
    String blank = " " + "_".repeat(26) + "    ";
    text(
        plain,
        SIZE,
        "Mixed by" + blank + "Date and time" + blank + "Checked by" + blank,
        MARGIN + PADDING,
        y + PADDING);
  }

  private PdfType type(Line line, int column) {
    return line.heading || (line.total && column < QUALITY) ? bold : plain;
  }

  private static float left(Line line, int column) {
    boolean indented = column == QUALITY || (column == 0 && line.ticked);
    return MARGIN + WIDTH * EDGES[column] + PADDING + (indented ? TICK_BOX + PADDING : 0);
  }

  private static float right(int column) {
    return MARGIN + WIDTH * EDGES[column + 1] - PADDING;
  }

  private void draw(Line line) {
    float height = line.height();
    page.fill(
        line.heading ? HEADING : RULE, MARGIN, y - height, WIDTH, line.heading ? height : 0.6f);
    if (line.ticked) {
      page.square(MARGIN + PADDING, y - 3 - TICK_BOX, TICK_BOX);
    }
    for (int c = 0; c < line.cells.size(); c++) {
      PdfType type = type(line, c);
      float baseline = y;
      for (String text : line.cells.get(c)) {
        baseline -= LEADING * SIZE;
        if (!text.isEmpty()) {
          type.show(
              page,
              text,
              SIZE,
              c == 0 || c == QUALITY ? left(line, c) : right(c) - SIZE * type.width(text),
              baseline);
        }
      }
    }

    y -= height;
  }
}
