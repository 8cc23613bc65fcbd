package poolwright.model.fault;

/** An input is past one of the documented size limits. */
public final class TooLargeException extends InvalidInstanceException {
  public TooLargeException(String message) {
    super("", message);
  }
}
