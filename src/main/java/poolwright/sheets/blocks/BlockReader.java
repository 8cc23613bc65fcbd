package poolwright.sheets.blocks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Law;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.Units;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Message;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.model.validate.Places;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Budget;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NameList;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.question.Choice;
import poolwright.solver.network.PlanCleaner;

/**
 * Makes an instance of blocks of cells, or changes one by them. Its faults go to the {@link
 * Questions}.
 */
public final class BlockReader {
  /** An empty cell counts too, since a block may say what it stands for. */
  private static final long MAX_FIGURES = 15L * Budget.MAX_CELLS;

  /** A little under ten, since a price in the wrong unit also moves with the market. */
  private static final double SUSPECT_FACTOR = 8;

  private static final String DRY_MATTER = "dry share";

  /** An instance that has yet to be validated, and where its parts stood. */
  public record Assembled(Instance instance, Function<Instance, Places> places) {}

  private final Questions questions;
  private final @Nullable Instance base;
  private final Settings settings;
  private final Items items;
  private final List<Span> spans = new ArrayList<>();
  private final Set<String> qualities = new LinkedHashSet<>();
  private final Set<String> periods = new LinkedHashSet<>();
  private final Set<String> nodes = new HashSet<>();

  /** Whether the figures are only listed, for a library, and change no instance. */
  private boolean listing;

  private BlockReader(Book book, List<Block> blocks, @Nullable Instance base, Questions questions) {
    this.questions = questions;
    this.base = base;
    settings = new Settings(questions);
    items = new Items(settings);
    Map<Axis, List<String>> names = new HashMap<>();
    long figures = 0;
    for (int b = 0; b < blocks.size(); b++) {
      try {
        Span span =
            new Span(
                blocks.get(b), book, axis -> names.computeIfAbsent(axis, same -> axis.names(book)));
        figures += (long) span.lines * span.steps;
        SizeLimits.atMost(figures, MAX_FIGURES, "cells in blocks");
        (span.block.kind().isItem() ? (Consumer<Span>) spans::add : (Consumer<Span>) settings::read)
            .accept(span);
      } catch (IllegalArgumentException e) {
        questions.faults.add("cells[" + b + "]", String.valueOf(e.getMessage()));
      }
    }
    spans.stream()
        .sorted(Comparator.comparing(span -> span.block.is(Block.Trait.KNOWN)))
        .forEach(items::declare);
    items.all().stream()
        .filter(item -> item.names.part().isNamed())
        .forEach(item -> nodes.add(item.names.id()));
    Optional.ofNullable(base)
        .ifPresent(own -> own.stated().named().forEach(node -> nodes.add(node.id())));
  }

  public static Assembled read(Book book, List<Block> blocks, Questions questions) {
    BlockReader reader = new BlockReader(book, blocks, null, questions);
    Instance instance = reader.assemble();
    return new Assembled(instance, reader.items::among);
  }

  /** An instance with the figures that the blocks give. They must name only what it has. */
  public static Assembled update(
      Book book, List<Block> blocks, Instance base, Questions questions) {
    BlockReader reader = new BlockReader(book, blocks, base, questions);
    return new Assembled(reader.change(base), reader.items::among);
  }

  /** What some blocks say of one item, at one site or with an empty name at all. */
  public record Given(String name, String site, String place, Map<Slot, Double> values) {}

  /** The figures that a file gives, in the units that it has. A fraction has that for its unit. */
  public record Listed(List<Given> items, Units units) {}

  /** Reads as for an update of the known items, and leaves it to the caller what to change. */
  public static Listed list(Book book, List<Block> blocks, Instance known, Questions questions) {
    BlockReader reader = new BlockReader(book, blocks, known, questions);
    reader.listing = true;
    reader.switchOff();
    List<String> qualities = new ArrayList<>();
    reader.each(
        span -> span.field == Field.QUALITY,
        (span, line, step, item) -> qualities.add(span.quality(line, step)));
    Units stated = reader.settings.units(qualities.stream().distinct().toList());
    Map<String, String> usual = new HashMap<>(known.units().qualities());
    usual.putAll(stated.qualities());
    UnitBook units =
        reader.readFigures(new Units(stated.flow(), stated.money(), usual), largestLevels(known))
            .units;
    List<Given> given =
        reader.items.kept().stream()
            .map(item -> new Given(item.named().id(), item.site, item.place(), item.values))
            .toList();
    Map<String, String> levels = new HashMap<>();
    given.forEach(
        item ->
            item.values.keySet().stream()
                .filter(slot -> slot.field() != Field.CODES)
                .forEach(slot -> levels.computeIfAbsent(slot.quality(), units::ofQuality)));
    Units found = units.units(Units.NONE, List.of());
    return new Listed(given, new Units(found.flow(), found.money(), levels));
  }

