package poolwright.server.approvals;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.present.Kind;
import poolwright.present.Table;
import poolwright.solver.network.PlanCleaner;

/**
 * What approvals have saved, week by week. Each unit of money has a ledger of its own.
 *
 * @param waiting what the proposals that nobody has approved yet would save
 * @param weeks those with an approval that replaced another, oldest first
 */
public record Savings(
    String money, double saving, double forced, double waiting, List<Week> weeks) {
  public static final String METHOD =
      "Each approval is set against the plan before it, both at the prices of the day on which it was approved, so market moves do not count. A product's saving is the gain in its margin for each unit, times the amount in the new plan, and the sum is never more than the whole plan gains. It is counted once. What it cost to bring a recipe back on specification is listed apart. Opening stocks cost nothing, so an approval counts nothing if its gain cannot be told apart from their use. Weeks start on Monday, in UTC.";

  /** One week, by the date of its Monday, with the total of all savings up to its end. */
  public record Week(String start, int approvals, double saving, double forced, double total) {}

  static List<Savings> of(List<Approval> approvals, List<Approvals.Summary> inForce) {
    Map<String, List<Approval>> byMoney =
        approvals.stream()
            .collect(
                Collectors.groupingBy(
                    approval -> approval.money, TreeMap::new, Collectors.toList()));
    return byMoney.entrySet().stream()
        .map(
            own ->
                of(
                    own.getKey(),
                    own.getValue(),
                    inForce.stream()
                        .filter(summary -> summary.approval().aim().money().equals(own.getKey()))
                        .mapToDouble(summary -> Math.max(0, summary.waiting()))
                        .sum()))
        .toList();
  }

  private static Savings of(String money, List<Approval> approvals, double waiting) {
    Map<LocalDate, List<Approval>> byWeek =
        approvals.stream()
            .filter(approval -> approval.version > 1)
            .collect(
                Collectors.groupingBy(
                    approval ->
                        LocalDate.ofInstant(approval.createdAt, ZoneOffset.UTC)
                            .with(DayOfWeek.MONDAY),
                    TreeMap::new,
                    Collectors.toList()));
    List<Week> weeks = new ArrayList<>();
    double total = 0;
    for (Map.Entry<LocalDate, List<Approval>> week : byWeek.entrySet()) {
      double saving = sum(week.getValue(), approval -> approval.saving);
      total = PlanCleaner.rounded(total + saving);
      weeks.add(
          new Week(
              week.getKey().toString(),
              week.getValue().size(),
              saving,
              sum(week.getValue(), approval -> approval.forced),
              total));
    }
    return new Savings(
        money,
        total,
        sum(approvals, approval -> approval.forced),
        PlanCleaner.rounded(waiting),
        weeks);
  }

  private static double sum(List<Approval> approvals, ToDoubleFunction<Approval> figure) {
    return PlanCleaner.rounded(approvals.stream().mapToDouble(figure).sum());
  }

  public String text(double amount) {
    return new Objective(false, money).sum(amount);
  }

  /** The three sums, each after its label. */
  public List<List<String>> figures() {
    return List.of(
        List.of("Saved so far", text(saving)),
        List.of("Waiting in proposals", text(waiting)),
        List.of("Cost of forced changes", text(0 - forced)));
  }

  /** The newest week comes first. */
  public Table<Week> table() {
    return Table.of(weeks.stream().sorted(Comparator.comparing(Week::start).reversed()).toList())
        .named(Units.headed("Savings", money))
        .column("week of", Kind.NAME, Week::start)
        .column("approvals", Kind.AMOUNT, Week::approvals)
        .column("saved", money, Kind.TOTAL, Week::saving)
        .column("saved so far", money, Kind.TOTAL, Week::total)
        .column("cost of forced changes", money, Kind.TOTAL, week -> 0 - week.forced);
  }
}
