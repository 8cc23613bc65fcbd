package poolwright.sheets.solver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Measure;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.NameList;
import poolwright.sheets.cells.SolverModel;
import poolwright.sheets.regions.Labels;
import poolwright.solver.network.PlanCleaner;

/**
 * States a linear Solver model as blocks, which point at the workbook's own cells wherever those
 * hold the coefficients.
 */
final class SolverBlend {
  private static final int MAX_CELLS_SEARCHED = 20_000;
  private static final String OTHERS = "Other cells of the model";

  private final SolverModel model;
  private final SolverShape shape;
  private final Book book;
  private final Block sources;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<Values, String> qualities = new LinkedHashMap<>();
  private final Map<List<Double>, Optional<Values>> located = new HashMap<>();

  /** The tightest of the limits on each figure, by a block that lacks only its values. */
  private final Map<Block, Bound> bounds = new LinkedHashMap<>();

  /** The tail and head of each variable's arc. */
  private final List<List<String>> arcs = new ArrayList<>();

  private final Set<String> groups = new HashSet<>();
  private final Map<List<List<Integer>>, String> sums = new HashMap<>();
  private int formulas;

  private record Bound(double value, Values values) {}

  SolverBlend(SolverModel model, SolverShape shape, Book book) {
    this.model = model;
    this.shape = shape;
    this.book = book;
    sources = Block.listing(Block.Kind.SOURCE, shape.sourceAxis());
    blocks.add(sources);
    blocks.add(Block.listing(Block.Kind.PRODUCT, Axis.of(shape.products())));
    money();
    variables();
    // The products' sizes must be known before a total can be seen as a level.
    model.limits().stream()
        .sorted(
            Comparator.comparing(limit -> !limit.level().isEmpty() || !isUniform(limit.terms())))
        .forEach(
            limit -> {
              if (limit.level().isEmpty()) {
                total(limit, limit.terms(), limit.constant());
              } else {
                average(limit);
              }
            });
    bounds.forEach((figure, bound) -> blocks.add(figure.giving(figure.field(), bound.values)));
  }

  List<Block> blocks() {
    return blocks;
  }

  /** How many limits have no plainer form than a formula. */
  int formulas() {
    return formulas;
  }

  /** What a plan puts in each changing cell. */
  List<Double> cells(Plan plan) {
    Map<List<String>, Double> flows = new HashMap<>();
    plan.flows().forEach(flow -> flows.put(List.of(flow.from(), flow.to()), flow.flow()));
    Map<Area, Double> values = new LinkedHashMap<>();
    for (int v = 0; v < arcs.size(); v++) {
      SolverModel.Variable variable = model.variables().get(v);
      if (variable.kind() == SolverModel.Variable.Kind.CHANGING) {
        values.merge(
            variable.cell(),
            (variable.below() ? -1 : 1) * flows.getOrDefault(arcs.get(v), 0.0),
            Double::sum);
      }
    }
    return List.copyOf(values.values());
  }

  private void variables() {
    if (model.variables().size() > shape.size()) {
      blocks.add(
          Block.listing(Block.Kind.ARC, Axis.of(shape.sources())).into(Axis.of(shape.products())));
      blocks.add(Block.listing(Block.Kind.PRODUCT, Axis.of(OTHERS)));
    }
    Set<String> names = new HashSet<>(shape.sources());
    for (int v = 0; v < model.variables().size(); v++) {
      SolverModel.Variable variable = model.variables().get(v);
      if (v < shape.size()) {
        arcs.add(
            List.of(
                shape.sources().get(shape.sources(List.of(v)).get(0)),
                shape.products().get(shape.products(List.of(v)).get(0))));
      } else {
        String name = unique(name(variable), names);
        arcs.add(List.of(name, OTHERS));
        blocks.add(item(v).giving(Slot.of(Field.COST), Values.of(0 - model.gains().get(v))));
        blocks.add(Block.listing(Block.Kind.ARC, Axis.of(name)).into(Axis.of(OTHERS)));
      }
      Block item = item(v);
      Map.of(
              Field.LOT,
              variable.whole() ? 1.0 : 0,
              Field.MIN_IF_USED,
              variable.minIfUsed(),
              Field.FIXED_COST,
              variable.fixedCost())
          .entrySet()
          .stream()
          .sorted(Map.Entry.comparingByKey())
          .filter(rule -> rule.getValue() > 0)
          .forEach(
              rule -> blocks.add(item.giving(Slot.of(rule.getKey()), Values.of(rule.getValue()))));
      for (Field side :
          variable.kind() == SolverModel.Variable.Kind.ONE
              ? List.of(Field.MIN, Field.MAX)
              : Double.isFinite(variable.max()) ? List.of(Field.MAX) : List.<Field>of()) {
        bounds.put(
            item.giving(Slot.of(side), Values.NONE),
            new Bound(variable.max(), Values.of(variable.max())));
      }
    }
  }

