package poolwright.server.runs;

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
@Tag(name = "Explanations and sweeps")
public class StudyResource {
  private final Caller caller;
  private final Studies studies;

  StudyResource(Caller caller, Studies studies) {
    this.caller = caller;
    this.studies = studies;
  }

  @GET
  @Path("runs/{id}/explanation")
  @Operation(
      summary =
          "Binding limits and marginal values, a conflict with remedies, or an unlimited path; ask again until its state is finished")
  public Studies.StudyInfo explanation(UUID id) {
    return studies.explanation(caller.actor(), id);
  }

  @POST
  @Path("instances/{id}/sweeps")
  @ResponseStatus(202)
  @Operation(summary = "Queue a what-if sweep of one number")
  public Studies.StudyInfo sweep(UUID id, Studies.@Nullable SweepRequest body) {
    return studies.sweep(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/sweeps")
  @Operation(summary = "An instance's sweeps, newest first")
  public Paged<Studies.StudyInfo> sweeps(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return studies.sweeps(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("sweeps/{id}")
  @Operation(summary = "A sweep, with its curve so far")
  public Studies.StudyInfo get(UUID id) {
    return studies.sweep(caller.actor(), id);
  }
}
