package poolwright.insight.offer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import poolwright.insight.progress.Meter;
import poolwright.lp.Deadline;
import poolwright.model.Instance;

/**
 * What an {@link Offer} is worth. Every figure comes from solves with and without it.
 *
 * @param breakEven the price below which it pays to take some; null if there is none above 0, or
 *     none was proved
 * @param wholeLot the price at which taking all of it breaks even; null if no plan that uses it all
 *     was found
 * @param steps the best use of it at some prices, the highest first
 * @param proved whether each of those solves was proved best
 * @param needed whether the instance has no plan without it
 */
public record Appraisal(
    @Nullable Double breakEven,
    @Nullable Double wholeLot,
    List<Step> steps,
    boolean proved,
    boolean needed) {
  /**
   * The best plan at one price.
   *
   * @param gain over the best plan without the lot; null if there is none
   * @param changes how much more of each other material is bought at all sites together, or less,
   *     the largest change first
   */
  public record Step(
      double price, double amount, @Nullable Double gain, Map<String, Double> changes) {}

  public static Appraisal of(Instance base, Offer offer, Deadline deadline, Meter meter) {
    return new Appraiser(base, offer, deadline, meter).run();
  }
}
