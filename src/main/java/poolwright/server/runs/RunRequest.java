package poolwright.server.runs;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Flow;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.server.web.Settings;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Steadiness;
import poolwright.solver.Technique;

/**
 * What a user asks of a run. Everything has a default.
 *
 * @param without the searches to turn off
 * @param revision the latest if null
 * @param start a plan for the searching methods to start from
 * @param startFromBest start from the instance's best stored plan instead
 * @param steady keep near the plan in force
 */
public record RunRequest(
    @Nullable String method,
    @Nullable Double timeLimit,
    @Nullable Double gap,
    @Nullable Integer threads,
    @Nullable Long seed,
    @Nullable String engine,
    @Nullable Boolean strengthen,
    @Nullable Boolean cuts,
    @Nullable List<String> without,
    @Nullable Integer revision,
    @Nullable List<Flow> start,
    @Nullable Boolean startFromBest,
    @Nullable SteadyRequest steady) {

  public static RunRequest of(Method method, @Nullable Double timeLimit) {
    return of(method.id(), timeLimit);
  }

  public static RunRequest of(String method, @Nullable Double timeLimit) {
    return new RunRequest(
        method, timeLimit, null, null, null, null, null, null, null, null, null, null, null);
  }

  public RunRequest near(@Nullable Steadiness settings) {
    return new RunRequest(
        method,
        timeLimit,
        gap,
        threads,
        seed,
        engine,
        strengthen,
        cuts,
        without,
        revision,
        start,
        startFromBest,
        settings == null ? null : SteadyRequest.of(settings));
  }

  public RunRequest with(double seconds, long ownSeed) {
    return new RunRequest(
        method,
        seconds,
        gap,
        threads,
        ownSeed,
        engine,
        strengthen,
        cuts,
        without,
        revision,
        start,
        startFromBest,
        steady);
  }

  /** The options, checked against this installation's limits. */
  public Options options() {
    double seconds =
        Objects.requireNonNullElse(
            timeLimit, Math.min(Options.DEFAULT_TIME_LIMIT, Settings.get().maxTimeLimit()));
    if (seconds > Settings.get().maxTimeLimit()) {
      throw Refusal.invalid(
          "The time limit can be at most " + Settings.get().maxTimeLimit() + " seconds here.");
    }
    return Inputs.parsed(
        () ->
            new Options(
                Method.parse(Objects.requireNonNullElse(method, "auto")),
                seconds,
                Objects.requireNonNullElse(gap, Options.DEFAULT_GAP),
                Objects.requireNonNullElse(threads, Options.MAX_THREADS),
                Objects.requireNonNullElse(seed, 0L),
                EngineChoice.parse(Objects.requireNonNullElse(engine, "auto")),
                Objects.requireNonNullElse(strengthen, true),
                Objects.requireNonNullElse(cuts, true),
                Stream.ofNullable(without)
                    .flatMap(List::stream)
                    .map(id -> Technique.parse(Inputs.required(id, "search")))
                    .collect(Collectors.toSet())));
  }
}
