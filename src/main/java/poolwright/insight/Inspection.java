package poolwright.insight;

import java.util.List;
import java.util.Optional;
import poolwright.network.Fault;
import poolwright.network.Instance;
import poolwright.solver.Classifier;
import poolwright.solver.Method;
import poolwright.solver.Network;

/** What can be said of an instance without solving it. */
public record Inspection(
    String name,
    int sources,
    int pools,
    int products,
    int arcs,
    int qualities,
    List<Fault> warnings,
    List<Classifier.ComplexityClass> classes,
    List<Classifier.Fit> methods) {
  public static Inspection of(Instance instance) {
    Network network = new Network(instance);
    Classifier.Classification classification = Classifier.classify(network);
    return new Inspection(
        instance.name(),
        instance.sources().size(),
        instance.pools().size(),
        instance.products().size(),
        instance.arcs().size(),
        instance.qualities().size(),
        Warnings.of(network),
        classification.classes(),
        classification.methods());
  }

  public Optional<String> obstacle(Method method) {
    return methods.stream()
        .filter(fit -> fit.method() == method)
        .findFirst()
        .map(Classifier.Fit::obstacle);
  }
}
