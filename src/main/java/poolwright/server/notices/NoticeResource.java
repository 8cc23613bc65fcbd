package poolwright.server.notices;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;

@Path("/")
@Tag(name = "Schedules")
public class NoticeResource {
  private final Caller caller;
  private final Notices notices;

  NoticeResource(Caller caller, Notices notices) {
    this.caller = caller;
    this.notices = notices;
  }

  @GET
  @Path("teams/{id}/notices")
  @Operation(summary = "What the team has been told, the most pressing first")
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

  @GET
  @Path("teams/{id}/my-mail")
  @Operation(summary = "Which of the team's notices reach you by email")
  public Notices.MailWishes wishes(UUID id) {
    return notices.wishes(caller.actor(), id);
  }

  @PUT
  @Path("teams/{id}/my-mail")
  @Operation(summary = "Choose the kinds and the networks that reach you by email")
  public Notices.MailWishes wish(UUID id, Notices.@Nullable MailWishes body) {
    return notices.wish(caller.actor(), id, Inputs.required(body, "body"));
  }
}
