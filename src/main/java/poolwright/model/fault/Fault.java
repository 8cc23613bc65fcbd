package poolwright.model.fault;

/** Something wrong with an input, and where it is. */
public record Fault(String place, String message) {
  @Override
  public String toString() {
    return place.isEmpty() ? message : place + ": " + message;
  }
}
