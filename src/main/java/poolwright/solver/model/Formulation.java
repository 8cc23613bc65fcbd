package poolwright.solver.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Bilinear;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.engine.ScipSolver;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;

/**
 * A network as linear rows, bilinear terms and curves, which together are exact. It is the {@link
 * PqModel} where every stream is a mix of sources, and otherwise the {@link StreamModel}. Its first
 * variables are the arc flows.
 */
public final class Formulation {
  public final Network network;

  /** Everything but the specifications and the terms. */
  public final LinearModel model;

  /** Few of these rows bind, so large models add them only when they are broken. */
  public final List<Row> specifications;

  public final List<Bilinear> terms;

  /** This many of the first terms are those of blending. The rest tie flows to their switches. */
  public final int blendTerms;

  /** The binary of each of the network's switches, or -1. */
  public final int[] binaries;

  public final List<CurveModel> curves;

  private final @Nullable PqModel pq;

  public Formulation(PqModel pq) {
    this.pq = pq;
    network = pq.network;
    model = pq.model;
    specifications = pq.paths.specifications;
    terms = pq.terms;
    blendTerms = pq.blendTerms;
    binaries = pq.binaries;
    curves = pq.curves;
  }

  private Formulation(Network network, StreamModel streams) {
    this.network = network;
    pq = null;
    model = streams.model;
    specifications = streams.specifications;
    terms = streams.terms;
    blendTerms = terms.size();
    SwitchModel switches = new SwitchModel(network, model, Double.POSITIVE_INFINITY);
    binaries = switches.binaries;
    terms.addAll(switches.terms());
    curves = streams.curves();
  }

  public static Formulation of(Network network) {
    return Reduction.ORIGINS.isValidFor(network)
        ? new Formulation(new PqModel(network))
        : new Formulation(network, new StreamModel(network));
  }

  /**
   * The linear rows alone, with no switches: a relaxation in which a pool may separate its blend.
   */
  public static LinearModel linear(Network network) {
    if (Reduction.ORIGINS.isValidFor(network)) {
      return new PathModel(network).complete();
    }
    StreamModel streams = new StreamModel(network);
    streams.specifications.forEach(streams.model::add);
    return streams.model;
  }

  /**
   * What keeps the {@link #linear} rows of a network with processes from being exact, if anything.
   */
  public static Optional<String> nonlinearity(Network network) {
    return Optional.ofNullable(new StreamModel(network).nonlinear);
  }

  public Optional<PqModel> pq() {
    return Optional.ofNullable(pq);
  }

  /** The most by which a point breaks a term or a curve. */
  public double error(double[] point) {
    return Math.max(
        errorOfTerms(point),
        curves.stream().mapToDouble(curve -> curve.error(point)).max().orElse(0));
  }

  double errorOfTerms(double[] point) {
    return terms.stream().mapToDouble(term -> term.error(point)).max().orElse(0);
  }

  /** A copy of the model with its specifications. */
  public LinearModel complete() {
    LinearModel complete = model.copy();
    specifications.forEach(complete::add);
    return complete;
  }

  /**
   * The model for SCIP to branch on, which is exact unless there are curves.
   *
   * @param complete as {@link #complete} gives it, perhaps with tighter bounds and further rows
   */
  public ScipSolver toScip(LinearModel complete) {
    return pq != null
        ? pq.toScip(complete)
        : new ScipSolver(complete, terms.subList(0, blendTerms));
  }
}
