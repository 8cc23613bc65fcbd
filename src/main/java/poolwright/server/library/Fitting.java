package poolwright.server.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;
import poolwright.model.validate.Validator;
import poolwright.sheets.blocks.BlockReader;
import poolwright.sheets.blocks.Percentages;
import poolwright.solver.network.PlanCleaner;

/** Brings materials' figures into one network, in that network's names and units. */
final class Fitting {
  private final Instance network;
  private final Families families;
  private final Faults faults;
  private final Map<String, Item> sources = new HashMap<>();
  private final Map<String, Double> largest;
  private final Map<Figure, Double> changes = new LinkedHashMap<>();
  private final Set<String> given = new HashSet<>();
  private final List<Fault> warnings = new ArrayList<>();

  Fitting(Instance network, Faults faults) {
    this.network = network;
    this.faults = faults;
    families = new Families(network);
    largest = BlockReader.largestLevels(network);
    network.sources().forEach(source -> sources.put(source.id(), source));
  }

  boolean has(String source) {
    return sources.containsKey(source);
  }

  /** A material as it is at a source's site. */
  Analysis at(String source, Analysis analysis) {
    return analysis.siteCosts().isEmpty() ? analysis : analysis.at(families.lineage().site(source));
  }

  /** The network's slots that a material has a figure for, each with the material's own. */
  Map<Slot, Slot> shared(Analysis analysis) {
    Map<Slot, Slot> shared = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(Slot.of(Field.COST)),
            network.qualities().stream().map(quality -> new Slot(Field.QUALITY, quality)))
        .forEach(slot -> analysis.own(slot).ifPresent(own -> shared.put(slot, own)));
    return shared;
  }

  /** What a source would take. A figure that cannot be converted is a fault. */
  Map<Slot, Double> figures(String source, Analysis analysis, Predicate<Slot> wanted) {
    Map<Slot, Double> known = analysis.figures();
    Map<Slot, Double> figures = new LinkedHashMap<>();
    shared(analysis)
        .forEach(
            (slot, own) -> {
              try {
                if (wanted.test(slot)) {
                  double value =
                      Analysis.convert(
                          requireNonNull(known.get(own)),
                          own,
                          analysis.units(),
                          slot,
                          network.units());
                  boolean fraction =
                      analysis.units().of(own).equals("%")
                          && Analysis.unit(slot, network.units()).isEmpty()
                          && holdsFractions(source, slot, Math.abs(value));
                  figures.put(slot, fraction ? PlanCleaner.rounded(value / 100) : value);
                }
              } catch (IllegalArgumentException e) {
                faults.add(
                    network.name(),
                    "the library's " + Figure.ofNode(source, slot).label() + " " + e.getMessage());
              }
            });
    return figures;
  }

  /**
   * A network with no unit for a quality may hold 8.7% as 8.7 or as 0.087. The source's own level
   * tells, where one of the two is near it.
   */
  private boolean holdsFractions(String source, Slot slot, double percent) {
    double most = largest.getOrDefault(slot.quality(), 0.0);
    double old =
        Optional.ofNullable(sources.get(source))
            .map(own -> Math.abs(own.get(slot)))
            .orElse(Double.NaN);
    if (most == 0 || most > 1 || percent == 0 || (old / 5 < percent && percent < 5 * old)) {
      return false;
    } else if ((20 * old < percent && percent < 500 * old)
        || Percentages.areFractions(most, percent)) {
      return true;
    }
    throw new IllegalArgumentException(
        "is in per cent, and the network has no unit for it. Give it one under Edit");
  }

  /** Gives a source what it follows. One that the network no longer has is passed over. */
  void take(Follower follower, Analysis material) {
    Item source = sources.get(follower.source);
    Analysis analysis = at(follower.source, material);
    if (source != null) {
      if (analysis.cost() == null
          && !material.siteCosts().isEmpty()
          && follower.follows(Slot.of(Field.COST))) {
        warnings.add(
            new Fault(
                network.name(),
                source.id()
                    + " keeps its cost, since the library has one only at "
                    + Words.list(List.copyOf(material.siteCosts().keySet()), 4)));
      }
      shared(analysis).keySet().forEach(slot -> given.add(slot.quality()));
      figures(follower.source, analysis, follower::follows)
          .forEach(
              (slot, value) -> {
                Figure figure = Figure.of(source, slot);
                if (source.varies(slot)) {
                  warnings.add(
                      new Fault(
                          network.name(),
                          "the "
                              + figure.label()
                              + " differed by period, and is now the library's in each"));
                }
                BlockReader.leap(figure, source.get(slot), value)
                    .ifPresent(remark -> warnings.add(Fault.of(network.name(), remark)));
                if (differs(source, slot, value)) {
                  changes.put(figure, value);
                }
              });
    }
  }

  private static boolean differs(Item source, Slot slot, double value) {
    return source.varies(slot) || source.get(slot) != value;
  }

  /**
   * The followed figures of a source that are neither the material's nor as in an earlier network.
   */
  Stream<Slot> departures(Follower follower, Analysis analysis, Fitting earlier) {
    Item source = sources.get(follower.source);
    Item old = earlier.sources.get(follower.source);
    return source == null
        ? Stream.empty()
        : figures(follower.source, at(follower.source, analysis), follower::follows)
            .entrySet()
            .stream()
            .filter(figure -> differs(source, figure.getKey(), figure.getValue()))
            .map(Map.Entry::getKey)
            .filter(
                slot ->
                    old == null
                        || network.horizon().stream()
                            .map(slot::in)
                            .anyMatch(own -> Double.compare(source.get(own), old.get(own)) != 0));
  }

  /** The network's qualities that none of the materials so far has, by that name. */
  List<String> lacking() {
    return network.qualities().stream().filter(quality -> !given.contains(quality)).toList();
  }

  Set<Figure> changed() {
    return changes.keySet();
  }

  List<Fault> warnings() {
    return warnings;
  }

  /** The network with all that has been taken. What makes it invalid goes to the faults. */
  Instance result() {
    Instance changed = Figure.change(network, TierRates.with(network, families.gathered(changes)));
    try {
      Validator.validate(changed);
    } catch (InvalidInstanceException e) {
      e.faults()
          .forEach(fault -> faults.add(network.name() + ", " + fault.place(), fault.message()));
    }
    return changed;
  }
}
