package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Networks;
import poolwright.OuterChecker;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.solver.Result;

class CommandLineIT {
  private static final String FUELS = "src/main/resources/examples/two-fuels.json";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Haverly1,auto,auto",
    "Adhya1,single-in,native",
    "RT2,single-in-or-out,ojalgo",
    "rt2-fixed500,single-in,auto",
    "edge-huge-volumes,auto,auto",
    "edge-recycle,auto,auto"
  })
  void resultsPassTheIndependentChecker(String name, String method, String engine)
      throws IOException {
    Processes.Ended solve =
        Processes.poolwright(
            "solve", Networks.json(name), "--method", method, "--engine", engine, "--json");
    assertThat(solve.status()).as(solve.err()).isZero();
    Processes.Ended check =
        Processes.run(
            Map.of(),
            "python3",
            Path.of(OuterChecker.FOLDER, "check_plan.py"),
            Networks.json(name),
            Files.writeString(folder.resolve("result.json"), solve.out()));
    assertThat(check.out()).contains(", 0 faults");
  }

  @Test
  void aCertificateIsWrittenWhereANetworkCanHaveOneAndPassesItsChecker() {
    Path file = folder.resolve("bound.json");
    Processes.Ended solve =
        Processes.poolwright(
            "solve", Networks.json("Haverly1"), "--certificate", file, "--without", "scip,hull");
    Processes.Ended check =
        Processes.run(
            Map.of(),
            "python3",
            Path.of(OuterChecker.FOLDER, "check_certificate.py"),
            Networks.json("Haverly1"),
            file);
    Processes.Ended refused =
        Processes.poolwright("solve", Networks.json("periods-1"), "--certificate", file);

    assertThat(solve.err()).contains("proves that no plan has a profit above 400.");
    assertThat(check.status()).as(check.err()).isZero();
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("cannot have a certificate, because it has periods");
    assertThat(Processes.poolwright("solve", Networks.json("Haverly1"), "--without", "luck").err())
        .contains("'luck' is none of parts, ");
  }

  /**
   * The best mix is all Barley, at 200. Half and half costs 300, and each point of Barley saves 2.
   */
  @Test
  void solveKeepsNearAPlanInForce() throws IOException {
    Path network =
        Files.writeString(
            folder.resolve("mill.json"),
            """
            {"qualities": [], "sources": [{"id": "Barley", "cost": 2}, {"id": "Wheat", "cost": 4}],
             "products": [{"id": "Feed", "min": 100, "max": 100}]}""");
    Path plan =
        Files.writeString(
            folder.resolve("plan.csv"), "from,to,flow\nBarley,Feed,50\nWheat,Feed,50\n");
    Path older =
        Files.writeString(
            folder.resolve("older.csv"),
            "from,to,flow\nBarley,Feed,50\nWheat,Feed,45\nOats,Feed,5\n");
    Path foreign = Files.writeString(folder.resolve("foreign.csv"), "from,to,flow\nOats,Mash,5\n");
    Function<List<Object>, Processes.Ended> solve =
        options ->
            Processes.poolwright(
                Stream.concat(Stream.of("solve", network, "--json"), options.stream()).toArray());
    Function<List<Object>, Result> result =
        options -> Json.read(solve.apply(options).out(), Result.class);

    Result moved = result.apply(List.of("--in-force", plan, "--max-move", "0.05"));
    assertThat(moved.profit()).isCloseTo(-290, within(1e-4));
    assertThat(moved.bound()).isCloseTo(-200, within(0.1));
    assertThat(moved.changed()).containsExactly("Feed");
    assertThat(result.apply(List.of("--in-force", plan, "--min-saving", "1.1")).profit())
        .isCloseTo(-300, within(1e-4));
    assertThat(result.apply(List.of("--in-force", plan, "--hold", "Feed")).changed()).isEmpty();
    Processes.Ended removed = solve.apply(List.of("--in-force", older, "--max-move", "0.05"));
    assertThat(removed.err()).contains("warning: ", "no node 'Oats'");
    assertThat(Json.read(removed.out(), Result.class).profit()).isCloseTo(-290, within(1e-4));
    assertThat(solve.apply(List.of("--in-force", foreign)).status()).isEqualTo(2);
    assertThat(solve.apply(List.of("--in-force", plan, "--hold", "Fead")).err())
        .contains("did you mean 'Feed'");
    assertThat(solve.apply(List.of("--max-move", "0.05")).err()).contains("need --in-force");
  }

  @Test
  void solveShowsStocksAndNamesUnusedFigures() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("stock.json"),
            """
            {"periods": ["May", "June"], "qualities": [],
             "sources": [{"id": "Barley", "cost": [1, 5]}],
             "pools": [{"id": "Silo", "stockMax": 30}, {"id": "Bin", "holdingCost": 1}],
             "products": [{"id": "Feed", "min": 40}],
             "arcs": [{"from": "Barley", "to": "Silo"}, {"from": "Silo", "to": "Bin"},
                      {"from": "Bin", "to": "Feed"}]}""");

    Processes.Ended solved = Processes.poolwright("solve", file);

    assertThat(solved.out()).containsPattern("stock of Silo after May +30\n");
    assertThat(solved.err()).contains("pool 'Bin'", "keeps no stock without a stockMax");
  }

  @Test
  void generatePrintsTheNetworkOfItsSeedOrSavesAFamily() throws IOException {
    String options =
        "generate --sources 6 --pools 2 --products 4 --qualities 2 --density 0.4 --fixed-costs --seed ";
    Processes.Ended one = Processes.poolwright((Object[]) (options + "8").split(" "));
    Processes.poolwright(
        (Object[]) (options + "7 --count 2 -o " + folder.resolve("new")).split(" "));
    Processes.Ended wrong =
        Processes.poolwright((Object[]) (options + "8 --class one-pool").split(" "));

    assertThat(InstanceJson.read(one.out()).size()).startsWith("6 sources, 2 pools, 4 products");
    assertThat(folder.resolve("new/general-6-2-4-2-d40-f-s8.json")).hasContent(one.out());
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains("1 pool, not 2");
  }

  @Test
  void aBackupNamesTheFolderThatIsMissing() {
    Processes.Ended backup = Processes.poolwright("backup", folder.resolve("absent/all.zip"));

    assertThat(backup.status()).isEqualTo(2);
    assertThat(backup.err())
        .contains("there is no folder " + folder.resolve("absent"))
        .doesNotContain(".part");
  }

  @Test
  void exitStatusTellsAPlanFromNoneFromBadInput() throws IOException {
    Processes.Ended planned = Processes.poolwright("solve", FUELS);
    assertThat(planned.status()).isZero();
    assertThat(planned.out()).contains("Profit 400", "Crude B → Tank");
    assertThat(Processes.poolwright("solve", FUELS, "--method", "linear").status()).isEqualTo(1);
    Path broken = Files.writeString(folder.resolve("broken.json"), "{\"sources\": 3}");
    for (List<Object> arguments :
        List.<List<Object>>of(
            List.of("solve", broken),
            List.of("solve", "absent.json"),
            List.of("solve", FUELS, "--method", "best"),
            List.of("solve", FUELS, "--time-limit", "0"),
            List.of("worker"))) {
      Processes.Ended refused = Processes.poolwright(arguments.toArray());
      assertThat(refused.status()).as(refused.err()).isEqualTo(2);
      assertThat(refused.out()).isEmpty();
      assertThat(refused.err()).isNotBlank().doesNotContain("Exception");
    }
  }

  @Test
  void checkPricesAPlanAndSaysByItsStatusWhetherItHolds() throws IOException {
    Path plan = folder.resolve("plan.json");
    Files.writeString(
        plan,
        "{\"profit\": 1e9, \"flows\": [{\"from\": \"Crude C\", \"to\": \"Fuel X\", \"flow\": 10}]}");
    Processes.Ended good = Processes.poolwright("check", FUELS, plan, "--json");
    assertThat(good.status()).isZero();
    assertThat(Json.MAPPER.readTree(good.out()).toString())
        .isEqualTo("{\"profit\":-10.0,\"faults\":[]}");

    Files.writeString(plan, "from,to,flow\nCrude C,Fuel Y,10");
    Processes.Ended missed = Processes.poolwright("check", FUELS, plan);
    assertThat(missed.status()).isEqualTo(1);
    assertThat(missed.out()).contains("Profit 50", "sulfur in Fuel Y is 2, above 1.5 by 0.5");

    Files.writeString(plan, "from,to,flow\nCrude D,Fuel Y,10");
    assertThat(Processes.poolwright("check", FUELS, plan).status()).isEqualTo(2);
  }

  @Test
  void convertWritesFamiliesOutAsTheirDefinitionDoes() throws IOException {
    Path file =
        Files.write(folder.resolve("company.json"), Api.file(Example.COAST_AND_HILL.instance()));
    Processes.Ended expanded = Processes.poolwright("convert", file, "--to", "json", "--expand");
    assertThat(expanded.status()).isZero();
    assertThat(expanded.out()).doesNotContain("famil", "\"site\"", "codes");
    assertThat(InstanceJson.read(expanded.out()).itemsByKey())
        .isEqualTo(
            InstanceJson.read(
                    Processes.run(Map.of(), "python3", "src/test/python/expand.py", file).out())
                .itemsByKey());
  }
}