  private interface Visitor {
    void visit(Span span, int line, int step, Items.Row item);
  }

  private void each(Predicate<Span> among, Visitor visitor) {
    for (Span span : spans) {
      for (int line = among.test(span) ? 0 : span.lines; line < span.lines; line++) {
        for (int step = 0; step < span.steps; step++) {
          Items.Row item = items.at(span, line, step);
          if (item != null && !item.off && span.isNamed(line, step)) {
            visitor.visit(span, line, step, item);
          }
        }
      }
    }
  }

  private static Slot slot(Span span, int line, int step) {
    Field field = requireNonNull(span.field);
    return (field == Field.TIERS
            ? Slot.tier(span.quality(line, step))
            : new Slot(field, span.quality(line, step)))
        .in(field.perPeriod() ? span.period(line, step) : "");
  }

  private Figures readFigures(Units stated, Map<String, Double> knownLevels) {
    Figures figures =
        new Figures(
            spans.stream().anyMatch(Span::isCommaSeparated), stated, knownLevels, questions);
    figures.observe(
        observer ->
            each(
                span -> span.field != null && span.field.isNumber(),
                (span, line, step, item) -> {
                  Cell cell = span.cell(line, step);
                  if (cell != null) {
                    observer.accept(
                        new Figures.Given(span, line, step, slot(span, line, step), cell));
                  }
                }));
    each(
        span -> span.block.field().equals(Block.PACK),
        (span, line, step, item) -> pack(span, line, item, figures));
    each(
        span -> span.field != null,
        (span, line, step, item) -> {
          Slot slot = slot(span, line, step);
          try {
            item.dashes +=
                isDash(span.cell(line, step), slot)
                        && base == null
                        && span.block.values().blank() == null
                    ? 1
                    : 0;
            figures(span, line, step, slot, figures)
                .forEach((own, value) -> put(item, own, value, span, line, step));
          } catch (IllegalArgumentException e) {
            questions.faults.add(span.place(line, step), String.valueOf(e.getMessage()));
            // A tier's slot is known only once its cell has been read.
            if (slot.field().isNumber() && slot.field() != Field.TIERS) {
              item.values.put(slot, Double.NaN);
            }
          }
        });
    each(
        span -> span.block.field().equals(Block.SURCHARGE),
        (span, line, step, item) -> surcharge(span, line, item, figures));
    each(
        span -> span.block.is(Block.Trait.PER_MONEY) && span.field != null,
        (span, line, step, item) ->
            item.values.computeIfPresent(
                slot(span, line, step),
                (slot, level) ->
                    PlanCleaner.rounded(
                        level * item.values.getOrDefault(Slot.of(Field.COST), Double.NaN))));
    each(
        span -> span.block.field().equals(Block.MOISTURE),
        (span, line, step, item) -> dry(span, line, item, figures));
    // A row of nothing but dashes awaits its analysis.
    items.all().stream()
        .filter(
            item ->
                item.dashes > 1
                    && item.dashes
                        == item.values.keySet().stream()
                            .filter(slot -> slot.field() == Field.QUALITY)
                            .count())
        .forEach(item -> item.values.keySet().removeIf(slot -> slot.field() == Field.QUALITY));
    if (base != null) {
      Families known = new Families(base);
      ZeroCosts.settle(items.kept(), item -> targets(item, known), listing, questions);
    }
    return figures;
  }

