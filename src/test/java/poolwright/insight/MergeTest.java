package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Merge;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.validate.Validator;

class MergeTest {
  private final Instance base = Example.TWO_FUELS.instance();
  private final Instance dearer = Answers.changed(base, "Fuel X", "", Field.PRICE, 11);

  @Test
  void separateEditsBothSurvive() {
    Merge merge =
        Merge.of(
            base,
            Answers.changed(base, "Fuel X", "", Field.MAX, 50).withArcs(base.arcs().subList(1, 6)),
            dearer);
    assertThat(merge.clashes()).isEmpty();
    assertThat(Differences.of(base, merge.network()))
        .extracting(Differences.InputChange::sentence)
        .containsExactly(
            "Price of Fuel X: 9 → 11",
            "Maximum of Fuel X: 100 → 50",
            "Connection Crude A → Tank removed");
  }

  @Test
  void theSameNumberChangedTwiceClashesUnlessBothAgree() {
    assertThat(
            Merge.of(base, Answers.changed(base, "Fuel X", "", Field.PRICE, 10), dearer).clashes())
        .containsExactly("the price of Fuel X is now 11");
    assertThat(Merge.of(base, dearer, dearer)).isEqualTo(new Merge(dearer, List.of()));
    assertThat(
            Merge.of(
                    base,
                    Answers.changed(base, "Crude A", "Tank", Field.COST, 1),
                    base.withArcs(base.arcs().subList(1, 6)))
                .clashes())
        .containsExactly("Crude A → Tank was removed");
  }

  private static Instance edited(Instance instance, String old, String now) {
    return InstanceJson.read(InstanceJson.write(instance).replace(old, now));
  }

  @Test
  void anEditFollowsARenameFromEitherSide() {
    Instance renamed = edited(base, "Crude A", "Sour crude");
    Instance edit = Answers.changed(base, "Crude A", "", Field.COST, 7);
    Instance both = edited(edit, "Crude A", "Sour crude");

    assertThat(Merge.of(base, renamed, edit)).isEqualTo(new Merge(both, List.of()));
    assertThat(Merge.of(base, edit, renamed)).isEqualTo(new Merge(both, List.of()));
    assertThat(Merge.of(base, renamed, edited(base, "Crude A", "Other")))
        .isEqualTo(new Merge(renamed, List.of("Crude A is now called Other")));
  }

  @Test
  void aSourceThatTakesAnothersPlaceDoesNotGetItsEditUnasked() {
    Instance replaced =
        edited(Answers.changed(base, "Crude A", "", Field.COST, 3), "Crude A", "Slops");

    assertThat(
            Merge.of(base, Answers.changed(base, "Crude A", "", Field.MAX, 70), replaced).clashes())
        .containsExactly("Crude A was replaced by Slops, and has other figures too");
  }

  @Test
  void twoEditsOfOneCellOfTiersClash() {
    Function<String, Instance> tiered =
        tiers ->
            Answers.json(
                "{'qualities': [], 'products': [{'id': 'P', 'min': 1}], 'sources': [{'id': 'A', 'cost': 9, 'tiers': {"
                    + tiers
                    + "}}]}");
    Merge merge =
        Merge.of(tiered.apply("'10': 8"), tiered.apply("'20': 8"), tiered.apply("'30': 8"));

    assertThat(merge)
        .isEqualTo(new Merge(tiered.apply("'20': 8"), List.of("the tiers of A are now 8 from 30")));
  }

  @Test
  void aFigureForAllPeriodsClashesWithAnEditOfOne() {
    Function<String, Instance> costing =
        cost ->
            Answers.json(
                "{'qualities': [], 'periods': ['May', 'June'], 'products': [{'id': 'P', 'min': 1}], 'sources': [{'id': 'A', 'cost': "
                    + cost
                    + "}]}");

    assertThat(Merge.of(costing.apply("5"), costing.apply("6"), costing.apply("[5, 7]")).clashes())
        .containsExactly("the cost of A in June is now 7");
    assertThat(Merge.of(costing.apply("5"), costing.apply("[6, 5]"), costing.apply("[5, 7]")))
        .isEqualTo(new Merge(costing.apply("[6, 7]"), List.of()));
  }

  @Test
  void aNodeThatIsKeptAgainstItsRemovalKeepsItsArcs() {
    Instance mine = Answers.changed(base, "Crude A", "", Field.COST, 7);
    Merge merge =
        Merge.of(
            base,
            mine,
            base.withItems(
                base.items().stream().filter(item -> !item.id().equals("Crude A")).toList()));

    assertThat(merge.clashes()).containsExactly("Crude A was removed");
    assertThat(Differences.of(mine, merge.network())).isEmpty();
  }

  private static Instance wheats(String family, String arcs, String groups) {
    return Answers.json(
        """
        {'qualities': [], 'families': [%s {'id': 'Hen'}],
         'sources': [{'id': 'Wheat N', %2$s 'cost': 1}, {'id': 'Wheat S', %2$s 'cost': 2}, {'id': 'Wheat middlings'}],
         'products': [{'id': 'Mash', 'family': 'Hen'}, {'id': 'Pellet', 'family': 'Hen'}],
         'arcs': [%3$s], 'groups': [%4$s]}"""
            .formatted(
                family.isEmpty() ? "" : "{'id': 'Wheat'},",
                family.isEmpty() ? "" : "'family': 'Wheat',",
                arcs,
                groups));
  }

  @Test
  void aLimitOnAFamilyThatWasRemovedMeanwhilePassesToItsMembers() {
    String shared = "{'from': 'Wheat', 'to': 'Hen', 'maxShare': 0.5}";
    String apart =
        "{'from': 'Wheat N', 'to': 'Hen', 'maxShare': 0.5}, {'from': 'Wheat S', 'to': 'Hen', 'maxShare': 0.5}";
    Instance mill = wheats("Wheat", shared, "");
    Instance limited =
        wheats(
            "Wheat",
            shared + ", {'from': 'Wheat', 'to': 'Mash', 'maxShare': 0.03}",
            "{'id': 'Contract', 'from': ['Wheat'], 'max': 9}");
    Instance removed = wheats("", apart, "");

    for (Merge merge :
        List.of(Merge.of(mill, removed, limited), Merge.of(mill, limited, removed))) {
      assertThat(merge.clashes()).isEmpty();
      assertThat(Validator.validate(merge.network()).flat().items())
          .containsExactlyInAnyOrderElementsOf(limited.flat().items());
    }
    Merge clash =
        Merge.of(
            mill,
            wheats("", apart + ", {'from': 'Wheat S', 'to': 'Mash', 'maxShare': 0.2}", ""),
            limited);
    assertThat(clash.clashes())
        .singleElement()
        .asString()
        .startsWith("the maximum share of Wheat S → Mash is now");
    assertThat(clash.network().arcs())
        .filteredOn(arc -> arc.to().equals("Mash"))
        .extracting(Item::from, arc -> arc.get(Field.MAX_SHARE))
        .containsExactlyInAnyOrder(Tuple.tuple("Wheat N", 0.03), Tuple.tuple("Wheat S", 0.2));
  }
}
