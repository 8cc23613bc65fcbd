package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Company;
import poolwright.insight.change.Differences;
import poolwright.insight.change.RollForward;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Lineage;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.server.inputs.PastPeriods;
import poolwright.sheets.blocks.BlockReader;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.UnclearFileException;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

/** A company's own workbook, and the lists that its ERP exports. */
class CompanyFilesTest {
  private static final String SPECIFICATIONS =
      "Nutrient,Pig,,Hen,\n,Min,Max,Min,Max\nProtein (%),14,20,17,22\n";
  private static final String INCLUSION =
      "Material (% of feed),Pig,,Hen,\n,Min,Max,Min,Max\nBarley,,80,,0.5\nsoya,5,,,\n";

  /** The answers that were needed, each the first on offer, and what they led to. */
  private record Answered(Map<String, String> answers, InstanceFiles.Reading reading) {}

  private static Answered answering(Function<Mapping, InstanceFiles.Reading> reader) {
    Map<String, String> answers = new LinkedHashMap<>();
    while (true) {
      try {
        return new Answered(answers, reader.apply(new Mapping(answers)));
      } catch (UnclearFileException unclear) {
        List<Choice> open = unclear.interpretation().questions();
        if (open.isEmpty() || answers.size() > 30) {
          throw unclear;
        }
        open.forEach(choice -> answers.put(choice.key(), choice.options().get(0).answer()));
      }
    }
  }

  private static double profit(Instance instance) {
    return requireNonNull(Solving.solve(instance, Options.of(Method.AUTO)).profit());
  }

  private static Instance update(Instance base, String table) {
    return InstanceFiles.update(base, table.getBytes(UTF_8), Mapping.NONE).instance();
  }

  private static double cost(Instance instance, String id) {
    return new Families(instance).item(new ItemKey.Node(id)).cost();
  }

  @Test
  void theWorkbookAndThenEachWeeksListGiveTheirProfits() {
    byte[] workbook = Company.file("two-mills.xlsx");
    Answered read = answering(mapping -> InstanceFiles.read("company", workbook, mapping));
    Instance company = read.reading.instance();
    assertThat(read.answers).hasSizeLessThanOrEqualTo(5);
    assertThat(profit(company)).isCloseTo(-1047281.29, within(0.01));
    assertThat(company.stated().items(Part.FAMILY)).hasSize(65);
    assertThat(company.stated().arcs()).hasSize(35 * 5);
    Mapping cells =
        Outcome.of(Books.table(workbook), Draft.of(new Mapping(read.answers))).mapping();
    assertThat(
            InstanceFiles.read("company", workbook, Json.read(Json.write(cells), Mapping.class))
                .instance())
        .isEqualTo(company);
    List<Double> profits = List.of(-1047561.26, -1048458.04, -1041141.46);
    for (Instance base : List.of(company, Company.withFamilies(), Company.week(0))) {
      for (int week = 1; week <= 3; week++) {
        Instance updated =
            InstanceFiles.update(
                    base, Company.file("erp-prices-week-" + week + ".csv"), Mapping.NONE)
                .instance();
        assertThat(profit(updated)).isCloseTo(profits.get(week - 1), within(0.01));
        assertThat(updated.stated().items(Part.FAMILY)).isEqualTo(base.stated().items(Part.FAMILY));
      }
    }
  }

