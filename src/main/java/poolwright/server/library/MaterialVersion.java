package poolwright.server.library;

import jakarta.persistence.Entity;
import java.util.UUID;
import poolwright.server.web.Sequenced;

/** A material's figures from one moment on. */
@Entity
public class MaterialVersion extends Sequenced {
  public UUID materialId;
  public String analysis;
  public String note;
  public String author;
}
