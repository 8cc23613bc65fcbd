package poolwright.server.schedules;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import poolwright.server.instances.StoredInstance;
import poolwright.server.web.Sequenced;

/** Something that a schedule wants its team to know. */
@Entity
@DynamicUpdate
public class Notice extends Sequenced {
  public UUID teamId;
  public UUID instanceId;
  public @Nullable UUID runId;
  public String subject;
  public String message;
  public boolean dismissed;

  /** Null once it has its {@link Letter letters}. Only a node with an SMTP server looks at it. */
  public @Nullable Instant mailAt;

  public static Notice post(
      StoredInstance instance, @Nullable UUID runId, String subject, String message) {
    Notice notice = new Notice();
    notice.teamId = instance.teamId;
    notice.instanceId = instance.id;
    notice.runId = runId;
    notice.subject = instance.name + ": " + subject;
    notice.message = message;
    notice.mailAt = notice.createdAt;
    notice.persist();
    Agenda.MAIL
        .client()
        .scheduleIfNotExists(
            Courier.ADDRESS.instance(notice.id.toString()).scheduledTo(notice.createdAt));
    return notice;
  }
}
