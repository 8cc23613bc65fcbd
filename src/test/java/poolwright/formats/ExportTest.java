package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import poolwright.Answers;
import poolwright.RandomNetworks;
import poolwright.Seeds;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.validate.Validator;
import poolwright.solver.Method;
import poolwright.solver.Result;

class ExportTest {
  private static final List<String> AWKWARD =
      List.of(
          "=1+1",
          "+x",
          "-2",
          "@SUM(A1)",
          "'=quoted",
          "'plain",
          " padded ",
          "a,b;c\"d",
          "007",
          "1e5",
          "Total",
          "cost",
          "Cost ",
          "max",
          "notes",
          "q max",
          "q",
          "Q",
          "name",
          "quality.z",
          "_x0041_",
          "é",
          "e\u0301",
          "a\u00A0b",
          "原油",
          "<b>&amp;",
          "Fe (%)",
          "(t)",
          "cots",
          "#1",
          "```",
          "set i /1/");

  private static Instance awkward(long seed) {
    Instance plain = RandomNetworks.any(seed);
    Random random = new Random(seed);
    Map<String, String> names = new HashMap<>(Map.of("", ""));
    for (List<String> group :
        List.of(plain.nodes().stream().map(Item::id).toList(), plain.qualities())) {
      List<String> shuffled = new ArrayList<>(AWKWARD);
      Collections.shuffle(shuffled, random);
      group.forEach(name -> names.put(name, shuffled.remove(0)));
    }
    List<Item> items =
        plain.items().stream()
            .map(
                item ->
                    new Item(
                        item.part(),
                        names.get(item.id()),
                        names.get(item.to()),
                        item.values().entrySet().stream()
                            .collect(
                                Collectors.toMap(
                                    value ->
                                        new Slot(
                                            value.getKey().field(),
                                            names.get(value.getKey().quality())),
                                    value -> value.getValue() / (seed % 2 == 0 ? 7e5 : 8)))))
            .toList();
    return Validator.validate(
        Instance.of(
            AWKWARD.get((int) seed % AWKWARD.size()),
            plain.qualities().stream().map(names::get).toList(),
            items));
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "CSV", "XLSX"})
  void instancesReadBackIdentical(FileType type) {
    for (int seed = 0; seed < Seeds.of(50); seed++) {
      Instance instance = awkward(seed);
      assertThat(Samples.read(type.write(instance, Method.GLOBAL)))
          .as("seed %d", seed)
          .isEqualTo(instance);
    }
    Instance large =
        new RandomNetworks(1, RandomNetworks.Feature.CAPACITIES)
            .build(Seeds.of(300), 100, Seeds.of(200), 40);
    assertThat(Samples.read(type.write(large, Method.GLOBAL))).isEqualTo(large);
  }

  @Test
  void aFormulaStaysTextInEveryExport() throws IOException {
    Instance instance = Samples.read(Samples.CSV.replace("Tank", "=1+1")).withName("=2+2");
    Result result = Answers.solve(instance, Method.AUTO);
    for (byte[] csv :
        List.of(
            FileType.CSV.write(instance, Method.GLOBAL), FileType.CSV.write(instance, result))) {
      assertThat(new String(csv, UTF_8)).contains("'=1+1").doesNotContainPattern("(?m)(^|,)\"?=");
    }
    for (byte[] file :
        List.of(
            FileType.XLSX.write(instance, Method.GLOBAL), FileType.XLSX.write(instance, result))) {
      try (Workbook book = new XSSFWorkbook(new ByteArrayInputStream(file))) {
        List<String> texts = new ArrayList<>();
        book.forEach(
            sheet ->
                sheet.forEach(
                    row ->
                        row.forEach(
                            cell -> {
                              assertThat(cell.getCellType()).isNotEqualTo(CellType.FORMULA);
                              texts.add(cell.toString());
                            })));
        assertThat(texts).contains("=1+1", "=2+2");
      }
    }
  }
}
