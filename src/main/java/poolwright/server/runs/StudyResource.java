package poolwright.server.runs;

import static java.util.Objects.requireNonNullElse;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.instances.Instances;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;

@Path("/")
@Tag(name = "Explanations and sweeps")
public class StudyResource {
  private final Caller caller;
  private final Studies studies;
  private final Offers offers;

  StudyResource(Caller caller, Studies studies, Offers offers) {
    this.offers = offers;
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

  @GET
  @Path("runs/{id}/cost-ranges")
  @Operation(
      summary =
          "For each source in use, the costs over which the plan stays the best; ask again until its state is finished")
  public Studies.StudyInfo costRanges(UUID id) {
    return studies.costRanges(caller.actor(), id);
  }

  @POST
  @Path("instances/{id}/sweeps")
  @ResponseStatus(202)
  @Operation(summary = "Queue a what-if of one number")
  public Studies.StudyInfo sweep(UUID id, Studies.@Nullable SweepRequest body) {
    return studies.sweep(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/sweeps")
  @Operation(summary = "A network's what-ifs, newest first")
  public Paged<Studies.StudyInfo> sweeps(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return studies.sweeps(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("sweeps/{id}")
  @Operation(summary = "A what-if, with its curve so far")
  public Studies.StudyInfo get(UUID id) {
    return studies.sweep(caller.actor(), id);
  }

  @POST
  @Path("instances/{id}/offers")
  @ResponseStatus(202)
  @Operation(summary = "Queue the appraisal of a lot that a trader offers")
  public Studies.StudyInfo appraise(UUID id, Offers.@Nullable OfferRequest body) {
    return offers.appraise(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/offers")
  @Operation(summary = "A network's offers, newest first")
  public Paged<Studies.StudyInfo> offers(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return offers.list(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("offers/{id}")
  @Operation(summary = "An offer, with what it is worth once its state is finished")
  public Studies.StudyInfo offer(UUID id) {
    return offers.get(caller.actor(), id);
  }

  @POST
  @Path("offers/{id}/accept")
  @Operation(summary = "Add an offered lot to its network, as a new revision")
  public Instances.InstanceInfo accept(UUID id, Offers.@Nullable Acceptance body) {
    return offers.accept(
        caller.actor(), id, requireNonNullElse(body, new Offers.Acceptance(null, null, null)));
  }
}
