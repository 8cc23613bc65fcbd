package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.google.gson.JsonParser;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.ScreenshotAnimations;
import com.microsoft.playwright.options.ViewportSize;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import poolwright.formats.Json;
import poolwright.model.text.Words;

/** A person in a real browser, with cookies of their own. */
final class Visitor implements AutoCloseable {
  /** Whether every picture is taken in both themes at both widths, which takes much longer. */
  private static final boolean EVERY_LOOK = Boolean.getBoolean("poolwright.everyLook");

  private static Browser browser;

  final Page page;
  private final App app;
  private final List<String> faults = new ArrayList<>();

  Visitor(App app) {
    this(app, "en-GB");
  }

  Visitor(App app, String locale) {
    this.app = app;
    page =
        browser()
            .newContext(
                new Browser.NewContextOptions()
                    .setViewportSize(1366, 850)
                    .setLocale(locale)
                    .setTimezoneId("Europe/London"))
            .newPage();
    page.setDefaultTimeout(Integer.getInteger("poolwright.patience", 45_000));
    page.onPageError(faults::add);
  }

  private static synchronized Browser browser() {
    if (browser == null) {
      // With no graphics card, Chromium would emulate one, which costs far more than plain drawing.
      BrowserType.LaunchOptions options =
          new BrowserType.LaunchOptions().setArgs(List.of("--disable-gpu"));
      Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
          .flatMap(
              folder ->
                  Stream.of("chromium", "chromium-browser", "google-chrome")
                      .map(name -> Path.of(folder, name)))
          .filter(Files::isExecutable)
          .findFirst()
          .ifPresent(options::setExecutablePath);
      browser = Playwright.create().chromium().launch(options);
      PlaywrightAssertions.setDefaultAssertionTimeout(
          Integer.getInteger("poolwright.patience", 45_000));
    }
    return browser;
  }

  static Visitor signedIn(App app, String email) {
    return signedIn(app, email, "en-GB");
  }

  static Visitor signedIn(App app, String email, String locale) {
    Visitor visitor =
        new Visitor(app, locale)
            .open("/login")
            .fill("Email", email)
            .fill("Password", App.PASSWORD)
            .click("Sign in");
    visitor.page.waitForSelector(".screen h1");
    return visitor;
  }

  /** Joins a team through an invitation, with a new account. */
  static Visitor invited(App app, Api owner, String team, String role, String email) {
    Visitor visitor = new Visitor(app);
    visitor.page.navigate(
        owner
            .post("/teams/" + team + "/invitations", Map.of("role", role))
            .expect(201)
            .get("url")
            .asText());
    return visitor.signUp(Words.capitalised(role), email);
  }

  static String email(String role) {
    return role + "-" + UUID.randomUUID().toString().substring(0, 8) + "@example.org";
  }

  Visitor signUp(String name, String email) {
    fill("Your name", name)
        .fill("Email", email)
        .fill("Password", App.PASSWORD)
        .click("Create account");
    page.waitForSelector(".screen h1");
    return this;
  }

  Visitor open(String path) {
    page.navigate(app.url + path);
    return this;
  }

  /** Moves to a screen as a link would, without loading the application again. */
  Visitor go(String path) {
    if (!page.url().startsWith(app.url)
        || page.url().contains("/shared/")
        || page.locator("main.gate").count() > 0
        || path.matches("/(login|setup|invite|reset|forgot).*")) {
      open(path);
    } else {
      settle();
      page.waitForResponse(
          Pattern.compile("v-r=uidl"),
          () ->
              page.evaluate(
                  "path => { const link = document.body.appendChild(document.createElement('a')); link.href = path; link.click(); link.remove(); }",
                  path + "?" + System.nanoTime()));
    }
    page.waitForSelector(".screen h1, .gate");
    settle();
    // The router takes a moment more than the server to finish, and may miss a click until then.
    drawn();
    return this;
  }

  String title() {
    return page.locator(".screen h1").innerText();
  }

  Visitor tick(String label) {
    top()
        .getByRole(AriaRole.CHECKBOX, new Locator.GetByRoleOptions().setName(label))
        .first()
        .click();
    return this;
  }

  /** Picks items of a field that is typed into. */
  Visitor pick(String label, String... items) {
    for (String item : items) {
      field(label).fill(item);
      page.locator("[role=option]:visible")
          .getByText(item, new Locator.GetByTextOptions().setExact(true))
          .first()
          .click();
    }
    if ("true".equals(field(label).getAttribute("aria-expanded"))) {
      field(label).press("Escape");
    }
    return this;
  }

  /** The open dialog, or else the page. */
  private Locator top() {
    settle();
    Locator dialogs = page.locator("vaadin-dialog-overlay[opened]");
    return dialogs.count() > 0 ? dialogs.last() : page.locator("body");
  }