  private String name(SolverModel.Variable variable) {
    String what =
        switch (variable.kind()) {
          case CHANGING ->
              label(variable.cell()).replaceAll("[\\[\\]>]", " ") + " " + variable.cell().cells();
          case LARGEST -> "Largest term in " + variable.cell().cells();
          case ONE -> "Fixed part of " + variable.cell().cells();
        };
    return CellText.tidy(what + (variable.below() ? " below 0" : ""));
  }

  private static String unique(String name, Set<String> taken) {
    String own = name;
    for (int n = 2; !taken.add(own); n++) {
      own = name + " (" + n + ")";
    }
    return own;
  }

  /** The source of a variable, or its arc where the source has several. */
  private Block item(int variable) {
    List<String> arc = arcs.get(variable);
    return variable < shape.size() && shape.products().size() > 1
        ? Block.listing(Block.Kind.ARC, Axis.of(arc.get(0))).into(Axis.of(arc.get(1)))
        : Block.listing(Block.Kind.SOURCE, Axis.of(arc.get(0)));
  }

  /** Any row has this form. One with no variable is there only if it can never hold. */
  private void formula(SolverModel.Limit limit, List<Double> terms, double constant) {
    String text =
        support(terms).stream()
            .map(
                v ->
                    (terms.get(v) < 0 ? "- " : "+ ")
                        + BigDecimal.valueOf(Math.abs(terms.get(v)))
                            .stripTrailingZeros()
                            .toPlainString()
                        + " * ["
                        + (item(v).to().isEmpty()
                            ? arcs.get(v).get(0)
                            : String.join(" -> ", arcs.get(v)))
                        + "]")
            .collect(Collectors.joining(" "))
            .replaceFirst("^\\+ ", "");
    Block group =
        Block.listing(
            Block.Kind.GROUP,
            Axis.of(unique((label(limit.left()) + " " + limit.left().cells()).strip(), groups)));
    blocks.add(
        group.giving(
            Field.FORMULA.key(),
            Values.of(text.isEmpty() ? "0 * [" + arcs.get(0).get(0) + "]" : text)));
    if (limit.relation() != SolverModel.Relation.AT_MOST) {
      blocks.add(group.giving(Slot.of(Field.MIN), Values.of(constant)));
    }
    if (limit.relation() != SolverModel.Relation.AT_LEAST) {
      blocks.add(group.giving(Slot.of(Field.MAX), Values.of(constant)));
    }
    formulas++;
  }

  private List<Double> column(List<Double> terms, int product) {
    return IntStream.range(0, shape.sources().size())
        .mapToObj(s -> terms.get(shape.cell(s, product)))
        .toList();
  }

  private Block product(int product) {
    return Block.listing(Block.Kind.PRODUCT, Axis.of(shape.products().get(product)));
  }

  private Block arc(int source, int product) {
    return Block.listing(Block.Kind.ARC, Axis.of(shape.sources().get(source)))
        .into(Axis.of(shape.products().get(product)));
  }

  /**
   * A gain is a price less a cost. Only their difference is known, so the costs are looked for in
   * the sheets.
   */
  private void money() {
    List<Double> losses = column(model.gains(), 0).stream().map(gain -> 0 - gain).toList();
    double least = Collections.min(losses);
    Optional<Area> found =
        find(losses, 1, false).filter(any -> least >= 0).or(() -> find(losses, 1, true));
    double shift = found.map(area -> number(area, 0) - losses.get(0)).orElse(Math.max(0, -least));
    List<Double> costs = losses.stream().map(loss -> PlanCleaner.rounded(loss + shift)).toList();
    blocks.add(sources.giving(Slot.of(Field.COST), found.map(Values::of).orElse(typed(costs))));
    for (int p = 0; p < shape.products().size(); p++) {
      List<Double> gains = column(model.gains(), p);
      double[] worth =
          IntStream.range(0, costs.size()).mapToDouble(s -> gains.get(s) + costs.get(s)).toArray();
      double price = Arrays.stream(worth).max().orElseThrow();
      double noise = Tolerances.ROUNDING * (Math.abs(price) + Collections.max(costs));
      if (Math.abs(price) > noise) {
        blocks.add(product(p).giving(Slot.of(Field.PRICE), Values.of(PlanCleaner.rounded(price))));
      }
      for (int s = 0; s < worth.length; s++) {
        if (price - worth[s] > noise) {
          blocks.add(
              arc(s, p)
                  .giving(Slot.of(Field.COST), Values.of(PlanCleaner.rounded(price - worth[s]))));
        }
      }
    }
  }

  private static List<Integer> support(List<Double> terms) {
    return IntStream.range(0, terms.size()).filter(i -> terms.get(i) != 0).boxed().toList();
  }

