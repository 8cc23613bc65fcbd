package poolwright.server.removal;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import poolwright.server.teams.Caller;

@Path("/")
@Tag(name = "Deleting")
public class RemovalResource {
  private final Caller caller;
  private final Removals removals;

  RemovalResource(Caller caller, Removals removals) {
    this.caller = caller;
    this.removals = removals;
  }

  @DELETE
  @Path("runs/{id}")
  @Operation(summary = "Delete a run, with the reports that show it")
  public void run(UUID id) {
    removals.delete(caller.actor(), Removals.Scope.RUN, id);
  }

  @DELETE
  @Path("instances/{id}")
  @Operation(summary = "Delete a network, with its revisions, runs, schedules and reports")
  public void instance(UUID id) {
    removals.delete(caller.actor(), Removals.Scope.INSTANCE, id);
  }

  @DELETE
  @Path("teams/{id}")
  @Operation(summary = "Delete a team, with all that it has (owner)")
  public void team(UUID id) {
    removals.delete(caller.actor(), Removals.Scope.TEAM, id);
  }
}
