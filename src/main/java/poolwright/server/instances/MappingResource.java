package poolwright.server.instances;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.sheets.blocks.Mapping;

@Path("/")
@Tag(name = "Instances")
public class MappingResource {
  /**
   * Each key is that of a question in a refusal, and each value one of its answers. With {@code
   * cells}, nothing is guessed.
   */
  public record MappingBody(
      @Nullable Map<String, String> answers,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Map<String, Object>> cells) {
    static MappingBody of(Mapping mapping) {
      return Json.MAPPER.convertValue(mapping, MappingBody.class);
    }
  }

  private final Caller caller;
  private final Mappings mappings;

  MappingResource(Caller caller, Mappings mappings) {
    this.caller = caller;
    this.mappings = mappings;
  }

  @GET
  @Path("teams/{id}/mapping")
  @Operation(summary = "What the team has said that its own sheets and headings mean")
  public MappingBody get(UUID id) {
    return MappingBody.of(mappings.get(caller.actor(), id));
  }

  @PUT
  @Path("teams/{id}/mapping")
  @Operation(summary = "Replace the mapping that the team's uploads are read with")
  public MappingBody replace(UUID id, @Nullable MappingBody body) {
    JsonNode json = Json.MAPPER.valueToTree(Inputs.required(body, "body"));
    return MappingBody.of(
        mappings.replace(caller.actor(), id, Inputs.parsed(() -> Mapping.parse(json))));
  }
}
