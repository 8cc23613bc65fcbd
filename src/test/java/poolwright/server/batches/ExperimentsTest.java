package poolwright.server.batches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import poolwright.Networks;
import poolwright.formats.Example;
import poolwright.formats.Json;
import poolwright.insight.study.Profiles;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.server.Office;
import poolwright.server.instances.Classes;
import poolwright.server.instances.Generated;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Revisions;
import poolwright.server.removal.Removals;
import poolwright.server.reports.Reports;
import poolwright.server.runs.Run;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.teams.Tokens;
import poolwright.server.web.Refusal;
import poolwright.server.web.Release;
import poolwright.solver.Status;

/** Variants, seeds, methods that ran elsewhere, and what goes into a paper. */
@QuarkusTest
class ExperimentsTest {
  /** The plan of Two fuels that earns 400, which is its published optimum. */
  private static final List<Flow> BEST =
      List.of(
          new Flow("Crude B", "Tank", 100),
          new Flow("Tank", "Fuel Y", 100),
          new Flow("Crude C", "Fuel Y", 100));

  @Inject Office office;
  @Inject Instances instances;
  @Inject Revisions revisions;
  @Inject Generated generated;
  @Inject Classes classes;
  @Inject Batches batches;
  @Inject OutsidePlans outside;
  @Inject Reports reports;
  @Inject Removals removals;
  @Inject Tokens tokens;
  @TestHTTPResource URI server;
  private UUID team;
  private UUID fuels;

  @BeforeEach
  void aTeam() {
    team = office.team();
    fuels = store(Example.TWO_FUELS.instance());
  }

  private UUID store(Instance network) {
    return instances.create(office.admin, team, network, "").id();
  }

  private UUID solved(List<UUID> networks, int seeds, String methods) {
    UUID id =
        batches
            .start(
                office.admin,
                team,
                new Batches.BatchRequest(
                    null, networks, List.of(Json.read(methods, MethodEntry[].class)), 20.0, seeds))
            .id();
    Office.until(() -> batches.info(office.admin, id).active() == 0);
    return id;
  }

  private BatchResults results(UUID batch) {
    return batches.results(office.admin, batch);
  }

  private static OutsidePlans.Claim claim(
      Object instance, double scale, Double seconds, Double bound) {
    return new OutsidePlans.Claim(
        instance.toString(),
        BEST.stream().map(flow -> new Flow(flow.from(), flow.to(), scale * flow.flow())).toList(),
        seconds,
        bound);
  }

  private OutsidePlans.Joined add(
      Actor actor, UUID batch, String label, OutsidePlans.Claim... claims) {
    return outside.add(actor, batch, new OutsidePlans.ResultsRequest(label, List.of(claims)));
  }

  private static List<CSVRecord> rows(String csv) throws IOException {
    return CSVParser.parse(csv.replace("\uFEFF", ""), CSVFormat.DEFAULT.builder().setHeader().get())
        .getRecords();
  }

