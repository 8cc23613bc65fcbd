package poolwright.server.runs;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Inputs;
import poolwright.solver.Method;
import poolwright.solver.Status;

/** Which runs a history shows. A null part does not narrow it. */
public record RunFilter(
    @Nullable UUID instanceId,
    @Nullable String search,
    @Nullable Method method,
    @Nullable RunState state,
    @Nullable Status status) {
  public static RunFilter of(UUID instanceId) {
    return new RunFilter(instanceId, null, null, null, null);
  }

  /** The runs of a team before a position, newest first. */
  PanacheQuery<Run> query(UUID teamId, long before) {
    StringBuilder where =
        new StringBuilder(
            "r.teamId = :team and r.seq < :before and r.question is null and r." + Run.UNCHANGED);
    Map<String, Object> values = new HashMap<>(Map.of("team", teamId, "before", before));
    narrow(where, values, "i.id = :instance", "instance", instanceId);
    narrow(where, values, "r.method = :method", "method", method);
    narrow(where, values, "r.state = :state", "state", state);
    narrow(where, values, "r.status = :status", "status", status);
    narrow(
        where,
        values,
        "(lower(i.name) like :text escape '!' or lower(r.author) like :text escape '!')",
        "text",
        search == null || search.isBlank() ? null : Inputs.containing(search));
    return Run.find(
        "from Run r join fetch r.instance i where " + where + " order by r.seq desc", values);
  }

  private static void narrow(
      StringBuilder where,
      Map<String, Object> values,
      String condition,
      String name,
      @Nullable Object value) {
    if (value != null) {
      where.append(" and ").append(condition);
      values.put(name, value);
    }
  }
}
