package poolwright.server.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
}
