package poolwright.server.approvals;

import static java.util.Objects.requireNonNullElse;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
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
import poolwright.insight.steady.Review;
import poolwright.model.Plan;
import poolwright.server.instances.Instances;
import poolwright.server.runs.SteadyRequest;
import poolwright.server.runs.Studies;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;

@Path("/")
@Tag(name = "The plan in force")
public class ApprovalResource {
  private final Caller caller;
  private final Approvals approvals;
  private final Ledgers ledgers;
  private final Studies studies;

  ApprovalResource(Caller caller, Approvals approvals, Ledgers ledgers, Studies studies) {
    this.studies = studies;
    this.caller = caller;
    this.approvals = approvals;
    this.ledgers = ledgers;
  }

  @POST
  @Path("instances/{id}/approvals")
  @ResponseStatus(201)
  @Operation(summary = "Put the plan of a run or a trial in force")
  public Approvals.ApprovalInfo approve(UUID id, Approvals.@Nullable ApprovalRequest body) {
    return approvals.approve(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/approvals")
  @Operation(summary = "A network's approvals, newest first")
  public Paged<Approvals.ApprovalInfo> list(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return approvals.list(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("instances/{id}/approvals/{number}")
  @Operation(summary = "The flows of one approved version")
  public Plan plan(UUID id, int number) {
    return approvals.plan(caller.actor(), id, number);
  }

  @GET
  @Path("instances/{id}/in-force")
  @Operation(
      summary = "The plan in force, its recipes, and the specifications that it misses by now")
  public Approvals.InForceInfo inForce(UUID id) {
    return approvals.inForce(caller.actor(), id);
  }

  @GET
  @Path("instances/{id}/in-force/export")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "The recipes in force as xlsx or csv")
  public Response export(UUID id, @RestQuery @Nullable String format) {
    return approvals
        .export(
            caller.actor(),
            id,
            Inputs.choice(FileType.class, requireNonNullElse(format, "xlsx"), "format"))
        .response();
  }

  @POST
  @Path("instances/{id}/in-force/roll-forward")
  @ResponseStatus(201)
  @Operation(
      summary = "Save the network as it is once the first period of the plan in force is over")
  public Instances.InstanceInfo rollForward(UUID id) {
    return approvals.rollForward(caller.actor(), id);
  }

  @PUT
  @Path("instances/{id}/steady")
  @Operation(summary = "Make the recipe sheet, schedules and solves of new revisions steady")
  public void remember(UUID id, @Nullable SteadyRequest body) {
    approvals.remember(caller.actor(), id, Inputs.required(body, "body"));
  }

  @DELETE
  @Path("instances/{id}/steady")
  @Operation(summary = "Make those solves free again")
  public void forget(UUID id) {
    approvals.remember(caller.actor(), id, null);
  }

  @GET
  @Path("runs/{id}/review")
  @Operation(summary = "A run's recipes against those in force, with what each change saves")
  public Review review(UUID id) {
    return approvals.review(caller.actor(), id);
  }

  @GET
  @Path("runs/{id}/thresholds")
  @Operation(
      summary = "What a run's figures save at several least savings; ask again while it is working")
  public Studies.Thresholds thresholds(UUID id) {
    return studies.thresholds(caller.actor(), id);
  }

  @GET
  @Path("instances/{id}/savings")
  @Operation(summary = "What a network's approvals saved, by week")
  public Paged<Savings> ofInstance(UUID id) {
    return Paged.all(ledgers.ofInstance(caller.actor(), id));
  }

  @GET
  @Path("teams/{id}/savings")
  @Operation(summary = "What a team's approvals saved, by week, for each unit of money")
  public Paged<Savings> ofTeam(UUID id) {
    return Paged.all(ledgers.ofTeam(caller.actor(), id));
  }
}
