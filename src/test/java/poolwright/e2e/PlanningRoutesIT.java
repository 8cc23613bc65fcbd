package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Law;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Units;

/** Trials, cases and the library, as a script uses them. */
class PlanningRoutesIT {
  private static final Instance FUELS = Example.TWO_FUELS.instance();

  private final Api api = App.shared().admin();
  private final String team = api.team();

  private static Map<String, Object> named(
      String name, String id, String field, String how, double number) {
    return Map.of("name", name, "changes", List.of(Map.of("id", id, "field", field, how, number)));
  }

  private Instance network(String id) {
    return InstanceJson.read(api.get("/instances/" + id + "/export").text());
  }

  private Api.Answer list(String table) {
    return api.post("/teams/" + team + "/materials?filename=prices.csv", table.getBytes(UTF_8));
  }

  private Api.Answer follow(String instance, String... sources) {
    return api.call("PUT", "/instances/" + instance + "/materials", Map.of("follow", sources));
  }

  @Test
  void aTrialIsPricedAndCheckedAndIsNoRun() throws IOException {
    String path = "/instances/" + api.upload(team, FUELS);
    JsonNode trial =
        api.post(
                path + "/trials",
                new Plan(List.of(new Flow("Crude A", "Tank", 50), new Flow("Tank", "Fuel X", 50))))
            .expect(201);
    assertThat(trial.get("profit").asDouble()).isEqualTo(150);
    assertThat(trial.get("faults").findValuesAsText("place")).containsExactly("Fuel X");
    assertThat(
            Pdf.of(
                    api.get("/trials/" + trial.get("id").asText() + "/batch-sheet?money=true"),
                    "trial")
                .text())
        .contains("NOT A CHECKED PLAN", "Profit 150");
    assertThat(
            api.post(path + "/trials", new Plan(List.of(new Flow("Crude C", "Tank", 1))))
                .expect(422)
                .at("/faults/0/place")
                .asText())
        .isEqualTo("flows[0]");
    assertThat(api.get(path + "/runs").json().get("items")).isEmpty();
    api.call("DELETE", path, null).expect(204);
    api.get("/trials/" + trial.get("id").asText()).expect(404);
  }

  @Test
  void casesFollowTheirBaseAndAreNeverTakenForIt() {
    String id = api.upload(team, FUELS);
    String path = "/instances/" + id;
    api.post(path + "/cases", named("Cheap B", "Crude B", "cost", "times", 0.5)).expect(201);
    api.post(path + "/cases", named("No C", "Crude C", "max", "value", 0)).expect(201);
    api.post(path + "/cases", named("No C", "Crude C", "max", "value", 1)).expect(409);
    api.post(path + "/cases", named("Slip", "Crude D", "max", "value", 1)).expect(422);
    api.post(
            path + "/cases",
            Map.of("name", "Neither", "changes", List.of(Map.of("id", "Tank", "field", "max"))))
        .expect(422);
    api.post(
            path + "/cases",
            "{\"name\": \"Any X\", \"changes\": [{\"id\": \"Fuel X\", \"field\": \"qualityMax.sulfur\", \"value\": null}]}")
        .expect(201);

    Instance later =
        FUELS.withItems(
            FUELS.items().stream()
                .filter(entry -> !entry.id().equals("Crude C"))
                .map(
                    entry ->
                        entry.id().equals("Crude B") && entry.part() == Part.SOURCE
                            ? entry.with(Slot.of(Field.COST), 14)
                            : entry)
                .toList());
    api.post(path + "/revisions", Api.file(later)).expect(201);
    JsonNode runs = api.post(path + "/cases/runs", Map.of("timeLimit", 10)).expect(202);
    // Fuel Y takes three parts of B to one of A: 200 * (15 - 12) as it stands, and 200 * (15 -
    // 6.75) + 100 * (9 - 6.75) with B at 7.
    assertThat(api.ended(runs.get("base").asText()).get("profit").asDouble())
        .isCloseTo(600, within(1e-3));
    String cheap = runs.at("/cases/Cheap B").asText();
    assertThat(api.ended(cheap).get("profit").asDouble()).isCloseTo(1875, within(1e-3));
    JsonNode gone = api.ended(runs.at("/cases/No C").asText());
    assertThat(gone.get("state").asText()).isEqualTo("failed");
    assertThat(gone.get("error").asText()).contains("it changes 'Crude C', which has been removed");
    assertThat(api.get(path + "/cases").json().at("/items/1/fault").asText()).contains("Crude C");

    assertThat(api.get(path + "/runs").json().get("items")).hasSize(1);
    assertThat(api.get(path + "/trend").text()).doesNotContain(cheap);
    assertThat(api.get("/teams/" + team + "/dashboard").text()).doesNotContain(cheap);
    api.until(
        "/runs/" + cheap + "/explanation", json -> json.get("state").asText().equals("finished"));
    String report =
        api.post(
                "/reports",
                Map.of("title", "Cases", "cases", runs.get("base").asText(), "money", "none"))
            .expect(201)
            .get("url")
            .asText();
    assertThat(Api.open(report).text().replaceFirst("(?s).*</style>", ""))
        .contains("Cheap B", "Not solved")
        .doesNotContain("1,875", "-50%");
    api.call("DELETE", "/runs/" + runs.get("base").asText(), null).expect(204);
    api.get("/runs/" + cheap).expect(404);
    assertThat(Api.open(report).status()).isEqualTo(404);
  }

