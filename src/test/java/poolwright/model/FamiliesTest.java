package poolwright.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import poolwright.Company;
import poolwright.OuterChecker;
import poolwright.RandomFamilies;
import poolwright.Seeds;
import poolwright.formats.FileType;
import poolwright.formats.InstanceFiles;
import poolwright.formats.InstanceJson;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Merge;
import poolwright.insight.change.Renames;
import poolwright.insight.change.Restating;
import poolwright.insight.change.RollForward;
import poolwright.insight.change.Variation;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.TooLargeException;
import poolwright.model.validate.Validator;
import poolwright.solver.Method;

class FamiliesTest {
  private static final String LOOP =
      """
 import json, sys
 sys.path.insert(0, sys.argv[1])
 from expand import expand
 for line in open(sys.argv[2], encoding="utf-8"):
     print(json.dumps(expand(json.loads(line))))
 """;

  private static final String MILL =
      """
 {"qualities": ["protein"],
  "families": [{"id": "Wheat", "cost": 200, "quality": {"protein": 11}}, {"id": "Broiler", "qualityMin": {"protein": 10}}],
  "sources": [{"id": "Wheat N", "family": "Wheat", "site": "N"}, {"id": "Wheat S", "family": "Wheat", "site": "S", "cost": 190}],
  "products": [{"id": "Starter", "family": "Broiler", "site": "N"}, {"id": "Grower", "family": "Broiler", "site": "S"}],
  "arcs": [{"from": "Wheat", "to": "Broiler", "maxShare": 0.5}]}""";

