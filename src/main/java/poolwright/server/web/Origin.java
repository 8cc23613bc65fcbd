package poolwright.server.web;

import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** The address that links to this installation start with. */
public final class Origin {
  private Origin() {}

  /** POOLWRIGHT_URL if it is set, and otherwise the address that the request came to. */
  public static String of(String scheme, String host) {
    return configured().orElse(scheme + "://" + host);
  }

  public static String of(RoutingContext context) {
    return of(context.request().scheme(), context.request().authority().toString());
  }

  public static Optional<String> configured() {
    return Settings.get().url().map(url -> url.strip().replaceAll("/+$", ""));
  }
}
