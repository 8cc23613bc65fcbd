package poolwright.server.teams;

import jakarta.persistence.Entity;
import poolwright.server.web.Stored;

@Entity
public class Account extends Stored {
  /** In lower case. */
  public String email;

  public String name;
  public String passwordHash;
  public boolean admin;
}
