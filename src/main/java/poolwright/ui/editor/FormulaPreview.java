package poolwright.ui.editor;

import java.util.List;
import java.util.Map;
import poolwright.model.formula.Formula;
import poolwright.model.formula.FormulaException;
import poolwright.model.text.Words;

/** A formula that is being typed, with the levels that it can be tried on. */
record FormulaPreview(String formula, List<String> qualities, List<Material> sources) {
  record Material(String name, Map<String, Double> levels) {}

  /** The fault is empty if there is none. Its start and end are positions in the text. */
  record Shown(List<List<String>> values, String fault, int start, int end) {}

  Shown shown() {
    try {
      Formula parsed = Formula.parse(formula, qualities);
      return new Shown(
          sources.stream().map(source -> List.of(source.name, value(parsed, source))).toList(),
          "",
          0,
          0);
    } catch (FormulaException e) {
      return new Shown(List.of(), String.valueOf(e.getMessage()), e.start, e.end);
    } catch (IllegalArgumentException e) {
      return new Shown(List.of(), String.valueOf(e.getMessage()), 0, formula.length());
    }
  }

  private String value(Formula parsed, Material source) {
    double[] levels =
        qualities.stream()
            .mapToDouble(quality -> source.levels.getOrDefault(quality, Double.NaN))
            .toArray();
    double value = parsed.numerator(levels) / parsed.denominator(levels);
    return Double.isFinite(value)
        ? Words.number(value)
        : source.levels.keySet().containsAll(parsed.uses(qualities)) ? "no value" : Words.UNKNOWN;
  }
}