  @Test
  void aPriceListIsAppliedWholeOrNotAtAll() {
    String tonnes = api.upload(team, FUELS.withUnits(new Units("t", "EUR", Map.of())));
    String kilos =
        api.upload(
            team,
            FUELS
                .withUnits(new Units("kg", "EUR", Map.of()))
                .withBlending(Map.of("sulfur", new Law("", Law.Index.LOG, 0))));
    String dollars = api.upload(team, FUELS.withUnits(new Units("t", "USD", Map.of())));
    list("name,cost (EUR/t),sulfur\nCrude A,6,3\nCrude B,16,1").expect(201);
    follow(tonnes, "Crude A", "Crude C").expect(422);
    assertThat(follow(dollars, "Crude A").expect(422).toString())
        .contains("EUR/t, which cannot be converted to USD/t");
    assertThat(follow(tonnes, "Crude A", "Crude B").expect(200).get("revision").asInt())
        .isEqualTo(1);
    assertThat(follow(kilos, "Crude B").expect(200).get("revision").asInt()).isEqualTo(2);
    String copy = api.post("/instances/" + tonnes + "/copies", Map.of()).id();

    // The second network's law has no logarithm of 0, and no rate gives euros for dollars.
    list("name,cost,sulfur\nCrude A,7,\nCrude B,13,0").expect(422);
    list("name,cost (USD/t)\nCrude A,7").expect(422);
    api.post("/teams/" + team + "/materials?preview=true", "name,cost\nCrude A,9".getBytes(UTF_8))
        .expect(201);
    assertThat(network(tonnes).sources()).isEqualTo(FUELS.sources());
    assertThat(api.get("/teams/" + team + "/materials").json().findValuesAsText("cost"))
        .containsExactly("6.0", "16.0");

    assertThat(
            list("name,cost (ct/kg)\nCrude A,0.7\nCrude B,1.3")
                .expect(201)
                .get("instances")
                .findValuesAsText("revision"))
        .containsExactlyInAnyOrder("2", "2", "3");
    assertThat(
            Stream.of(tonnes, copy, kilos)
                .map(id -> network(id).sources().stream().map(Item::cost).toList()))
        .containsExactly(
            List.of(7.0, 13.0, 10.0), List.of(7.0, 13.0, 10.0), List.of(6.0, 0.013, 10.0));
    assertThat(list("name,cost\nCrude A,7").expect(201).get("instances")).isEmpty();
    String material = api.get("/teams/" + team + "/materials").json().at("/items/0/id").asText();
    assertThat(api.get("/materials/" + material + "/history").json().findValuesAsText("cost"))
        .containsExactly("7.0", "6.0");
    api.call("DELETE", "/teams/" + team, null).expect(204);
    api.get("/materials/" + material + "/history").expect(404);
  }
}
