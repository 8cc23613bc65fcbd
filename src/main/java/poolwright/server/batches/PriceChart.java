package poolwright.server.batches;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import poolwright.model.text.Words;
import poolwright.server.batches.price.Interval;

/** The prices of a batch's rules as bars on one scale, for the screen and the report alike. */
public record PriceChart(String scale, List<Bar> bars) {
  public static final String TITLE = "What each rule costs";

  public static final String CAPTION =
      "A rule's price is the share of the best profit that it gives up, or that it adds to the least cost. The mark is the price by the best plans found so far. Until the best plans with and without the rule are both proved, a coloured band shows where the true price can lie. All runs of the same revision count, but no plan from elsewhere. Under \"one inlet or one outlet\", each pool may choose which.";

  /** The scale's end is a multiple of this. */
  private static final double ROUND = 0.05;

  /** The positions are CSS percentages. A bar that has no place has an empty {@code left}. */
  public record Bar(RuleSummary rule, String left, String width, String mark) {
    public String name() {
      return Words.capitalised(rule.rule());
    }
  }

  public static PriceChart of(List<RuleSummary> rules) {
    double end = end(rules);
    return new PriceChart(Words.percent(end), rules.stream().map(rule -> bar(rule, end)).toList());
  }

  /** The share at which the scale ends. */
  static double end(List<RuleSummary> rules) {
    double largest =
        rules.stream()
            .flatMap(rule -> Stream.ofNullable(rule.share()))
            .mapToDouble(
                share -> Objects.requireNonNullElse(share.most(), Math.max(1, share.least())))
            .max()
            .orElse(0);
    return ROUND * Math.max(1, Math.ceil(largest / ROUND));
  }

  private static Bar bar(RuleSummary rule, double end) {
    Interval share = rule.share();
    Double found = rule.foundShare();
    if (share == null) {
      return new Bar(rule, "", "", "");
    }
    return new Bar(
        rule,
        css(share.least() / end),
        css((Objects.requireNonNullElse(share.most(), end) - share.least()) / end),
        found == null ? "" : css(found / end));
  }

  private static String css(double fraction) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * Math.min(1, fraction));
  }
}