  static Stream<Arguments> layouts() {
    String wide = "Feed,Range,Hull (t),Leeds (t)\nGrower,Pig,10,20\nLayer,hen,,30\nOld,Pig,,\n";
    return Stream.of(
        Arguments.of(
            "Material,SKU,Hull price (GBP/t),Leeds price (GBP/t),Protein (%)\nWheat,W-01,200,205,12\nBarley,B-01,180,-,10\nSoya,S-01,400,410,46\n",
            wide),
        Arguments.of(
            "Material,SKU,Cost at Hull (GBP/t),Cost at Leeds (GBP/t),Protein (%)\nWheat,W-01,200,205,12\nBarley,B-01,180,,10\nSoya,S-01,400,410,46\n",
            wide),
        Arguments.of(
            ",,,Hull,,Leeds,\nMaterial,SKU,Protein (%),Price (GBP/t),Available (t),Price (GBP/t),Available (t)\nWheat,W-01,12,200,900,205,900\nBarley,B-01,10,180,900,,\nSoya,S-01,46,400,900,410,900\n",
            wide),
        Arguments.of(
            "Material,Mill,Price (GBP/t),Protein (%)\nWheat,Hull,200,12\nWheat,Leeds,205,12\nBarley,Hull,180,10\nSoya,Hull,400,46\nSoya,leeds,410,46\n",
            "Product,Mill,Family,Order (t)\nGrower,Hull,Pig,10\nGrower,Leeds,Pig,20\nLayer,Leeds,Hen,30\n"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void sitesMayStandInHeadingsInBandsOrInRows(String materials, String products) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("materials.csv", materials.getBytes(UTF_8));
    files.put("specifications.csv", SPECIFICATIONS.getBytes(UTF_8));
    files.put("inclusion.csv", INCLUSION.getBytes(UTF_8));
    files.put("products.csv", products.getBytes(UTF_8));
    Instance read = answering(mapping -> InstanceFiles.together(files, mapping)).reading.instance();
    assertThat(read.sources())
        .extracting(Item::id, Item::cost, source -> source.level("Protein"))
        .containsExactlyInAnyOrder(
            tuple("Wheat Hull", 200.0, 12.0),
            tuple("Wheat Leeds", 205.0, 12.0),
            tuple("Barley Hull", 180.0, 10.0),
            tuple("Soya Hull", 400.0, 46.0),
            tuple("Soya Leeds", 410.0, 46.0));
    assertThat(read.products())
        .extracting(Item::id, Item::flow, product -> product.specification("Protein"))
        .containsExactlyInAnyOrder(
            tuple("Grower Hull", new Range(10, 10), new Range(14, 20)),
            tuple("Grower Leeds", new Range(20, 20), new Range(14, 20)),
            tuple("Layer Leeds", new Range(30, 30), new Range(17, 22)));
    assertThat(read.arcs())
        .filteredOn(arc -> !arc.values().isEmpty())
        .extracting(Item::label, Item::share)
        .containsExactlyInAnyOrder(
            tuple("Barley Hull → Grower Hull", new Range(0, 0.8)),
            tuple("Soya Hull → Grower Hull", new Range(0.05, 1)),
            tuple("Soya Leeds → Grower Leeds", new Range(0.05, 1)));
    assertThat(read.arcs()).hasSize(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Material;Plant;Price;Currency;Per;UoM\n000000100100;SOUTH;22,05;EUR;100;KG\n100110;North;0,19;EUR;1;KG\n",
        "Article,Text,Site,Cost (EUR/t)\n100100,Feed wheat 11,South,220.5\n100110,Winter barley,North,190\n",
        "name,site,cost\nwheat,South,220.5\nBarley North,North,190\n",
        "Material,Price North (EUR/t),Price South (EUR/t)\nWheat,,220.5\nBarley,190,\n",
        "Artikel;Werk;Preis;Währung;Preiseinheit;ME\n100100;South;220,50;EUR;1.000;kg\n100110;North;190,00;EUR;1;t\n"
      })
  void aRowFindsItsNodeByCodeOrNameAndSite(String table) {
    Instance base = Company.withFamilies();
    assertThat(Differences.of(base, update(base, table)))
        .extracting(Differences.InputChange::sentence)
        .containsExactly(
            "Cost of Wheat South: 209 EUR/t → 220.5 EUR/t",
            "Cost of Barley North: 196 EUR/t (from Barley) → 190 EUR/t");
  }

  @Test
  void aRowWithNoSiteIsTheFamilysOwnAndSaysWhomItMisses() {
    InstanceFiles.Reading read =
        InstanceFiles.update(
            Company.withFamilies(), "code,cost\n100100,230\n".getBytes(UTF_8), Mapping.NONE);
    assertThat(
            Stream.of("Wheat", "Wheat North", "Wheat South").map(id -> cost(read.instance(), id)))
        .containsExactly(230.0, 230.0, 209.0);
    assertThat(read.notes())
        .extracting(Fault::message)
        .anyMatch(note -> note.contains("does not reach Wheat South"));
  }

  @Test
  void aNewProductJoinsTheFamilyAndTheSiteOfTheOneThatItIsLike() {
    Instance base = Example.COAST_AND_HILL.instance();
    Instance more = update(base, "name,like,min,max\nFinisher Hill,Grower Hill,40,40\n");
    assertThat(Differences.of(base, more))
        .extracting(Differences.InputChange::sentence)
        .containsExactly("Product Finisher Hill added");
    assertThat(new Lineage(more).line("Finisher Hill")).containsExactly("Finisher Hill", "Broiler");
    assertThat(more.arcs())
        .filteredOn(arc -> arc.to().equals("Finisher Hill"))
        .extracting(Item::from)
        .hasSize(6)
        .allMatch(source -> source.endsWith("Hill"));
  }

  @Test
  void aDownloadedTableIsTakenAsAnUpdateOfItself() {
    Instance base = Example.COAST_AND_HILL.instance();
    String table =
        new String(FileType.CSV.write(base, Method.GLOBAL), UTF_8)
            .lines()
            .filter(line -> !line.matches("(quality|instance),.*"))
            .collect(Collectors.joining("\n"));
    assertThat(Differences.of(base, update(base, table.replace(",441", ",450"))))
        .extracting(Differences.InputChange::what)
        .containsExactly("cost of Soya meal Hill");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,site,maxShare\nWheat,Broiler,South,0.3\n",
        "Material,Plant,Parameter,Result\nWheat,South,Crude protein,11.4\nBarley,South,Starch,50\n"
      })
  void aSiteIsNeverPassedOver(String table) {
    Instance base = Company.withFamilies();
    assertThat(Differences.of(base.flat(), update(base, table).flat()))
        .extracting(Differences.InputChange::what)
        .hasSizeGreaterThan(1)
        .allMatch(what -> what.endsWith("South"));
  }

  @Test
  void aColumnThatNamesSpecificationsIsTheirFamilyWhateverItsHeading() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("a.csv", "Ingredient,Cost,Protein %\nWheat,200,12\nSoya,400,46\n".getBytes(UTF_8));
    files.put("b.csv", "Specification,Protein min\nPig,14\nHen,17\nCow,20\n".getBytes(UTF_8));
    files.put("c.csv", "Product,Type,Order (t)\nA,Pig,10\nB,Hen,20\nC,Pig,5\n".getBytes(UTF_8));
    assertThat(InstanceFiles.together(files, Mapping.NONE).instance().products())
        .extracting(Item::id, product -> product.specification("Protein").min())
        .containsExactly(tuple("A", 14.0), tuple("B", 17.0), tuple("C", 14.0));
  }

