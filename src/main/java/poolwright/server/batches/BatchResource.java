package poolwright.server.batches;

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
import poolwright.server.web.Download;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;

@Path("/")
@Tag(name = "Comparisons and batches")
public class BatchResource {
  /** The time limit is for each method. */
  public record ComparisonRequest(@Nullable Double timeLimit) {}

  private enum Format {
    CSV,
    TEX,
    SVG
  }

  private final Caller caller;
  private final Batches batches;
  private final OutsidePlans outside;

  BatchResource(Caller caller, Batches batches, OutsidePlans outside) {
    this.outside = outside;
    this.caller = caller;
    this.batches = batches;
  }

  @POST
  @Path("instances/{id}/comparisons")
  @ResponseStatus(202)
  @Operation(summary = "Queue every method that applies, as a comparison")
  public Batches.BatchInfo compare(UUID id, @Nullable ComparisonRequest body) {
    return batches.compare(caller.actor(), id, body == null ? null : body.timeLimit());
  }

  @POST
  @Path("teams/{id}/batches")
  @ResponseStatus(202)
  @Operation(summary = "Queue many networks by many methods")
  public Batches.BatchInfo start(UUID id, Batches.@Nullable BatchRequest body) {
    return batches.start(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("teams/{id}/batches")
  @Operation(summary = "A team's comparisons, newest first")
  public Paged<Batches.BatchInfo> list(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return batches.list(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("batches/{id}")
  @Operation(summary = "The results so far, the conclusion and the performance profiles")
  public BatchResults get(UUID id) {
    return batches.results(caller.actor(), id);
  }

  @GET
  @Path("batches/{id}/export")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "Every run as csv, a table as tex, or a chart as svg")
  public Response export(
      UUID id,
      @RestQuery @DefaultValue("csv") String format,
      @RestQuery @Nullable String table,
      @RestQuery @Nullable String chart) {
    Format chosen = Inputs.choice(Format.class, format, "format");
    if ((table != null && chosen != Format.TEX) || (chart != null && chosen != Format.SVG)) {
      throw Refusal.invalid("A table needs format=tex, and a chart format=svg.");
    }
    Download file =
        switch (chosen) {
          case CSV -> batches.csv(caller.actor(), id);
          case TEX ->
              batches.latex(
                  caller.actor(),
                  id,
                  table == null
                      ? BatchTable.SHARES
                      : Inputs.choice(BatchTable.class, table, "table"));
          case SVG ->
              batches.svg(
                  caller.actor(),
                  id,
                  chart == null ? null : Inputs.choice(BatchDrawing.class, chart, "chart"));
        };
    return file.response();
  }

  @POST
  @Path("batches/{id}/results")
  @ResponseStatus(201)
  @Operation(summary = "Check and add the plans of a method that ran elsewhere")
  public OutsidePlans.Joined addResults(UUID id, OutsidePlans.@Nullable ResultsRequest body) {
    return outside.add(caller.actor(), id, Inputs.required(body, "body"));
  }

  @DELETE
  @Path("batches/{id}/results")
  @Operation(summary = "Remove a method that ran elsewhere")
  public void removeResults(UUID id, @RestQuery @Nullable String label) {
    outside.remove(caller.actor(), id, label);
  }

  @POST
  @Path("batches/{id}/longer")
  @ResponseStatus(202)
  @Operation(summary = "Queue the runs that can narrow the prices of the comparison's rules")
  public Batches.BatchInfo solveLonger(UUID id, @Nullable ComparisonRequest body) {
    return batches.solveLonger(caller.actor(), id, body == null ? null : body.timeLimit());
  }

  @POST
  @Path("batches/{id}/cancel")
  @Operation(summary = "Cancel the runs that have not ended")
  public Batches.BatchInfo cancel(UUID id) {
    return batches.cancel(caller.actor(), id);
  }
}
