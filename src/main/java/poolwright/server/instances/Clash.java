package poolwright.server.instances;

import java.util.List;
import poolwright.model.text.Words;
import poolwright.server.web.Refusal;

/**
 * The refusal of a save, because a colleague has meanwhile changed the same things in another way.
 */
public final class Clash extends Refusal {
  private final String meanwhile;
  private final transient List<String> clashes;

  Clash(String meanwhile, List<String> clashes) {
    super(CONFLICT, meanwhile + ", in which " + Words.list(clashes, 6) + ". Nothing was saved.");
    this.meanwhile = meanwhile;
    this.clashes = clashes;
  }

  /** Who saved what, such as "Kim saved revision 4 meanwhile". */
  public String meanwhile() {
    return meanwhile;
  }

  public List<String> clashes() {
    return clashes;
  }
}
