package poolwright.formats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import poolwright.lp.Bilinear;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.model.Formulation;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;
import poolwright.solver.singleflow.SingleFlowModel;
import poolwright.solver.solve.Solvers;

/**
 * Writes a model in CPLEX's LP format, in the user's units. The user's names appear only in
 * comments.
 */
final class LpFile {
  private static final int TERMS_PER_LINE = 6;
  private static final double LIFTING_SECONDS = 5;
  private static final int MAX_PATHS = 300_000;

  private final StringBuilder text = new StringBuilder();
  private final Network network;

  private LpFile(Network network) {
    this.network = network;
  }

  /** The exact bilinear model for the global method, or a single-flow method's MILP. */
  static String write(Instance instance, Method method) {
    Network network = Network.unscaled(instance);
    if (network.paths() > MAX_PATHS) {
      throw new IllegalArgumentException(
          "the model has more than "
              + Words.count(MAX_PATHS, "path")
              + " from a source through a pool, which is the limit for an LP file");
    }
    refuse(network, Feature.CURVES, ", whose formula is curved");
    refuse(network, Feature.CONFIDENCES, " with its confidence");
    if (!OpenEnded.switchesAreLimited(network)) {
      refuse(
          network,
          Feature.ON_OFF_RULES,
          " while an on/off rule or a discount has a flow with no maximum");
    }
    if (method == Method.GLOBAL) {
      Formulation exact = Formulation.of(network);
      /* A switch on an arc with a capacity has its linear row already. */
      return new LpFile(network)
          .write(
              exact.pq().isPresent() ? "the bilinear PQ model" : "the bilinear model of streams",
              exact.complete(),
              IntStream.range(0, exact.terms.size())
                  .filter(
                      i ->
                          i < exact.blendTerms
                              || Double.isInfinite(exact.model.upper(exact.terms.get(i).flow())))
                  .mapToObj(exact.terms::get)
                  .toList());
    }
    SingleFlowRule rule =
        Arrays.stream(SingleFlowRule.values())
            .filter(known -> known.id().equals(method.id()))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "an LP file holds the model of global or of a single-flow method, not of "
                            + method.id()));
    Solvers.of(method)
        .refusal(network)
        .ifPresent(
            why -> {
              throw new IllegalArgumentException(method.id() + " does not apply: " + why);
            });
    return new LpFile(network)
        .write(
            "the " + rule.id() + " MILP",
            SingleFlowModel.build(
                network, rule, true, EngineChoice.AUTO.engine(), Deadline.after(LIFTING_SECONDS)),
            List.of());
  }

  private static void refuse(Network network, Feature feature, String why) {
    Figure figure = network.features.get(feature);
    if (figure != null) {
      throw new IllegalArgumentException("an LP file cannot state the " + figure.label() + why);
    }
  }

  private String write(String what, LinearModel model, List<Bilinear> terms) {
    comment(network.instance().name() + ": " + what);
    IntStream.range(0, network.arcs)
        .forEach(
            a ->
                comment(
                    name(a)
                        + " is the flow "
                        + network.id(network.from[a])
                        + " -> "
                        + network.id(network.to[a])));
    text.append("Maximize\n profit:");
    Map<Integer, Double> gains = new LinkedHashMap<>();
    IntStream.range(0, model.size()).forEach(j -> gains.put(j, model.gain(j)));
    sum(gains);
    text.append("\nSubject To\n");
    for (int i = 0; i < model.rows().size(); i++) {
      Row row = model.rows().get(i);
      if (row.lower() == row.upper()) {
        row("r" + i, row, " = ", row.upper());
      } else {
        row("r" + i + "min", row, " >= ", row.lower());
        row("r" + i + "max", row, " <= ", row.upper());
      }
    }
    for (int i = 0; i < terms.size(); i++) {
      Bilinear term = terms.get(i);
      text.append(
          " blend"
              + i
              + ": - "
              + name(term.product())
              + " + [ "
              + name(term.share())
              + " * "
              + name(term.flow())
              + " ] = 0\n");
    }
    text.append("Bounds\n");
    for (int j = 0; j < model.size(); j++) {
      text.append(
          " "
              + (Double.isFinite(model.lower(j)) ? model.lower(j) : "-inf")
              + " <= "
              + name(j)
              + " <= "
              + (Double.isFinite(model.upper(j)) ? model.upper(j) : "+inf")
              + "\n");
    }
    if (model.wholes().length > 0) {
      text.append("Generals\n");
      Arrays.stream(model.wholes()).forEach(j -> text.append(" " + name(j) + "\n"));
    }
    return text.append("End\n").toString();
  }

  private void comment(String line) {
    text.append("\\ ").append(Words.printable(line, 240)).append('\n');
  }

  private void row(String name, Row row, String sense, double limit) {
    if (Double.isFinite(limit)) {
      text.append(' ').append(name).append(':');
      sum(row.merged());
      text.append(sense).append(limit).append('\n');
    }
  }

  private void sum(Map<Integer, Double> terms) {
    int count = 0;
    for (Map.Entry<Integer, Double> term : (terms.isEmpty() ? Map.of(0, 0.0) : terms).entrySet()) {
      text.append(++count % TERMS_PER_LINE == 0 ? "\n  " : "")
          .append(term.getValue() < 0 ? " - " : " + ")
          .append(Math.abs(term.getValue()))
          .append(' ')
          .append(name(term.getKey()));
    }
  }

  private String name(int variable) {
    return (variable < network.arcs ? "f" : "x") + (variable + 1);
  }
}
