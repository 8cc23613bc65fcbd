package poolwright.ui.run;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.apache.commons.lang3.StringUtils;
import poolwright.insight.explain.Explanation;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;

/** The limits that hold a plan back, as a table that is searched by name and sorted by worth. */
final class BindingLimits extends Div {
  private final transient List<Explanation.Limit> limits;
  private final DataTable<Explanation.Limit> table;
  private final Checkbox slack = new Checkbox("Also show the limits that do not bind");
  private final TextField search = Ui.search("Find a limit", any -> show());
  private final Span count = Ui.text("hint", "");

  BindingLimits(Explanation explanation, Instance network, Objective aim) {
    List<Explanation.Limit> distinct = explanation.distinctLimits();
    limits =
        distinct.stream()
            .filter(LimitWords.orders(network, aim).negate())
            .sorted(
                Comparator.comparing((Explanation.Limit limit) -> !limit.binds())
                    .thenComparingDouble(
                        limit -> -requireNonNullElse(LimitWords.worth(limit), Double.MIN_VALUE)))
            .toList();
    BiFunction<Explanation.Limit, Objective, String> rates = LimitWords.rates(explanation.limits());
    String gain = aim.leastCost() ? "Saving" : "Gain";
    table =
        new DataTable<Explanation.Limit>("Limits")
            .prose("Limit", BindingLimits::name)
            .figure(
                "Set at",
                Explanation.Limit::value,
                limit -> LimitWords.amount(limit.value(), limit.wording(), Words::figure))
            .number(
                Units.headed(gain + " if loosened", aim.money()), LimitWords::worth, Words::money)
            .figure("At a rate of", LimitWords::worth, limit -> rates.apply(limit, aim))
            .figure(
                "Room",
                Explanation.Limit::slack,
                limit ->
                    limit.binds()
                        ? "Binds"
                        : LimitWords.amount(limit.slack(), limit.wording(), Words::number));
    setClassName("stack");
    add(
        Ui.hint(
            "Each limit is loosened by a hundredth, such as a minimum of 20 to 19.8, and a rule is dropped. All recipes are free to change. For a larger step, use What if."
                + (limits.size() < distinct.size()
                    ? " The amounts to make are not listed, since making less is no saving."
                    : "")));
    if (limits.stream().anyMatch(limit -> LimitWords.isLot(limit.address()))) {
      add(
          Ui.hint(
              "With whole lots no change is small, so a figure stands only where a second solve gave it."));
    }
    if (explanation.improvable() != null) {
      add(
          Ui.notice(
              "warn",
              new Span(
                  "Small changes take this plan to a "
                      + aim.noun()
                      + " of "
                      + aim.text(explanation.improvable())
                      + ". The figures belong to that better plan, which need not obey a single-flow rule.")));
    }
    slack.addValueChangeListener(change -> show());
    add(Ui.row(search, slack, count), table);
    show();
  }

  private static String name(Explanation.Limit limit) {
    Explanation.Members members = limit.members();
    return Words.capitalised(limit.label())
        + (members == null
            ? ""
            : " (binds for " + members.binding() + " of " + members.all() + ")");
  }

  private void show() {
    List<String> words = List.of(StringUtils.split(search.getValue().toLowerCase(Locale.ROOT)));
    List<Explanation.Limit> found =
        limits.stream()
            .filter(limit -> limit.binds() || slack.getValue())
            .filter(
                limit ->
                    words.stream()
                        .allMatch(word -> limit.label().toLowerCase(Locale.ROOT).contains(word)))
            .toList();
    count.setText(Words.number(found.size()) + " of " + Words.count(limits.size(), "limit"));
    table.rows(found);
  }
}