  private Map<Slot, Double> figures(Span span, int line, int step, Slot slot, Figures figures) {
    Cell cell = span.cell(line, step);
    Double blank = span.block.values().blank();
    Field field = slot.field();
    if (cell == null || (blank != null && cell.isNothing())) {
      return blank == null ? Map.of() : Map.of(slot, blank);
    }
    if (cell.problem() != null) {
      throw new IllegalArgumentException(cell.problem());
    }
    if (field.measure() == Measure.NAMES) {
      Map<Slot, Double> names = new LinkedHashMap<>();
      NameList.read(cell.name(), nodes).forEach(name -> names.put(new Slot(field, name), 1.0));
      return names;
    }
    if (field.measure() == Measure.TEXT) {
      return cell.isNothing() ? Map.of() : Map.of(new Slot(field, cell.name()), 1.0);
    }
    // A dash leaves the cell empty, so a member of a family still inherits.
    if (cell.isNothing()
        && field.isLimit()
        && base == null
        && slot.period().isEmpty()
        && cell.name().matches("[-–—]+")) {
      return Map.of();
    }
    if (cell.isNothing() && field.isLimit()) {
      return Map.of(slot, field.absentOn(span.block.kind().part()));
    }
    if (cell.isNothing() && field.isNumber() && base != null) {
      // In a price list or a lab sheet, a dash is no quote or no result, and not a zero.
      questions.note(span.place(line, step), "this cell has no figure, so the old one stays");
      return Map.of();
    }
    if (cell.isNothing()
        && (span.block.kind() == Block.Kind.YIELD
            || field == Field.TIERS
            || field == Field.SPREAD)) {
      return Map.of();
    }
    if (isDash(cell, slot)) {
      questions.assume(
          "dashes",
          span.place(line, step),
          "an ingredient's dash was read as a level of 0, here and wherever else there is one");
      return Map.of(slot, 0.0);
    }
    if (field == Field.QUALITY && cell.isNothing() && questions.trust == Questions.Trust.NONE) {
      return Map.of();
    }
    return figures.read(new Figures.Given(span, line, step, slot, cell));
  }

  private void put(Items.Row item, Slot slot, double value, Span span, int line, int step) {
    double pack = item.pack == 1 && item.general != null ? item.general.pack : item.pack;
    Double earlier =
        item.values.put(
            slot, isCost(slot) && pack != 1 ? PlanCleaner.rounded(value / pack) : value);
    boolean unvarying = !slot.field().perPeriod() && !span.period(line, step).isEmpty();
    boolean mayRepeat = unvarying || base != null || span.block.is(Block.Trait.REPEATS);
    if (earlier != null && !(mayRepeat && earlier.equals(item.values.get(slot)))) {
      questions.faults.add(
          span.place(line, step),
          "the "
              + Figure.of(item.names, slot).label()
              + (unvarying ? " cannot vary by period" : " is given twice"));
    } else if (earlier == null && unvarying) {
      questions.note(
          span.place(line, step),
          "the "
              + Figure.of(item.names, slot).label()
              + " cannot vary by period, and was read for the whole plan");
    }
  }

  private static boolean isDash(@Nullable Cell cell, Slot slot) {
    return slot.field() == Field.QUALITY
        && cell != null
        && cell.text().length() < 4
        && cell.isNothing()
        && cell.text().strip().matches("[-–—]");
  }

  private static boolean isCost(Slot slot) {
    return slot.field() == Field.COST || slot.field() == Field.TIERS;
  }

  private void surcharge(Span span, int line, Items.Row item, Figures figures) {
    Cell cell = span.cell(line, 0);
    Slot cost = Slot.of(Field.COST);
    try {
      if (cell != null && !cell.isNothing()) {
        double more =
            figures.read(new Figures.Given(span, line, 0, cost, cell)).getOrDefault(cost, 0.0);
        if (item.general != null && item.values.keySet().stream().noneMatch(BlockReader::isCost)) {
          item.general.values.forEach(
              (slot, value) -> {
                if (isCost(slot)) {
                  item.values.put(slot, value);
                }
              });
        }
        Stream.concat(Stream.of(item), item.sited.stream())
            .forEach(
                own ->
                    own.values.replaceAll(
                        (slot, value) -> isCost(slot) ? PlanCleaner.rounded(value + more) : value));
      }
    } catch (IllegalArgumentException e) {
      questions.faults.add(span.place(line, 0), String.valueOf(e.getMessage()));
    }
  }

