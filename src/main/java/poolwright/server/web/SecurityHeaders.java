package poolwright.server.web;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** Puts the security headers on every answer, and the right attributes on every cookie. */
@Singleton
public class SecurityHeaders {
  /** Just after Quarkus has applied a trusted proxy's headers. */
  private static final int FIRST = -1000;

  /**
   * Vaadin needs inline and evaluated scripts. Nothing may be loaded from, or sent to, another
   * site.
   */
  private static final String POLICY =
      "default-src 'self'; script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

  void install(@Observes Router router) {
    router
        .route()
        .order(FIRST)
        .handler(
            context -> {
              boolean secure =
                  Origin.configured().orElse(context.request().scheme()).startsWith("https");
              context.addHeadersEndHandler(
                  end -> apply(context.response().headers(), context.request().path(), secure));
              context.next();
            });
  }

  private static void apply(MultiMap headers, String path, boolean secure) {
    if (!headers.contains("Content-Security-Policy")) {
      headers.set("Content-Security-Policy", POLICY);
    }
    headers
        .set("X-Content-Type-Options", "nosniff")
        .set("X-Frame-Options", "DENY")
        .set("Referrer-Policy", "no-referrer")
        .set("Cross-Origin-Opener-Policy", "same-origin");
    if (secure) {
      headers.set("Strict-Transport-Security", "max-age=31536000");
    }
    if (path.startsWith("/api/") || path.startsWith("/shared/")) {
      headers.set("Cache-Control", "no-store");
    }
    List<String> cookies =
        headers.getAll("Set-Cookie").stream()
            .map(
                cookie ->
                    cookie.replaceAll("(?i);\\s*(HttpOnly|Secure|SameSite=\\w+)(?=;|$)", "")
                        + "; HttpOnly; SameSite=Lax"
                        + (secure ? "; Secure" : ""))
            .toList();
    headers.remove("Set-Cookie").add("Set-Cookie", cookies);
  }
}
