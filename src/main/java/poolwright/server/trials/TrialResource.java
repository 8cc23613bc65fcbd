package poolwright.server.trials;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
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

@Path("/")
@Tag(name = "Trials")
public class TrialResource {
  private final Caller caller;
  private final Trials trials;

  TrialResource(Caller caller, Trials trials) {
    this.caller = caller;
    this.trials = trials;
  }

  @POST
  @Path("instances/{id}/trials")
  @ResponseStatus(201)
  @Operation(summary = "Price and check a plan of your own, and keep it")
  public Trials.TrialInfo create(UUID id, Trials.@Nullable TrialRequest body) {
    return trials.create(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/trials")
  @Operation(summary = "A network's trials, newest first")
  public Paged<Trials.TrialInfo> list(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return trials.list(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("trials/{id}")
  @Operation(summary = "A trial, with its flows")
  public Trials.TrialPlan get(UUID id) {
    return trials.get(caller.actor(), id);
  }

  @DELETE
  @Path("trials/{id}")
  @Operation(summary = "Delete a trial")
  public void delete(UUID id) {
    trials.delete(caller.actor(), id);
  }
}
