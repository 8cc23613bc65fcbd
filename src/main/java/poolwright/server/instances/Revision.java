package poolwright.server.instances;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/** One immutable state of an instance. */
@Entity
public class Revision extends Stored {
  public UUID instanceId;
  public int number;
  public String note;
  public String author;

  @Basic(fetch = FetchType.LAZY)
  public String content;

  /** What the reader guessed or left out in the file that this goes back to, as JSON. */
  public @Nullable String remarks;

  /** The names of its periods, one on each line; null if it has none. */
  public @Nullable String periods;

  public List<Fault> readRemarks() {
    return remarks == null ? List.of() : List.of(Json.read(remarks, Fault[].class));
  }

  public static Revision of(UUID instanceId, int number) {
    return Revision.<Revision>find("instanceId = ?1 and number = ?2", instanceId, number)
        .firstResultOptional()
        .orElseThrow(
            () -> new Refusal(Refusal.NOT_FOUND, "This instance has no revision " + number + "."));
  }

  public Instance network() {
    return InstanceJson.read(content);
  }
}
