package poolwright.server.dashboard;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Caller;
import poolwright.server.web.Paged;
import poolwright.server.workers.Cluster;

@Path("/")
@Tag(name = "Dashboard")
public class DashboardResource {
  private final Caller caller;
  private final Dashboards dashboards;
  private final Cluster cluster;

  DashboardResource(Caller caller, Dashboards dashboards, Cluster cluster) {
    this.caller = caller;
    this.dashboards = dashboards;
    this.cluster = cluster;
  }

  @GET
  @Path("teams/{id}/dashboard")
  @Operation(
      summary =
          "Active work, failures, notices, upcoming schedules, and a page of each network's best plan")
  public Dashboards.Dashboard get(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return dashboards.get(caller.actor(), id, cursor, limit);
  }

  @GET
  @Path("instances/{id}/trend")
  @Operation(summary = "Profit across revisions and scheduled runs")
  public Paged<Dashboards.TrendPoint> trend(
      UUID id, @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(dashboards.trend(caller.actor(), id), cursor, limit);
  }

  @GET
  @Path("admin/cluster")
  @Operation(summary = "The workers and the queue (administrator)")
  public Cluster.ClusterInfo cluster() {
    return cluster.get(caller.actor());
  }
}
