package poolwright.server.teams;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a member may do. Each role includes those before it. */
public enum Role {
  VIEWER,
  EDITOR,
  OWNER;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}
