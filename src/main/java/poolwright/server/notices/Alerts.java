package poolwright.server.notices;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.tasks.Agenda;
import poolwright.server.web.Stored;

/** Raises and clears notices, in the caller's transaction. */
@Singleton
public class Alerts {
  private final Event<Occurrence> occurred;

  Alerts(Event<Occurrence> occurred) {
    this.occurred = occurred;
  }

  /** Tells of something that has happened once. */
  public void post(Occurrence occurrence) {
    post(occurrence, null);
  }

  /** The same, in place of the last notice of its kind about an owner. */
  public void replace(UUID owner, Occurrence occurrence) {
    String condition = condition(occurrence.news().topic(), owner);
    Stored.serialise(condition);
    clear(owner, occurrence.news().topic());
    post(occurrence, condition);
  }

  private void post(Occurrence occurrence, @Nullable String condition) {
    if (Topic.ofNotices().contains(occurrence.news().topic())) {
      Notice notice = new Notice();
      notice.tell(occurrence);
      notice.condition = condition;
      notice.mailAt = notice.createdAt;
      notice.persist();
      Agenda.MAIL.add(Courier.ADDRESS, notice.id, notice.createdAt);
    }
    occurred.fire(occurrence);
  }

  /**
   * Tells of a condition that lasts. While it does, its notice is only brought up to date.
   *
   * @param owner the instance, schedule or input that has the condition
   */
  public void raise(UUID owner, Occurrence occurrence) {
    String condition = condition(occurrence.news().topic(), owner);
    Stored.serialise(condition);
    Notice standing =
        Notice.<Notice>find("condition", condition).firstResultOptional().orElse(null);
    if (standing == null || occurrence.news().adds(standing.read().news(), standing.dismissed)) {
      clear(owner, occurrence.news().topic());
      post(occurrence, condition);
    } else if (!standing.dismissed) {
      standing.tell(occurrence);
    }
  }

  /** The condition is over, so its notice leaves the dashboard. */
  public void clear(UUID owner, Topic topic) {
    Notice.update(
        "dismissed = true, condition = null where condition = ?1", condition(topic, owner));
  }

  static String condition(Topic topic, UUID owner) {
    return topic.id() + " " + owner;
  }
}
