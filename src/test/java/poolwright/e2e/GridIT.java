package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import poolwright.RandomNetworks;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;

/** The editor keeps every figure that a planner types or pastes. */
class GridIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private Instance stored(String id) {
    return InstanceJson.read(api.get("/instances/" + id + "/export").text());
  }

  @Test
  void sixSourcesGoInWithThreePastesAndFewClicks() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.open("/teams/" + team + "/instances").sees("New network");
      planner.page.evaluate(
          "() => { window.clicks = 0; addEventListener('mousedown', () => window.clicks++, true); }");
      Spreadsheet grid = planner.click("New network").grid();
      planner.shot("new-instance");
      grid.click("name of a new row")
          .paste(
              """
          Crude\tCost\tMax\tsulfur (%)
          A\t6\t300\t3%
          B\t16\t300\t1%
          C\t10\t300\t2%
          D\t30\t10\t4%
          E\t40\t10\t1.2%
          =F\t50\tn/a\t2%
          """);
      planner.sees("What do these pasted columns hold?").shots("edit-paste").click("Paste");
      grid.tab("Pools")
          .paste("North\t\t300\nSouth\t\t300\n")
          .tab("Products")
          .paste("X\t9\t\t100\t\t2.5\nY\t15\t\t200\t\t1.5\nZ\t1\t\t5\t\t4\n")
          .tab("Connections")
          .click("All to North")
          .click("All to South")
          .click("North to all")
          .click("South to all")
          .shows("A to North", "✓")
          .shows("A to X", "");
      planner.shots("edit-connections").field("Network name").click();
      grid.type("Six\n");
      planner.sees("6 sources, 2 pools, 3 products, 18 connections, 1 quality");

      assertThat((int) planner.page.evaluate("window.clicks")).isBetween(8, 15);
      // Y takes 200 of half B and half C at 13, and X 100 of half A and half C at 8.
      planner.solve().seesProfit("500");
    }
  }

  @Test
  void fiftyNumbersTypedAtFullSpeedOnASlowLinkAllArrive() {
    Instance network = new RandomNetworks(3).build(25, 2, 2, 1);
    String id = api.upload(team, network);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet grid = planner.open("/instances/" + id + "/edit").grid();
      planner.link(300);
      grid.click("cost of " + network.sources().get(0).id());
      IntStream.range(0, 25).forEach(s -> grid.type((25 + s) + ".5\t\t" + (700 + s) + "\n"));
      grid.save().sees("Revision 2");
    }
    assertThat(stored(id).sources())
        .map(source -> source.cost() + " " + source.flow().max())
        .isEqualTo(IntStream.range(0, 25).mapToObj(s -> (25.5 + s) + " " + (700.0 + s)).toList());
  }

  @Test
  void aGermanPlannerIsAskedAboutAPointAndLosesNothing() {
    String id = api.upload(team, Example.TWO_FUELS.instance());
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN, "de-DE")) {
      Spreadsheet grid = planner.open("/instances/" + id + "/edit").grid();
      grid.click("cost of Crude A")
          .paste("2,15\n2.35\n4,400\n")
          .shows("cost of Crude B", "2,35")
          .set("maximum of Crude A", "1.200")
          .marks("maximum of Crude A")
          .save()
          .sees("Nothing was saved")
          .sees("'1.200' could mean 1200 or 1,2")
          .shot("edit-question")
          .click("It is 1200")
          .doesNotSee("Nothing was saved");
      assertThat(grid.click("name of Crude A").press("Shift+ArrowRight", "Shift+ArrowDown").copy())
          .isEqualToNormalizingNewlines("Crude A\t2,15\nCrude B\t2,35");

      planner.click("Remove rows").sees("Removed 2 rows and 2 connections");
      grid.press("ControlOrMeta+z").shows("cost of Crude B", "2,35").press("ControlOrMeta+y");
      planner.doesNotSee("Crude B").click("Undo").page.context().setOffline(true);
      grid.click("maximum of Crude B").type("77");
      planner.page.context().setOffline(false);
      planner.page.reload();
      planner
          .sees("Your unsaved changes are back")
          .click("Discard")
          .sees("Discard your changes?")
          .click("Cancel")
          .grid()
          .save()
          .sees("Revision 2")
          .click("Edit")
          .grid();
      planner
          .doesNotSee("Your unsaved changes")
          .grid()
          .set("cost of Crude A", "1")
          .planner()
          .click("Discard")
          .click("Discard my changes")
          .click("Edit")
          .grid()
          .shows("cost of Crude A", "2,15");
    }
    assertThat(stored(id).sources())
        .map(source -> source.cost() + " " + source.flow().max())
        .containsExactly("2.15 1200.0", "2.35 77.0", "4.4 300.0");
  }

  @Test
  void everyExampleComesThroughTheGridUnchanged() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      for (Example example : Example.values()) {
        planner
            .go("/instances/" + api.upload(team, example.instance()) + "/edit")
            .grid()
            .save()
            .sees("Nothing has been changed yet");
      }
    }
  }

  @Test
  void tenThousandArcsAreEditedWithOnlyThoseInViewDrawn() {
    List<String> sources = IntStream.range(0, 100).mapToObj(i -> "S" + i).toList();
    List<String> products = IntStream.range(0, 100).mapToObj(i -> "P" + i).toList();
    List<Item> items = new ArrayList<>(Item.arcsBetween(sources, products));
    sources.forEach(name -> items.add(new Item(Part.SOURCE, name, "", Map.of())));
    products.forEach(name -> items.add(new Item(Part.PRODUCT, name, "", Map.of())));
    String id = api.upload(team, Instance.of("Wide", List.of(), items));
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet grid =
          planner
              .open("/instances/" + id + "/edit")
              .grid()
              .tab("Arcs")
              .press("ControlOrMeta+ArrowDown", "ArrowUp")
              .type("\t\t12\n")
              .shows("cost of S99 → P99", "12");
      assertThat(planner.shots("edit-large").page.locator(".sheet [data-label]").count())
          .isLessThan(1000);
      grid.choose("View", "As ticks").press("End", "ArrowDown", "Space").shows("S0 to P99", "");
      assertThat(planner.shot("edit-large-matrix").page.locator(".sheet [data-label]").count())
          .isLessThan(3000);
      grid.save().sees("Revision 2").sees("9,999 connections");
    }
    assertThat(stored(id).arcs())
        .filteredOn(arc -> arc.cost() != 0)
        .map(arc -> arc.from() + " " + arc.to() + " " + arc.cost())
        .containsExactly("S99 P99 12.0");
  }
}
