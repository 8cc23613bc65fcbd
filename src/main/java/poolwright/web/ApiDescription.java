package poolwright.web;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds the ways to log in to the OpenAPI document. */
@OpenApiFilter
public class ApiDescription implements OASFilter {
  @Override
  public void filterOpenAPI(OpenAPI api) {
    api.getComponents()
        .addSecurityScheme("token", http("bearer"))
        .addSecurityScheme("password", http("basic"));
    api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme("token"));
  }

  private static SecurityScheme http(String scheme) {
    return OASFactory.createSecurityScheme().type(SecurityScheme.Type.HTTP).scheme(scheme);
  }
}
