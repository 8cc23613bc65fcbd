package poolwright.ui.editor;

import com.vaadin.flow.component.select.Select;
import java.util.List;
import poolwright.network.Field;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;
import poolwright.web.Inputs;

/** Adds the columns of a plant rule to one of a draft's tables. */
final class RuleDialog {
  /** A rule as a planner would say it, with the fields that state it. */
  private record Rule(String name, String help, List<Field> fields) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "None, or at least an amount",
              "The flow is 0, or at least this.",
              List.of(Field.MIN_IF_USED)),
          new Rule(
              "None, or at least a share",
              "The arc's share of all that enters its end is 0, or at least this.",
              List.of(Field.MIN_SHARE_IF_USED)),
          new Rule(
              "Only together with another",
              "The arc is used only if the arcs from other nodes to the same end are. Those need a minimum if used.",
              List.of(Field.REQUIRES)),
          new Rule(
              "A cost for using it at all",
              "Paid once in each period in which anything flows.",
              List.of(Field.FIXED_COST)),
          new Rule(
              "At most so many inlets",
              "The most arcs in use that enter it, such as ingredients in a recipe.",
              List.of(Field.MAX_INLETS)),
          new Rule(
              "At most so many outlets",
              "The most arcs in use that leave it.",
              List.of(Field.MAX_OUTLETS)),
          new Rule(
              "At most so many arcs",
              "The most arcs of the group that are in use.",
              List.of(Field.MAX_USED)),
          new Rule(
              "Over all periods together",
              "The group's limits bind on the sum of all periods, not on each.",
              List.of(Field.OVER_ALL_PERIODS)),
          new Rule(
              "A specification of its own",
              "Limits on the pool's blend, if it holds anything.",
              List.of(Field.QUALITY_MIN, Field.QUALITY_MAX)),
          new Rule(
              "Each delivery on specification",
              "Each arriving stream must meet the specification, not only their mix.",
              List.of(Field.CHECK_EACH_INLET)),
          new Rule(
              "A price that follows a quality",
              "The price changes by so much for each unit above or below the target. A penalty is negative.",
              List.of(Field.TARGET, Field.PRICE_ABOVE, Field.PRICE_BELOW)),
          new Rule(
              "Keeps stock",
              "Limits on the closing stock of each period, and its cost per unit.",
              List.of(Field.STOCK_MIN, Field.STOCK_MAX, Field.HOLDING_COST)),
          new Rule(
              "Starts with stock",
              "What it holds at the start, with a level for every quality.",
              List.of(Field.OPENING, Field.OPENING_QUALITY)),
          new Rule(
              "Fills or draws, never both",
              "It does not receive and deliver in the same period.",
              List.of(Field.FILL_OR_DRAW)));

  private RuleDialog() {}

  static void open(Draft draft, Part part, Runnable added) {
    List<Rule> rules =
        RULES.stream()
            .filter(
                rule ->
                    rule.fields.stream()
                        .allMatch(field -> field.suits(part) && Field.rules(part).contains(field)))
            .toList();
    Select<Rule> rule = Ui.select("Rule", rules, Rule::name);
    Select<String> quality =
        Ui.select("Quality", draft.plant.withDerived(draft.qualities), name -> name);
    Runnable explain =
        () -> {
          rule.setHelperText(rule.getValue().help);
          quality.setVisible(rule.getValue().fields.get(0).perQuality());
        };
    rule.addValueChangeListener(change -> explain.run());
    explain.run();
    Form.dialog(
        "A rule for " + part.plural(),
        "Add its column",
        () -> {
          String chosen = quality.isVisible() ? Inputs.required(quality.getValue(), "quality") : "";
          Slot.all(part, draft.qualities, draft.plant).stream()
              .filter(
                  slot ->
                      rule.getValue().fields.contains(slot.field())
                          && (chosen.isEmpty() || slot.quality().equals(chosen)))
              .forEach(slot -> draft.show(part, slot));
          added.run();
        },
        rule,
        quality,
        Ui.hint("The column comes at the right of the table. Fill it in where the rule applies."));
  }
}