  @Test
  void familiesAreWrittenOutAsTheScriptDefines(@TempDir Path folder) throws IOException {
    List<String> drawn = IntStream.range(0, Seeds.of(500)).mapToObj(RandomFamilies::json).toList();
    Path file = Files.write(folder.resolve("drawn"), drawn);
    Process python =
        new ProcessBuilder("python3", "-B", "-c", LOOP, OuterChecker.FOLDER, file.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> expanded = python.inputReader(StandardCharsets.UTF_8).lines().toList();
    assertThat(expanded).hasSameSizeAs(drawn);
    for (int seed = 0; seed < drawn.size(); seed++) {
      assertThat(InstanceJson.read(drawn.get(seed)).itemsByKey())
          .as(drawn.get(seed))
          .isEqualTo(InstanceJson.read(expanded.get(seed)).itemsByKey());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "CSV", "XLSX"})
  void everyFormatReadsBackTheSame(FileType type) {
    for (int seed = 0; seed < Seeds.of(75); seed++) {
      Instance instance = RandomFamilies.instance(seed);
      assertThat(InstanceFiles.read("file", type.write(instance, Method.GLOBAL)).instance())
          .as(RandomFamilies.json(seed))
          .isEqualTo(instance);
    }
  }

  @Test
  void theCompanyIsItsFlatForm() {
    assertThat(Company.withFamilies().itemsByKey()).isEqualTo(Company.week(0).itemsByKey());
  }

  @Test
  void aChangeOfAMemberReachesNoOther() {
    for (int seed = 0; seed < Seeds.of(300); seed++) {
      Instance instance = RandomFamilies.instance(seed);
      Random random = new Random(seed);
      Map<Figure, Double> changes = new LinkedHashMap<>();
      for (Figure figure : Figure.given(instance).keySet()) {
        if (figure.slot().field().isNumber() && random.nextInt(5) == 0) {
          changes.put(
              figure.in(instance.horizon().get(random.nextInt(instance.horizon().size()))),
              random.nextBoolean() ? figure.absent() : 0.25);
        }
      }
      Instance flat = Figure.change(instance.flat(), changes);
      assertThat(Figure.change(instance, changes).flat()).as("seed " + seed).isEqualTo(flat);
      Instance fewer =
          flat.withArcs(flat.arcs().stream().filter(arc -> random.nextInt(6) > 0).toList());
      Instance restated = Restating.of(instance, fewer);
      assertThat(restated.itemsByKey()).as("seed " + seed).isEqualTo(fewer.itemsByKey());
      assertThat(restated.stated().items(Part.FAMILY))
          .isEqualTo(instance.stated().items(Part.FAMILY));
    }
  }

  @Test
  void tiersFollowTheCostOfAFamilyAsTheyDoThatOfEachMember() {
    for (int seed = 0; seed < Seeds.of(300); seed++) {
      Instance instance = RandomFamilies.instance(seed);
      Slot cost = Slot.of(Field.COST);
      Map<Figure, Double> change =
          Map.of(Figure.ofNode(seed % 2 == 0 ? "Grain family 1" : "Grain 0", cost), 12.0);
      Map<Figure, Double> each = new HashMap<>();
      for (Item source : Figure.change(instance, change).sources()) {
        instance
            .horizon()
            .forEach(
                period ->
                    each.put(Figure.of(source, cost.in(period)), source.get(cost.in(period))));
      }
      assertThat(Figure.change(instance, TierRates.with(instance, change)).sources())
          .as("seed " + seed)
          .isEqualTo(
              Figure.change(instance.flat(), TierRates.with(instance.flat(), each)).sources());
    }
  }

  @Test
  void rollingForwardKeepsTheFamilies() {
    for (int seed = 0; seed < Seeds.of(200); seed++) {
      Instance instance = RandomFamilies.instance(seed);
      if (!instance.periods().isEmpty()) {
        Instance rolled = RollForward.of(instance, new Plan(List.of()));
        assertThat(rolled.itemsByKey())
            .isEqualTo(RollForward.of(instance.flat(), new Plan(List.of())).itemsByKey());
        assertThat(rolled.stated().arcs()).hasSameSizeAs(instance.stated().arcs());
        Instance extended = RollForward.extended(instance, new Plan(List.of()), "Next");
        assertThat(extended.itemsByKey())
            .isEqualTo(
                RollForward.extended(instance.flat(), new Plan(List.of()), "Next").itemsByKey());
        assertThat(extended.stated().items(Part.FAMILY))
            .hasSameSizeAs(instance.stated().items(Part.FAMILY));
      }
    }
  }

  private static List<String> faults(String json) {
    return catchThrowableOfType(InvalidInstanceException.class, () -> InstanceJson.read(json))
        .faults()
        .stream()
        .map(Fault::toString)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
 "maxShare": 0.5 | "maxShare": 50 | line 5, arcs[0].maxShare: a share is a fraction from 0 to 1, not 50
 "cost": 200 | "price": 200 | line 2, families[0].price: this kind of item has no price
 "id": "Wheat", | "id": "Wheat", "family": "Wheat", | line 2, families[0].family: the family 'Wheat' is its own ancestor
 "Wheat", "site": "S" | "Weat", "site": "S" | line 3, sources[1].family: no family 'Weat'; did you mean 'Wheat'?
 "Broiler", "site": "S" | "Wheat", "site": "S" | line 4, products[1].family: 'Grower' is a product, but the family 'Wheat' has the source 'Wheat N'. Its members must be of one kind
 "to": "Broiler" | "to": "Broilers" | line 5, arcs[0].to: no node or family 'Broilers'; did you mean 'Broiler'?
 "id": "Grower", | "id": "Grower", "qualityMax": {"protein": 9}, | line 4, products[1].qualityMax.protein: the minimum 10 is above the maximum 9
 "id": "Grower" | "id": "Wheat" | line 4, products[1].id: 'Wheat' is already the name of a family
 """)
  void aFaultIsNamedOnceWhereItIsStated(String right, String wrong, String fault) {
    assertThat(faults(MILL.replace(right, wrong))).containsExactly(fault);
  }

  @Test
  void aGroupOfAnEmptyFamilyDoesNotBecomeOneOfEveryNode() {
    assertThat(
            faults(
                MILL.replace(
                    "\"families\": [",
                    "\"groups\": [{\"id\": \"G\", \"from\": [\"Oats\"], \"max\": 1}], \"families\": [{\"id\": \"Oats\"}, ")))
        .singleElement()
        .asString()
        .endsWith("'Oats' is a family with no members");
  }

  @Test
  void aThousandProductsMayBePlannedForTwelveMonths() {
    assertThat(
            Validator.validate(
                    Company.large()
                        .withPeriods(
                            IntStream.rangeClosed(1, 12)
                                .mapToObj(month -> "Month " + month)
                                .toList()))
                .arcs())
        .hasSize(31_000);
  }

  @Test
  void aLongCycleIsNamedOnce() {
    String cycle =
        IntStream.range(0, 5000)
            .mapToObj(n -> "{\"id\": \"F%d\", \"family\": \"F%d\"},".formatted(n, (n + 1) % 5000))
            .collect(Collectors.joining());
    assertThat(faults(MILL.replace("\"families\": [", "\"families\": [" + cycle)))
        .singleElement()
        .asString()
        .contains("the family 'F0' is its own ancestor, by way of F1, F2");
  }

  @Test
  void anExpansionPastTheLimitsNamesItsArc() {
    BiFunction<String, String, String> many =
        (list, family) ->
            IntStream.range(0, 9000)
                .mapToObj(
                    n -> "{\"id\": \"%s %d\", \"family\": \"%s\"},".formatted(family, n, family))
                .collect(Collectors.joining("", list, ""));
    String large =
        MILL.replace("\"sources\": [", many.apply("\"sources\": [", "Wheat"))
            .replace("\"products\": [", many.apply("\"products\": [", "Broiler"));
    assertThatThrownBy(() -> InstanceJson.read(large))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContainingAll("Wheat → Broiler", "200,000 connections");
  }

  private static Instance with(Instance base, Address address, double value) {
    return new Variation(List.of(Variation.Change.of(address, value, null))).on(base);
  }

  private static Address node(String id, String field) {
    return new Address(id, null, null, field, null, null, null, null);
  }

  private static Address share(String from, String to) {
    return new Address(null, from, to, "maxShare", null, null, null, null);
  }

  @Test
  void aDifferenceIsToldOnceWhereItIsStated() {
    Instance mill = InstanceJson.read(MILL);
    Instance changed =
        with(
            with(
                with(mill, node("Broiler", "qualityMin.protein"), 10.5),
                share("Wheat", "Starter"),
                1),
            node("Wheat N", "cost"),
            0);
    assertThat(Differences.of(mill, changed))
        .extracting(Differences.InputChange::sentence)
        .containsExactly(
            "Protein minimum of Broiler: 10 → 10.5",
            "Cost of Wheat N: 200 (from Wheat) → 0",
            "Maximum share of Wheat → Starter: 0.5 (from Wheat → Broiler) → 1");
    assertThat(changed.arcs()).extracting(arc -> arc.share().max()).containsExactly(1.0, 0.5);
    assertThat(Variation.between(mill, changed).on(mill)).isEqualTo(changed);
    assertThat(Variation.between(changed, mill).on(changed).flat()).isEqualTo(mill.flat());
  }

  @Test
  void aCaseSaysWhomAFamilysFigureDoesNotReach() {
    Variation dearer =
        new Variation(List.of(Variation.Change.of(node("Wheat", "cost"), null, 1.1)));
    Instance mill = InstanceJson.read(MILL);
    assertThat(dearer.on(mill).sources()).extracting(Item::cost).containsExactly(220.0, 190.0);
    assertThat(dearer.sentences(mill, true)).containsExactly("Cost of Wheat (not Wheat S) +10%");
  }

  @Test
  void aFactorOnAFamilyWithoutTheFigureReachesEachMember() {
    Variation dearer =
        new Variation(List.of(Variation.Change.of(node("Wheat", "cost"), null, 1.1)));
    Instance mill =
        InstanceJson.read(
            """
    {"format": "pooling-instance/1", "qualities": [], "families": [{"id": "Wheat"}],
     "sources": [{"id": "N", "family": "Wheat", "cost": 200}, {"id": "S", "family": "Wheat", "cost": 190}],
     "products": [{"id": "Feed", "min": 1}]}""");
    assertThat(dearer.on(mill).sources()).extracting(Item::cost).containsExactly(220.0, 209.0);
    assertThat(dearer.sentences(mill, true)).containsExactly("Cost of Wheat +10%");
  }

  @Test
  void twoPeoplesEditsOfAFamilyAndItsMembersMerge() {
    Instance mill = InstanceJson.read(MILL);
    Instance mine =
        with(
            InstanceJson.read(MILL.replace("Broiler", "Poultry")),
            node("Starter", "qualityMin.protein"),
            11);
    Instance theirs = with(mill, node("Broiler", "qualityMin.protein"), 9);
    Merge merge = Merge.of(mill, mine, theirs);
    assertThat(merge.clashes()).isEmpty();
    assertThat(merge.network()).isEqualTo(with(mine, node("Poultry", "qualityMin.protein"), 9));
    assertThat(Renames.plain(mill, mine)).containsEntry("Broiler", "Poultry");
    assertThat(
            Merge.of(mill, with(mill, node("Broiler", "qualityMin.protein"), 8), theirs).clashes())
        .containsExactly("the protein minimum of Broiler is now 9");
    Instance free = with(mill, node("Wheat N", "cost"), 0);
    Merge clash = Merge.of(mill, free, with(mill, node("Wheat N", "cost"), 5));
    assertThat(clash.clashes()).containsExactly("the cost of Wheat N is now 5");
    assertThat(clash.network()).isEqualTo(free);
  }

  @Test
  void aNetworkWithoutMoneyKeepsNoneInItsFamilies() {
    assertThat(InstanceJson.write(Figure.withoutMoney(InstanceJson.read(MILL))))
        .doesNotContain("200", "190");
  }
}
