package poolwright.sheets.question;

import java.util.List;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;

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
