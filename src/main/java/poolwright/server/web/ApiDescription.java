package poolwright.server.web;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.jboss.resteasy.reactive.ResponseStatus;

/**
 * Completes the OpenAPI document from the resources' methods. The scanner finds their paths and
 * parameters, but knows neither {@link ResponseStatus}, JSpecify's nulls nor the problem documents.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ApiDescription implements OASFilter {
  private static final String JSON = "application/json";

  private static final Map<String, String> PROBLEMS =
      new TreeMap<>(
          Map.of(
              "400", "The body is not JSON",
              "401", "There is no valid token or login",
              "403", "The role is too low",
              "404", "There is no such thing, or it is another team's",
              "409", "The object's state does not allow it",
              "413", "The file is past a size limit",
              "422", "A field is unknown or wrong",
              "429", "Past a team's limit or the login throttle",
              "503", "The database is away, the disk is full, or too many files are being read",
              "default", "Any other failure"));

  @Override
  public void filterOpenAPI(OpenAPI api) {
    Schemas schemas = new Schemas();
    api.getPaths().getPathItems().values().stream()
        .flatMap(path -> path.getOperations().values().stream())
        .forEach(operation -> describe(operation, schemas));
    api.setComponents(
        OASFactory.createComponents()
            .addSecurityScheme("token", http("bearer"))
            .addSecurityScheme("password", http("basic")));
    PROBLEMS.forEach(
        (status, when) ->
            api.getComponents()
                .addResponse(
                    "Problem-" + status,
                    response(when)
                        .content(
                            content(Problems.MEDIA_TYPE, schemas.of(Problems.Problem.class)))));
    api.getComponents().setSchemas(schemas.named);
    api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme("token"));
  }

  private static void describe(Operation operation, Schemas schemas) {
    Method method = method(operation.getOperationId());
    operation.setOperationId(
        StringUtils.uncapitalize(method.getDeclaringClass().getSimpleName().replace("Resource", ""))
            + StringUtils.capitalize(method.getName()));
    operation.setRequestBody(null);
    for (Parameter parameter : method.getParameters()) {
      boolean file = parameter.getType() == InputStream.class;
      if (file || parameter.getType().isRecord()) {
        operation.setRequestBody(
            OASFactory.createRequestBody()
                .required(true)
                .content(
                    file
                        ? bytes("application/octet-stream")
                        : content(JSON, schemas.of(parameter.getType()))));
      } else {
        operation.getParameters().stream()
            .filter(own -> own.getName().equals(parameter.getName()))
            .forEach(
                own ->
                    own.setSchema(
                        schemas
                            .of(parameter.getType())
                            .defaultValue(own.getSchema().getDefaultValue())));
      }
    }
    ResponseStatus stated = method.getAnnotation(ResponseStatus.class);
    boolean empty = method.getReturnType() == void.class;
    APIResponse success = response(empty ? "Done" : operation.getSummary());
    if (!empty) {
      success.setContent(
          method.getReturnType() == Response.class
              ? bytes("*/*")
              : content(JSON, schemas.of(method.getGenericReturnType())));
    }
    operation.setResponses(
        OASFactory.createAPIResponses()
            .addAPIResponse(
                String.valueOf(stated != null ? stated.value() : empty ? 204 : 200), success));
    PROBLEMS.keySet().stream()
        .filter(status -> operation.getRequestBody() != null || !status.matches("400|413"))
        .forEach(
            status ->
                operation
                    .getResponses()
                    .addAPIResponse(
                        status, OASFactory.createAPIResponse().ref("Problem-" + status)));
  }

  /** The scanner's id for an operation is its class and its method. */
  private static Method method(String id) {
    int mark = id.lastIndexOf('_');
    try {
      return Stream.of(Class.forName(id.substring(0, mark)).getMethods())
          .filter(method -> method.getName().equals(id.substring(mark + 1)))
          .findFirst()
          .orElseThrow();
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static APIResponse response(String description) {
    return OASFactory.createAPIResponse().description(description);
  }

  private static Content bytes(String mediaType) {
    return content(mediaType, Schemas.typed(Schema.SchemaType.STRING).format("binary"));
  }

  private static Content content(String mediaType, Schema schema) {
    return OASFactory.createContent()
        .addMediaType(mediaType, OASFactory.createMediaType().schema(schema));
  }

  private static SecurityScheme http(String scheme) {
    return OASFactory.createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme(scheme);
  }
}
