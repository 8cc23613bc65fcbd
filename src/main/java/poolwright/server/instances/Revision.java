package poolwright.server.instances;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.FlushModeType;
import java.time.Duration;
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
  /**
   * One page asks for a network many times, and a company's takes half a second to read. The weight
   * is in items.
   */
  private static final Cache<UUID, Instance> NETWORKS =
      Caffeine.newBuilder()
          .maximumWeight(200_000)
          .weigher((UUID id, Instance network) -> 1000 + network.items().size())
          .expireAfterAccess(Duration.ofMinutes(2))
          .softValues()
          .build();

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

  /** Those on the file that the network came from. An update's are about its own revision only. */
  List<Fault> lastingRemarks() {
    return Uploads.remarksAfterUpdate(readRemarks(), List.of());
  }

  public static Revision of(UUID instanceId, int number) {
    return Revision.<Revision>find("instanceId = ?1 and number = ?2", instanceId, number)
        .firstResultOptional()
        .orElseThrow(
            () -> new Refusal(Refusal.NOT_FOUND, "This network has no revision " + number + "."));
  }

  /**
   * It does not write out the transaction's other changes first, since a list asks once for each of
   * its runs.
   */
  public static String noteOf(UUID instanceId, int number) {
    return getEntityManager()
        .createQuery(
            "select note from Revision where instanceId = ?1 and number = ?2", String.class)
        .setParameter(1, instanceId)
        .setParameter(2, number)
        .setFlushMode(FlushModeType.COMMIT)
        .getResultList()
        .stream()
        .findFirst()
        .orElse("");
  }

  public Instance network() {
    return NETWORKS.get(id, same -> InstanceJson.read(content));
  }
}
