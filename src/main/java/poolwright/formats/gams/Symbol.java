package poolwright.formats.gams;

import java.util.List;
import java.util.Map;

/**
 * A GAMS set, parameter or table. As in GAMS, an entry that is absent is zero.
 *
 * @param values by the labels of each entry, in the spelling that each label first had
 */
record Symbol(String name, int line, Map<List<String>, Value> values) {
  record Value(double number, int line) {}

  double get(String... labels) {
    Value value = values.get(List.of(labels));
    return value == null ? 0 : value.number;
  }

  /** The elements of a one-dimensional set. */
  List<String> elements() {
    return values.keySet().stream().map(labels -> labels.get(0)).toList();
  }
}
