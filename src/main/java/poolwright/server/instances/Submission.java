package poolwright.server.instances;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;

/**
 * A network that is to become an instance's next revision. What others have saved after its base is
 * kept.
 *
 * @param base the revision that it was made from
 * @param original what it was made from, where that is not the whole of the base
 * @param overruled the {@link Clash clashes} that its author has seen, and settles in its favour
 * @param remarks on the file that it comes from; null keeps those on the last whole file
 * @param setsFree whether a figure that it changes stops following the library
 */
public record Submission(
    int base,
    @Nullable Instance original,
    Instance network,
    @Nullable String note,
    Set<String> overruled,
    @Nullable List<Fault> remarks,
    boolean setsFree) {
  public static Submission of(int base, Instance network, @Nullable String note) {
    return new Submission(base, null, network, note, Set.of(), null, true);
  }

  Submission madeFrom(@Nullable Instance other) {
    return new Submission(base, other, network, note, overruled, remarks, setsFree);
  }

  public Submission overruling(Set<String> clashes) {
    return new Submission(base, original, network, note, clashes, remarks, setsFree);
  }

  public Submission withRemarks(List<Fault> others) {
    return new Submission(base, original, network, note, overruled, others, setsFree);
  }

  public Submission stillFollowing() {
    return new Submission(base, original, network, note, overruled, remarks, false);
  }
}
