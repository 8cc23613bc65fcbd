package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import poolwright.Company;
import poolwright.CompanyJobs;
import poolwright.bench.Sheet;
import poolwright.formats.Example;
import poolwright.model.Instance;
import poolwright.model.Item;

/**
 * Each feature through the API, the browser and the command line, for a feed company at two sizes.
 */
public final class InterfacesBenchmark {
  private static final double TIME_LIMIT = 60;
  private static final byte[] PRICES =
      "name,cost\nMaterial 1,300\nMaterial 2,310\n".getBytes(UTF_8);

  private final App app;
  private final Api api;
  private final Path folder = Processes.scratch();

  /** The seconds that each step took, and the server's CPU seconds meanwhile, at each size. */
  private final Map<String, List<String>> figures = new LinkedHashMap<>();

  private InterfacesBenchmark(App app) {
    this.app = app;
    api = app.admin();
  }

  /** A first round at a small size compiles the server's paths, and is not shown. */
  public static void run(int largest) throws IOException {
    try (App app = App.serve(App.WITH_ADMIN)) {
      InterfacesBenchmark benchmark = new InterfacesBenchmark(app);
      benchmark.round(20, false);
      benchmark.figures.clear();
      benchmark.round(largest / 10, true);
      benchmark.round(largest, true);
      Sheet sheet =
          new Sheet(
              "interfaces",
              "step",
              largest / 10 + " products, s (server CPU)",
              largest + " products, s (server CPU)");
      benchmark.figures.forEach((step, own) -> sheet.row(step, own.get(0), own.get(1)));
      sheet.line("");
      benchmark.editing();
    }
  }

  private void round(int products, boolean commands) throws IOException {
    Instance company = CompanyJobs.feed(products, 0, 0, 1);
    String team = api.team();
    String id = time("API: upload JSON", () -> api.upload(team, company));
    String run = routes(team, id, company);
    screens(id, run, company);
    if (commands) {
      commands(company, run);
    }
  }

  private String routes(String team, String id, Instance company) {
    String instance = "/instances/" + id;
    byte[] workbook =
        time("API: the network as Excel", () -> file(instance + "/export?format=xlsx"));
    time(
        "API: upload that workbook",
        () -> api.post("/teams/" + team + "/instances?filename=a.xlsx", workbook).id());
    time("API: inspection", () -> file(instance + "/inspection"));
    String first = time("queue: solve", () -> solved(id));
    time("API: approve", () -> api.post(instance + "/approvals", Map.of("run", first)).id());
    time("API: a price list", () -> api.post(instance + "/updates", PRICES).id());
    time("API: the revision's changes", () -> file(instance + "/revisions/2/changes"));
    time("API: the plan in force", () -> file(instance + "/in-force"));
    String second = solved(id);
    String run = "/runs/" + second;
    JsonNode flows = time("API: the run", () -> api.get(run).json()).at("/result/flows");
    time("API: changes since the last run", () -> file(run + "/changes"));
    time("API: the plan as Excel", () -> file(run + "/export?format=xlsx"));
    time("API: batch sheet", () -> file(run + "/batch-sheet"));
    time(
        "API: check an own plan",
        () -> api.post(instance + "/trials", Map.of("flows", flows)).id());
    String url =
        time(
            "API: make a report",
            () ->
                api.post("/reports", Map.of("title", "Plan", "runs", List.of(second)))
                    .expect(201)
                    .get("url")
                    .asText());
    time("API: the report's page", () -> assertThat(Api.open(url).status()).isEqualTo(200));
    time(
        "API: the report as PDF",
        () -> assertThat(Api.open(url + "/report.pdf").status()).isEqualTo(200));
    time(
        "API: the report as Excel",
        () -> assertThat(Api.open(url + "/report.xlsx").status()).isEqualTo(200));
    JsonNode limits =
        time("queue: what binds", () -> studied(run + "/explanation")).at("/explanation/limits");
    List<JsonNode> binding =
        StreamSupport.stream(limits.spliterator(), false)
            .filter(limit -> limit.get("binds").asBoolean())
            .toList();
    note(
        "binding limits with no worth",
        binding.stream().filter(limit -> !limit.path("marginal").isNumber()).count()
            + " of "
            + binding.size());
    time("API: read what binds", () -> file(run + "/explanation"));
    note(
        "sources with a range",
        time("queue: ranges of costs", () -> studied(run + "/cost-ranges"))
                .path("costRanges")
                .size()
            + "");
    time(
        "queue: an offer",
        () ->
            studied(
                "/offers/"
                    + api.post(
                            instance + "/offers",
                            Map.of(
                                "name", "Lot", "like", "Material 1", "amount", 100, "price", 100))
                        .id()));
    String shortage = api.upload(team, CompanyJobs.withShortage(company));
    note(
        "limits in that conflict",
        time("queue: no plan, and why", () -> studied("/runs/" + solved(shortage) + "/explanation"))
                .at("/explanation/conflict")
                .size()
            + "");
    return second;
  }