  private static Document xml(byte[] bytes) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(bytes));
  }

  private static String manual(String start) {
    String page = Networks.text(Path.of("docs/experiments.md"));
    int from = page.indexOf(start);
    return page.substring(from, page.indexOf("```", from));
  }

  @Test
  void theManualsScriptGoesFromNetworksToATable(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("compare.py"), manual("\"\"\"Usage"));
    ProcessBuilder script =
        new ProcessBuilder(
                "python3",
                "compare.py",
                server.toString(),
                "20",
                Networks.json("Haverly3").toString())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    script
        .environment()
        .put(
            "TOKEN",
            tokens.create(office.admin, new Tokens.NewToken("script", null, null, null)).token());

    assertThat(new String(script.start().getInputStream().readAllBytes(), UTF_8))
        .startsWith("Running every pool with one inlet or one outlet costs")
        .contains("4 networks");

    // By reference.csv, Haverly3 earns 750, and 700 with one inlet.
    assertThat(Files.readString(folder.resolve("results.tex")))
        .contains("\\toprule", "general-8-3-6-2-d70-s2", "Mean & ")
        .containsPattern("Haverly3 & .*750.*checkmark. 93.3\\\\%");
    assertThat(
            xml(Files.readAllBytes(folder.resolve("results.svg")))
                .getDocumentElement()
                .getTextContent())
        .contains("single-in-and-out");
    assertThat(rows(Files.readString(folder.resolve("results.csv")))).hasSize(60);
  }

  @Test
  void variantsAndSeedsAreRunAsAskedAndTheCsvCanRepeatThem() throws IOException {
    UUID batch =
        solved(
            List.of(store(Networks.instance("Adhya4"))),
            2,
            """
        ["single-out", {"label": "Plain", "method": "single-out", "strengthen": false},
         {"label": "=No cuts", "method": "global", "cuts": false, "threads": 1, "seed": 9007199254740993, "timeLimit": 15, "gap": 0.00005}]""");

    List<CSVRecord> rows = rows(new String(batches.csv(office.admin, batch).bytes(), UTF_8));
    assertThat(rows)
        .extracting(
            row ->
                Stream.of("label", "method", "seed", "strengthen", "cuts", "time limit", "gap")
                    .map(row::get)
                    .collect(Collectors.joining(" ")))
        .containsExactly(
            "single-out single-out 0 true true 20 0.0001",
            "single-out single-out 1 true true 20 0.0001",
            "Plain single-out 0 false true 20 0.0001",
            "Plain single-out 1 false true 20 0.0001",
            "'=No cuts global 9007199254740993 true false 15 0.00005",
            "'=No cuts global 9007199254740994 true false 15 0.00005");
    assertThat(rows.get(4).toMap())
        .containsAllEntriesOf(
            Map.of(
                "version",
                Release.VERSION,
                "threads",
                "1",
                "sources",
                "8",
                "pools",
                "2",
                "products",
                "5",
                "qualities",
                "4"));
    assertThat(Long.parseLong(rows.get(4).get("nodes"))).isPositive();
    assertThat(results(batch).rules())
        .singleElement()
        .extracting(RuleSummary::price, RuleSummary::instances)
        .containsExactly("14.87%", 1);
    assertThat(results(batch).qualityProfile())
        .extracting(Profiles.Curve::method)
        .containsExactly("single-out", "Plain", "=No cuts");
    assertThat(results(batch).qualityProfile())
        .allMatch(curve -> curve.steps().get(0).share() == 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | ["local", {"method": "local", "gap": 0.1}] | label of its own
      1 | [{"label": "Global", "method": "local"}] | name of one of
      1 | [{"label": "A"}] | method is missing
      1 | [{"label": "A", "method": "local", "gap": 5}] | gap must be
      1 | ["local", {"label": "A", "method": "local", "revision": 1}] | same revision
      0 | ["local"] | from 1 to 100""")
  void aWrongRequestStartsNothing(int seeds, String methods, String why) {
    assertThatThrownBy(() -> solved(List.of(fuels), seeds, methods))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(why);
    assertThat(batches.list(office.admin, team, null, null).items()).isEmpty();
  }

  @Test
  void claimsEnterNoProofNoPriceAndNoProfileOfTimes() throws IOException {
    UUID batch = solved(List.of(fuels), 1, "[\"single-in\"]");
    BatchResults before = results(batch);

    add(office.admin, batch, "Mine", claim(fuels, 1, 1e-6, 400.0));
    add(office.admin, batch, "Hopeful", claim("Two fuels", 0.5, 1e-6, 200.0));

    BatchResults after = results(batch);
    assertThat(after.standings())
        .isEqualTo(before.standings())
        .noneMatch(Standing::referenceProved);
    assertThat(after.rules()).isEqualTo(before.rules());
    assertThat(after.timeProfile()).isEqualTo(before.timeProfile());
    assertThat(after.narrowingRuns()).isEqualTo(before.narrowingRuns()).isPositive();
    assertThat(Matrix.of(after, Matrix.Shown.BOUNDS).lines().get(0).cells().subList(1, 3))
        .extracting(Matrix.Cell::printed)
        .containsExactly("200.00 (refuted)", "400.00");
    assertThat(new String(batches.latex(office.admin, batch, BatchTable.TIMES).bytes(), UTF_8))
        .contains("(claimed)");
    assertThat(rows(new String(batches.csv(office.admin, batch).bytes(), UTF_8)).get(1).toMap())
        .containsAllEntriesOf(
            Map.of(
                "label",
                "Mine",
                "profit",
                "400",
                "bound",
                "",
                "seconds",
                "",
                "claimed bound",
                "400",
                "reference proved",
                "false"));
  }

  @Test
  void aBetterPlanFromElsewhereIsTheBestKnownAndRepeatsHaveAMedian() {
    UUID batch = solved(List.of(fuels), 1, "[\"single-in-and-out\"]");
    Office.inTransaction(() -> Run.update("profit = 100 where batchId = ?1", batch));

    add(
        office.admin,
        batch,
        "Mine",
        claim(fuels, 1, 9.0, null),
        claim(fuels, 0.5, 1.0, null),
        claim(fuels, 0.6, 2.0, null),
        new OutsidePlans.Claim("Two fuels", null, 4.0, null));

    assertThat(results(batch).medians().get(1))
        .extracting(Tally::profit, Tally::seconds)
        .containsExactly(new Tally.Spread(220.0, null, 400.0), new Tally.Spread(3.0, 1.0, 9.0));
    assertThat(Matrix.of(results(batch), Matrix.Shown.SHARES).lines().get(0).cells())
        .extracting(Matrix.Cell::printed)
        .containsExactly("✓ 25.0%", "55.0%\n(none–100%)");
  }

  @Test
  void aRunThatStopsAtAWideGapHasNoTick() {
    UUID batch =
        solved(
            List.of(store(Networks.instance("Adhya1"))),
            1,
            "[{\"label\": \"Loose\", \"method\": \"global\", \"gap\": 0.9}]");
    Office.inTransaction(() -> Run.update("bound = 1.5 * profit where batchId = ?1", batch));

    assertThat(results(batch).standings())
        .singleElement()
        .extracting(one -> one.run().status(), Standing::concluded)
        .containsExactly(Status.OPTIMAL, false);
    assertThat(results(batch).timeProfile().get(0).steps()).isEmpty();
  }

  @Test
  void claimsAreJudgedOneByOneAndATieLeavesAProofAlone() {
    UUID batch = solved(List.of(fuels, store(Example.TWO_FUELS.instance())), 1, "[\"parametric\"]");

    add(
        office.admin,
        batch,
        "Mine",
        claim(fuels, 1 + 5e-7, null, 10.0),
        claim(fuels, 1, null, 900.0),
        claim(fuels, 1, null, 1000.0));

    Matrix bounds = Matrix.of(results(batch), Matrix.Shown.BOUNDS);
    assertThat(bounds.lines().get(0).cells())
        .extracting(Matrix.Cell::printed)
        .containsExactly("400.00", "900.00 (some refuted)\n(10.00–1,000.00)");
    assertThat(bounds.lines())
        .extracting(Matrix.Line::name)
        .containsExactly("Two fuels", "Two fuels (2)");
    assertThat(results(batch).standings().get(0).best()).isEqualTo(400);
    assertThat(new String(batches.latex(office.admin, batch, BatchTable.RUNS).bytes(), UTF_8))
        .contains("Two fuels & Mine &  & claimed");
  }

  @Test
  void eachWrongPlanIsNamedAndNothingIsStored() {
    UUID other = store(Example.TWO_FUELS.instance().withName("Not in it"));
    UUID batch = solved(List.of(fuels), 1, "[\"parametric\"]");
    revisions.patch(
        office.admin,
        fuels,
        List.of(
            new Revisions.ValueChange("Fuel Y", null, null, "max", null, null, null, null, 1000.0)),
        null,
        "");

    assertThatThrownBy(
            () ->
                add(
                    office.admin,
                    batch,
                    "Mine",
                    claim(fuels, 1, null, null),
                    claim(fuels, 2, null, null),
                    claim(other, 1, null, null),
                    claim(fuels, 1, -1.0, null),
                    claim(fuels, -1, null, null)))
        .isInstanceOfSatisfying(
            InvalidInstanceException.class,
            e ->
                assertThat(e.faults())
                    .extracting(Fault::place)
                    .containsExactlyInAnyOrder(
                        "results[1], on Two fuels",
                        "results[2]",
                        "results[3], on Two fuels",
                        "results[4], on Two fuels"));
    assertThat(results(batch).outside()).isEmpty();
  }

  @Test
  void aLabelIsItsUploadersAndGoesWithWhatIsDeleted() {
    UUID copy = store(Example.TWO_FUELS.instance().withName("Two fuels 2"));
    UUID batch =
        solved(List.of(fuels, copy), 1, "[{\"label\": \"Ours\", \"method\": \"parametric\"}]");
    Actor colleague = office.member(team, Role.EDITOR, UUID.randomUUID() + "@example.org");
    Actor viewer = office.member(team, Role.VIEWER, UUID.randomUUID() + "@example.org");
    outside.addFiles(
        office.admin,
        batch,
        "Mine",
        Map.of(
            "runs/Two fuels seed 1.json",
            manual("{\"seconds\"").getBytes(UTF_8),
            "two_fuels_2.csv",
            "from,to,flow\nCrude B,Tank,10\nTank,Fuel Y,10\nCrude C,Fuel Y,10".getBytes(UTF_8)));
    assertThat(results(batch).outside())
        .extracting(OutsidePlan.OutsideResult::profit)
        .containsExactly(400.0, 40.0);

    assertThat(add(office.admin, batch, "mine", claim(copy, 0.5, null, null)))
        .isEqualTo(new OutsidePlans.Joined("Mine", 1, 1));
    assertThat(batches.results(viewer, batch).outside())
        .extracting(OutsidePlan.OutsideResult::profit)
        .containsExactly(400.0, 200.0);
    assertThatThrownBy(() -> add(colleague, batch, "MINE", claim(copy, 1, null, null)))
        .hasMessageContaining("Administrator uploaded");
    assertThatThrownBy(() -> add(colleague, batch, "ours", claim(copy, 1, null, null)))
        .hasMessageContaining("ran here");
    assertThatThrownBy(() -> add(viewer, batch, "Theirs", claim(copy, 1, null, null)))
        .hasMessageContaining("editor");

    UUID report =
        reports
            .create(
                office.admin,
                new Reports.ReportRequest(
                    "Shared", null, null, null, null, batch, null, null, null),
                "")
            .id();
    outside.remove(colleague, batch, "Mine");
    assertThat(Json.write(reports.content(viewer, report).comparison()))
        .contains("Mine (ran elsewhere)", "1.5 s claimed")
        .doesNotContainPattern("\\b400\\b");
    assertThat(results(batch).methods()).hasSize(1);

    add(colleague, batch, "Mine", claim(copy, 1, null, null), claim(fuels, 1, null, null));
    removals.delete(office.admin, Removals.Scope.INSTANCE, copy);
    assertThat(Office.inTransaction(() -> OutsidePlan.count("batchId", batch))).isOne();
    removals.delete(office.admin, Removals.Scope.TEAM, team);
    assertThat(Office.inTransaction(() -> OutsidePlan.count("batchId", batch))).isZero();
  }

  @Test
  void namesStayTextInEveryChart() throws Exception {
    String label = "<script>&amp; %s ]]>";
    UUID batch =
        solved(
            List.of(fuels),
            1,
            Json.write(List.of("single-in", Map.of("label", label, "method", "global"))));

    for (BatchDrawing chart : BatchDrawing.values()) {
      Document svg = xml(batches.svg(office.admin, batch, chart).bytes());
      assertThat(svg.getElementsByTagName("script").getLength()).isZero();
      assertThat(svg.getDocumentElement().getTextContent())
          .contains(chart == BatchDrawing.PRICES ? "One inlet" : label);
    }
  }

  @Test
  void anArchivedNetworkDoesNotBlockSolvingLonger() throws IOException {
    UUID open = store(Networks.instance("Haverly3"));
    UUID batch = solved(List.of(fuels, open), 2, "[\"single-in\"]");
    instances.update(office.admin, fuels, null, true, null);

    assertThat(results(batch).narrowingRuns()).isOne();
    assertThat(results(batch).remarks())
        .contains("Solve longer passes over what is archived: Two fuels.");
    assertThat(batches.solveLonger(office.admin, batch, 20.0).runs()).isEqualTo(5);
    assertThat(rows(new String(batches.csv(office.admin, batch).bytes(), UTF_8)))
        .filteredOn(row -> row.get("further").equals("true"))
        .extracting(row -> row.get("instance"))
        .containsExactly("Haverly3");
  }

  @Test
  void aFamilyIsStoredOnceAndHasItsClass() {
    Function<String, List<UUID>> family =
        options ->
            generated
                .create(
                    office.admin,
                    team,
                    Json.read(
                        "{\"sources\": 6, \"products\": 5, " + options + "}",
                        Generated.FamilyRequest.class))
                .items()
                .stream()
                .map(Instances.InstanceInfo::id)
                .toList();
    List<UUID> first = family.apply("\"pools\": 3, \"qualities\": 2, \"density\": 1, \"count\": 2");

    assertThat(family.apply("\"pools\": 3, \"qualities\": 2, \"density\": 1, \"count\": 3"))
        .hasSize(3)
        .startsWith(first.get(0), first.get(1));
    assertThat(
            Stream.of(
                first,
                family.apply("\"class\": \"one-pool\", \"qualities\": 2"),
                family.apply("\"class\": \"one-quality\"")))
        .extracting(ids -> classes.of(office.admin, ids.get(0)).join().name())
        .containsExactly("General", "One pool", "One quality");
  }

  @Test
  void theCsvNamesTheSearchesThatWereOffAndTheRunThatGaveTheStart() throws IOException {
    UUID first = results(solved(List.of(fuels), 1, "[\"auto\"]")).standings().get(0).run().id();
    UUID batch =
        solved(
            List.of(fuels),
            1,
            """
        [{"label": "lean", "method": "auto", "without": ["hull", "scip"], "startFromBest": true}]""");

    assertThat(rows(new String(batches.csv(office.admin, batch).bytes(), UTF_8)))
        .singleElement()
        .extracting(row -> row.get("without"), row -> row.get("start from"))
        .containsExactly("scip,hull", first.toString());
    assertThatThrownBy(
            () -> solved(List.of(fuels), 1, "[{\"method\": \"auto\", \"without\": [\"luck\"]}]"))
        .hasMessageContaining("'luck' is none of");
  }

  @Test
  void anEmptyPlanFromElsewhereCountsAsNoneLikeOneOfOurs() {
    UUID batch = solved(List.of(fuels), 1, "[\"auto\"]");
    add(office.admin, batch, "Idle", claim(fuels, 0, 1.0, 500.0));

    assertThat(results(batch).outside())
        .singleElement()
        .extracting(OutsidePlan.OutsideResult::shareOfBest)
        .isNull();
  }

  @Test
  void aComparisonSaysWhichRevisionItSolvedOnceThereIsALaterOne() {
    UUID batch = solved(List.of(fuels), 1, "[\"auto\"]");
    assertThat(results(batch).remarks()).noneMatch(remark -> remark.contains("no longer"));

    revisions.patch(
        office.admin,
        fuels,
        List.of(
            Json.read(
                "{\"id\": \"Crude B\", \"field\": \"cost\", \"value\": 13}",
                Revisions.ValueChange.class)),
        null,
        null);

    assertThat(results(batch).remarks())
        .contains("This comparison solved revision 1 of Two fuels, which is no longer the latest.");
  }
}