  /** Waits until the server has answered everything that was asked. */
  void settle() {
    if (page.url().matches(".*/(shared|manual)/.*")) {
      return; // A shared report is a plain page.
    }
    page.waitForFunction(
        "() => { const clients = Object.values(window.Vaadin?.Flow?.clients ?? {}); return clients.length > 0 ? clients.every(client => !client.isActive()) : !!document.querySelector('main.gate'); }");
  }

  Locator field(String label) {
    return top()
        .getByLabel(label, new Locator.GetByLabelOptions().setExact(true))
        .and(page.locator("input, textarea"));
  }

  Visitor fill(String label, String value) {
    field(label).fill(value);
    field(label).blur();
    return this;
  }

  Locator role(AriaRole role, String name) {
    return top().getByRole(role, new Locator.GetByRoleOptions().setName(name).setExact(true));
  }

  Visitor click(String button) {
    role(AriaRole.BUTTON, button).first().click();
    return this;
  }

  /** Solves the instance whose page is open, and goes on to the run's page. */
  Visitor solve() {
    Locator link = role(AriaRole.LINK, "Open the whole plan");
    page.waitForSelector("pw-recipe .badge");
    String before = link.count() == 0 ? "" : link.getAttribute("href");
    click("Solve");
    link.and(page.locator("a:not([href='" + before + "'])")).click();
    page.waitForURL("**/runs/*");
    return this;
  }

  /** Opens an example from the list of networks, and goes on to its run's page. */
  Visitor example(String title) {
    click("All examples").click("Open " + title).follow("Open the whole plan");
    page.waitForURL("**/runs/*");
    return this;
  }

