package poolwright.server.reports;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.present.BatchScope;
import poolwright.server.approvals.Approvals;
import poolwright.server.runs.Mixer;
import poolwright.server.runs.Runs;
import poolwright.server.teams.Caller;
import poolwright.server.trials.Trials;

@Path("/")
@Tag(name = "Runs")
public class BatchSheetResource {
  private final Caller caller;
  private final Runs runs;
  private final Trials trials;
  private final ReportFiles files;
  private final Approvals approvals;

  BatchSheetResource(
      Caller caller, Runs runs, Trials trials, ReportFiles files, Approvals approvals) {
    this.approvals = approvals;
    this.trials = trials;
    this.caller = caller;
    this.runs = runs;
    this.files = files;
  }

  @GET
  @Path("runs/{id}/batch-sheet")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "What to mix, in order, as a PDF")
  public Response batchSheet(UUID id, @BeanParam Query query) {
    return files.download(runs.batchSheet(caller.actor(), id, query.mixer())).response();
  }

  @GET
  @Path("trials/{id}/batch-sheet")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "A trial's batch sheet, which names the limits that it misses")
  public Response ofTrial(UUID id, @BeanParam Query query) {
    return files.download(trials.batchSheet(caller.actor(), id, query.mixer())).response();
  }

  @GET
  @Path("instances/{id}/in-force/batch-sheet")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "The batch sheet of the plan in force, with its versions and its approver")
  public Response inForce(UUID id, @BeanParam Query query) {
    return files.download(approvals.batchSheet(caller.actor(), id, query.mixer())).response();
  }

  public static class Query {
    @RestQuery @Nullable Double batch;
    @RestQuery boolean money;
    @RestQuery @Nullable String product;
    @RestQuery @Nullable String site;
    @RestQuery @Nullable String period;

    Mixer mixer() {
      return new Mixer(batch, money, BatchScope.of(product, site, period));
    }
  }
}
