package poolwright.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Basis;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.model.text.Tolerances;
import poolwright.solver.model.BlendRows;

/**
 * The LP of one step: the flow limits, and each linearised specification with a penalised slack.
 * Only specifications that have been broken lately have a row, and each step starts from the last
 * one's basis.
 */
final class PenaltyLp implements AutoCloseable {
  /** A row that has not bound for this many steps is dropped until it is broken again. */
  private static final int IDLE_STEPS = 3;

  /** The rows in use and their basis, to come back to. */
  static final class Memory {
    private final int[] rows;
    private final @Nullable Basis basis;

    private final int size;

    private Memory(int[] rows, @Nullable Basis basis, int size) {
      this.size = size;
      this.rows = rows;
      this.basis = basis;
    }
  }

  /** By the position of a blend limit. One that has a price keeps its own. */
  final double[] penalties;

  private final Linearisation point;
  private final LpSolver solver;
  private final List<Integer> rows = new ArrayList<>();
  private final boolean[] present;
  private final int[] idle;
  private final int[] priced;
  private final Linearisation.Tangents tangents;
  private @Nullable Basis basis;

  /** That of the flow limits which the basis is for. */
  private int size;

  PenaltyLp(LinearModel flows, Linearisation point, Engine engine) {
    this.point = point;
    solver = engine.newSolver();
    priced = IntStream.range(0, point.rows()).filter(point::isPriced).toArray();
    penalties = new double[point.rows()];
    present = new boolean[penalties.length];
    idle = new int[penalties.length];
    tangents = point.tangents(flows);
  }

  /** The LP of a step, which stays loaded while other bounds are tried on it. */
  final class Step {
    private final LinearModel model;
    private final boolean soft;
    private final double[] lower;
    private final double[] upper;
    private @Nullable Basis start = basis;

    private Step(LinearModel model, boolean soft) {
      this.model = model;
      this.soft = soft;
      lower = model.lowerBounds();
      upper = model.upperBounds();
    }

    LpSolution solve(Deadline deadline) {
      LpSolution solution = solver.solve(model, start, deadline);
      start = null;
      while (solution.optimal() && addBroken(model, solution.values, soft)) {
        solution = solver.solve(model, deadline);
      }
      return solution;
    }

    /** Solves it with its first bounds, as a change narrows them. */
    LpSolution solve(Consumer<LinearModel> narrowing, Deadline deadline) {
      for (int j = 0; j < lower.length; j++) {
        model.setBounds(j, lower[j], upper[j]);
      }
      narrowing.accept(model);
      return solve(deadline);
    }
  }

  /**
   * Solves one step.
   *
   * @param flows the flow limits, with or without the switches
   * @param shape sets the step's bounds and gains, and may add rows after the specifications'
   * @param soft whether specifications may be broken at their penalty
   */
  LpSolution solve(
      LinearModel flows, Consumer<LinearModel> shape, boolean soft, Deadline deadline) {
    return solve(flows, shape, soft, step -> step.solve(deadline));
  }

  /** The same, where the step takes several solves. */
  LpSolution solve(
      LinearModel flows,
      Consumer<LinearModel> shape,
      boolean soft,
      Function<Step, LpSolution> solves) {
    basis = flows.size() == size ? basis : null;
    size = flows.size();
    LinearModel model = flows.copy();
    tangents.begin(model);
    int firstRow = model.rows().size();
    int firstSlack = model.size();
    for (int row : rows) {
      addRow(model, row, soft);
    }
    shape.accept(model);
    earn(model);
    boolean plain = model.rows().size() == firstRow + rows.size();
    int known = rows.size();
    LpSolution solution = solves.apply(new Step(model, soft));
    if (solution.optimal() && plain) {
      remember(solver.basis(), firstRow, firstSlack);
    } else {
      rows.subList(known, rows.size()).forEach(row -> present[row] = false);
      rows.subList(known, rows.size()).clear();
    }
    return solution;
  }

  /** The model of a step with every row, for a MILP solver. */
  LinearModel whole(LinearModel flows, Consumer<LinearModel> shape) {
    LinearModel model = flows.copy();
    tangents.begin(model);
    IntStream.range(0, point.rows()).forEach(row -> addRow(model, row, false));
    shape.accept(model);
    earn(model);
    return model;
  }

  private void earn(LinearModel model) {
    for (int row : priced) {
      BlendRows.earn(model, tangents.excess(row), point.limits.get(row).slope());
    }
  }

  private void addRow(LinearModel model, int row, boolean soft) {
    boolean paid = point.isPriced(row);
    int slack =
        model.addVariable(
            0,
            soft || paid ? Double.POSITIVE_INFINITY : 0,
            paid ? -point.limits.get(row).penalty() : -penalties[row]);
    model.add(tangents.excess(row).add(slack, -1).atMost(point.rooms[row]));
  }

  private boolean addBroken(LinearModel model, double[] values, boolean soft) {
    double[] excesses = tangents.excesses(values);
    int before = rows.size();
    for (int row = 0; row < excesses.length; row++) {
      if (!present[row] && excesses[row] > Tolerances.ZERO) {
        present[row] = true;
        idle[row] = 0;
        rows.add(row);
        addRow(model, row, soft);
      }
    }
    return rows.size() > before;
  }

  private void remember(@Nullable Basis last, int firstRow, int firstSlack) {
    if (last == null) {
      return;
    }
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      idle[row] = last.binds(firstRow + i) || last.isBasic(firstSlack + i) ? 0 : idle[row] + 1;
      present[row] = idle[row] <= IDLE_STEPS;
    }
    basis =
        last.keeping(
            j -> j < firstSlack || present[rows.get(j - firstSlack)],
            i -> i < firstRow || present[rows.get(i - firstRow)]);
    rows.removeIf(row -> !present[row]);
  }

  Memory memory() {
    return new Memory(rows.stream().mapToInt(row -> row).toArray(), basis, size);
  }

  void recall(Memory memory) {
    rows.clear();
    Arrays.fill(present, false);
    for (int row : memory.rows) {
      rows.add(row);
      present[row] = true;
      idle[row] = 0;
    }
    basis = memory.basis;
    size = memory.size;
  }

  @Override
  public void close() {
    solver.close();
  }
}
