package poolwright.server.reports;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Sequenced;

/** A frozen report, and the secret of its link. Revoking it deletes it. */
@Entity
public class Report extends Sequenced {
  public UUID teamId;
  public String title;
  public String author;

  /** Kept as it is, so that the team can copy the link again. It opens nothing but this row. */
  public String secret;

  public boolean showCosts;
  public boolean hideTotals;

  /** The runs that it shows, or for a ledger the instances. It is deleted with any of them. */
  public UUID[] runs;

  public @Nullable Instant expiresAt;

  /** A {@link ReportContent} as JSON. */
  @Basic(fetch = FetchType.LAZY)
  public String content;

  static Report require(Actor actor, UUID id, Role role) {
    Report report = load(Report.class, id, "report");
    Access.require(actor, report.teamId, role, "report");
    return report;
  }

  boolean expired() {
    return expiresAt != null && !expiresAt.isAfter(Instant.now());
  }

  ReportContent read() {
    return Json.read(content, ReportContent.class).redacted();
  }
}
