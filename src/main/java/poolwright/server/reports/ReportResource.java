package poolwright.server.reports;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;

@Path("/")
@Tag(name = "Reports")
public class ReportResource {
  private final Caller caller;
  private final Reports reports;
  private final ReportFiles files;

  ReportResource(Caller caller, Reports reports, ReportFiles files) {
    this.caller = caller;
    this.reports = reports;
    this.files = files;
  }

  @POST
  @Path("reports")
  @ResponseStatus(201)
  @Operation(summary = "Freeze runs into a report with a link that needs no login")
  public Reports.ReportInfo create(Reports.@Nullable ReportRequest body) {
    return reports.create(caller.actor(), Inputs.required(body, "body"), caller.origin());
  }

  @GET
  @Path("teams/{id}/reports")
  @Operation(summary = "A team's reports, newest first")
  public Paged<Reports.ReportInfo> list(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return reports.list(caller.actor(), id, caller.origin(), cursor, limit);
  }

  @GET
  @Path("reports/{id}")
  @Operation(summary = "A report's link and settings")
  public Reports.ReportInfo get(UUID id) {
    return reports.get(caller.actor(), id, caller.origin());
  }

  @GET
  @Path("reports/{id}/export")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "A report as pdf or xlsx")
  public Response export(UUID id, @RestQuery @DefaultValue("pdf") String format) {
    return files
        .download(
            reports.content(caller.actor(), id),
            Inputs.choice(ReportFiles.Format.class, format, "format"))
        .response();
  }

  @DELETE
  @Path("reports/{id}")
  @Operation(summary = "Revoke a report")
  public void revoke(UUID id) {
    reports.revoke(caller.actor(), id);
  }
}
