package poolwright.ui;

import java.util.UUID;

/** The paths of the screens that others link to. */
public final class Links {
  private Links() {}

  /** The team's landing page. */
  public static String team(UUID id) {
    return instances(id);
  }

  public static String instances(UUID teamId) {
    return "teams/" + teamId + "/instances";
  }

  public static String instance(UUID id) {
    return "instances/" + id;
  }

  public static String run(UUID id) {
    return "runs/" + id;
  }
}
