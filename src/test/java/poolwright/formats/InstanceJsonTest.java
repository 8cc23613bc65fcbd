package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import poolwright.RandomNetworks;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;

class InstanceJsonTest {
  private static List<String> faults(String json) {
    return catchThrowableOfType(InvalidInstanceException.class, () -> InstanceJson.read(json))
        .faults()
        .stream()
        .map(Fault::toString)
        .toList();
  }

  @Test
  void listsEveryFaultWithItsPlace() {
    assertThat(
            faults(
                """
        {"format": "pooling-instance/1", "qualities": ["sulfur"],
         "sources": [{"id": "Crude A", "cost": "six", "quality": {"sulphur": 3}}],
         "pools": [{"id": "Tank", "maxx": 3}, {"id": "Crude A"}],
         "products": [{"id": "X", "min": 10, "max": 5}],
         "arcs": [{"from": "Crud A", "to": "Tank", "maxShare": 40},
                  {"from": "X", "to": "Tank", "fixedCost": -1}]}
        """))
        .containsExactlyInAnyOrder(
            "line 2, sources[0].cost: expected a number, but found the text \"six\"",
            "line 2, sources[0].quality.sulphur: no quality 'sulphur'; did you mean 'sulfur'?",
            "line 3, pools[0].maxx: unknown field 'maxx'; did you mean 'max'?",
            "line 3, pools[1].id: 'Crude A' is already the name of a source",
            "line 4, products[0].min: the minimum 10 is above the maximum 5",
            "line 5, arcs[0].from: no node 'Crud A'; did you mean 'Crude A'?",
            "line 5, arcs[0].maxShare: a share is a fraction from 0 to 1, not 40",
            "line 6, arcs[1].from: 'X' is a product, and nothing can leave a product",
            "line 6, arcs[1].fixedCost: fixedCost cannot be negative, but is -1");
  }

  @Test
  void saysWhereTheSyntaxBreaks() {
    assertThat(faults("{\n\"sources\": [}"))
        .singleElement()
        .asString()
        .startsWith("line 2, column 13: this is not valid JSON");
  }

  @Test
  void aLeadingCommentIsNamedAsTheCause() {
    for (String comment : List.of("// prices of May\n// draft\n", "/* prices\n of May */ ")) {
      assertThatThrownBy(
              () -> Samples.read(comment + InstanceJson.write(Example.TWO_FUELS.instance())))
          .hasMessageContaining("line 1")
          .hasMessageContaining("not valid JSON")
          .hasMessageContaining("comment");
    }
  }

  @Test
  void refusesRepeatedFieldsOtherFormatsAndOverflow() {
    String fuels = InstanceJson.write(Example.TWO_FUELS.instance());
    assertThat(faults(fuels.replace("\"cost\":6.0", "\"cost\":6,\"cost\":7")))
        .singleElement()
        .asString()
        .contains("'cost' is given twice");
    assertThat(faults(fuels.replace("instance/1", "instance/2")))
        .singleElement()
        .asString()
        .contains("pooling-instance/2");
    assertThat(faults(fuels.replace("\"cost\":6.0", "\"cost\":1e999")))
        .singleElement()
        .asString()
        .contains("sources[0].cost");
    assertThat(faults("[".repeat(10_000))).singleElement().asString().contains("nests");
  }

  @Test
  void readsBackWhatItWrites() {
    for (int seed = 0; seed < 100; seed++) {
      Instance instance = RandomNetworks.any(seed);
      assertThat(InstanceJson.read(InstanceJson.write(instance))).isEqualTo(instance);
    }
  }

  @Test
  void answersAnyDamageWithFaults() {
    String json = InstanceJson.write(Example.ORE_PORT.instance());
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      int at = random.nextInt(json.length());
      String damaged =
          json.substring(0, at)
              + List.of("", "null", "[", "\"", "-", "{}", ",").get(random.nextInt(7))
              + json.substring(Math.min(json.length(), at + random.nextInt(9)));
      try {
        InstanceJson.read(damaged);
      } catch (InvalidInstanceException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }
}
