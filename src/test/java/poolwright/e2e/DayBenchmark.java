package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.Company;
import poolwright.Copies;
import poolwright.Published;
import poolwright.bench.Sheet;
import poolwright.formats.Example;
import poolwright.formats.FileType;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

/** The waits of a planner's day: on the recipe sheet, and for a price list. */
public final class DayBenchmark {
  private static final int INSTANCES = 200;
  private static final int COMPANIES = 27;

  private final Sheet table = new Sheet("day", "measure", "samples", "median ms", "longest ms");
  private final Api api;

  private DayBenchmark(App app) {
    api = app.admin();
  }

  public static void run() throws IOException {
    try (App app = new App(List.of(Processes.LAUNCHER), List.of(App.WITH_ADMIN))) {
      DayBenchmark benchmark = new DayBenchmark(app);
      try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
        benchmark.mill(planner);
        if (Published.has("feed-af2")) {
          benchmark.largeMill(planner);
        } else {
          System.err.println(Published.absence("feed-af2"));
        }
        benchmark.review(planner);
      }
      benchmark.priceList();
    }
  }

  private void time(String measure, int samples, IntConsumer prepare, IntConsumer action) {
    long[] millis = new long[samples];
    for (int n = 0; n < samples; n++) {
      prepare.accept(n);
      long start = System.nanoTime();
      action.accept(n);
      millis[n] = (System.nanoTime() - start) / 1_000_000;
    }
    Arrays.sort(millis);
    table.row(measure, samples, millis[samples / 2], millis[samples - 1]);
  }

  /** It looks at each frame, where a locator would look ever less often. */
  private static void await(Visitor planner, String selector, String text) {
    planner.page.waitForFunction(
        "([selector, text]) => [...document.querySelectorAll(selector)].some(found => found.textContent.includes(text))",
        List.of(selector, text));
  }

  private void mill(Visitor planner) {
    Spreadsheet sheet =
        planner
            .go("/instances/" + api.upload(api.team(), Example.FEED_MILL.instance()))
            .click("Solve")
            .sees(" per 0.")
            .recipeSheet();
    time(
        "Feed mill: from Ctrl+Enter to the proved plan",
        20,
        n -> {
          planner.sees(" per 0.");
          sheet.click("protein minimum of Starter feed").type(String.valueOf(21 + n / 8.0));
        },
        n -> {
          sheet.press("Control+Enter");
          await(planner, "pw-recipe .summary:not(.stale) .badge", "Proved best");
        });
  }

  private void largeMill(Visitor planner) {
    Instance mill = Published.instance("feed-af2");
    String id = api.upload(api.team(), mill);
    api.ended(api.start(id, "auto", 5));
    Spreadsheet sheet = planner.go("/instances/" + id).recipeSheet();
    IntFunction<String> product = n -> mill.products().get(n + 1).id();
    time(
        "feed-af2: another product",
        10,
        n -> {},
        n -> {
          planner.page.selectOption("pw-recipe select", product.apply(n));
          planner.page.waitForFunction(
              "name => document.querySelector(`[data-label='cost of ${name}']`)", product.apply(n));
        });
    String limit = mill.qualities().get(0) + " minimum of " + product.apply(9);
    time(
        "feed-af2: a limit, from Enter to its cell",
        10,
        n -> sheet.click(limit).type("0.0" + (n + 1) + "1"),
        n -> {
          sheet.press("Enter");
          await(planner, "[data-label='" + limit + "']", "0.0" + (n + 1) + "1");
        });
    planner.tick("My own recipe");
    sheet.choose("Start from the plan", "rounded to 1%");
    Locator first = planner.page.locator("pw-recipe .own").first();
    time(
        "feed-af2: an own share, from Enter to its cost",
        10,
        n -> {
          planner.settle();
          first.click();
          sheet.type(String.valueOf(50 + n));
        },
        n -> {
          String before = planner.page.locator("pw-recipe .stats").textContent();
          sheet.press("Enter");
          planner.page.waitForFunction(
              "before => document.querySelector('pw-recipe .stats').textContent !== before",
              before);
        });
    planner.shots("recipe-large");
  }

  private void priceList() {
    String team = api.team();
    Instance mill = Example.FEED_MILL.instance();
    api.post("/teams/" + team + "/materials", FileType.CSV.write(mill, Method.GLOBAL)).expect(201);
    List<String> sources = mill.sources().stream().map(Item::id).toList();
    List<String> ids =
        IntStream.range(0, INSTANCES)
            .mapToObj(n -> api.upload(team, mill.withName("Mill " + n)))
            .toList();
    ids.forEach(
        id ->
            api.call("PUT", "/instances/" + id + "/materials", Map.of("follow", sources))
                .expect(200));
    AtomicInteger day = new AtomicInteger();
    IntConsumer send =
        n -> {
          int rise = day.incrementAndGet();
          String prices =
              mill.sources().stream()
                  .map(source -> source.id() + "," + (source.cost() + rise))
                  .collect(Collectors.joining("\n", "name,cost\n", ""));
          assertThat(
                  api.post("/teams/" + team + "/materials", prices.getBytes(UTF_8))
                      .expect(201)
                      .get("instances"))
              .hasSize(INSTANCES);
        };
    time("A price list that revises 200 networks", 3, n -> {}, send);
    Plan plan = Solving.solve(mill, Options.of(Method.AUTO)).plan();
    ids.forEach(id -> approve(id, plan));
    time("The same, with the standing of each one's plan in force", 3, n -> {}, send);
    assertThat(api.get("/instances/" + ids.get(0) + "/in-force").json().get("revision"))
        .isEqualTo(api.get("/instances/" + ids.get(0)).json().get("revision"));
    ids.forEach(
        id -> api.call("PATCH", "/instances/" + id, Map.of("solveOnRevision", true)).expect(200));
    time("The same, where each also queues a run", 1, n -> {}, send);
  }

  private void approve(String instance, Plan plan) {
    String path = "/instances/" + instance;
    api.post(
            path + "/approvals",
            Map.of("trial", api.post(path + "/trials", Map.of("flows", plan.flows())).id()))
        .expect(201);
  }

  /** The company's products many times over, with its second week's best plan as the proposal. */
  private void review(Visitor planner) {
    Instance company = Company.week(2);
    Instance ungrouped =
        company.withItems(
            company.items().stream().filter(item -> item.part() != Part.GROUP).toList());
    UnaryOperator<Plan> copied =
        plan ->
            new Plan(
                IntStream.range(0, COMPANIES)
                    .boxed()
                    .flatMap(
                        n ->
                            plan.flows().stream()
                                .map(
                                    flow ->
                                        new Flow(flow.from(), n + "/" + flow.to(), flow.flow())))
                    .toList());
    String id = api.upload(api.team(), Copies.sharingSources(ungrouped, COMPANIES));
    approve(id, copied.apply(Company.inForce()));
    Plan proposal = copied.apply(Solving.solve(ungrouped, Options.of(Method.AUTO)).plan());
    String run =
        api.post(
                "/instances/" + id + "/runs",
                Map.of("method", "local", "timeLimit", 5, "start", proposal.flows()))
            .id();
    api.ended(run);
    api.until("/runs/" + run + "/thresholds", found -> !found.get("working").asBoolean());
    time(
        "The review of " + COMPANIES * company.products().size() + " products",
        5,
        n -> planner.go("/account"),
        n -> {
          planner.go("/runs/" + run + "/review");
          await(planner, "vaadin-grid-cell-content", "→");
        });
  }
}
