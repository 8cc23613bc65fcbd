package poolwright.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import poolwright.model.Instance;
import poolwright.model.Law;
import poolwright.model.Units;

/** The parts of {@code pooling-instance/1} that stand outside its tables. */
final class PlantJson {
  private PlantJson() {}

  static Instance read(JsonItem root) {
    JsonItem units = root.get("units");
    units.allow(List.of("flow", "money", "qualities"));
    Map<String, Law> laws = new LinkedHashMap<>();
    root.get("blending").members().forEach((quality, law) -> laws.put(quality, law(law)));
    return Instance.frame(
        new Units(
            units.get("flow").text(), units.get("money").text(), texts(units.get("qualities"))),
        laws,
        texts(root.get("derived")),
        root.get("periods").items().stream().map(JsonItem::text).toList());
  }

  private static Map<String, String> texts(JsonItem object) {
    Map<String, String> texts = new LinkedHashMap<>();
    object.members().forEach((name, text) -> texts.put(name, text.text()));
    return texts;
  }

  private static Law law(JsonItem law) {
    law.allow(List.of("weightedBy", "index", "exponent"));
    try {
      return new Law(
          law.get("weightedBy").text(),
          Law.Index.parse(law.get("index").text()),
          law.get("exponent").number(0));
    } catch (IllegalArgumentException e) {
      law.get("index").fault(String.valueOf(e.getMessage()));
      return Law.LINEAR;
    }
  }

  /** The members that are not empty. */
  static Map<String, Object> write(Instance frame) {
    Map<String, Object> laws = new LinkedHashMap<>();
    frame
        .blending()
        .forEach(
            (quality, law) ->
                laws.put(
                    quality,
                    given(
                        List.of("weightedBy", "index", "exponent"),
                        law.weightedBy(),
                        law.index() == Law.Index.LINEAR ? "" : law.index().id(),
                        law.exponent())));
    Units units = frame.units();
    return given(
        List.of("units", "periods", "blending", "derived"),
        given(
            List.of("flow", "money", "qualities"), units.flow(), units.money(), units.qualities()),
        frame.periods(),
        laws,
        frame.derived());
  }

  private static Map<String, Object> given(List<String> names, Object... values) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (!List.of("", 0.0, List.of(), Map.of()).contains(values[i])) {
        members.put(names.get(i), values[i]);
      }
    }
    return members;
  }
}
