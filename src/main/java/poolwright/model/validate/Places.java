package poolwright.model.validate;

import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.Slot;

/** Says where an item of an instance stood in its file. Each reader has its own way. */
@FunctionalInterface
public interface Places {
  /**
   * Names a place.
   *
   * @param index the item's position in its list as that is stated, or -1 for the list as a whole
   * @param field a field of the JSON form such as {@code max} or {@code quality.sulfur}, or empty
   */
  String of(Part part, int index, String field);

  /** Names the place of one figure. A reader that can tell its periods apart does so. */
  default String ofSlot(Part part, int index, Slot slot) {
    return of(part, index, slot.path());
  }

  /**
   * Names a place outside the tables.
   *
   * @param path in the JSON form, such as {@code blending}, {@code viscosity}, {@code index}
   */
  default String ofSetting(String... path) {
    return String.join(".", path);
  }

  /** Places by the items' own names, for an instance that has no file. */
  static Places byName(Instance instance) {
    return (part, index, field) -> {
      if (index < 0) {
        return part.nouns();
      }
      String name =
          part == Part.QUALITY
              ? instance.qualities().get(index)
              : instance.stated().items(part).get(index).label();
      return part.noun() + " '" + name + "'" + (field.isEmpty() ? "" : ", " + field);
    };
  }
}
