package poolwright.server.schedules;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.inputs.Fetched;
import poolwright.server.inputs.KeptFile;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.Runs;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;

@Path("/")
@Tag(name = "Schedules")
public class ScheduleResource {
  private final Caller caller;
  private final Schedules schedules;
  private final ScheduleInputs inputs;
  private final Rounds rounds;
  private final Runs runs;

  ScheduleResource(
      Caller caller, Schedules schedules, ScheduleInputs inputs, Rounds rounds, Runs runs) {
    this.runs = runs;
    this.caller = caller;
    this.schedules = schedules;
    this.inputs = inputs;
    this.rounds = rounds;
  }

  @POST
  @Path("instances/{id}/schedules")
  @ResponseStatus(201)
  @Operation(summary = "Re-solve a network by a five-field cron")
  public Schedules.ScheduleInfo create(UUID id, Schedules.@Nullable ScheduleRequest body) {
    return schedules.create(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/schedules")
  @Operation(summary = "A network's schedules")
  public Paged<Schedules.ScheduleInfo> ofInstance(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(schedules.ofInstance(caller.actor(), id), cursor, limit);
  }

  @GET
  @Path("teams/{id}/schedules")
  @Operation(summary = "A team's schedules, the soonest first")
  public Paged<Schedules.ScheduleInfo> ofTeam(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return schedules.ofTeam(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("schedule-preview")
  @Operation(summary = "The next times of a cron in a zone")
  public Paged<OffsetDateTime> preview(
      @RestQuery @Nullable String cron,
      @RestQuery @Nullable String zone,
      @RestQuery @Nullable String cursor,
      @RestQuery @Nullable Integer limit) {
    return Paged.slice(Schedules.preview(cron, zone), cursor, limit);
  }

  @GET
  @Path("schedules/{id}")
  @Operation(summary = "A schedule")
  public Schedules.ScheduleInfo get(UUID id) {
    return schedules.get(caller.actor(), id);
  }

  @PATCH
  @Path("schedules/{id}")
  @Operation(summary = "Change, pause or resume a schedule")
  public Schedules.ScheduleInfo update(UUID id, Schedules.@Nullable ScheduleRequest body) {
    return schedules.update(caller.actor(), id, Inputs.required(body, "body"));
  }

  @DELETE
  @Path("schedules/{id}")
  @Operation(summary = "Delete a schedule; its runs stay")
  public void delete(UUID id) {
    schedules.delete(caller.actor(), id);
  }

  @POST
  @Path("schedules/{id}/run")
  @ResponseStatus(202)
  @Operation(summary = "Run a network's schedule now; a 409 says why nothing is solved")
  public RunInfo runNow(UUID id, @RestQuery @Nullable Boolean rollForward) {
    Actor actor = caller.actor();
    if (schedules.get(actor, id).instanceId() == null) {
      throw Refusal.conflict("A schedule of the library starts no run. Use its route 'fetch'.");
    }
    Schedules.FiringInfo firing = rounds.runNow(actor, id, rollForward);
    return runs.get(
        actor,
        Optional.ofNullable(firing.runId()).orElseThrow(() -> Refusal.conflict(firing.summary())));
  }

  @POST
  @Path("schedules/{id}/fetch")
  @Operation(summary = "Run any schedule now, and say what came of its inputs")
  public Schedules.FiringInfo fetch(UUID id, @RestQuery @Nullable Boolean rollForward) {
    return rounds.runNow(caller.actor(), id, rollForward);
  }

  @GET
  @Path("schedules/{id}/history")
  @Operation(summary = "Each time that it came due and what changed, newest first")
  public Paged<Schedules.FiringInfo> history(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return schedules.history(caller.actor(), id, cursor, limit);
  }

  @POST
  @Path("teams/{id}/materials/schedules")
  @ResponseStatus(201)
  @Operation(summary = "Fetch price lists for the library by a five-field cron")
  public Schedules.ScheduleInfo createForLibrary(
      UUID id, Schedules.@Nullable ScheduleRequest body) {
    return schedules.createForLibrary(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("inputs/{id}/waiting")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "The file that waits for a person")
  public Response waiting(UUID id) {
    Fetched file = inputs.waiting(caller.actor(), id);
    return KeptFile.download(file.name(), file.bytes()).response();
  }

  @POST
  @Path("inputs/{id}/waiting")
  @Operation(summary = "Apply the file that waits, or leave it out, and go on with the schedule")
  public Schedules.FiringInfo decide(UUID id, ScheduleInputs.@Nullable Decision body) {
    return rounds.decide(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/revisions/{number}/files")
  @Operation(summary = "The fetched files that made a revision")
  public Paged<KeptFile.FileInfo> files(
      UUID id, int number, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(inputs.files(caller.actor(), id, number), cursor, limit);
  }

  @GET
  @Path("files/{id}")
  @Produces(MediaType.APPLICATION_OCTET_STREAM)
  @Operation(summary = "A fetched file, as it came")
  public Response file(UUID id) {
    return inputs.file(caller.actor(), id).response();
  }
}
