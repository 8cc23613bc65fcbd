package poolwright.server.web;

/** The release that is running. */
public final class Release {
  /** The launcher takes it from the name of the jar. */
  public static final String VERSION = System.getProperty("poolwright.version", "development");

  private Release() {}
}
