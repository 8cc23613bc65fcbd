package poolwright.server.reports;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import poolwright.server.web.Download;
import poolwright.server.web.Inputs;
import poolwright.server.web.Outages;
import poolwright.server.web.Refusal;

/** Serves reports by their links. The pages are plain HTML, with no script, cookie or login. */
@Singleton
public class SharedReports {
  static final String PATH = "/shared/";
  private static final Logger LOG = Logger.getLogger(SharedReports.class);
  private static final String HTML = "text/html; charset=utf-8";

  private final Reports reports;
  private final ReportFiles files;

  SharedReports(Reports reports, ReportFiles files) {
    this.reports = reports;
    this.files = files;
  }

  void install(@Observes Router router) {
    router
        .route(PATH + "*")
        .method(HttpMethod.GET)
        .method(HttpMethod.HEAD)
        .blockingHandler(this::serve, false)
        .failureHandler(SharedReports::fail);
  }

  /** The default handler would log the path, which holds the link's secret. */
  private static void fail(RoutingContext context) {
    Throwable failure = context.failure();
    if (failure == null) {
      context.next();
      return;
    }
    boolean outage = Outages.isOutage(failure);
    if (!outage) {
      LOG.error("A shared report failed", failure);
    }
    context
        .response()
        .setStatusCode(outage ? 503 : 500)
        .putHeader("Content-Type", "text/plain; charset=utf-8")
        .end(outage ? Outages.message(failure) : "This report cannot be shown just now.");
  }

  private void serve(RoutingContext context) {
    HttpServerResponse response =
        context
            .response()
            .putHeader("X-Robots-Tag", "noindex")
            .putHeader(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'");
    Matcher link =
        Pattern.compile(PATH + "([\\w-]+)(?:/report[.](pdf|xlsx))?")
            .matcher(context.normalizedPath());
    Optional<ReportContent> content =
        link.matches() ? reports.shared(link.group(1)) : Optional.empty();
    if (content.isEmpty()) {
      response.setStatusCode(Refusal.NOT_FOUND).putHeader("Content-Type", HTML).end(files.gone());
    } else if (link.group(2) == null) {
      response.putHeader("Content-Type", HTML).end(files.page(content.get(), link.group(1)));
    } else {
      Download file =
          files.download(
              content.get(), Inputs.choice(ReportFiles.Format.class, link.group(2), "format"));
      response
          .putHeader("Content-Type", file.mediaType())
          .putHeader("Content-Disposition", file.disposition())
          .end(Buffer.buffer(file.bytes()));
    }
  }
}
