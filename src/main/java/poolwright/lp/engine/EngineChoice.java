package poolwright.lp.engine;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import poolwright.lp.Engine;

/** Which engine a user asks for. */
public enum EngineChoice {
  /** The native engine where its libraries load, and ojAlgo elsewhere. */
  AUTO,
  OJALGO,
  NATIVE;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static EngineChoice parse(String id) {
    return Arrays.stream(values())
        .filter(choice -> choice.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no engine '" + id + "'; choose auto, ojalgo or native"));
  }

  /** Whether this choice leads to native code on this machine. */
  public boolean isNative() {
    return this == NATIVE || (this == AUTO && Highs.failure() == null);
  }

  public Engine engine() {
    if (this == NATIVE && Highs.failure() != null) {
      throw new IllegalArgumentException(
          "the native engine does not load here (" + Highs.failure() + "); choose ojalgo");
    }
    return isNative() ? new NativeEngine() : new OjAlgoEngine();
  }
}
