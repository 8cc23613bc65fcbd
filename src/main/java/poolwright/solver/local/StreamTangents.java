package poolwright.solver.local;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.solver.compile.Spans;
import poolwright.solver.model.Balances;
import poolwright.solver.model.FlowModel;
import poolwright.solver.network.Network;

/** The limits of any network by its {@link Balances}, whose errors stay in the LP. */
final class StreamTangents implements Linearisation.Tangents {
  private final Network network;
  private final Linearisation point;
  private final int[] varying;
  private final Sum[] excesses;

  StreamTangents(Network network, Linearisation point) {
    this.network = network;
    this.point = point;
    varying =
        Arrays.stream(network.compiled.processes.outlets)
            .filter(outlet -> FlowModel.yieldsVary(network, outlet))
            .toArray();
    excesses = new Sum[point.rows()];
  }

  @Override
  public void begin(LinearModel model) {
    Spans spans = network.compiled.spans();
    Balances balances =
        new Balances(
            network,
            model,
            new Balances.Point(point.flows, point.levels, point.splits, spans::of, Map.of()));
    for (int outlet : varying) {
      model.add(balances.yields(outlet));
      network.compiled.processes.making(outlet).stream()
          .filter(conversion -> spans.amount(conversion).min() < 0)
          .forEach(conversion -> model.add(balances.amount(conversion).atLeast(0)));
    }
    Arrays.setAll(excesses, row -> balances.content(point.arcs(row), point.form(row)));
  }

  @Override
  public Sum excess(int row) {
    return new Sum().add(excesses[row], 1);
  }

  @Override
  public double[] excesses(double[] values) {
    return IntStream.range(0, excesses.length)
        .mapToDouble(row -> excesses[row].atMost(point.rooms[row]).violation(values))
        .toArray();
  }
}