  /** Opens one of the tables of the network whose page is open. */
  Visitor figures(String table) {
    tab("Network")
        .top()
        .getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(table + " ("))
        .click();
    return this;
  }

  Visitor choose(String option) {
    role(AriaRole.RADIO, option).first().click();
    return this;
  }

  /** Takes an action from the page's menu. */
  Visitor more(String action) {
    role(AriaRole.MENUITEM, "More").click();
    role(AriaRole.MENUITEM, action).click();
    return this;
  }

  Visitor follow(String link) {
    role(AriaRole.LINK, link).first().click();
    return this;
  }

  Visitor tab(String name) {
    top().getByRole(AriaRole.TAB, new Locator.GetByRoleOptions().setName(name)).first().click();
    return this;
  }

  Visitor choose(String label, String option) {
    top()
        .locator("vaadin-select")
        .filter(new Locator.FilterOptions().setHas(page.locator("label:text-is('" + label + "')")))
        .locator("vaadin-select-value-button")
        .click();
    page.locator("vaadin-select-overlay[opened]")
        .getByText(option, new Locator.GetByTextOptions().setExact(true))
        .click();
    return this;
  }

  Visitor upload(String name, byte[] bytes) {
    top()
        .locator("vaadin-upload input[type=file]")
        .setInputFiles(new FilePayload(name, "application/octet-stream", bytes));
    return this;
  }

  byte[] download(String link) throws IOException {
    return Files.readAllBytes(page.waitForDownload(() -> follow(link)).path());
  }

  /**
   * Also waits for the server's answers, since the text may have been there before the last click.
   */
  Visitor sees(String text) {
    PlaywrightAssertions.assertThat(visible(text).first()).isVisible();
    page.waitForFunction(
        "() => Object.values(window.Vaadin?.Flow?.clients ?? {}).every(client => !client.isActive())");
    return this;
  }

  Visitor doesNotSee(String text) {
    PlaywrightAssertions.assertThat(visible(text)).hasCount(0);
    return this;
  }

  private Locator visible(String text) {
    return page.getByText(text).filter(new Locator.FilterOptions().setVisible(true));
  }

  /** The plan's profit or cost, on a run's page or on the recipe sheet. */
  Locator total() {
    return page.locator(
            ".summary .stat:has(.stat-label:text-matches('^(Profit|Cost)( in all)?$')) .stat-value")
        .first();
  }

  Visitor seesProfit(String profit) {
    PlaywrightAssertions.assertThat(total()).hasText(profit);
    return this;
  }

  /** Waits for two frames in a row with no request under way, so that the layout is done. */
  void drawn() {
    page.evaluate(
        """
     async () => {
       await document.fonts.ready;
       for (let quiet = 0; quiet < 2; ) {
         await new Promise(requestAnimationFrame);
         const clients = Object.values(window.Vaadin?.Flow?.clients ?? {});
         quiet = clients.some(client => client.isActive()) ? 0 : quiet + 1;
       }
     }""");
  }

  /** A picture of the window as it is. */
  Visitor shot(String name) {
    return EVERY_LOOK ? shots(name) : picture(name);
  }

  /** Saves a picture under target/screenshots. The manual's pictures come from there. */
  private Visitor picture(String name) {
    drawn();
    ViewportSize size = page.viewportSize();
    /* The frame scrolls inside the window, so the window is made as tall as the screen's content. */
    page.setViewportSize(
        size.width,
        ((Number)
                page.evaluate(
                    "least => Math.min(2600, Math.max(least, 70 + (document.querySelector('.screen') ?? document.body).offsetHeight))",
                    size.height - 150))
            .intValue());
    drawn();
    page.screenshot(
        new Page.ScreenshotOptions()
            .setAnimations(ScreenshotAnimations.DISABLED)
            .setPath(Path.of("target", "screenshots", name + ".png")));
    isAccessible(name);
    page.setViewportSize(size.width, size.height);
    return this;
  }

  @Override
  public void close() {
    try {
      page.context().close();
    } catch (PlaywrightException e) {
      // A browser that no longer answers must not fail the tests that follow.
      browser = null;
      throw e;
    }
    assertThat(faults).isEmpty();
  }

  /** Nothing makes the page or a card scroll sideways. */
  Visitor fitsTheWindow() {
    Object overflow =
        page.evaluate(
            "() => Math.max(...[document.documentElement, ...document.querySelectorAll('.screen, .screen .card')].map(box => box.scrollWidth - box.clientWidth))");
    if (((Number) overflow).intValue() > 1) {
      faults.add(
          "%s is %s px too wide for %d".formatted(page.url(), overflow, page.viewportSize().width));
    }
    return this;
  }

  /** Both tables of the recipe sheet show all their columns. */
  void cutsNoColumn() {
    assertThat(page.locator("pw-recipe .tabulator-tableholder").all())
        .hasSize(2)
        .allSatisfy(
            table ->
                assertThat(table.evaluate("table => table.scrollWidth - table.clientWidth"))
                    .isEqualTo(0));
  }

  /**
   * A picture on a phone in the dark theme, and one on a laptop in the light one. It must fit both.
   */
  Visitor shots(String name) {
    if (EVERY_LOOK) {
      screen(1366, ColorScheme.DARK).picture(name + "-dark");
      screen(390, ColorScheme.LIGHT).picture(name + "-phone-light");
    }
    screen(390, ColorScheme.DARK).picture(name + "-phone").fitsTheWindow();
    return screen(1366, ColorScheme.LIGHT).picture(name).fitsTheWindow();
  }

  private Visitor screen(int width, ColorScheme theme) {
    page.setViewportSize(width, 850);
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(theme));
    return this;
  }

  /** Chooses what a table or a column holds, by typing the start of it. */
  Visitor mean(String label, String option) {
    role(AriaRole.COMBOBOX, label).first().fill(option);
    page.locator("vaadin-combo-box-item:visible")
        .getByText(option, new Locator.GetByTextOptions().setExact(true))
        .first()
        .click();
    return this;
  }

  /** Chooses in a list that has no visible label. */
  Visitor answer(String label, String option) {
    top()
        .locator("vaadin-select-value-button")
        .filter(new Locator.FilterOptions().setVisible(true))
        .and(page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(label)))
        .click();
    page.locator("vaadin-select-overlay[opened]")
        .getByText(option, new Locator.GetByTextOptions().setExact(true))
        .click();
    return this;
  }

  Spreadsheet grid() {
    page.waitForSelector("pw-editor .sheet [data-label]");
    return new Spreadsheet(this);
  }

  Spreadsheet recipeSheet() {
    page.waitForSelector("pw-recipe .sheet [data-label]");
    return new Spreadsheet(this);
  }

  /** From now on each request takes this long. */
  Visitor link(int millis) {
    CDPSession session = page.context().newCDPSession(page);
    session.send("Network.enable");
    session.send(
        "Network.emulateNetworkConditions",
        JsonParser.parseString(
                Json.write(
                    Map.of(
                        "offline",
                        false,
                        "latency",
                        millis,
                        "downloadThroughput",
                        -1,
                        "uploadThroughput",
                        -1)))
            .getAsJsonObject());
    return this;
  }

  /** Each screen that is pictured is also put to axe-core, which a page loads only once. */
  private void isAccessible(String name) {
    if (!(Boolean) page.evaluate("'axe' in window")) {
      page.evaluate(AxeBuilder.getAxeScript());
    }
    // Describing every node that passes would take most of the time.
    List<?> violations =
        (List<?>)
            page.evaluate(
                """
        async () => {
          const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];
          const { violations } = await axe.run({ runOnly, resultTypes: ['violations'] });
          return violations
            .filter(rule => ['serious', 'critical'].includes(rule.impact))
            .map(({ id, nodes: [node] }) => `${id} at ${node.html} ${node.failureSummary}`);
        }""");
    violations.forEach(text -> faults.add(name + ": " + Words.printable(text.toString(), 600)));
  }
}
