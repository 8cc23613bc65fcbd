package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static poolwright.formats.Samples.CSV;
import static poolwright.formats.Samples.FUELS;
import static poolwright.formats.Samples.faults;
import static poolwright.formats.Samples.read;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.Published;
import poolwright.Seeds;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Units;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.validate.Validator;
import poolwright.solver.Method;

class CsvTest {
  private static String eachLine(UnaryOperator<String> change) {
    return CSV.lines().map(change).collect(Collectors.joining("\n"));
  }

  static Stream<Named<String>> ordinary() {
    return Stream.of(
        Named.of("byte-order mark", "\uFEFF" + CSV),
        Named.of("old line ends", CSV.replace('\n', '\r')),
        Named.of("semicolons and decimal commas", CSV.replace(',', ';').replace('.', ',')),
        Named.of("tabs", CSV.replace(',', '\t')),
        Named.of("separator line", "sep=|\n" + CSV.replace(',', '|')),
        Named.of("quoted decimal commas", CSV.replace("2.5", "\"2,5\"")),
        Named.of(
            "spaces", CSV.replace(",", " , ").replace("Crude A , Tank", "Crude\u00A0A , Tank")),
        Named.of("currency", CSV.replace(",6,", ",$6.00,").replace(",15,", ",15 $,")),
        Named.of("exponent and wide digits", CSV.replace("300", "3E+2").replace("2.5", "２.５")),
        Named.of(
            "header case, spacing and units",
            CSV.replace("type,name", "TYPE ,Name")
                .replace("cost", "Cost ($/t)")
                .replace("sulfur max", "Max_Sulfur (%)")),
        Named.of("keyword case", CSV.replace("arc,", "Arcs.,")),
        Named.of(
            "title and empty rows",
            "Blending; March, 2nd draft\n\n" + CSV.replace("pool,", ",,,\n  \npool,")),
        Named.of("totals", CSV + "Total,,,,32,24,,1500,6,4\n"),
        Named.of(
            "notes",
            eachLine(
                line ->
                    line
                        + (line.startsWith("type")
                            ? ",Supplier,Notes"
                            : ",\"ask, then order\",12"))),
        Named.of("code fence", "```csv\n" + CSV + "```\n"),
        Named.of(
            "words for no limit", CSV.replace("Crude A,Tank,,,,,", "Crude A,Tank,-,,,no limit,")),
        Named.of(
            "reversed columns",
            eachLine(
                line -> {
                  List<String> cells = Arrays.asList(line.split(",", -1));
                  Collections.reverse(cells);
                  return String.join(",", cells);
                })));
  }

