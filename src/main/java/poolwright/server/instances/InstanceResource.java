package poolwright.server.instances;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.insight.inspect.Inspection;
import poolwright.server.teams.AccountResource;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.solver.Method;

@Path("/")
@Tag(name = "Instances")
public class InstanceResource {
  public record InstanceUpdate(
      @Nullable String name, @Nullable Boolean archived, @Nullable Boolean solveOnRevision) {}

  /** The first instance that was stored, and the outcome of every file. */
  public record UploadAnswer(
      @JsonUnwrapped Uploads.Uploaded first, List<Uploads.FileOutcome> files) {}

  private final Caller caller;
  private final Instances instances;
  private final Uploads uploads;
  private final Generated generated;

  InstanceResource(Caller caller, Instances instances, Uploads uploads, Generated generated) {
    this.generated = generated;
    this.caller = caller;
    this.instances = instances;
    this.uploads = uploads;
  }

  @POST
  @Path("teams/{id}/instances")
  @Consumes(MediaType.WILDCARD)
  @ResponseStatus(201)
  @Operation(
      summary =
          "Upload a file's bytes as a new network, or a zip as several unless they are read together")
  public UploadAnswer upload(
      UUID id,
      @RestQuery @DefaultValue("Untitled") String filename,
      @RestQuery boolean together,
      InputStream body)
      throws IOException {
    List<Uploads.FileOutcome> files = uploads.create(caller.actor(), id, filename, body, together);
    return new UploadAnswer(
        files.stream().flatMap(file -> Stream.ofNullable(file.stored())).findFirst().orElseThrow(),
        files);
  }

  @POST
  @Path("teams/{id}/imports")
  @Consumes(MediaType.WILDCARD)
  @ResponseStatus(201)
  @Operation(summary = "Leave a spreadsheet for a person to look at, on the screen /imports/{id}")
  public Imports.ImportInfo hold(
      UUID id,
      @RestQuery @DefaultValue("Untitled") String filename,
      @RestQuery boolean together,
      InputStream body)
      throws IOException {
    return uploads.hold(caller.actor(), id, filename, body, together);
  }

  @POST
  @Path("teams/{id}/generated")
  @ResponseStatus(201)
  @Operation(summary = "Store a family of random networks, which is the same for the same options")
  public Generated.GeneratedFamily generate(UUID id, Generated.@Nullable FamilyRequest body) {
    return generated.create(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("template")
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "A filled-in workbook to start from")
  public Response template() {
    return Instances.template().response();
  }

  @GET
  @Path("instances/{id}/export")
  @Produces(MediaType.WILDCARD)
  @Operation(
      summary =
          "The network as json, csv or xlsx, or the model of global or a single-flow method as lp")
  public Response export(
      UUID id,
      @RestQuery @DefaultValue("json") String format,
      @RestQuery @Nullable Integer revision,
      @RestQuery @DefaultValue("global") String model) {
    return instances
        .export(
            caller.actor(),
            id,
            revision,
            Inputs.choice(FileType.class, format, "format"),
            Inputs.choice(Method.class, model, "model"))
        .response();
  }

  @GET
  @Path("teams/{id}/instances")
  @Operation(summary = "List or search a team's networks")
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
  @Operation(summary = "A network, without its network")
  public Instances.InstanceInfo get(UUID id) {
    return instances.get(caller.actor(), id);
  }

  @GET
  @Path("instances/{id}/inspection")
  @Operation(summary = "Sizes, warnings, complexity class, and which methods apply")
  public Inspection inspect(UUID id, @RestQuery @Nullable Integer revision) {
    return Inspection.of(instances.network(caller.actor(), id, revision));
  }

  @PATCH
  @Path("instances/{id}")
  @Operation(summary = "Rename, archive or restore a network, or have each new revision solved")
  public Instances.InstanceInfo update(UUID id, @Nullable InstanceUpdate body) {
    InstanceUpdate update = Inputs.required(body, "body");
    return instances.update(
        caller.actor(), id, update.name(), update.archived(), update.solveOnRevision());
  }

  @POST
  @Path("instances/{id}/copies")
  @ResponseStatus(201)
  @Operation(summary = "Copy a network")
  public Instances.InstanceInfo copy(UUID id, AccountResource.@Nullable Named body) {
    return instances.copy(caller.actor(), id, body == null ? null : body.name());
  }
}