  private void dry(Span span, int line, Items.Row item, Figures figures) {
    Cell cell = span.cell(line, 0);
    Slot share = Slot.of(Field.MAX_SHARE);
    try {
      double water =
          cell == null
              ? Double.NaN
              : figures
                  .read(new Figures.Given(span, line, 0, share, cell))
                  .getOrDefault(share, 0.0);
      if (!(water >= 0 && water < 1)) {
        throw new IllegalArgumentException(
            "the moisture of " + item.names.id() + " must be from 0 to under 100%");
      }
      item.values.put(new Slot(Field.QUALITY, DRY_MATTER), PlanCleaner.rounded(1 - water));
    } catch (IllegalArgumentException e) {
      questions.faults.add(span.place(line, 0), String.valueOf(e.getMessage()));
    }
  }

  /** Every level is weighted by the dry matter, but for the moisture's own. */
  private Instance onDryBasis(Instance frame, List<String> plain) {
    Set<Area> water =
        spans.stream()
            .filter(span -> span.block.field().equals(Block.MOISTURE))
            .flatMap(span -> Stream.ofNullable(span.block.values().area()))
            .collect(Collectors.toSet());
    Set<String> asItIs = new HashSet<>(Set.of(DRY_MATTER));
    spans.stream()
        .filter(span -> span.field == Field.QUALITY && water.contains(span.block.values().area()))
        .forEach(span -> asItIs.add(span.quality(0, 0)));
    Map<String, Law> laws = new LinkedHashMap<>(frame.blending());
    plain.stream()
        .filter(quality -> !asItIs.contains(quality) && frame.law(quality).equals(Law.LINEAR))
        .forEach(quality -> laws.put(quality, new Law(DRY_MATTER, Law.Index.LINEAR, 0)));
    return Instance.frame(frame.units(), laws, frame.derived(), frame.periods());
  }

  private void pack(Span span, int line, Items.Row item, Figures figures) {
    Cell cell = span.cell(line, 0);
    Slot amount = Slot.of(Field.MAX);
    try {
      figures.units.observe(amount, span.block.values().unit());
      item.pack =
          cell == null
              ? 0
              : figures
                  .read(new Figures.Given(span, line, 0, amount, cell))
                  .getOrDefault(amount, 0.0);
      if (!(item.pack > 0 && Double.isFinite(item.pack))) {
        throw new IllegalArgumentException(
            "the cost of " + item.names.id() + " is for a pack, so the pack needs a size above 0");
      }
    } catch (IllegalArgumentException e) {
      item.pack = 1;
      questions.faults.add(span.place(line, 0), String.valueOf(e.getMessage()));
    }
  }

  private void switchOff() {
    each(
        span -> span.block.field().equals(Block.USE),
        (span, line, step, item) -> {
          Cell cell = span.cell(line, step);
          Optional<Boolean> use =
              cell == null
                  ? Optional.of(!Double.valueOf(0).equals(span.block.values().blank()))
                  : NumberStyle.flag(cell.text());
          if (use.isEmpty()) {
            questions.faults.add(
                span.place(line, step),
                "write yes or no here, not '"
                    + Words.printable(requireNonNull(cell).text(), 40)
                    + "'");
          }
          item.off = !use.orElse(true);
        });
    List<Items.Row> struck =
        items.all().stream()
            .filter(
                item ->
                    !item.off
                        && (item.general != null || item.origin.block.site().isEmpty())
                        && !item.origin.isCommaSeparated()
                        && item.origin.nameCells(item.line).stream()
                            .anyMatch(cell -> cell.look().struck())
                        && !item.origin.isMatrix())
            .toList();
    if (!struck.isEmpty()
        && questions.trust != Questions.Trust.MODEL
        && questions
            .ask(
                new Questions.Question(
                    "struck through",
                    struck.get(0).place(),
                    null,
                    Words.list(struck.stream().map(item -> item.names.label()).toList(), 4)
                        + (struck.size() == 1 ? " is" : " are")
                        + " struck through. Does that mean not in use?",
                    new Choice.Option(Mapping.IGNORE, "Leave out what is struck through"),
                    new Choice.Option("use", "Use it all the same")))
            .equals(Mapping.IGNORE)) {
      struck.forEach(item -> item.off = true);
    }
    List<String> off =
        items.all().stream().filter(item -> item.off).map(item -> item.names.label()).toList();
    if (!off.isEmpty()) {
      questions.note("", "left out, as not in use: " + Words.list(off, 12));
    }
  }

