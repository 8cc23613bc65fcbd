package poolwright.server.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import poolwright.insight.plan.PlanReport;
import poolwright.present.BatchSheet;

class PdfFontsTest {
  @Test
  void lettersThatNoFontHasAreNamedByTheirScript() {
    assertThat(
            new PdfFonts("玉米, ข้าวโพด and मक्का", () -> Stream.of(new File("README.md"))).warning())
        .startsWith("The server has no font for Devanagari, Thai and Chinese characters");
  }

  @Test
  void theBundledFontNeedsNoOther() {
    assertThat(new PdfFonts("Blé, Пшеница, ذرة, תירס → m³", Stream::of).warning()).isEmpty();
  }

  @Test
  void aLongLabelKeepsBothEnds() {
    assertThat(PdfFonts.fitted("Soybean meal", 9.6)).isEqualTo("Soybean meal");
    assertThat(PdfFonts.fitted("Soybean meal from the river port, lot 7", 9.6))
        .matches("Soyb.{1,6}….{1,4}lot 7");
  }

  @Test
  void aBatchSheetSetsEachScriptItsOwnWayAndWrapsLongNames() throws IOException {
    String longName = "Soybean meal from the river port, toasted and dehulled, lot 7";
    List<PlanReport.Ingredient> parts =
        Stream.of("Пшеница", "תירס", "صويا", "\uFFFF", longName)
            .map(name -> new PlanReport.Ingredient(name, 2, 0.2))
            .toList();
    byte[] file =
        BatchSheetPdf.of(
            new BatchSheet(
                "Batch sheet",
                "Revision 1",
                "Proved best.",
                "t",
                List.of(
                    new BatchSheet.Batch(
                        "1. Mash, " + longName.toUpperCase(Locale.ROOT),
                        10,
                        parts,
                        List.of(),
                        List.of()))));
    try (PDDocument pdf = Loader.loadPDF(file)) {
      String text = new PDFTextStripper().getText(pdf);
      assertThat(text)
          .contains("Пшеница", "תירס", "صويا", "□", "1. Mash, " + longName.toUpperCase(Locale.ROOT))
          .doesNotContain(longName);
      assertThat(text.replaceAll("\\s+", " ")).contains(longName, "Total 10 100");
    }
  }
}
