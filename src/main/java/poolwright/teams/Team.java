package poolwright.teams;

import jakarta.persistence.Basic;
import jakarta.persistence.FetchType;
import org.jspecify.annotations.Nullable;

import jakarta.persistence.Entity;
import poolwright.web.Stored;

@Entity
public class Team extends Stored {
  public String name;

/** What its own sheets and headings mean, as JSON. */
@Basic(fetch = FetchType.LAZY)
public @Nullable String mapping;
}
