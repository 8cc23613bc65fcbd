package poolwright.server.instances;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Table;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Draft;
import poolwright.server.web.Stored;

/** A spreadsheet as it was uploaded, so that it can be read in another way. */
@Entity
@Table(name = "upload")
public class StoredUpload extends Stored {
  public UUID teamId;

  /** Null while a new instance has not been stored. */
  public @Nullable UUID instanceId;

  /** Null while it waits on the import screen. */
  public @Nullable Integer revision;

  /**
   * The revision that a waiting file is an edit of; null for the one that was the latest when it
   * came.
   */
  public @Nullable Integer base;

  /** The network that it gave, as JSON, where its revision has a colleague's changes too. */
  @Basic(fetch = FetchType.LAZY)
  public @Nullable String asRead;

  public String filename;

  /** Whether it is a zip of files that make one instance. */
  public boolean together;

  @Basic(fetch = FetchType.LAZY)
  public byte[] content;

  /** A {@link Draft}, as JSON. */
  public String draft;
}
