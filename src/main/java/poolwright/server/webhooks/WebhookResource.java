package poolwright.server.webhooks;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Caller;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;

@Path("/")
@Tag(name = "Webhooks")
public class WebhookResource {
  private final Caller caller;
  private final Webhooks webhooks;

  WebhookResource(Caller caller, Webhooks webhooks) {
    this.caller = caller;
    this.webhooks = webhooks;
  }

  @POST
  @Path("teams/{id}/webhooks")
  @ResponseStatus(201)
  @Operation(summary = "Send the team's events to an address; the secret is shown only now")
  public Webhooks.WebhookInfo create(UUID id, Webhooks.@Nullable WebhookRequest body) {
    return webhooks.create(caller.actor(), id, Inputs.required(body, "body"));
  }

  @GET
  @Path("teams/{id}/webhooks")
  @Operation(summary = "A team's webhooks")
  public Paged<Webhooks.WebhookInfo> list(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(webhooks.list(caller.actor(), id), cursor, limit);
  }

  @PATCH
  @Path("webhooks/{id}")
  @Operation(summary = "Change a webhook's format, events or money")
  public Webhooks.WebhookInfo update(UUID id, Webhooks.@Nullable WebhookRequest body) {
    return webhooks.update(caller.actor(), id, Inputs.required(body, "body"));
  }

  @DELETE
  @Path("webhooks/{id}")
  @Operation(summary = "Delete a webhook")
  public void delete(UUID id) {
    webhooks.delete(caller.actor(), id);
  }

  @POST
  @Path("webhooks/{id}/test")
  @ResponseStatus(202)
  @Operation(summary = "Send a test message")
  public Webhooks.DeliveryInfo test(UUID id) {
    return webhooks.test(caller.actor(), id);
  }

  @GET
  @Path("webhooks/{id}/deliveries")
  @Operation(summary = "A webhook's messages of the last 30 days with their outcomes, newest first")
  public Paged<Webhooks.DeliveryInfo> deliveries(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return webhooks.deliveries(caller.actor(), id, cursor, limit);
  }
}
