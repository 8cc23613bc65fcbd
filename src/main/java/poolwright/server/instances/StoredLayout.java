package poolwright.server.instances;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import poolwright.formats.Json;
import poolwright.server.web.Stored;
import poolwright.sheets.pointing.Layout;

/** One of a team's {@link Layout}s. */
@Entity
@Table(name = "layout")
public class StoredLayout extends Stored {
  public UUID teamId;
  public String content;

  Layout layout() {
    return Json.read(content, Layout.class);
  }
}
