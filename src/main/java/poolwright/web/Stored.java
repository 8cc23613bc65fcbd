package poolwright.web;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.UnresolvableObjectException;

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
    try {
      Panache.getEntityManager().refresh(this, LockModeType.PESSIMISTIC_WRITE);
    } catch (EntityNotFoundException | UnresolvableObjectException deleted) {
      throw Refusal.deleted();
    }
  }

  /** A row whose time has come, locked. Rows that another node holds are passed over. */
  public static <T> Optional<T> takeDue(Class<T> type, String table, String column) {
    List<?> rows =
        Panache.getEntityManager()
            .createNativeQuery(
                "select id from "
                    + table
                    + " where "
                    + column
                    + " <= ?1 order by "
                    + column
                    + " limit 1 for no key update skip locked")
            .setParameter(1, now())
            .getResultList();
    return rows.stream().findFirst().map(id -> load(type, (UUID) id, table));
  }

  /** Makes transactions that name the same topic run one after another, on every node. */
  public static void serialise(String topic) {
    Panache.getEntityManager()
        .createNativeQuery("select count(*) from pg_advisory_xact_lock(hashtext(?1))")
        .setParameter(1, topic)
        .getSingleResult();
  }
}
