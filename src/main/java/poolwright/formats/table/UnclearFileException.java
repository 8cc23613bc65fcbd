package poolwright.formats.table;

import java.util.List;
import poolwright.network.Fault;
import poolwright.network.InvalidInstanceException;

/**
 * A file of tables was not read. Answers to its questions, or other meanings for its columns, may
 * mend that.
 */
public final class UnclearFileException extends InvalidInstanceException {
  private final transient Interpretation interpretation;

  public UnclearFileException(List<Fault> faults, Interpretation interpretation) {
    super(faults);
    this.interpretation = interpretation;
  }

  public Interpretation interpretation() {
    return interpretation;
  }
}
