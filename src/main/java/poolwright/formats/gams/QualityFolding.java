package poolwright.formats.gams;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;

/**
 * The matrix layout has only maxima, and states a minimum as a maximum on a negated copy of the
 * quality. This undoes that.
 */
final class QualityFolding {
  private QualityFolding() {}

  static Instance fold(Instance instance, Consumer<Fault> notes) {
    Map<List<Double>, String> unpaired = new HashMap<>();
    Map<String, String> originals = new LinkedHashMap<>();
    for (String quality : instance.qualities()) {
      List<Double> levels =
          instance.sources().stream().map(source -> source.level(quality)).toList();
      List<Double> negated = levels.stream().map(level -> 0.0 - level).toList();
      String original = unpaired.get(negated);
      /* A product whose two limits cross is merely never made, but would be a fault as one specification. */
      if (original != null
          && !levels.equals(negated)
          && instance.products().stream()
              .allMatch(
                  product ->
                      -product.specification(quality).max()
                          <= product.specification(original).max())) {
        originals.put(quality, original);
        unpaired.remove(negated);
      } else {
        unpaired.putIfAbsent(levels, quality);
      }
    }
    if (!originals.isEmpty()) {
      notes.accept(
          new Fault(
              "",
              "negated qualities were read as minima: "
                  + Words.list(
                      originals.entrySet().stream()
                          .map(pair -> pair.getKey() + " of " + pair.getValue())
                          .toList(),
                      4)));
    }
    return Instance.of(
        instance.name(),
        instance.qualities().stream().filter(quality -> !originals.containsKey(quality)).toList(),
        instance.items().stream().map(item -> fold(item, originals)).toList());
  }

  private static Item fold(Item item, Map<String, String> originals) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    item.values()
        .forEach(
            (slot, value) -> {
              String original = originals.get(slot.quality());
              if (original == null) {
                values.put(slot, value);
              } else if (slot.field() == Field.QUALITY_MAX) {
                values.put(new Slot(Field.QUALITY_MIN, original), -value);
              }
            });
    return item.withValues(values);
  }
}
