package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Range;
import poolwright.sheets.blocks.Mapping;

class NewcomersTest {
  private static final Instance PORT =
      Answers.json(
          """
      {'format': 'pooling-instance/1', 'name': 'Port', 'qualities': ['Fe'], 'periods': ['Mon', 'Tue'],
       'sources': [{'id': 'Fines', 'cost': 80, 'max': 100, 'quality': {'Fe': 62}}, {'id': 'Lump', 'cost': 90, 'quality': {'Fe': 64}}],
       'pools': [{'id': 'Pile'}],
       'products': [{'id': 'Ship 1', 'price': 100, 'min': [25, 0], 'max': [35, 0], 'qualityMin': {'Fe': 61}}],
       'arcs': [{'from': 'Fines', 'to': 'Pile', 'cost': 2}, {'from': 'Pile', 'to': 'Ship 1'}, {'from': 'Lump', 'to': 'Ship 1', 'maxShare': 0.3}],
       'groups': [{'id': 'Rail', 'from': ['Fines'], 'max': 90}, {'id': 'Coarse', 'from': ['Lump'], 'to': ['Ship 1'], 'max': 9}]}""");

  private static Instance update(Instance base, String table) {
    return InstanceFiles.update(base, table.getBytes(StandardCharsets.UTF_8), Mapping.NONE)
        .instance();
  }

  @Test
  void aNewShipIsConnectedLikeAnotherAndOrdersOnlyWhatItsRowSays() {
    String table = "Ship,Like,Period,Min,Max,Price\nShip 2,ship 1,Tue,40,50,\nShip 2,,,,,104\n";
    Instance next = update(PORT, table);

    Item ship = next.products().get(1);
    assertThat(List.of(ship.in("Mon").flow(), ship.in("Tue").flow()))
        .containsExactly(new Range(0, 0), new Range(40, 50));
    assertThat(ship.price()).isEqualTo(104);
    assertThat(ship.specification("Fe").min()).isEqualTo(61);
    assertThat(
            next.arcs().stream()
                .filter(arc -> arc.to().equals("Ship 2"))
                .map(arc -> arc.from() + " " + arc.share().max()))
        .containsExactly("Pile 1.0", "Lump 0.3");
    assertThat(next.groups())
        .extracting(group -> group.names(Field.GROUP_TO))
        .containsExactly(List.of(), List.of("Ship 1"), List.of("Ship 2"));
    assertThat(update(next, table)).isEqualTo(next);
  }

  @Test
  void aNewSourceJoinsTheGroupsOfItsModel() {
    Instance next = update(PORT, "like;name;cost;Fe\nFines;Spot cargo;75;60,5\n;Lump;91;\n");

    assertThat(next.sources())
        .extracting(Item::id, Item::cost, source -> source.level("Fe"))
        .containsExactly(
            tuple("Fines", 80.0, 62.0), tuple("Lump", 91.0, 64.0), tuple("Spot cargo", 75.0, 60.5));
    assertThat(next.itemsByKey().get(new ItemKey.Arc("Spot cargo", "Pile")).cost()).isEqualTo(2);
    assertThat(next.groups().get(0).names(Field.GROUP_FROM)).containsExactly("Fines", "Spot cargo");
  }

  @ParameterizedTest
  @CsvSource({"Finse, the network has no 'Finse'", "Pile, only a source or a product can be added"})
  void aModelThatWillNotDoIsNamedWithItsPlace(String model, String message) {
    assertThatThrownBy(() -> update(PORT, "name,like,cost\nSpot cargo," + model + ",75\n"))
        .hasMessageContaining("row 2")
        .hasMessageContaining(message);
  }
}
