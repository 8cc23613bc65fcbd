package poolwright.server.teams;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Required;

@Path("/")
@Tag(name = "Teams")
public class TeamResource {
  public record RoleChange(@Required @Nullable String role) {}

  public record NewInvitation(@Required @Nullable String role, @Nullable Integer days) {}

  private final Caller caller;
  private final Teams teams;
  private final Invitations invitations;

  TeamResource(Caller caller, Teams teams, Invitations invitations) {
    this.caller = caller;
    this.teams = teams;
    this.invitations = invitations;
  }

  @POST
  @Path("teams")
  @ResponseStatus(201)
  @Operation(summary = "Create a team that you own")
  public Teams.TeamInfo create(AccountResource.@Nullable Named body) {
    return teams.create(caller.actor(), Inputs.required(body, "body").name());
  }

  @GET
  @Path("teams")
  @Operation(summary = "List your teams")
  public Paged<Teams.TeamInfo> mine(
      @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(teams.mine(caller.actor()), cursor, limit);
  }

  @GET
  @Path("teams/{id}")
  @Operation(summary = "A team, with your role")
  public Teams.TeamInfo get(UUID id) {
    return teams.get(caller.actor(), id);
  }

  @PATCH
  @Path("teams/{id}")
  @Operation(summary = "Rename a team, or say who approves its plans")
  public Teams.TeamInfo change(UUID id, @Nullable TeamChange body) {
    TeamChange change = Inputs.required(body, "body");
    if (change.ownersApprove == null) {
      return teams.rename(caller.actor(), id, change.name);
    }
    if (change.name != null) {
      teams.rename(caller.actor(), id, change.name);
    }
    return teams.keepApprovalsToOwners(caller.actor(), id, change.ownersApprove);
  }

  /** What is left out stays as it is. */
  public record TeamChange(@Nullable String name, @Nullable Boolean ownersApprove) {}

  @GET
  @Path("teams/{id}/members")
  @Operation(summary = "List the members")
  public Paged<Teams.Member> members(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(teams.members(caller.actor(), id), cursor, limit);
  }

  @PUT
  @Path("teams/{id}/members/{account}")
  @Operation(summary = "Change a member's role")
  public void setRole(UUID id, UUID account, @Nullable RoleChange body) {
    teams.setRole(
        caller.actor(),
        id,
        account,
        Inputs.choice(Role.class, Inputs.required(body, "body").role(), "role"));
  }

  @DELETE
  @Path("teams/{id}/members/{account}")
  @Operation(summary = "Remove a member, or leave")
  public void remove(UUID id, UUID account) {
    teams.remove(caller.actor(), id, account);
  }

  @POST
  @Path("teams/{id}/invitations")
  @ResponseStatus(201)
  @Operation(summary = "Create a single-use invitation link")
  public Invitations.Invite invite(UUID id, @Nullable NewInvitation body) {
    NewInvitation wanted = Inputs.required(body, "body");
    return invitations.create(
        caller.actor(),
        id,
        Inputs.choice(Role.class, wanted.role(), "role"),
        Objects.requireNonNullElse(wanted.days(), Invitations.DEFAULT_DAYS),
        caller.origin());
  }

  @GET
  @Path("teams/{id}/invitations")
  @Operation(summary = "List the open invitations")
  public Paged<Invitations.Invite> invitations(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(invitations.open(caller.actor(), id), cursor, limit);
  }

  @DELETE
  @Path("invitations/{id}")
  @Operation(summary = "Revoke an invitation")
  public void revoke(UUID id) {
    invitations.revoke(caller.actor(), id);
  }

  @GET
  @Path("teams/{id}/audit")
  @Operation(summary = "The audit log, newest first (owner)")
  public Paged<Teams.Change> audit(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return teams.audit(caller.actor(), id, cursor, limit);
  }
}
