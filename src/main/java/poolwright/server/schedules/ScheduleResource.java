package poolwright.server.schedules;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.runs.RunInfo;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;

@Path("/")
@Tag(name = "Schedules")
public class ScheduleResource {
  private final Caller caller;
  private final Schedules schedules;
  private final Notices notices;

  ScheduleResource(Caller caller, Schedules schedules, Notices notices) {
    this.caller = caller;
    this.schedules = schedules;
    this.notices = notices;
  }

  @POST
  @Path("instances/{id}/schedules")
  @ResponseStatus(201)
  @Operation(summary = "Re-solve an instance by a five-field cron")
  public Schedules.ScheduleInfo create(UUID id, Schedules.@Nullable ScheduleRequest body) {
    return schedules.create(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("instances/{id}/schedules")
  @Operation(summary = "An instance's schedules")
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
  @Operation(summary = "Run a schedule now")
  public RunInfo runNow(UUID id) {
    return schedules.runNow(caller.actor(), id);
  }

  @GET
  @Path("schedules/{id}/history")
  @Operation(summary = "Each time that it came due and what changed, newest first")
  public Paged<Schedules.FiringInfo> history(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return schedules.history(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("teams/{id}/notices")
  @Operation(summary = "What the schedules have to tell the team, newest first")
  public Paged<Notices.NoticeInfo> notices(
      UUID id,
      @RestQuery boolean dismissed,
      @RestQuery @Nullable String cursor,
      @RestQuery @Nullable Integer limit) {
    return notices.list(caller.actor(), id, dismissed, cursor, limit);
  }

  @POST
  @Path("notices/{id}/dismiss")
  @Operation(summary = "Take a notice off the dashboard")
  public void dismiss(UUID id) {
    notices.dismiss(caller.actor(), id);
  }

  @POST
  @Path("teams/{id}/notices/dismiss")
  @Operation(summary = "Take all notices off the dashboard")
  public void dismissAll(UUID id) {
    notices.dismissAll(caller.actor(), id);
  }
}