  @ParameterizedTest
  @MethodSource("ordinary")
  void ordinaryFilesGiveTheCleanInstance(String text) {
    assertThat(read(text).withUnits(Units.NONE)).isEqualTo(FUELS);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,原油 ✅",
    "UTF-16,Нефть",
    "UTF-16LE,Nafta",
    "x-UTF-16LE-BOM,Bränsle",
    "windows-1252,Pétrole léger €",
    "windows-1252,Pääöljy",
    "windows-1252,«\u00a0été\u00a0»",
    "windows-31j,げんゆのタンクです",
    "GBK,大庆的轻质原油和天然气产品"
  })
  void namesSurviveTheirEncoding(String charset, String name) {
    String text = CSV.replace("Crude A", name);
    byte[] bytes = text.getBytes(Charset.forName(charset));
    assertThat(read(bytes)).isEqualTo(read(text));
    assertThat(Samples.notes(bytes)).hasSize(charset.contains("UTF") ? 0 : 1);
    assertThat(read(InstanceJson.write(read(text)).getBytes(Charset.forName(charset))))
        .isEqualTo(read(text));
  }

  @ParameterizedTest
  @CsvSource({
    "GBK,原油",
    "GBK,牛奶",
    "GBK,测试数据",
    "x-windows-949,원유",
    "x-windows-949,우유",
    "windows-1251,Нефть"
  })
  void aShortNameInAnotherScriptIsReadRightOrHasARemarkOnItsCodePage(String charset, String name) {
    String text = CSV.replace("Crude A", name);
    try {
      assertThat(Samples.notes(text.getBytes(Charset.forName(charset))))
          .singleElement()
          .asString()
          .contains("Save it as UTF-8");
    } catch (InvalidInstanceException e) {
      assertThat(e).hasMessageContaining("Save it as UTF-8");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,200|2.5|1200",
        "1.200|2,5|1200",
        "1 200,5|2,5|1200.5",
        "1'200.5|2.5|1200.5",
        "1.234.567|2,5|1234567",
        "12,34,567|2.5|1234567",
        "1,200|2,5|1.2",
        "0,125|2,5|0.125"
      })
  void theFilesOtherNumbersSettleItsSeparators(String max, String other, double expected) {
    String text =
        CSV.replace(',', ';')
            .replace(";100;", ";" + max + ";")
            .replace("2.5\n", other + "\n")
            .replace("1.5\n", other + "\n");
    assertThat(read(text).products().get(0).flow().max()).isEqualTo(expected);
  }

  @Test
  void percentagesAreFractions() {
    assertThat(
            read(CSV.replaceAll("(?m)(\\d)(,?)$", "$1%$2").replace("300%", "300"))
                .products()
                .get(0)
                .levels(Field.QUALITY_MAX))
        .containsEntry("sulfur", 0.025);
    assertThat(faults(CSV.replace("2.5", "2.5%")))
        .singleElement()
        .asString()
        .contains("row 2, column I (sulfur)", "What are the plain numbers");
  }

  @Test
  void ambiguityIsNamed() {
    assertThat(faults(CSV.replace(',', ';').replace(".5", "").replace(";100;", ";1,200;")))
        .singleElement()
        .asString()
        .startsWith("row 6, column H (max): '1,200' could mean 1200 or 1.200");
    assertThat(faults(CSV.replace("2.5", "2,5")))
        .singleElement()
        .asString()
        .contains("row 6, column K", "quotation marks");
  }

  @Test
  void listsEveryFaultWithItsPlace() {
    assertThat(
            faults(
                CSV.replace("arc,,Crude A", "arc,,Crud A")
                    .replace(",16,", ",about 16,")
                    .replace("product,Fuel X,,,,9", "product,Fuel X,,,9,")
                    .replace("arc,,Tank,Fuel Y", "ark,,Tank,Fuel Y")
                    .replace("300,2,", "300,,")))
        .containsExactlyInAnyOrder(
            "row 8, column C (from): no node 'Crud A'; did you mean 'Crude A'?",
            "row 3, column E (cost): 'about 16' is not a number",
            "row 6, column E (cost): a product has no cost; did you mean the column 'price'?",
            "row 11, column A (type): no type 'ark'; did you mean 'arc'?",
            "row 4, column I (sulfur): 'Crude C' has no level for 'sulfur', which the sulfur maximum of Fuel X needs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cost,|cots,|did you mean 'cost'?",
        "min,max|min,maxx|did you mean 'max'?",
        "min,max|min,limit|Say what it holds",
        "sulfur max|sulfer max|did you mean 'sulfur'?",
        "min,max|max,max|there twice",
        "Crude C,,|\"Crude C,,|never closed",
        "type,|kind,|no header row"
      })
  void noColumnOfNumbersVanishes(String right, String wrong, String message) {
    assertThat(faults(CSV.replace(right, wrong))).anyMatch(fault -> fault.contains(message));
  }

  @Test
  void damagedFilesAreReadOrRefusedButNeverCrash() {
    Random random = new Random(1);
    List<byte[]> files =
        List.of(
            CSV.getBytes(UTF_8),
            GamsTest.MATRIX.getBytes(UTF_8),
            FileType.JSON.write(FUELS, Method.GLOBAL),
            FileType.template());
    int refused = 0;
    for (int trial = 0; trial < Seeds.of(3000); trial++) {
      byte[] bytes = files.get(trial % (trial < 400 ? 4 : 3)).clone();
      for (int n = random.nextInt(4); n >= 0; n--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(5) == 0
                ? (byte) random.nextInt()
                : (byte) "\n\"',;/*.()+-e9 $%".charAt(random.nextInt(17));
      }
      try {
        Validator.validate(
            read(trial % 7 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes));
      } catch (InvalidInstanceException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(Seeds.of(1000), Seeds.of(2990));
  }

  @Test
  void theContractsOneTableIsHaverlysFirstNetwork() {
    Instance read = Published.read(Networks.json("Haverly1").resolveSibling("Haverly1.csv"));
    Answers.assertProved(Answers.solve(read, Method.AUTO), 400, "Haverly1.csv");
  }

  @Test
  void aQualityThatIsCalledByANumberIsNoUnusedFigure() {
    Instance instance = Networks.instance("Haverly1");

    for (FileType type : List.of(FileType.CSV, FileType.XLSX)) {
      assertThat(
              InstanceFiles.read("x." + type.extension(), type.write(instance, Method.AUTO))
                  .notes())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Сырьё;Цена;Протеин,Кукуруза,Соевый шрот",
    "GBK,原料名称;单价;粗蛋白质的含量,大庆的玉米和小麦,天然的大豆产品",
    "windows-1252,Matière;Coût;Protéines,Maïs,Blé",
    "UTF-8,The name of the material;The cost of it in the market;The protein that is in it,Maize (€),Soya"
  })
  void aSheetAsWindowsSavesItKeepsItsNames(
      String charset, String header, String first, String second) {
    String text = "%s\r\n%s;210;9\r\n%s;400;46\r\nMin;;17\r\n".formatted(header, first, second);

    assertThat(TextDecoder.decode(text.getBytes(Charset.forName(charset)), note -> {}))
        .isEqualTo(text.replace("\r", ""));
  }
}
