package poolwright.insight.inspect;

import java.util.List;
import java.util.Optional;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.network.Network;
import poolwright.solver.solve.Classifier;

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
    List<Classifier.Fit> methods,
    int processes) {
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
        classification.methods(),
        instance.processes().size());
  }

  public Optional<String> obstacle(Method method) {
    return fit(method).map(Classifier.Fit::obstacle);
  }

  /** Why an exact method that takes the instance is sure only of a bound. */
  public Optional<String> caveat(Method method) {
    return fit(method).map(Classifier.Fit::caveat);
  }

  /** What the method does for this instance, in a sentence or two. */
  public String offer(Method method) {
    return fit(method)
        .filter(fit -> !fit.applies() || fit.caveat() != null)
        .map(
            fit ->
                Words.capitalised(fit.verdict())
                    + (fit.applies() ? ". Its plan is the best only if no such limit binds." : "."))
        .orElse(method.summary());
  }

  private Optional<Classifier.Fit> fit(Method method) {
    return methods.stream().filter(fit -> fit.method() == method).findFirst();
  }
}
