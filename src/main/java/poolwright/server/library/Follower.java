package poolwright.server.library;

import jakarta.persistence.Entity;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import poolwright.model.Slot;
import poolwright.server.web.Stored;

/** A source that takes its cost and levels from a material. */
@Entity
public class Follower extends Stored {
  public UUID instanceId;
  public String source;
  public UUID materialId;

  /** The paths of the figures that have been set free, such as {@code quality.protein}. */
  public String[] free;

  static List<Follower> of(UUID instanceId) {
    return list("instanceId", instanceId);
  }

  static Follower create(UUID instanceId, String source, UUID materialId, Collection<String> free) {
    Follower follower = new Follower();
    follower.instanceId = instanceId;
    follower.source = source;
    follower.materialId = materialId;
    follower.free = free.toArray(String[]::new);
    follower.persist();
    return follower;
  }

  boolean follows(Slot slot) {
    return !List.of(free).contains(slot.path());
  }
}
