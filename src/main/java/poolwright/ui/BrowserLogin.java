package poolwright.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinServletResponse;
import jakarta.servlet.http.Cookie;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Credential;
import poolwright.server.teams.Logins;
import poolwright.server.web.ClientAddress;
import poolwright.server.web.Origin;

/**
 * The cookie that holds a browser's login. The login itself is in the database, so any node can
 * check it.
 */
public final class BrowserLogin {
  private static final String COOKIE = "poolwright-login";

  private BrowserLogin() {}

  /** Who is signed in to the browser that made the current request. */
  public static Optional<Actor> actor(Logins logins) {
    VaadinRequest request = VaadinRequest.getCurrent();
    Cookie[] cookies = request == null ? null : request.getCookies();
    return Stream.ofNullable(cookies)
        .flatMap(Arrays::stream)
        .filter(cookie -> cookie.getName().equals(COOKIE))
        .findFirst()
        .flatMap(cookie -> logins.authenticate(Credential.Kind.BROWSER, cookie.getValue()));
  }

  /** Sets the cookie and loads a page of this site afresh. */
  public static void enter(String secret, String path) {
    set(secret, Logins.LOGIN_LIFE);
    UI.getCurrent().getPage().setLocation(path.matches("/[\\w-][\\w/-]*") ? path : "/");
  }

  public static void leave() {
    set("", Duration.ZERO);
    UI.getCurrent().getPage().setLocation("/login");
  }

  /** {@link poolwright.server.web.SecurityHeaders} adds the attributes that protect it. */
  private static void set(String value, Duration life) {
    VaadinServletResponse.getCurrent()
        .addHeader("Set-Cookie", COOKIE + "=" + value + "; Path=/; Max-Age=" + life.toSeconds());
  }

  public static String origin() {
    VaadinServletRequest request = VaadinServletRequest.getCurrent();
    return Origin.of(
        request.getScheme(), URI.create(request.getRequestURL().toString()).getRawAuthority());
  }

  public static String address() {
    return ClientAddress.of(name -> Collections.list(VaadinRequest.getCurrent().getHeaders(name)));
  }
}