  private void screens(String id, String run, Instance company) {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet sheet =
          time("browser: the network's page", () -> planner.go("/instances/" + id).recipeSheet());
      String product = company.products().get(1).id();
      String limit = company.qualities().get(0) + " minimum of " + product;
      time(
          "browser: another product",
          () -> sheet.choose("Product", product).marks(limit, "number"));
      time("browser: a typed cost", () -> sheet.set(limit, "1").planner().sees("Not saved:"));
      time(
          "browser: the run's page",
          () -> planner.go("/runs/" + run).sees("Recipes in raw sources"));
      for (String tab : List.of("Flows", "Products", "Qualities")) {
        time("browser: its tab " + tab, () -> settled(planner.tab(tab)));
      }
      time("browser: its tab What binds", () -> planner.tab("What binds").sees("if loosened"));
      time("browser: the review", () -> planner.go("/runs/" + run + "/review"));
      time("browser: the plan in force", () -> planner.go("/instances/" + id + "/in-force"));
      Spreadsheet grid =
          time("browser: the editor", () -> planner.go("/instances/" + id + "/edit").grid());
      time(
          "browser: save an edit",
          () -> grid.set("cost of Material 0", "333").save().sees("Revision 3"));
    }
  }

  private void commands(Instance company, String run) throws IOException {
    Path file = Files.write(folder.resolve("company.json"), Api.file(company));
    Path plan = Files.write(folder.resolve("plan.json"), file("/runs/" + run + "/export"));
    Path workbook = folder.resolve("company.xlsx");
    command("inspect", "inspect", file);
    command("convert to Excel", "convert", file, "--to", "xlsx", "-o", workbook);
    command("convert from Excel", "convert", workbook, "--to", "json");
    command("solve", "solve", file);
    command("check", "check", file, plan);
  }

  private void command(String step, Object... arguments) {
    time("command: " + step, () -> assertThat(Processes.poolwright(arguments).status()).isZero());
  }

  /**
   * The same steps in the editor for a small mill, and for 1,000 products in 40 families at 5
   * sites.
   */
  private void editing() {
    figures.clear();
    for (Instance network : List.of(Example.FEED_MILL.instance(), Company.large())) {
      String path = "/instances/" + api.upload(api.team(), network);
      Item product = network.products().get(0);
      String cell = "maximum of " + product.id();
      try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
        time("open the network's page", () -> planner.go(path).recipeSheet());
        Spreadsheet grid = time("open the editor", () -> planner.go(path + "/edit").grid());
        time("the table of products", () -> grid.tab("Products").marks(cell, "number"));
        grid.click(cell);
        CDPSession browser = planner.page.context().newCDPSession(planner.page);
        browser.send(
            "Performance.enable",
            JsonParser.parseString("{timeDomain: threadTicks}").getAsJsonObject());
        time(
            "20 figures, each typed and shown",
            () -> {
              IntStream.range(0, 20)
                  .forEach(
                      n ->
                          grid.type(900 + n + "\n")
                              .shows(cell, String.valueOf(900 + n))
                              .press("ArrowUp"));
              return settled(planner);
            });
        browser.send("Performance.getMetrics").getAsJsonArray("metrics").asList().stream()
            .map(metric -> metric.getAsJsonObject())
            .filter(metric -> metric.get("name").getAsString().equals("TaskDuration"))
            .forEach(
                metric ->
                    note(
                        "the browser's CPU for each, ms",
                        Sheet.fixed(1000 * metric.get("value").getAsDouble() / 20, 0)));
        time("the table of connections", () -> settled(grid.tab("Connections").planner()));
        time(
            "save, and back on the network's page",
            () -> grid.save().sees("Revision 2").recipeSheet());
      }
    }
    Sheet sheet =
        new Sheet("editing", "step", "Feed mill, s (server CPU)", "1,000 products, s (server CPU)");
    figures.forEach((step, own) -> sheet.row(step, own.get(0), own.get(1)));
  }

  private static Visitor settled(Visitor planner) {
    planner.drawn();
    return planner;
  }

  private byte[] file(String path) {
    Api.Answer answer = api.get(path);
    assertThat(answer.status()).as(path).isEqualTo(200);
    return answer.response().body();
  }

  private String solved(String instance) {
    return studied("/runs/" + api.start(instance, "auto", TIME_LIMIT)).get("id").asText();
  }

  /** It asks seldom, so that the server's time is that of the work. */
  private JsonNode studied(String path) {
    return await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(200))
        .atMost(Duration.ofMinutes(5))
        .until(
            () -> api.get(path).json(),
            json -> !json.get("state").asText().matches("queued|running"));
  }

  private <T> T time(String step, Supplier<T> action) {
    Duration cpu = cpu();
    long start = System.nanoTime();
    T outcome = action.get();
    note(
        step,
        Sheet.fixed((System.nanoTime() - start) / 1e9, 2)
            + " ("
            + Sheet.fixed(cpu().minus(cpu).toMillis() / 1e3, 2)
            + ")");
    return outcome;
  }

  private void note(String step, String figure) {
    System.err.println(step + ": " + figure);
    figures.computeIfAbsent(step, same -> new ArrayList<>()).add(figure);
  }

  private Duration cpu() {
    return app.process.info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