  @Test
  void aListThatRepeatsAPeriodWhichIsOverKeepsTheFamilies() {
    Instance before = Example.COAST_AND_HILL.instance().withPeriods(List.of("Mon", "Tue", "Wed"));
    Instance rolled = RollForward.of(before, new Plan(List.of()));
    byte[] list = "code,site,period,cost\n4010,Hill,Mon,205\n4010,Hill,Tue,207\n".getBytes(UTF_8);
    Instance updated =
        PastPeriods.update(
                rolled,
                () -> List.of(before),
                base -> InstanceFiles.update(base, list, Mapping.NONE))
            .instance();
    assertThat(Differences.of(rolled, updated))
        .extracting(Differences.InputChange::what)
        .containsExactly("cost of Wheat Hill in Tue");
  }

  @Test
  void aFamilyWithASiteIsAllItsNodesThere() {
    Instance base = Company.withFamilies();
    Lineage lineage = new Lineage(base);
    assertThat(update(base, "name,site,AME poultry min\nBroiler,South,12.9\n").products())
        .filteredOn(product -> product.specification("AME poultry").min() == 12.9)
        .extracting(Item::id)
        .isNotEmpty()
        .isEqualTo(lineage.members("Broiler").stream().filter(id -> id.endsWith("South")).toList());
  }

