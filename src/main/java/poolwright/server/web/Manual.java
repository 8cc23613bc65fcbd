package poolwright.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.quarkus.qute.Location;
import io.quarkus.qute.RawString;
import io.quarkus.qute.Template;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/**
 * Serves the pages under {@code docs}, so that an installation has the manual of its own version.
 */
@Singleton
public class Manual {
  public static final String PATH = "manual/";

  public record Page(String name, String title) {}

  private static final List<Page> PAGES =
      List.of(
          new Page("guide", "Guide"),
          new Page("in-force", "Plan in force"),
          new Page("schedules", "Schedules"),
          new Page("modelling", "Modelling"),
          new Page("spreadsheets", "Spreadsheets"),
          new Page("formats", "Formats"),
          new Page("methods", "Methods"),
          new Page("explanations", "Explanations"),
          new Page("experiments", "Experiments"),
          new Page("api", "API"),
          new Page("operations", "Operations"),
          new Page("architecture", "Architecture"),
          new Page("benchmarks", "Benchmarks"),
          new Page("papers", "Papers"));
  private static final List<Extension> EXTENSIONS =
      List.of(TablesExtension.create(), HeadingAnchorExtension.create());

  private final Template frame;

  Manual(@Location("manual.html") Template frame) {
    this.frame = frame;
  }

  void install(@Observes Router router) {
    router
        .getWithRegex(
            "/"
                + PATH
                + "(?<page>"
                + PAGES.stream().map(Page::name).collect(Collectors.joining("|"))
                + ")([.]md)?")
        .blockingHandler(this::serve, false);
  }

  private void serve(RoutingContext context) {
    String page = context.pathParam("page");
    try (InputStream in =
        requireNonNull(Manual.class.getResourceAsStream("/" + PATH + page + ".md"))) {
      String html =
          HtmlRenderer.builder()
              .extensions(EXTENSIONS)
              .escapeHtml(true)
              // Wide tables and code scroll, which the keyboard must be able to do too.
              .attributeProviderFactory(
                  any ->
                      (node, tag, attributes) -> {
                        if (tag.equals("table") || tag.equals("pre")) {
                          attributes.put("tabindex", "0");
                        }
                      })
              .build()
              .render(
                  Parser.builder()
                      .extensions(EXTENSIONS)
                      .build()
                      .parse(new String(in.readAllBytes(), UTF_8)));
      context
          .response()
          .putHeader("Content-Type", "text/html; charset=utf-8")
          .end(
              frame
                  .data("page", page)
                  .data("pages", PAGES)
                  .data("body", new RawString(html))
                  .render());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
