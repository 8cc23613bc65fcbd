package poolwright.server.runs;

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
import poolwright.formats.FileType;
import poolwright.server.instances.Instances;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.solver.Method;
import poolwright.solver.Status;

@Path("/")
@Tag(name = "Runs")
public class RunResource {
  private final Caller caller;
  private final Instances instances;
  private final Runs runs;

  RunResource(Caller caller, Instances instances, Runs runs) {
    this.caller = caller;
    this.instances = instances;
    this.runs = runs;
  }

  @POST
  @Path("instances/{id}/runs")
  @ResponseStatus(202)
  @Operation(summary = "Queue a solve")
  public RunInfo start(UUID id, @Nullable RunRequest body) {
    return runs.start(caller.actor(), id, body == null ? RunRequest.of(Method.AUTO, null) : body);
  }

  @GET
  @Path("runs/{id}")
  @Operation(summary = "A run, with its best result so far")
  public RunInfo get(UUID id) {
    return runs.get(caller.actor(), id);
  }

  @GET
  @Path("runs/{id}/export")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "The plan as json, csv or xlsx")
  public Response export(UUID id, @RestQuery @DefaultValue("json") String format) {
    return runs.export(caller.actor(), id, Inputs.choice(FileType.class, format, "format"))
        .response();
  }

  @GET
  @Path("runs/{id}/differences/{other}")
  @Operation(summary = "Two runs side by side, with the differences in inputs and flows")
  public Runs.RunPair differences(UUID id, UUID other) {
    return runs.pair(caller.actor(), id, other);
  }

  @POST
  @Path("runs/{id}/cancel")
  @Operation(summary = "Cancel a run; it keeps its best plan so far")
  public RunInfo cancel(UUID id) {
    return runs.cancel(caller.actor(), id);
  }

  @GET
  @Path("instances/{id}/runs")
  @Operation(summary = "A network's runs, newest first")
  public Paged<RunInfo> ofInstance(
      UUID id,
      @RestQuery @DefaultValue("true") boolean results,
      @RestQuery @Nullable String cursor,
      @RestQuery @Nullable Integer limit) {
    return runs.history(
        caller.actor(),
        instances.get(caller.actor(), id).teamId(),
        RunFilter.of(id),
        results,
        cursor,
        limit);
  }

  @GET
  @Path("teams/{id}/runs")
  @Operation(summary = "Search a team's runs, newest first, without their results")
  public Paged<RunInfo> ofTeam(
      UUID id,
      @RestQuery @Nullable String search,
      @RestQuery @Nullable String method,
      @RestQuery @Nullable String state,
      @RestQuery @Nullable String status,
      @RestQuery @Nullable String cursor,
      @RestQuery @Nullable Integer limit) {
    RunFilter filter =
        new RunFilter(
            null,
            search,
            method == null ? null : Inputs.choice(Method.class, method, "method"),
            state == null ? null : Inputs.choice(RunState.class, state, "state"),
            status == null ? null : Inputs.choice(Status.class, status, "status"));
    return runs.history(caller.actor(), id, filter, false, cursor, limit);
  }

  @POST
  @Path("runs/{id}/roll-forward")
  @ResponseStatus(201)
  @Operation(
      summary =
          "Drop the first period and open with this plan's closing stocks, as the next revision")
  public Instances.InstanceInfo rollForward(UUID id) {
    return runs.rollForward(caller.actor(), id);
  }

  @GET
  @Path("runs/{id}/changes")
  @Operation(summary = "The run beside the best plan of the last revision that has one")
  public Runs.RunPair changes(UUID id) {
    return runs.sincePrevious(caller.actor(), id)
        .orElseThrow(
            () -> Refusal.conflict("This run has no result, or no earlier revision has a plan."));
  }
}
