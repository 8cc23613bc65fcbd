package poolwright.server.web;

import jakarta.persistence.Column;
import jakarta.persistence.MappedSuperclass;

/** A row that the database numbers as it is stored, for listing the newest first. */
@MappedSuperclass
public abstract class Sequenced extends Stored {
  @Column(insertable = false, updatable = false)
  public long seq;
}
