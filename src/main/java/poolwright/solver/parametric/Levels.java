package poolwright.solver.parametric;

import poolwright.model.Law;
import poolwright.solver.ProfitCurve;
import poolwright.solver.compile.curve.Quality;

/** Takes a curve from the indices that the method works in to the levels that the planner typed. */
final class Levels {
  private Levels() {}

  static ProfitCurve curve(Quality quality, ProfitCurve curve) {
    return new ProfitCurve(
        curve.pool(),
        curve.quality(),
        quality.levelOf(curve.best()),
        curve.bestProfit(),
        curve.others(),
        curve.breakpoints().stream()
            .map(
                point -> new ProfitCurve.Breakpoint(quality.levelOf(point.level()), point.profit()))
            .toList(),
        curve.products().stream()
            .map(
                product ->
                    new ProfitCurve.ProductCurve(
                        product.product(),
                        product.pieces().stream().map(piece -> piece(quality, piece)).toList()))
            .toList());
  }

  private static ProfitCurve.Piece piece(Quality quality, ProfitCurve.Piece piece) {
    return new ProfitCurve.Piece(
        quality.levelOf(piece.from()),
        quality.levelOf(piece.to()),
        piece.constant() - piece.slope() * quality.offset(),
        piece.slope(),
        piece.weight(),
        piece.pole() + quality.offset(),
        piece.feeds(),
        quality.law().equals(Law.LINEAR) ? null : quality.law());
  }
}
