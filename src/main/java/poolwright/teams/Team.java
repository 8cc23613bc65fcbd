package poolwright.teams;

import jakarta.persistence.Entity;
import poolwright.web.Stored;

@Entity
public class Team extends Stored {
  public String name;
}