  private Instance assemble() {
    switchOff();
    // The sources give the qualities their order, and yields may add some.
    each(
        span -> span.field == Field.QUALITY && span.block.kind() == Block.Kind.SOURCE,
        (span, line, step, item) -> qualities.add(span.quality(line, step)));
    each(
        span -> span.field == Field.QUALITY || !span.block.periods().isEmpty(),
        (span, line, step, item) -> {
          periods.add(span.period(line, step));
          qualities.add(span.field == Field.QUALITY ? span.quality(line, step) : "");
        });
    periods.remove("");
    qualities.remove("");
    boolean moist = spans.stream().anyMatch(span -> span.block.field().equals(Block.MOISTURE));
    List<String> plain =
        Stream.concat(qualities.stream(), Stream.of(DRY_MATTER).filter(any -> moist)).toList();
    List<String> horizon = settings.periods.isEmpty() ? List.copyOf(periods) : settings.periods;
    SizeLimits.check(nodes.size(), 0, plain.size());
    SizeLimits.checkUnrolled(0, 0, 0, horizon.size());
    Figures figures = readFigures(settings.units(plain), Map.of());
    if (settings.periods.isEmpty() && !horizon.isEmpty()) {
      questions.note(
          "",
          "the periods were read in the order "
              + Words.list(horizon, 12)
              + "; for another, list them on a sheet Periods or in rows of the type period");
    }
    MissingRows missing = new MissingRows(horizon, questions);
    each(
        span -> !horizon.isEmpty() && span.block.field().equals(Block.LISTED),
        (span, line, step, item) -> missing.listed(item, span, span.period(line, step)));
    missing.settle();
    boolean pooled =
        items.all().stream()
            .anyMatch(item -> item.names.part() == Part.POOL || item.names.part() == Part.PROCESS);
    Instance stated =
        moist ? onDryBasis(settings.frame(plain, horizon), plain) : settings.frame(plain, horizon);
    List<Item> entries =
        Connections.complete(
            stated,
            Relatives.of(items.kept(), questions),
            !settings.name.isEmpty()
                || spans.stream()
                    .anyMatch(
                        span ->
                            span.block.kind() == Block.Kind.ARC
                                && (pooled || span.block.field().equals(Block.LISTED))),
            questions);
    return stated
        .withUnits(figures.units.units(stated.units(), stated.withQualities(plain).allQualities()))
        .withName(settings.name)
        .withQualities(plain)
        .withItems(entries);
  }

  /** An item that is listed period by period may have been forgotten in one. */

  /** The largest size of each quality in any source. */
  public static Map<String, Double> largestLevels(Instance instance) {
    Map<String, Double> levels = new HashMap<>();
    instance
        .sources()
        .forEach(
            source ->
                source
                    .levels(Field.QUALITY)
                    .forEach(
                        (quality, level) -> levels.merge(quality, Math.abs(level), Math::max)));
    return levels;
  }

  private Instance change(Instance instance) {
    switchOff();
    readFigures(instance.units(), largestLevels(instance));
    Families families = new Families(instance);
    Map<Figure, Double> changes = new LinkedHashMap<>();
    for (Items.Row item : items.kept()) {
      List<Item> targets = targets(item, families);
      if (targets.isEmpty()) {
        questions.faults.add(
            item.place(),
            "the network has no "
                + (item.names.part() == Part.YIELD ? "row of yields for" : item.names.part().noun())
                + " '"
                + item.named().label()
                + "'"
                + (item.site.isEmpty() ? hint(item.names, instance.items()) : " at " + item.site));
      }
      targets.forEach(entry -> change(item, entry, instance, families, changes));
    }
    for (Figure figure : changes.keySet()) {
      List<String> exempt =
          families.exempt(figure).stream()
              .filter(member -> !changes.containsKey(new Figure(member, figure.slot())))
              .map(ItemKey::label)
              .toList();
      if (!exempt.isEmpty()) {
        questions.warn(
            figure.owner(),
            "the new "
                + figure.label()
                + " does not reach "
                + Words.list(exempt, 4)
                + (exempt.size() == 1 ? ", which has its own" : ", which have their own")
                + ". Name "
                + (exempt.size() == 1 ? "it" : "them")
                + " too, or give a column of sites");
      }
    }
    if (changes.isEmpty()) {
      questions.leftOut().forEach(row -> questions.faults.add(row.place(), row.message()));
    }
    if (changes.isEmpty() && questions.faults.list().isEmpty()) {
      questions.faults.add(
          "",
          "there is no figure to change. Give a table with a column of names, and columns such as cost, price or max");
    }
    return Figure.change(instance, TierRates.with(instance, changes));
  }

