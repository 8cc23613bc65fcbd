package poolwright.model.fault;

import java.util.List;
import java.util.stream.Collectors;

/** An input was refused. It carries every fault that was found. */
public class InvalidInstanceException extends RuntimeException {
  private final List<Fault> faults;

  public InvalidInstanceException(List<Fault> faults) {
    super(faults.stream().map(Fault::toString).collect(Collectors.joining("\n")));
    this.faults = List.copyOf(faults);
  }

  public InvalidInstanceException(String place, String message) {
    this(List.of(new Fault(place, message)));
  }

  public List<Fault> faults() {
    return faults;
  }
}
