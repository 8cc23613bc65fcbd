package poolwright.instances;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.teams.AccountResource;
import poolwright.teams.Caller;
import poolwright.web.Inputs;
import poolwright.web.Paged;

@Path("/")
@Tag(name = "Instances")
public class InstanceResource {
  public record InstanceUpdate(@Nullable String name, @Nullable Boolean archived) {}

  private final Caller caller;
  private final Instances instances;
  private final Uploads uploads;

  InstanceResource(Caller caller, Instances instances, Uploads uploads) {
    this.caller = caller;
    this.instances = instances;
    this.uploads = uploads;
  }

  @POST
  @Path("teams/{id}/instances")
  @Consumes(MediaType.WILDCARD)
  @ResponseStatus(201)
  @Operation(summary = "Upload a file's bytes as a new instance")
  public Uploads.Uploaded upload(
      UUID id, @RestQuery @DefaultValue("Untitled") String filename, InputStream body)
      throws IOException {
    return uploads.create(caller.actor(), id, filename, body);
  }

  @GET
  @Path("teams/{id}/instances")
  @Operation(summary = "List or search a team's instances")
  public Paged<Instances.InstanceInfo> list(
      UUID id,
      @RestQuery @Nullable String search,
      @RestQuery boolean archived,
      @RestQuery @Nullable String cursor,
      @RestQuery @Nullable Integer limit) {
    return instances.list(caller.actor(), id, search, archived, cursor, limit);
  }

  @GET
  @Path("instances/{id}")
  @Operation(summary = "An instance, without its network")
  public Instances.InstanceInfo get(UUID id) {
    return instances.get(caller.actor(), id);
  }

  @PATCH
  @Path("instances/{id}")
  @Operation(summary = "Rename, archive or restore an instance")
  public Instances.InstanceInfo update(UUID id, @Nullable InstanceUpdate body) {
    InstanceUpdate update = Inputs.required(body, "body");
    return instances.update(caller.actor(), id, update.name(), update.archived());
  }

  @POST
  @Path("instances/{id}/copies")
  @ResponseStatus(201)
  @Operation(summary = "Copy an instance")
  public Instances.InstanceInfo copy(UUID id, AccountResource.@Nullable Named body) {
    return instances.copy(caller.actor(), id, body == null ? null : body.name());
  }
}
