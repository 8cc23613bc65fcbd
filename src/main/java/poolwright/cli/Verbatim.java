package poolwright.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.smallrye.config.SecretKeysHandler;
import java.util.Base64;

/**
 * Carries a setting through the configuration library untouched. That library gives dollars and
 * backslashes a meaning, and no escaping of them holds for every text, so the value travels in
 * Base64.
 */
public final class Verbatim implements SecretKeysHandler {
  private static final String NAME = "verbatim";

  static void set(String property, String value) {
    System.setProperty(
        property,
        value.isEmpty()
            ? ""
            : "${"
                + NAME
                + "::"
                + Base64.getUrlEncoder().withoutPadding().encodeToString(value.getBytes(UTF_8))
                + "}");
  }

  @Override
  public String decode(String encoded) {
    return new String(Base64.getUrlDecoder().decode(encoded), UTF_8);
  }

  @Override
  public String getName() {
    return NAME;
  }
}