  private static boolean isUniform(List<Double> terms) {
    return terms.stream().filter(term -> term != 0).distinct().count() == 1;
  }

  private void average(SolverModel.Limit limit) {
    List<Integer> products = shape.products(limit.level());
    List<Integer> used = support(limit.terms());
    if (limit.level().stream().anyMatch(cell -> cell >= shape.size())
        || products.size() > 1
        || limit.level().size() < shape.sources().size()
        || !limit.level().containsAll(used)) {
      total(
          limit,
          IntStream.range(0, limit.terms().size())
              .mapToObj(
                  i ->
                      PlanCleaner.rounded(
                          limit.terms().get(i)
                              - (limit.level().contains(i) ? limit.constant() : 0)))
              .toList(),
          0);
      return;
    }
    double share = used.size() == 1 ? limit.constant() / limit.terms().get(used.get(0)) : -1;
    if (share > 0 && share <= 1 && limit.constant() > 0) {
      bound(
          arc(shape.sources(used).get(0), products.get(0)),
          Slot.of(Field.MIN_SHARE),
          Slot.of(Field.MAX_SHARE),
          limit,
          1,
          share);
    } else {
      quality(
          limit,
          column(limit.terms(), products.get(0)),
          products.get(0),
          Field.QUALITY_MIN,
          Field.QUALITY_MAX,
          limit.constant());
    }
  }

  private void total(SolverModel.Limit limit, List<Double> terms, double constant) {
    List<Integer> used = support(terms);
    double each = used.isEmpty() ? 1 : terms.get(used.get(0));
    boolean idle =
        limit.relation()
            == (each > 0 ? SolverModel.Relation.AT_LEAST : SolverModel.Relation.AT_MOST);
    if (used.isEmpty()
        && (constant == 0
            || limit.relation()
                == (constant > 0 ? SolverModel.Relation.AT_MOST : SolverModel.Relation.AT_LEAST))) {
      return;
    }
    List<Integer> from = shape.sources(used);
    List<Integer> to = shape.products(used);
    boolean within = !used.isEmpty() && used.get(used.size() - 1) < shape.size();
    if (isUniform(terms)
        && (used.size() == 1 || (within && used.size() == from.size() * to.size()))
        && (constant / each >= 0 || idle)) {
      Block item =
          used.size() == 1
              ? item(used.get(0))
              : from.size() == shape.sources().size() && to.size() == 1
                  ? product(to.get(0))
                  : to.size() == shape.products().size() && from.size() == 1
                      ? Block.listing(Block.Kind.SOURCE, Axis.of(shape.sources().get(from.get(0))))
                      : group(limit, from, to);
      bound(item, Slot.of(Field.MIN), Slot.of(Field.MAX), limit, each, constant / each);
      return;
    }
    if (!within || to.size() > 1) {
      formula(limit, terms, constant);
      return;
    }
    Block product = product(to.get(0));
    Bound least = bounds.get(product.giving(Slot.of(Field.MIN), Values.NONE));
    Bound most = bounds.get(product.giving(Slot.of(Field.MAX), Values.NONE));
    double size = least != null && most != null && least.value == most.value ? least.value : 0;
    List<Double> levels = column(terms, to.get(0));
    // An average over a product of fixed size has that size as a constant divisor.
    List<Double> undivided = levels.stream().map(term -> PlanCleaner.rounded(term * size)).toList();
    if (size > 0 && locate(levels).isEmpty() && locate(undivided).isPresent()) {
      quality(limit, undivided, to.get(0), Field.QUALITY_MIN, Field.QUALITY_MAX, constant);
    } else if (size > 0 || constant == 0) {
      quality(
          limit,
          levels,
          to.get(0),
          Field.QUALITY_MIN,
          Field.QUALITY_MAX,
          constant == 0 ? 0 : constant / size);
    } else {
      quality(limit, levels, to.get(0), Field.AMOUNT_MIN, Field.AMOUNT_MAX, constant);
    }
  }

  private Block group(SolverModel.Limit limit, List<Integer> from, List<Integer> to) {
    Block group =
        Block.listing(
            Block.Kind.GROUP,
            Axis.of(
                sums.computeIfAbsent(
                    List.of(from, to),
                    same ->
                        unique(
                            (label(limit.left()) + " " + limit.left().cells()).strip(), groups))));
    if (!blocks.contains(group)) {
      blocks.add(group);
      blocks.add(
          group.giving(
              Field.GROUP_FROM.key(),
              Values.of(NameList.write(from.stream().map(shape.sources()::get).toList()))));
      blocks.add(
          group.giving(
              Field.GROUP_TO.key(),
              Values.of(NameList.write(to.stream().map(shape.products()::get).toList()))));
    }
    return group;
  }

