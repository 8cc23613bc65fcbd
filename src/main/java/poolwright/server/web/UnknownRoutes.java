package poolwright.server.web;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import poolwright.formats.Json;

/**
 * Answers an API path that no resource has with a problem document. It would otherwise fall through
 * to the pages.
 */
@Singleton
public class UnknownRoutes {
  private static final int AFTER_REST_BEFORE_PAGES = 9000;

  void register(@Observes Router router) {
    router
        .route("/api/*")
        .order(AFTER_REST_BEFORE_PAGES)
        .handler(
            context ->
                context
                    .response()
                    .setStatusCode(Refusal.NOT_FOUND)
                    .putHeader("Content-Type", Problems.MEDIA_TYPE)
                    .end(
                        Json.write(
                            Problems.Problem.of(
                                Refusal.NOT_FOUND,
                                "There is nothing at this address.",
                                List.of()))));
  }
}
