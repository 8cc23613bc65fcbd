package poolwright.server.web;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.Hibernate;

/** A row with a random id and the time of its making. */
@MappedSuperclass
public abstract class Stored extends PanacheEntityBase {
  @Id public UUID id = UUID.randomUUID();
  public Instant createdAt = now();

  /** To PostgreSQL's precision, so that a time reads back as it was written. */
  public static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MICROS);
  }

  /** The row with this id, or a refusal that names what was sought. */
  public static <T> T load(Class<T> type, UUID id, String what) {
    T row = Panache.getEntityManager().find(type, id);
    if (row == null) {
      throw Refusal.notFound(what);
    }
    return row;
  }

  /** Reads the row again, and holds it against other writers until the transaction ends. */
  public void lock() {
    if (!hold(Hibernate.getClass(this), id)) {
      throw Refusal.deleted();
    }
    Panache.getEntityManager().refresh(this);
  }

  /**
   * Locks a row, and says whether it exists. Hibernate's own locking reads a row with its
   * associations first and locks it after, and fails if it was deleted in between.
   */
  public static boolean hold(Class<?> type, UUID id) {
    String table =
        Optional.ofNullable(type.getAnnotation(Table.class))
            .map(Table::name)
            .orElse(type.getSimpleName().replaceAll("\\B(?=[A-Z])", "_"));
    return !Panache.getEntityManager()
        .createNativeQuery("select id from " + table + " where id = ?1 for no key update")
        .setParameter(1, id)
        .setFlushMode(FlushModeType.COMMIT)
        .getResultList()
        .isEmpty();
  }

  /** Makes transactions that name the same topic run one after another, on every node. */
  public static void serialise(String topic) {
    Panache.getEntityManager()
        .createNativeQuery("select count(*) from pg_advisory_xact_lock(hashtext(?1))")
        .setParameter(1, topic)
        .getSingleResult();
  }
}