  private void quality(
      SolverModel.Limit limit,
      List<Double> levels,
      int product,
      Field min,
      Field max,
      double value) {
    Optional<Values> found = locate(levels);
    Values given = found.orElseGet(() -> typed(levels));
    String name = qualities.get(given);
    if (name == null) {
      String label =
          found
              .map(values -> label(requireNonNull(values.area())))
              .filter(text -> !text.isEmpty())
              .orElseGet(() -> label(limit.left()));
      name =
          label.isEmpty() || qualities.containsValue(label)
              ? (label + " " + limit.left().cells()).strip()
              : label;
      qualities.put(given, name);
      blocks.add(sources.giving(new Slot(Field.QUALITY, name), given));
    }
    bound(product(product), new Slot(min, name), new Slot(max, name), limit, 1, value);
  }

  /** The cells that hold these levels, perhaps in another unit. */
  private Optional<Values> locate(List<Double> levels) {
    return located.computeIfAbsent(
        levels,
        same ->
            DoubleStream.of(1, 0.01, 100, 0.001, -1)
                .boxed()
                .flatMap(
                    scale ->
                        find(levels, scale, false)
                            .map(area -> Values.of(area).scaled(scale).blankAs(0.0))
                            .stream())
                .findFirst());
  }

  /** The factor is what the limit's row was divided by, which turns it round if it is negative. */
  private void bound(
      Block item, Slot min, Slot max, SolverModel.Limit limit, double factor, double exact) {
    double value = PlanCleaner.rounded(exact);
    Area cell = limit.right();
    double shown = cell == null ? 0 : number(cell, 0);
    boolean fits =
        cell != null
            && (min.field().measure() != Measure.AMOUNT
                || !book.sheet(cell.sheet())
                    .orElseThrow()
                    .text(cell.top(), cell.left())
                    .endsWith("%"));
    Values values =
        cell != null && fits && shown != 0 && Double.isFinite(shown)
            ? Values.of(cell).scaled(PlanCleaner.rounded(value / shown))
            : Values.of(value);
    boolean equal = limit.relation() == SolverModel.Relation.EQUAL;
    boolean atLeast = (limit.relation() == SolverModel.Relation.AT_LEAST) == (factor > 0);
    if ((equal || atLeast) && (value > 0 || min.field().perQuality())) {
      bounds.merge(
          item.giving(min, Values.NONE),
          new Bound(value, values),
          (one, other) -> other.value > one.value ? other : one);
    }
    if (equal || !atLeast) {
      bounds.merge(
          item.giving(max, Values.NONE),
          new Bound(value, values),
          (one, other) -> other.value < one.value ? other : one);
    }
  }

  private String label(Area line) {
    return Words.printable(
        Labels.of(book.sheet(line.sheet()).orElseThrow(), line), SizeLimits.NAME_LENGTH / 2);
  }

  private static Values typed(List<Double> numbers) {
    return Values.typed(numbers.stream().map(Cell::typed).toList());
  }

  /** An empty cell is 0, and text is NaN. */
  private double number(Area line, int index) {
    Cell cell =
        book.sheet(line.sheet())
            .orElseThrow()
            .at(
                line.top() + (line.height() > 1 ? index : 0),
                line.left() + (line.height() > 1 ? 0 : index));
    return cell == null ? 0 : requireNonNullElse(cell.number(), Double.NaN);
  }

  /**
   * A row or column of cells that, times a scale, are these numbers; or, if shifted, are all larger
   * by the same.
   */
  private Optional<Area> find(List<Double> numbers, double scale, boolean shifted) {
    int count = numbers.size();
    int first =
        IntStream.range(0, count).filter(i -> shifted || numbers.get(i) != 0).findFirst().orElse(0);
    return book.sheets().stream()
        .flatMap(
            sheet ->
                sheet.rows().stream()
                    .flatMap(List::stream)
                    .filter(cell -> cell.number() != null)
                    .map(cell -> Area.of(sheet.name(), cell)))
        .limit(count > 1 ? MAX_CELLS_SEARCHED : 0)
        .filter(cell -> shifted || isNear(scale * number(cell, 0), numbers.get(first)))
        .flatMap(
            cell ->
                Stream.of(
                    cell.columns(-first, count - 1 - first), cell.rows(-first, count - 1 - first)))
        .filter(
            line ->
                line.top() >= 0
                    && line.left() >= 0
                    && model.changing().stream().noneMatch(line::meets))
        .filter(
            line -> {
              double shift = shifted ? number(line, 0) - numbers.get(0) : 0;
              return (!shifted || (shift > 0 && new HashSet<>(numbers).size() > 1))
                  && IntStream.range(0, count)
                      .allMatch(i -> isNear(scale * number(line, i), numbers.get(i) + shift));
            })
        .findFirst();
  }

  private static boolean isNear(double one, double other) {
    return Math.abs(one - other) <= Tolerances.ZERO * Math.abs(other);
  }
}
