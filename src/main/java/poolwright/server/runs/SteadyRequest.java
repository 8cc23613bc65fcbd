package poolwright.server.runs;

import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.model.Instance;
import poolwright.server.web.Inputs;
import poolwright.solver.Steadiness;

/** The settings of a steady solve as a user gives them. One that is left out restricts nothing. */
public record SteadyRequest(
    @Nullable Double maxMove, @Nullable Double minSaving, @Nullable List<String> hold) {
  public static SteadyRequest of(Steadiness settings) {
    return new SteadyRequest(settings.maxMove(), settings.minSaving(), settings.hold());
  }

  public Steadiness on(Instance network) {
    return Inputs.parsed(() -> Steadiness.of(network, maxMove, minSaving, hold));
  }
}
