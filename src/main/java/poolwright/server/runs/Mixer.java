package poolwright.server.runs;

import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.fault.SizeLimits;
import poolwright.present.BatchScope;
import poolwright.present.BatchSheet;
import poolwright.server.web.Refusal;

/**
 * How a batch sheet is laid out.
 *
 * @param batch what the mixer takes at a time, in the instance's unit; null for whole amounts
 * @param money whether the plan's profit or cost is printed
 */
public record Mixer(@Nullable Double batch, boolean money, BatchScope scope) {
  private static final double SMALLEST = 1e-6;

  public Mixer {
    if (batch != null && !(batch >= SMALLEST && batch <= SizeLimits.MAGNITUDE)) {
      throw Refusal.invalid("The mixer's batch must be an amount above 0.");
    }
  }

  public BatchSheet layOut(BatchSheet whole, Objective aim, double profit) {
    BatchSheet sheet = batch == null ? whole : whole.forMixer(batch);
    return money ? sheet.withMoney(aim, profit, scope) : sheet;
  }
}
