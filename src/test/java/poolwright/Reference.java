package poolwright;

import java.util.List;
import poolwright.model.Instance;

/** A known answer: a line of reference.csv. A missing profit or bound is NaN. */
public record Reference(
    String instance, String group, String problem, String status, double profit, double bound) {
  /** The lines of some groups, or of all. */
  public static List<Reference> all(String... groups) {
    return Networks.table("reference.csv").stream()
        .map(
            row ->
                new Reference(
                    row.get("instance"),
                    row.get("group"),
                    row.get("problem"),
                    row.get("status"),
                    number(row.get("profit")),
                    number(row.get("bound"))))
        .filter(reference -> groups.length == 0 || List.of(groups).contains(reference.group()))
        .toList();
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  /** As {@link Answers#assertProved} takes it. */
  public double value() {
    return status.equals("optimal")
        ? profit
        : status.equals("unbounded") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /** The network, from the checkout if it is there and else from the published files. */
  public Instance network() {
    return Published.instance(instance);
  }

  @Override
  public String toString() {
    return instance + " " + problem;
  }
}
