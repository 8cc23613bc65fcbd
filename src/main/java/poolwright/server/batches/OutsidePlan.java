package poolwright.server.batches;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.batches.price.Optimum;
import poolwright.server.web.Sequenced;

/**
 * What a method that ran elsewhere found on one network of a batch. It is no {@code Run}, so no
 * proof and no price can read its claims.
 */
@Entity
public class OutsidePlan extends Sequenced {
  public UUID batchId;
  public UUID instanceId;
  public String label;
  public String author;
  public UUID authorId;

  /** Null if it found no plan, as are the profit and the arcs. */
  @Basic(fetch = FetchType.LAZY)
  public @Nullable String flows;

  public @Nullable Double profit;
  public @Nullable Integer activeArcs;
  public @Nullable Double seconds;
  public @Nullable Double bound;

  /**
   * An outside plan beside all that is known of its revision.
   *
   * @param profit as the checker found it
   * @param refuted whether a checked plan earns more than the claimed bound
   */
  public record OutsideResult(
      UUID instanceId,
      String label,
      String author,
      @Nullable Double profit,
      @Nullable Double shareOfBest,
      @Nullable Integer activeArcs,
      @Nullable Double claimedSeconds,
      @Nullable Double claimedBound,
      boolean refuted) {}

  static List<OutsidePlan> of(UUID batchId) {
    return list("batchId = ?1 order by seq", batchId);
  }

  OutsideResult beside(Optimum optimum) {
    Double best = Standing.finite(optimum.plan());
    return new OutsideResult(
        instanceId,
        label,
        author,
        profit,
        Standing.pays(profit, best, optimum.isProved()) ? Standing.share(profit, best) : null,
        activeArcs,
        seconds,
        bound,
        best != null && bound != null && !Optimum.equal(best, bound));
  }
}
