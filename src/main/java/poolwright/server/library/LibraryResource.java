package poolwright.server.library;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.instances.Intake;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Caller;
import poolwright.server.teams.Role;
import poolwright.server.teams.Teams;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Required;

@Path("/")
@Tag(name = "Library")
public class LibraryResource {
  public record FollowRequest(@Required @Nullable List<String> follow) {}

  private final Caller caller;
  private final Teams teams;
  private final Library library;
  private final Followers followers;

  LibraryResource(Caller caller, Teams teams, Library library, Followers followers) {
    this.caller = caller;
    this.teams = teams;
    this.library = library;
    this.followers = followers;
  }

  @POST
  @Path("teams/{id}/materials")
  @Consumes(MediaType.WILDCARD)
  @ResponseStatus(201)
  @Operation(
      summary =
          "Upload a table of sources to the library, and revise the networks that follow them")
  public Library.Effect upload(
      UUID id,
      @RestQuery @DefaultValue("a file") String filename,
      @RestQuery boolean preview,
      InputStream body)
      throws IOException {
    Actor actor = caller.actor();
    teams.require(actor, id, Role.EDITOR);
    return library.apply(
        actor,
        id,
        Intake.read(body, bytes -> List.of(library.read(actor, id, bytes, Map.of()))),
        filename,
        preview);
  }

  @GET
  @Path("teams/{id}/materials")
  @Operation(summary = "A team's materials, by name")
  public Paged<Library.MaterialInfo> list(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(library.list(caller.actor(), id), cursor, limit);
  }

  @GET
  @Path("materials/{id}/history")
  @Operation(summary = "A material's figures over time, newest first")
  public Paged<Library.VersionInfo> history(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return library.history(caller.actor(), id, cursor, limit);
  }

  @DELETE
  @Path("materials/{id}")
  @Operation(summary = "Delete a material. Its followers keep their figures")
  public void delete(UUID id) {
    library.delete(caller.actor(), id);
  }

  @GET
  @Path("instances/{id}/materials")
  @Operation(summary = "The sources that follow the library")
  public Followers.Following following(UUID id) {
    return followers.get(caller.actor(), id);
  }

  @PUT
  @Path("instances/{id}/materials")
  @Operation(summary = "Have exactly these sources take their cost and levels from the library")
  public Followers.Following follow(UUID id, @Nullable FollowRequest body) {
    List<String> sources =
        Inputs.required(Inputs.required(body, "body").follow(), "list to follow");
    sources.forEach(source -> Inputs.required(source, "name of a source"));
    return followers.follow(caller.actor(), id, sources);
  }
}
