package poolwright.server.reports;

import java.util.List;
import poolwright.server.batches.Matrix;
import poolwright.server.batches.PriceChart;

/** What the template needs beside a {@link Comparison} itself. */
public record ComparisonView(
    String priceTitle,
    PriceChart prices,
    String priceCaption,
    List<Matrix.Shade> shades,
    String matrixCaption,
    List<ProfileDrawing> profiles) {
  static ComparisonView of(Comparison comparison) {
    return new ComparisonView(
        PriceChart.TITLE,
        PriceChart.of(comparison.rules()),
        PriceChart.CAPTION,
        List.of(Matrix.Shade.values()),
        Matrix.CAPTION,
        comparison.profiles().stream().map(ProfileDrawing::of).toList());
  }
}
