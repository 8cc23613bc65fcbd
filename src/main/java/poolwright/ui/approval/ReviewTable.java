package poolwright.ui.approval;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import poolwright.insight.steady.Recipe;
import poolwright.insight.steady.Review;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.model.text.Words;
import poolwright.present.Table;
import poolwright.server.approvals.ApprovalTables;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** Each product of a proposed plan against its recipe in force, to be accepted or kept. */
final class ReviewTable {
  private ReviewTable() {}

  /**
   * The table, with what must change first and then the best savings.
   *
   * @param kept the rows that the planner has chosen to keep; null if they may not choose
   * @param chosen hears of each choice
   */
  static Component of(
      Review review,
      Instance network,
      Plan inForce,
      Plan proposed,
      @Nullable Set<String> kept,
      Runnable chosen) {
    Units units = network.units();
    List<Review.Row> rows =
        review.rows().stream()
            .sorted(
                Comparator.comparing((Review.Row row) -> !row.mustChange())
                    .thenComparing(row -> row.state() == Review.State.SAME)
                    .thenComparing(row -> -row.saving()))
            .toList();
    DataTable<Review.Row> table =
        new DataTable<Review.Row>("Review")
            .part("Recipe", row -> Ui.quiet(row.id(), () -> open(row, inForce, proposed)))
            .part("Accept", row -> choice(row, kept, chosen))
            .number(Units.headed("In force", units.price()), Review.Row::costInForce, Words::money)
            .number(Units.headed("Proposed", units.price()), Review.Row::costProposed, Words::money)
            .number(
                Units.headed("Saving", units.money()),
                row -> row.costInForce() == null || row.saving() == 0 ? null : row.saving(),
                new Decimals(2)::text)
            .figure(
                "Biggest move",
                row -> Optional.ofNullable(row.move()).map(Recipe.Move::size).orElse(null),
                row -> Optional.ofNullable(row.move()).map(ReviewTable::words).orElse("–"));
    if (rows.stream().anyMatch(Review.Row::mustChange)) {
      table.part(
          "Specification", row -> row.mustChange() ? Ui.badge("bad", "Must change") : new Span());
    }
    boolean givesWay =
        rows.stream().anyMatch(row -> row.saving() < 0 && !row.forced()) && review.saving() > 0;
    return Ui.stack(
        table.rows(rows),
        Ui.hint(
            (givesWay
                    ? "A recipe that costs more gives up something scarce, so that another can save more. "
                    : "")
                + (review.amounts() == 0
                    ? ""
                    : "Other amounts and stocks "
                        + (review.amounts() > 0 ? "add " : "take back ")
                        + Objective.of(network).sum(Math.abs(review.amounts()))
                        + " of the saving.")));
  }

  private static String words(Recipe.Move move) {
    // A small move needs more digits, or both shares would read the same.
    Decimals digits = new Decimals(move.size() >= 0.001 ? 1 : 3);
    return move.inlet()
        + " "
        + digits.text(100 * move.before())
        + " → "
        + digits.text(100 * move.after())
        + "%"
        + Words.during(move.period());
  }

  private static Component choice(Review.Row row, @Nullable Set<String> kept, Runnable chosen) {
    if (row.state() != Review.State.CHANGED) {
      return Ui.text(
          "hint",
          switch (row.state()) {
            case NEW -> "New";
            case DROPPED -> row.part() == Part.PRODUCT ? "Not made" : "Takes nothing in";
            case SAME, CHANGED -> "Stays";
          });
    }
    if (kept == null || row.mustChange()) {
      return new Span(row.mustChange() ? "Required" : "Proposed");
    }
    Checkbox accept = new Checkbox(!kept.contains(row.id()));
    accept.setAriaLabel("Accept the new recipe of " + row.id());
    accept.addValueChangeListener(
        change -> {
          if (change.getValue()) {
            kept.remove(row.id());
          } else {
            kept.add(row.id());
          }
          chosen.run();
        });
    return accept;
  }

  private static void open(Review.Row row, Plan inForce, Plan proposed) {
    Table<ApprovalTables.Line> lines =
        ApprovalTables.sideBySide(
            inForce, "in force", proposed, "proposed", (old, now) -> old.id().equals(row.id()));
    Form.show(
        row.id(),
        PlainTable.of(lines.withColumns(lines.columns().subList(1, lines.columns().size())), false)
            .framed());
  }
}
