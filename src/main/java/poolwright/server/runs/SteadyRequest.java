package poolwright.server.runs;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.solver.Steadiness;

/** The settings of a steady solve as a user gives them. One that is left out restricts nothing. */
public record SteadyRequest(
    @Nullable Double maxMove, @Nullable Double minSaving, @Nullable List<String> hold) {
  public static SteadyRequest of(Steadiness settings) {
    return new SteadyRequest(settings.maxMove(), settings.minSaving(), settings.hold());
  }

  public Steadiness on(Instance network) {
    List<String> held = requireNonNullElse(hold, List.of());
    Set<String> blends =
        network.nodes().stream()
            .filter(node -> node.part() != Part.SOURCE)
            .map(Item::id)
            .collect(Collectors.toSet());
    for (String name : held) {
      if (!blends.contains(name)) {
        throw Refusal.invalid(
            "There is no pool, process or product '"
                + name
                + "' to hold"
                + Words.suggestion(String.valueOf(name), blends));
      }
    }
    return Inputs.parsed(
        () ->
            new Steadiness(
                requireNonNullElse(maxMove, 1.0), requireNonNullElse(minSaving, 0.0), held));
  }
}
