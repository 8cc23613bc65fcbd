package poolwright.server.runs;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.fault.Fault;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;

/**
 * A run as the API and the pages show it.
 *
 * @param label its method's name, or that of its variant in a batch
 * @param title what it was for
 * @param changes rises whenever anything else does
 * @param aim how the profit reads to a person
 * @param concluded as in {@link Result#concluded}
 * @param result the best result so far; null if there is none yet, or in a list without results
 * @param remarks what was guessed or left out in the revision's file; only beside a result
 */
public record RunInfo(
    UUID id,
    UUID teamId,
    UUID instanceId,
    String instanceName,
    int revision,
    Method method,
    String label,
    String title,
    Options options,
    String productVersion,
    String author,
    RunState state,
    int attempts,
    int changes,
    @Nullable Status status,
    @Nullable Double profit,
    @Nullable Double bound,
    Objective aim,
    @Nullable Double seconds,
    @Nullable Integer activeArcs,
    @Nullable UUID batchId,
    @Nullable UUID scheduleId,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String caseName,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Steadiness steady,
    @JsonIgnore boolean concluded,
    @Nullable String error,
    Instant createdAt,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt,
    @Nullable Result result,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Fault> remarks) {
  public static RunInfo summary(Run run) {
    return of(run, null, List.of());
  }

  public static RunInfo full(Run run) {
    return of(run, run.readResult().orElse(null), run.remarks());
  }

  private static RunInfo of(Run run, @Nullable Result result, List<Fault> remarks) {
    return new RunInfo(
        run.id,
        run.teamId,
        run.instance.id,
        run.instance.name,
        run.revision,
        run.method,
        run.column(),
        run.occasion(),
        run.readOptions(),
        run.productVersion,
        run.author,
        run.state,
        run.attempt,
        run.changes,
        run.status,
        run.profit,
        run.bound,
        run.aim(),
        run.seconds,
        run.activeArcs,
        run.batchId,
        run.scheduleId,
        run.caseName,
        run.readSteadiness().orElse(null),
        run.concluded,
        run.error,
        run.createdAt,
        run.startedAt,
        run.finishedAt,
        result,
        remarks);
  }
}
