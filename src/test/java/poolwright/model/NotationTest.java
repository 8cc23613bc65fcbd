package poolwright.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.model.text.Decimals;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;

class NotationTest {
  @ParameterizedTest
  @CsvSource({"de-DE,COMMA", "fr-FR,COMMA", "en-GB,POINT", "de-CH,POINT", "ar-EG,POINT"})
  void aLocaleChoosesTheDecimalMark(String tag, Notation notation) {
    assertThat(Notation.of(Locale.forLanguageTag(tag))).isEqualTo(notation);
  }

  @Test
  void everyNumberForAReaderHasTheirMarkButDataKeepsItsPoint() {
    assertThat(
            Notation.COMMA.use(
                () ->
                    List.of(
                        Words.number(2584.6),
                        new Decimals(3).text(22.973),
                        Words.percent(0.00001),
                        Words.figure(1200.5),
                        Words.exact(1200.5),
                        Notation.PLAIN.use(() -> Words.number(2584.6)),
                        Words.count(1200, "connection"))))
        .containsExactly(
            "2\u202F584,6",
            "22,973",
            "under 0,01%",
            "1200,5",
            "1200.5",
            "2,584.6",
            "1\u202F200 connections");
    assertThat(Words.number(2584.6)).isEqualTo("2,584.6");
  }

  @ParameterizedTest
  @CsvSource({
    "362.5,362.50,362.5",
    "400,400,400",
    "399.9999999,400,400",
    "0.0125,0.0125,0.0125",
    "-2.5,-2.50,-2.5"
  })
  void moneyKeepsItsCentsOnlyForAReader(double sum, String read, String plain) {
    assertThat(Notation.POINT.use(() -> Words.money(sum))).isEqualTo(read);
    assertThat(Words.money(sum)).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource({
    "1.7000000000000002,1.7",
    "5.51388888889,5.51389",
    "1234567.89,1234567.89",
    "12345678.123456,12345678.12",
    "0.00012345678,0.00012345678",
    "1.0000000001,1.0000000001"
  })
  void aFigureHasTheDigitsThatWereTyped(double value, String shown) {
    assertThat(Words.figure(value)).isEqualTo(shown);
    assertThat(Decimals.exact(DoubleStream.of(value)).text(value).replace(",", ""))
        .isEqualTo(shown);
  }
}
