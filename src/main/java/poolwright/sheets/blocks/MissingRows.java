package poolwright.sheets.blocks;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import poolwright.model.Field;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;

/** The periods in which a table with a row for each period lacks an item. */
final class MissingRows {
  /** These describe a product, and ask for none of it. */
  private static final Set<Measure> DESCRIBING =
      EnumSet.of(Measure.LEVEL, Measure.UNIT_PRICE, Measure.LEVEL_PRICE, Measure.CHANCE);

  private final List<String> horizon;
  private final Questions questions;
  private final Map<Items.Row, Set<String>> periods = new LinkedHashMap<>();

  /** The items that a table without periods lists too. */
  private final Set<Items.Row> general = new HashSet<>();

  MissingRows(List<String> horizon, Questions questions) {
    this.horizon = horizon;
    this.questions = questions;
  }

  void listed(Items.Row item, Span span, String period) {
    if (span.block.periods().isEmpty()) {
      general.add(item);
    } else {
      periods.computeIfAbsent(item, same -> new HashSet<>()).add(period);
    }
  }

  /** A product is not ordered then. Any other item has no figures. */
  void settle() {
    periods.forEach(
        (item, own) -> {
          List<String> missing = horizon.stream().filter(period -> !own.contains(period)).toList();
          boolean order =
              item.names.part() == Part.PRODUCT
                  && (!general.contains(item) || hasAmountByPeriod(item));
          if (missing.isEmpty() || own.contains("") || (!order && general.contains(item))) {
            return;
          }
          if (order) {
            unordered(item, missing);
          }
          questions.note(
              item.place(),
              "'"
                  + item.names.label()
                  + "' has no row for "
                  + Words.list(missing, 4)
                  + (order
                      ? ", so it is not ordered then"
                      : ", so it then has no cost, price or limit"));
        });
  }

  private static boolean hasAmountByPeriod(Items.Row item) {
    return item.values.keySet().stream()
        .anyMatch(
            slot ->
                !slot.period().isEmpty()
                    && (slot.field() == Field.MIN || slot.field() == Field.MAX));
  }

  /** It keeps its price and specification, which an order that moves to such a period needs. */
  private static void unordered(Items.Row product, List<String> periods) {
    Map<Slot, Double> given = new LinkedHashMap<>(product.values);
    for (String period : periods) {
      product.values.putIfAbsent(Slot.of(Field.MAX).in(period), 0.0);
      given.forEach(
          (slot, value) -> {
            if (DESCRIBING.contains(slot.field().measure())
                && !given.containsKey(slot.in(""))
                && !periods.contains(slot.period())) {
              product.values.putIfAbsent(slot.in(period), value);
            }
          });
    }
  }
}
