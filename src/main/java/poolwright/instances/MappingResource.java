package poolwright.instances;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import poolwright.formats.table.Mapping;
import poolwright.teams.Caller;
import poolwright.web.Inputs;

@Path("/")
@Tag(name = "Instances")
public class MappingResource {
  /** Each key is that of a question in a refusal, and each value one of its answers. */
  public record MappingBody(@Nullable Map<String, String> answers) {}

  private final Caller caller;
  private final Mappings mappings;

  MappingResource(Caller caller, Mappings mappings) {
    this.caller = caller;
    this.mappings = mappings;
  }

  @GET
  @Path("teams/{id}/mapping")
  @Operation(summary = "What the team has said that its own sheets and headings mean")
  public Mapping get(UUID id) {
    return mappings.get(caller.actor(), id);
  }

  @PUT
  @Path("teams/{id}/mapping")
  @Operation(summary = "Replace the mapping that the team's uploads are read with")
  public Mapping replace(UUID id, @Nullable MappingBody body) {
    Map<String, String> answers =
        Inputs.required(Inputs.required(body, "body").answers(), "object 'answers'");
    return mappings.replace(caller.actor(), id, Inputs.parsed(() -> new Mapping(answers)));
  }
}
