package poolwright.model.validate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import poolwright.model.Instance;
import poolwright.model.Law;
import poolwright.model.Part;
import poolwright.model.fault.Faults;
import poolwright.model.formula.Formula;
import poolwright.model.text.Words;

/** Finds the faults in an instance's qualities, laws, formulas, units and periods. */
final class PlantValidator {
  private static final int LONGEST_UNIT = 30;

  final Set<String> plain = new LinkedHashSet<>();

  /** The derived qualities whose formulas are sound. */
  final Map<String, Formula> formulas = new LinkedHashMap<>();

  private final Instance instance;
  private final Places places;
  private final Faults faults;

  PlantValidator(Instance instance, Places places, Faults faults) {
    this.instance = instance;
    this.places = places;
    this.faults = faults;

    names(instance.qualities(), plain, "quality", i -> places.of(Part.QUALITY, i, ""));
    names(instance.periods(), new HashSet<>(), "period", i -> places.ofSetting("periods"));
    instance.blending().forEach(this::law);
    instance.derived().forEach(this::derived);
    unit(instance.units().flow(), "units", "flow");
    unit(instance.units().money(), "units", "money");
    instance
        .units()
        .qualities()
        .forEach(
            (quality, unit) -> {
              unit(unit, "units", "qualities", quality);
              unknown(quality, true)
                  .ifPresent(message -> fault(message, "units", "qualities", quality));
            });
  }

  private void names(List<String> names, Set<String> seen, String kind, IntFunction<String> place) {
    for (int i = 0; i < names.size(); i++) {
      Optional<String> fault = Validator.nameFault(names.get(i));
      if (fault.isPresent()) {
        faults.add(place.apply(i), fault.get());
      }
      if (!seen.add(names.get(i))) {
        faults.add(place.apply(i), "the " + kind + " '" + names.get(i) + "' is listed twice");
      }
    }
  }

  /** Why a name is not that of a quality, if it is not. */
  Optional<String> unknown(String quality, boolean derivedToo) {
    boolean derived = instance.derived().containsKey(quality);
    if (plain.contains(quality) || (derived && derivedToo)) {
      return Optional.empty();
    }
    return Optional.of(
        derived
            ? "'" + quality + "' is derived, and follows from its formula alone"
            : "no quality '" + quality + "'" + Words.suggestion(quality, instance.allQualities()));
  }

  private void law(String quality, Law law) {
    unknown(quality, false).ifPresent(message -> fault(message, "blending", quality));
    if (!law.weightedBy().isEmpty()) {
      unknown(law.weightedBy(), false)
          .or(() -> notPlain(law.weightedBy(), "weight a flow"))
          .ifPresent(message -> fault(message, "blending", quality, "weightedBy"));
    }
    if (law.index() == Law.Index.POWER && law.exponent() == 0) {
      fault("a power index needs an exponent other than 0", "blending", quality, "exponent");
    }
    if (law.index() != Law.Index.POWER && law.exponent() != 0) {
      fault("only a power index has an exponent", "blending", quality, "exponent");
    }
  }

  private Optional<String> notPlain(String quality, String use) {
    return instance.blending().containsKey(quality)
        ? Optional.of(
            "'"
                + quality
                + "' has a blending law, and only a quality that blends linearly by flow can "
                + use)
        : Optional.empty();
  }

  private void derived(String name, String text) {
    Validator.nameFault(name).ifPresent(message -> fault(message, "derived", name));
    if (plain.contains(name)) {
      fault("'" + name + "' is already the name of a plain quality", "derived", name);
      return;
    }
    try {
      Formula formula = Formula.parse(text, instance.qualities());
      formulas.put(name, formula);
      formula.uses(instance.qualities()).stream()
          .flatMap(used -> notPlain(used, "stand in a formula").stream())
          .forEach(message -> fault(message, "derived", name));
    } catch (IllegalArgumentException e) {
      fault(String.valueOf(e.getMessage()), "derived", name);
    }
  }

  private void unit(String unit, String... path) {
    if (unit.length() > LONGEST_UNIT
        || (!unit.isEmpty() && Validator.nameFault(unit).isPresent())) {
      fault("a unit is a label of up to " + LONGEST_UNIT + " characters, on one line", path);
    }
  }

  private void fault(String message, String... path) {
    faults.add(places.ofSetting(path), message);
  }
}