  /**
   * What a row of an update is about: the item of its name, or with a site that one's nodes or arcs
   * there.
   */
  private List<Item> targets(Items.Row item, Families known) {
    ItemKey key = item.named().key();
    return (item.site.isEmpty() || listing
            ? Stream.of(key)
            : known.covered(key).stream()
                .filter(
                    own ->
                        Stream.of(own.id(), own.to())
                            .map(known.lineage()::site)
                            .anyMatch(item.site::equals)))
        .flatMap(own -> Stream.ofNullable(known.find(own)))
        .toList();
  }

  private void change(
      Items.Row item,
      Item entry,
      Instance instance,
      Families families,
      Map<Figure, Double> changes) {
    Map<Slot, Double> values = new LinkedHashMap<>(item.values);
    // A list of names or a text replaces the old one.
    item.values.keySet().stream()
        .map(Slot::field)
        .filter(Field::isWords)
        .distinct()
        .forEach(
            field ->
                entry.names(field).forEach(name -> values.putIfAbsent(new Slot(field, name), 0.0)));
    values.values().removeIf(value -> value.isNaN());
    values.forEach(
        (slot, value) -> {
          Map<Figure, Double> own = new LinkedHashMap<>();
          for (Item owner : owners(entry, slot, instance, families)) {
            own.put(Figure.of(owner, slot), value);
            leap(Figure.of(owner, slot), owner.get(slot), value)
                .ifPresent(remark -> questions.note(item.place(), remark));
          }
          (own.size() > 1 ? families.gathered(own) : own)
              .forEach(
                  (figure, same) -> {
                    if (!same.equals(requireNonNullElse(changes.put(figure, same), same))
                        && slot.field().measure() != Measure.SHARE) {
                      questions.faults.add(
                          item.place(), "the " + figure.label() + " is given twice");
                    }
                  });
        });
  }

  private static String hint(Item unknown, Collection<Item> entries) {
    List<Item> alike =
        entries.stream()
            .filter(entry -> (entry.part() == Part.YIELD) == (unknown.part() == Part.YIELD))
            .toList();
    List<String> feeds =
        alike.stream()
            .filter(
                row ->
                    row.part() == Part.YIELD
                        && row.id().equals(unknown.id())
                        && row.to().equals(unknown.to()))
            .map(Item::feed)
            .toList();
    if (feeds.isEmpty()) {
      return Words.suggestion(unknown.label(), alike.stream().map(Item::label).toList());
    }
    return feeds.contains("")
        ? "; its row serves every feed, so leave the column 'feed' empty"
        : "; name " + Words.list(feeds, 6) + " in a column 'feed'";
  }

  /** A source's share is its share of all that it goes into. */
  private static List<Item> owners(Item entry, Slot slot, Instance instance, Families families) {
    if (entry.part() != Part.SOURCE || slot.field().measure() != Measure.SHARE) {
      return List.of(entry);
    }
    Set<ItemKey> sources = Set.copyOf(families.covered(entry.key()));
    return instance.arcs().stream()
        .filter(arc -> sources.contains(new ItemKey.Node(arc.from())))
        .toList();
  }

  /** A remark on a figure that changes so much that its unit may be wrong. */
  public static Optional<Message> leap(Figure figure, double before, double after) {
    double factor = Math.max(Math.abs(after / before), Math.abs(before / after));
    boolean flips =
        before > 0
            && after < 0
            && (figure.slot().field() == Field.COST || figure.slot().field() == Field.PRICE);
    return flips || (Double.isFinite(factor) && factor >= SUSPECT_FACTOR)
        ? Optional.of(
            Message.of(
                () ->
                    "the "
                        + figure.label()
                        + (flips
                            ? " changes its sign"
                            : factor < 10 * (1 - Tolerances.LIMIT)
                                ? " changes nearly tenfold"
                                : " changes tenfold or more")
                        + ", from "
                        + Words.number(before)
                        + " to "
                        + Words.number(after)
                        + (flips ? ". Is that right?" : ". Is its unit right?")))
        : Optional.empty();
  }
}
