package poolwright.server.cases;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;

@Path("/")
@Tag(name = "Cases")
public class CaseResource {
  /** The time limit is for each run. */
  public record CaseSolve(@Nullable Double timeLimit) {}

  private final Caller caller;
  private final Cases cases;

  CaseResource(Caller caller, Cases cases) {
    this.caller = caller;
    this.cases = cases;
  }

  @POST
  @Path("instances/{id}/cases")
  @ResponseStatus(201)
  @Operation(summary = "Name a list of changes, each a value or a factor")
  public Cases.CaseInfo create(UUID id, @Nullable CaseRequest body) {
    CaseRequest request = Inputs.required(body, "body");
    return cases.create(caller.actor(), id, request.name(), request.variation());
  }

  @GET
  @Path("instances/{id}/cases")
  @Operation(summary = "A network's cases, each with its fault if it no longer fits")
  public Paged<Cases.CaseInfo> list(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(cases.list(caller.actor(), id), cursor, limit);
  }

  @PUT
  @Path("cases/{id}")
  @Operation(summary = "Replace a case's name and changes")
  public Cases.CaseInfo replace(UUID id, @Nullable CaseRequest body) {
    CaseRequest request = Inputs.required(body, "body");
    return cases.replace(caller.actor(), id, request.name(), request.variation());
  }

  @DELETE
  @Path("cases/{id}")
  @Operation(summary = "Delete a case")
  public void delete(UUID id) {
    cases.delete(caller.actor(), id);
  }

  @POST
  @Path("instances/{id}/cases/runs")
  @ResponseStatus(202)
  @Operation(summary = "Solve the latest revision and each of its cases")
  public Cases.CaseRuns solve(UUID id, @Nullable CaseSolve body) {
    return cases.solve(caller.actor(), id, body == null ? null : body.timeLimit());
  }

  @GET
  @Path("instances/{id}/cases/runs")
  @Operation(summary = "The latest runs of the cases")
  public Cases.CaseProgress progress(UUID id) {
    return cases
        .progress(caller.actor(), id)
        .orElseThrow(
            () ->
                new Refusal(Refusal.NOT_FOUND, "The cases of this network have not been solved."));
  }
}
