package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.Test;
import poolwright.Company;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Slot;

/** A company with several mills keeps each figure once. */
class CompanyIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private Instance stored(String path) {
    return InstanceJson.read(api.get(path + "/export").text());
  }

  private static double figure(Instance instance, String id, Slot slot) {
    return new Families(instance).item(new ItemKey.Node(id)).get(slot);
  }

  @Test
  void fromItsWorkbookThroughAnErpListAndAFamilyToAnOffer() throws IOException {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .upload("Mills.xlsx", Company.file("two-mills.xlsx"))
          .sees("Are those sites")
          .shot("company-import");
      for (String answer :
          List.of(
              "A quality",
              "Yes, they are sites",
              "For all sites together",
              "An empty cell is a level of 0")) {
        planner.settle();
        planner.page.locator(".question.open vaadin-select-value-button").first().click();
        planner
            .page
            .locator("vaadin-select-overlay[opened]")
            .getByText(answer, new Locator.GetByTextOptions().setExact(true))
            .click();
      }
      planner
          .sees("70 sources")
          .doesNotSee("once the questions are answered")
          .click("Save")
          .sees("Read from Mills.xlsx.")
          .click("Solve")
          .sees("Proved best")
          .sees("1,047,281");
      String path =
          "/instances/"
              + api.get("/teams/" + team + "/instances").json().at("/items/0/id").asText();

      String unused = "100900;PALLET;North;9,50;EUR;1;ST;04.01.2027\n";
      planner
          .click("Update figures")
          .upload(
              "erp.csv",
              (new String(Company.file("erp-prices-week-1.csv"), UTF_8) + unused).getBytes(UTF_8))
          .sees("has no 'PALLET (100900)'");
      planner.mean(
          "Answer for row 72, column B (Material description)",
          "Skip PALLET (100900), now and from now on");
      planner
          .sees("Cost of Wheat North")
          .shot("company-erp")
          .click("Save")
          .sees("Revision 2")
          .doesNotSee("this column was read as")
          .click("Solve")
          .sees("1,047,561");
      api.post(
              path + "/updates",
              (new String(Company.file("erp-prices-week-2.csv"), UTF_8) + unused).getBytes(UTF_8))
          .expect(201);

      Spreadsheet grid =
          planner
              .open(path + "/edit")
              .grid()
              .marks("DM level of Wheat North", "inherited")
              .tab("Products");
      planner.page.getByLabel("Find a row").fill("Piglet");
      grid.set("Crude protein minimum of Weaner 1 North", "17.5");
      planner
          .sees("Change the Crude protein minimum of Weaner 1 North alone, or for the family?")
          .shots("company-edit")
          .click("All of Piglet");
      grid.shows("Crude protein minimum of Prestarter North", "17.5")
          .marks("Crude protein minimum of Weaner 1 North", "inherited")
          .tab("Connections")
          .shows("maximum share of Wheat in Piglet", "50");
      planner.shots("company-inclusion");
      grid.save().sees("Revision 4");
      assertThat(api.get(path + "/revisions/4/changes").json().findValuesAsText("what"))
          .containsExactly("Crude protein minimum of Piglet");

      planner.open(path).recipeSheet().choose("Family", "Broiler").choose("Site", "South");
      assertThat(planner.role(AriaRole.COMBOBOX, "Product").inputValue())
          .startsWith("Broiler")
          .endsWith("South");
      planner
          .solve()
          .sees("can rise to")
          .shot("company-buy")
          .tab("Flows")
          .sees("Each row is a recipe")
          .shots("company-recipes")
          .tab("What binds")
          .sees("(binds for")
          .shot("company-binds");

      planner
          .open(path)
          .tab("Offers")
          .click("New offer")
          .fill("Name of the lot", "Baltic wheat")
          .pick("Used like", "Wheat South")
          .fill("Amount (t)", "200")
          .fill("Price asked (EUR/t)", "205")
          .fill("Crude protein (%)", "12.5")
          .shots("company-offer-form")
          .click("Work it out")
          .sees("How much to take at each price")
          .shots("offer");
      JsonNode asked =
          StreamSupport.stream(
                  api.get(path + "/offers").json().at("/items/0/appraisal/steps").spliterator(),
                  false)
              .filter(step -> step.get("price").asDouble() == 205)
              .findFirst()
              .orElseThrow();
      String id = path.substring(path.lastIndexOf('/') + 1);
      double before = api.solve(id, "auto").get("profit").asDouble();
      planner.click("Accept").click("Save revision").sees("Revision 5").shots("company");
      JsonNode run = api.solve(id, "auto");
      assertThat(run.get("profit").asDouble() - before)
          .isPositive()
          .isCloseTo(asked.get("gain").asDouble(), within(0.01));
      assertThat(stored(path).stated().items(Part.FAMILY)).hasSize(65);
      assertThat(api.get(path + "/sweeps").json().get("items")).isEmpty();
      api.post(
              "/offers/" + api.get(path + "/offers").json().at("/items/0/id").asText() + "/accept",
              Map.of("revision", 5))
          .expect(409);
      try (Workbook book =
          WorkbookFactory.create(
              new ByteArrayInputStream(
                  api.get("/runs/" + run.get("id").asText() + "/export?format=xlsx")
                      .response()
                      .body()))) {
        assertThat(book.getSheet("Purchases").getRow(0))
            .extracting(Object::toString)
            .containsExactly("source", "code", "site", "amount (t)", "price (EUR/t)", "cost (EUR)");
      }
    }
  }

  @Test
  void aRecipeSheetChangesALimitForOneProductOrItsFamily() {
    String path = "/instances/" + api.upload(team, Example.COAST_AND_HILL.instance());
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet sheet =
          planner
              .open(path)
              .recipeSheet()
              .marks("energy minimum of Starter Coast", "inherited")
              .set("energy minimum of Starter Coast", "12.6");
      planner
          .shots("company-sheet")
          .click("Change the energy minimum for all of Broiler, not only Starter Coast")
          .sees("Energy minimum of Broiler: 12.6");
      sheet
          .choose("Product", "Grower Hill")
          .marks("energy minimum of Grower Hill", "changed")
          .save();
      planner.page.locator("vaadin-dialog-overlay[opened] vaadin-button[theme~=primary]").click();
      planner.sees("Revision 2");
    }
    assertThat(figure(stored(path), "Broiler", new Slot(Field.QUALITY_MIN, "energy")))
        .isEqualTo(12.6);
  }

  @Test
  void anOfferIsWorkedOutAgainOnceTheNetworkHasChanged() {
    String path = "/instances/" + api.upload(team, Example.COAST_AND_HILL.instance());
    String offer =
        "/offers/"
            + api.post(
                    path + "/offers",
                    Map.of("name", "Lot", "like", "Wheat Coast", "amount", 50, "price", 200))
                .id();
    api.post(path + "/updates", "name,cost\nWheat,190\n".getBytes(UTF_8)).expect(201);
    api.post(offer + "/accept", Map.of()).expect(409);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open(offer)
          .sees("That gains")
          .sees("The network has changed")
          .sees("Cost of Wheat: ")
          .shots("offer-changed")
          .click("Accept anyway")
          .shot("offer-accept-changed");
      planner.role(AriaRole.BUTTON, "Work it out again").last().click();
      planner
          .sees("Revision 2 ·")
          .sees("How much to take at each price")
          .doesNotSee("The network has changed")
          .click("Accept")
          .click("Save revision")
          .sees("Revision 3");
      planner.open(path).tab("Offers").sees("Accepted").shot("offers");
      planner.open(path + "/edit").grid().shows("used like of Lot", "Wheat Coast");
      planner.doesNotSee("has no connection").shot("offer-source");
    }
  }

  @Test
  void aThousandProductsAreEditedByKeyboard() {
    String path = "/instances/" + api.upload(team, Company.large());
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet grid =
          planner.open(path + "/edit").grid().tab("Products").click("minimum of Feed 1");
      IntStream.range(0, 20).forEach(row -> grid.type("5\n"));
      planner.page.getByLabel("Find a row").fill("Feed 1000");
      grid.click("Crude protein minimum of Feed 1000").type("18.5").press("Alt+ArrowUp");
      planner.sees("Changed for all of Dairy 40");
      grid.save().sees("Revision 2").sees("1,000 products").shot("company-large");
    }
    Instance saved = stored(path);
    assertThat(saved.products()).filteredOn(product -> product.flow().min() == 5).hasSize(20);
    assertThat(saved.products())
        .filteredOn(product -> product.specification("Crude protein").min() == 18.5)
        .hasSize(25);
  }

  @Test
  void theLibraryHasCodesAndAPriceForEachSite() {
    String id = api.upload(team, Company.withFamilies());
    String path = "/instances/" + id;
    String materials = "/teams/" + team + "/materials";
    api.post(materials + "?filename=erp.csv", Company.file("erp-prices-week-1.csv")).expect(201);
    api.call(
            "PUT",
            path + "/materials",
            Map.of("follow", Company.week(0).sources().stream().map(Item::id).toList()))
        .expect(200);
    assertThat(api.solve(id, "auto").get("profit").asDouble()).isCloseTo(-1047561.26, within(0.01));
    api.post(materials + "?filename=erp.csv", Company.file("erp-prices-week-2.csv")).expect(201);
    assertThat(api.solve(id, "auto").get("profit").asDouble()).isCloseTo(-1048458.04, within(0.01));
    api.post(
            materials + "?filename=lab.csv",
            "Article,Crude protein (%)\n100100,11.4\n".getBytes(UTF_8))
        .expect(201);
    assertThat(api.get(path + "/revisions/4/changes").json().findValuesAsText("what"))
        .containsExactly("Crude protein level of Wheat");

    String plain = api.team();
    String follower = "/instances/" + api.upload(plain, Example.COAST_AND_HILL.instance());
    api.post(
            "/teams/" + plain + "/materials?filename=a.csv", "name,cost\nOil,980\n".getBytes(UTF_8))
        .expect(201);
    api.call("PUT", follower + "/materials", Map.of("follow", List.of("Oil"))).expect(200);
    api.post(
            "/teams/" + plain + "/materials?filename=b.csv",
            "name,plant,cost\nOil,Hill,990\n".getBytes(UTF_8))
        .expect(201);
    assertThat(api.get(follower + "/revisions/2/changes").json().findValuesAsText("what"))
        .containsExactly("cost of Oil Hill");

    String other = api.team();
    String example = "/instances/" + api.upload(other, Example.COAST_AND_HILL.instance());
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open(example)
          .more("Add its sources to the library")
          .sees("figures of 11 sources")
          .open("/teams/" + other + "/library")
          .sees("Cost at Hill")
          .shots("company-library");
    }
    api.post(
            "/teams/" + other + "/materials?filename=erp.csv",
            "Code,Site,Price\n4010,Hill,199\n".getBytes(UTF_8))
        .expect(201);
    assertThat(api.get(example + "/revisions/2/changes").json().findValuesAsText("what"))
        .containsExactly("cost of Wheat Hill");
  }
}
