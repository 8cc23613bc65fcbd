package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;
import poolwright.formats.FileType;
import poolwright.formats.InstanceFiles;
import poolwright.formats.InstanceJson;
import poolwright.formats.Samples;
import poolwright.model.Instance;

class EditingIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();
  private final Instance fuels = Example.TWO_FUELS.instance();

  private Instance stored(String instance) {
    return InstanceJson.read(api.get("/instances/" + instance + "/export").text());
  }

  private Api.Answer patch(String instance, int base, String id, String field, double value) {
    return api.call(
        "PATCH",
        "/instances/" + instance + "/values",
        Map.of("base", base, "changes", List.of(Map.of("id", id, "field", field, "value", value))));
  }

  @Test
  void downloadsTheTemplateUploadsItEditsAPriceAndSeesTheProfitChange() throws IOException {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      byte[] template = planner.open("/teams/" + team + "/instances").download("Excel template");
      planner
          .upload("March.xlsx", template)
          .sees("Stored")
          .follow("March")
          .solve()
          .seesProfit("400");
      planner
          .follow("Open the network")
          .click("Edit")
          .grid()
          .tab("Products")
          .set("price of Fuel Y", "sixteen")
          .save()
          .sees("Products, Fuel Y, price")
          .sees("'sixteen' is not a number");
      planner
          .grid()
          .set("price of Fuel Y", "16")
          .planner()
          .fill("What changed, and why", "New contract")
          .follow("Runs")
          .sees("Leave without saving?")
          .click("Cancel")
          .click("Save revision")
          .sees("Revision 2")
          .solve()
          .seesProfit("600");
      assertThat(new String(planner.click("Download").download("CSV"), UTF_8))
          .contains("Crude C,Fuel Y,100");
      planner
          .click("Close")
          .more("Edit the network")
          .tab("Products")
          .sees("sulfur max")
          .shot("edit")
          .click("Discard");
      planner
          .tab("Revisions")
          .sees("New contract")
          .click("Changes")
          .sees("Price of Fuel Y")
          .shot("changes")
          .click("Close")
          .click("Restore")
          .sees("Restore revision 1?")
          .click("Restore")
          .sees("Revision 3");
      assertThat(InstanceFiles.read("x", planner.click("Download").download("Excel")).instance())
          .isEqualTo(fuels.withName("March"));
      planner
          .click("Close")
          .more("Upload revision")
          .upload("April.csv", Samples.CSV.replace(",16,", ",13,").getBytes(UTF_8))
          .sees("as revision 4")
          .sees("Cost of Crude B")
          .click("Close")
          .sees("Revision 4");
      for (String action : List.of("Copy", "Archive")) {
        planner.more(action);
        if (action.equals("Copy")) {
          planner.click("Copy").sees("Revision 1");
        }
      }
      planner.sees("This network is archived").click("Restore it").sees("Update figures");
      assertThat(planner.title()).isEqualTo("Copy of March");
    }
  }

  @Test
  void twoPeopleSavingAtOnceDoNotOverwriteEachOther() {
    String instance = api.upload(team, fuels);
    assertThat(
            fuels.sources().parallelStream()
                .map(source -> patch(instance, 1, source.id(), "max", 250).status()))
        .containsOnly(200);
    assertThat(stored(instance).sources()).allMatch(source -> source.flow().max() == 250);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.open("/instances/" + instance + "/edit").grid().set("cost of Crude A", "7");
      patch(instance, 4, "Crude A", "cost", 8).expect(200);
      patch(instance, 4, "Fuel X", "price", 10).expect(200);
      patch(instance, 4, "Fuel X", "price", 11).expect(409);
      planner
          .click("Save revision")
          .sees("the cost of Crude A is now 8")
          .tick("keep mine")
          .click("Save revision")
          .sees("Revision 7");
    }
    assertThat(
            api.get("/instances/" + instance + "/revisions/7/changes?since=4")
                .json()
                .findValuesAsText("after"))
        .containsExactly("7", "10");
    assertThat(
            patch(instance, 7, "Fuel Z", "price", 1).expect(422).at("/faults/0/message").asText())
        .contains("did you mean");
    api.call(
            "PATCH",
            "/instances/" + instance + "/values",
            Map.of("changes", List.of(Map.of("id", "Tank", "field", "max"))))
        .expect(422);
  }

  @Test
  void eachFileOfAZipHasItsOutcome() throws IOException {
    byte[] zip =
        Samples.zip(
            Map.of(
                "a/good.csv",
                Samples.CSV.getBytes(UTF_8),
                "b.xlsx",
                FileType.template(),
                "bad.csv",
                Samples.CSV.replace(",16,", ",x,").getBytes(UTF_8),
                "__MACOSX/._b",
                new byte[9]));
    JsonNode files =
        api.post("/teams/" + team + "/instances?filename=all.zip", zip).expect(201).get("files");
    assertThat(files)
        .extracting(
            file ->
                file.get("file").asText()
                    + " "
                    + file.at("/stored/name").asText()
                    + file.at("/faults/0/place").asText())
        .containsExactly("a/good.csv good", "b.xlsx b", "bad.csv row 3, column E (cost)");
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .upload("all.zip", zip)
          .sees("bad.csv was not stored")
          .sees("good.csv is the same as good, so nothing was stored.")
          .upload("good.csv", Samples.CSV.replace(",16,", ",17,").getBytes(UTF_8))
          .sees("There is already a network named good.")
          .click("As its next revision, it makes 1 change to revision 1")
          .sees("Cost of Crude B")
          .shot("upload-twin")
          .click("Its next revision")
          .sees("as revision 2")
          .shot("upload-zip");
    }
    Path folder = Processes.scratch();
    Processes.Ended converted =
        Processes.poolwright(
            "convert", Files.write(folder.resolve("all.zip"), zip), "--to", "json", "-o", folder);
    assertThat(converted.status()).isEqualTo(2);
    assertThat(converted.err()).startsWith("error: bad.csv: row 3");
    assertThat(InstanceJson.read(Files.readString(folder.resolve("b.json"))))
        .isEqualTo(fuels.withName("b"));
  }
}
