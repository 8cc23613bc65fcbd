package poolwright.server.web;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import poolwright.formats.InstanceFiles;
import poolwright.formats.Json;
import poolwright.model.fault.Fault;

/**
 * Refuses an oversized API request from its header, with a problem document and before it is read.
 */
@Singleton
public class BodyLimit {
  private static final int BEFORE_QUARKUS_LIMIT = -10;

  void register(@Observes Router router) {
    router
        .route("/api/*")
        .order(BEFORE_QUARKUS_LIMIT)
        .handler(
            context -> {
              String length = context.request().getHeader("Content-Length");
              if (length != null
                  && length.matches("\\d{1,18}")
                  && Long.parseLong(length) > InstanceFiles.MAX_BYTES) {
                List<Fault> faults = InstanceFiles.tooLarge().faults();
                context
                    .response()
                    .setStatusCode(413)
                    .putHeader("Content-Type", Problems.MEDIA_TYPE)
                    .end(Json.write(Problems.Problem.of(413, faults.get(0).message(), faults)));
                // Discarding the body lets a client that is still sending it get to the answer.
                context.request().handler(chunk -> {}).resume();
              } else {
                context.next();
              }
            });
  }
}