  @Test
  void rowsThatAreNotOursAreSkippedOnceAndRemembered() {
    Instance base = Company.withFamilies();
    String list =
        "Material;Description;Plant;Price\n100100;WHEAT;North;220\n100100;WHEAT;East;1\n900001;PALLET;North;12\n100999;WHEAT;North;300\n";
    Answered first =
        answering(mapping -> InstanceFiles.update(base, list.getBytes(UTF_8), mapping));
    assertThat(cost(first.reading.instance(), "Wheat North")).isEqualTo(220);
    Map<String, String> kept = new HashMap<>(first.answers);
    kept.putAll(first.reading.interpretation().guesses());
    kept.keySet().removeIf(key -> key.startsWith(Questions.ONCE));
    assertThat(
            cost(
                InstanceFiles.update(
                        base, list.replace("220", "221").getBytes(UTF_8), new Mapping(kept))
                    .instance(),
                "Wheat North"))
        .isEqualTo(221);
    assertThatThrownBy(
            () ->
                InstanceFiles.update(
                    base, (list + "900002;TWINE;North;3\n").getBytes(UTF_8), new Mapping(kept)))
        .hasMessageContaining("TWINE (900002)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
 100100;North;220;USD;1000;KG | cannot be converted
 100100;North;220;EUR;0;KG | say what the price is for
 100110;North;199;EUR;1000;KG | given twice
 """)
  void aRowThatCannotBeTakenNamesItsCause(String row, String cause) {
    assertThatThrownBy(
            () ->
                update(
                    Company.withFamilies(),
                    "Material;Plant;Price;Currency;Per;UoM\n100110;North;190;EUR;1000;KG\n" + row))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Article,Crude protein (%)\n100100,11.4\n",
        "Sample,Parameter,Result,Unit\n100100,Crude protein,11.4,%\n",
        "Code,Description,Crude protein\n0100100,Milling wheat,11.4\n"
      })
  void labResultsFindAMaterialByItsCode(String table) {
    Instance base = Company.withFamilies();
    assertThat(Differences.of(base, update(base, table)))
        .extracting(Differences.InputChange::sentence)
        .containsExactly("Crude protein level of Wheat: 11% → 11.4%");
    Instance library =
        base.withItems(
            List.of(
                Item.named(Part.SOURCE, List.of("Wheat"))
                    .withNames(Field.CODES, List.of("100100"))));
    assertThat(MaterialList.read(table.getBytes(UTF_8), library, Map.of()).materials())
        .extracting(BlockReader.Given::name)
        .containsExactly("Wheat");
  }

  @Test
  void aLibraryTakesTheListWithItsCodesAndSites() {
    MaterialList list =
        MaterialList.read(Company.file("erp-prices-week-1.csv"), Instance.EMPTY, Map.of());
    assertThat(list.units().price()).isEqualTo("EUR/t");
    assertThat(list.materials())
        .hasSize(70)
        .filteredOn(given -> given.name().equals("WHEAT"))
        .extracting(BlockReader.Given::site, BlockReader.Given::values)
        .containsExactly(
            tuple(
                "North", Map.of(new Slot(Field.CODES, "100100"), 1.0, Slot.of(Field.COST), 212.17)),
            tuple(
                "South",
                Map.of(new Slot(Field.CODES, "100100"), 1.0, Slot.of(Field.COST), 209.17)));
  }

  @Test
  void aWorkbookReadsTheSameOnceItsGuessesAreRemembered() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(
        "Ingredients.csv",
        "Ingredient,Price (EUR/t),Protein %,Energy\nWheat,214,11.2,12.8\nSoya,410,46,10.2\nOil,900,0,36\n"
            .getBytes(UTF_8));
    files.put(
        "Specifications.csv",
        "Family,Protein min %,Energy min\nBroiler,19,12.5\nLayer,16,11.4\n".getBytes(UTF_8));
    files.put(
        "Products.csv",
        "Product,Family,Order (t)\nStarter,Broiler,100\nGrower,Broiler,200\nLay,Layer,120\n"
            .getBytes(UTF_8));
    Answered first = answering(mapping -> InstanceFiles.together(files, mapping));
    Mapping remembered = new Mapping(first.reading.interpretation().guesses()).with(first.answers);

    assertThat(remembered.answers()).containsEntry("column: products / Family", "family");
    assertThat(InstanceFiles.together(files, remembered).instance())
        .isEqualTo(first.reading.instance());
  }

  @Test
  void aListForASiteWithoutTheMaterialSaysSo() {
    Instance company = Example.COAST_AND_HILL.instance();
    assertThatThrownBy(() -> update(company, "name,site,cost\nRape meal,Coast,270\n"))
        .hasMessageContaining("there is no Rape meal at Coast")
        .hasMessageNotContaining("Give a table");
  }

  @Test
  void aColumnThatWasConfirmedIsNotRemarkedOnAgain() {
    byte[] list = Company.file("erp-prices-week-1.csv");
    InstanceFiles.Reading first =
        InstanceFiles.update(Company.withFamilies(), list, new Mapping(Map.of()));
    assertThat(first.notes()).extracting(Fault::message).contains("this column was read as: Cost");
    Map<String, String> confirmed = first.interpretation().guesses();
    assertThat(InstanceFiles.update(Company.withFamilies(), list, new Mapping(confirmed)).notes())
        .extracting(Fault::message)
        .noneMatch(note -> note.contains("read as"));
  }

  @Test
  void aPriceWithNoSiteGoesToEachSiteThatHasItsCodeButAnAmountDoesNot() {
    Instance mills =
        Answers.json(
            """
        {'qualities': [], 'products': [{'id': 'Mash', 'max': 1}],
         'sources': [{'id': 'Wheat North', 'site': 'North', 'codes': ['100100'], 'cost': 212},
                     {'id': 'Wheat South', 'site': 'South', 'codes': ['100100'], 'cost': 209},
                     {'id': 'Soya', 'codes': ['100200'], 'cost': 400}]}""");

    for (String list :
        List.of(
            "code,cost\n100100,230\n100200,410\n",
            "Article,Text,Price\n100100,WHEAT,230\n100200,SOYBEAN MEAL,410\n")) {
      assertThat(
              InstanceFiles.update(mills, list.getBytes(UTF_8), Mapping.NONE).instance().sources())
          .extracting(Item::cost)
          .containsExactly(230.0, 230.0, 410.0);
    }
    for (String amount : List.of("max", "stock")) {
      assertThatThrownBy(
              () ->
                  InstanceFiles.update(
                      mills, ("code," + amount + "\n100100,500\n").getBytes(UTF_8), Mapping.NONE))
          .hasMessageContaining("Give a column of sites");
    }
  }
}
