package poolwright.ui.editor;

import java.util.List;
import java.util.stream.Collectors;
import poolwright.formats.Json;
import poolwright.model.Field;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;

/**
 * The fields and rules of each table, as {@code frontend/editor/catalogue.ts} reads them. A family
 * stands in its members' table.
 */
final class FieldCatalogue {
  private static final String QUALITY = "{}";

  /** A rule as a planner would say it, with the fields that state it. */
  record Rule(String name, String help, List<Field> fields) {}

  record Column(
      String key,
      String title,
      String label,
      String blank,
      Measure measure,
      boolean perQuality,
      boolean assay,
      boolean perPeriod,
      boolean basic) {}

  record Table(List<Column> fields, List<Rule> rules) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "None, or at least an amount",
              "The flow is 0, or at least this.",
              List.of(Field.MIN_IF_USED)),
          new Rule(
              "None, or at least a share",
              "The connection's share of all that enters its end is 0, or at least this.",
              List.of(Field.MIN_SHARE_IF_USED)),
          new Rule(
              "Only together with another",
              "The connection is used only if the connections from other nodes to the same end are. Those need a minimum if used.",
              List.of(Field.REQUIRES)),
          new Rule(
              "A cost for using it at all",
              "Paid once in each period in which anything flows.",
              List.of(Field.FIXED_COST)),
          new Rule(
              "At most so many inlets",
              "The most connections in use that enter it, such as ingredients in a recipe.",
              List.of(Field.MAX_INLETS)),
          new Rule(
              "At most so many outlets",
              "The most connections in use that leave it.",
              List.of(Field.MAX_OUTLETS)),
          new Rule(
              "At most so many connections",
              "The most connections of the group that are in use.",
              List.of(Field.MAX_USED)),
          new Rule(
              "Over all periods together",
              "The group's limits bind on the sum of all periods, not on each.",
              List.of(Field.OVER_ALL_PERIODS)),
          new Rule(
              "A specification of its own",
              "Limits on the blend of all that enters, if anything does.",
              List.of(Field.QUALITY_MIN, Field.QUALITY_MAX)),
          new Rule(
              "An amount of a quality",
              "Limits on flow times level, added over all that enters, such as a day's protein.",
              List.of(Field.AMOUNT_MIN, Field.AMOUNT_MAX)),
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
              "What it holds at the start, and its levels.",
              List.of(Field.OPENING, Field.OPENING_QUALITY)),
          new Rule(
              "Fills or draws, never both",
              "It does not receive and deliver in the same period.",
              List.of(Field.FILL_OR_DRAW)),
          new Rule(
              "Whole lots",
              "The flow is a whole number of these, such as bags of 25 or truckloads of 24.",
              List.of(Field.LOT)),
          new Rule(
              "Tiers by amount",
              "From each amount on, a further unit has another cost or price. On all units, the tier that is reached prices every one.",
              List.of(Field.TIERS, Field.TIERS_ON_ALL_UNITS)),
          new Rule(
              "A level that varies",
              "Its standard deviation from load to load. It counts where a specification has a confidence.",
              List.of(Field.SPREAD)),
          new Rule(
              "A specification that holds with confidence",
              "The chance that each side of it holds, such as 95%, given the spreads of the sources.",
              List.of(Field.CONFIDENCE)),
          new Rule(
              "A formula of flows",
              "In place of from and to, such as Premium - 0.4 * Regular. The minimum and maximum then limit its value.",
              List.of(Field.FORMULA)),
          new Rule(
              "A fixed level",
              "The output has this level, whatever it is fed.",
              List.of(Field.QUALITY)),
          new Rule(
              "A factor on the level",
              "The output's level is the feed's times this: 0.05 removes 95%. A fixed level is added.",
              List.of(Field.FACTOR)),
          new Rule(
              "A share that is recovered",
              "So much of the feed's content leaves in this output, such as 90% of the copper.",
              List.of(Field.RECOVERY)),
          new Rule(
              "A yield that follows a level",
              "The yield changes by so much for each unit of the feed's level.",
              List.of(Field.YIELD_PER)),
          new Rule(
              "Belongs to a family",
              "It takes each figure that it leaves empty from that family, and has the family's connections.",
              List.of(Field.FAMILY)),
          new Rule(
              "Is at a site",
              "A family's connection joins no two different sites.",
              List.of(Field.SITE)),
          new Rule(
              "Has article codes",
              "An update finds it by any of these, as by its name.",
              List.of(Field.CODES)),
          new Rule(
              "Is used like another source",
              "It has that source's connections, and the two share its maximum in each blend.",
              List.of(Field.USED_LIKE)));

  private FieldCatalogue() {}

  static String json() {
    return Json.write(
        Part.items().stream()
            .filter(part -> part != Part.FAMILY)
            .collect(Collectors.toMap(Part::plural, FieldCatalogue::table)));
  }

  private static Table table(Part part) {
    return new Table(
        Field.all(part).stream()
            .filter(field -> field != Field.NOT_INHERITED)
            .map(field -> column(part, field))
            .toList(),
        RULES.stream()
            .filter(
                rule ->
                    rule.fields.stream()
                        .allMatch(field -> field.suits(part) && !Field.of(part).contains(field)))
            .toList());
  }

  private static Column column(Part part, Field field) {
    Slot slot = new Slot(field, field.perQuality() ? QUALITY : "");
    return new Column(
        field.key(),
        field == Field.TIERS ? "Tiers" : slot.title(),
        field == Field.TIERS ? "tiers" : slot.label(),
        blank(part, field),
        field.measure(),
        field.perQuality(),
        field.isPlain(),
        field.perPeriod() && field != Field.TIERS,
        Field.of(part).contains(field));
  }

  private static String blank(Part part, Field field) {
    return switch (field) {
      case QUALITY -> part == Part.YIELD ? "" : Words.UNKNOWN;
      case GROUP_FROM, GROUP_TO -> "any node";
      default -> field.isLimit() && !field.isMinimum() && field.absent() > 0 ? "no limit" : "";
    };
  }
}
