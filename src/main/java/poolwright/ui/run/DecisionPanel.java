package poolwright.ui.run;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import poolwright.insight.explain.CostRange;
import poolwright.insight.explain.Explanation;
import poolwright.insight.explain.Obstacles;
import poolwright.insight.plan.Ledger;
import poolwright.insight.plan.PlanReport;
import poolwright.insight.plan.TierStanding;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Topology;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.present.Column;
import poolwright.present.Kind;
import poolwright.present.Table;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** What to buy, what to make, and what each product earns and is made of. */
final class DecisionPanel {
  private static final int MAX_ROWS = 200;

  private final Instance instance;
  private final Ledger ledger;
  private final String period;
  private final Objective aim;
  private final Units units;

  /** An empty period stands for all. */
  DecisionPanel(Instance instance, Ledger ledger, String period, Objective aim) {
    this.instance = instance;
    this.ledger = ledger;
    this.period = period;
    this.aim = aim;
    units = instance.units();
  }

  /**
   * {@code explained} draws a part of the run's explanation, once there is one, and {@code ranged}
   * its ranges.
   */
  Component draw(
      Table<PlanReport.QualityCheck> checks,
      Function<Function<Explanation, Component>, Component> explained,
      Function<Function<List<CostRange>, Component>, Component> ranged) {
    List<Ledger.Purchase> purchases = ledger.purchases(period);
    List<Ledger.Line> lines = ledger.lines(period);
    if (purchases.isEmpty() && lines.isEmpty()) {
      return Ui.stack(
          Ui.empty(
              "Nothing is bought or made",
              "In this " + (period.isEmpty() ? "plan" : "period") + " nothing flows."),
          unused(explained));
    }
    boolean allUsed =
        purchases.size() == instance.sources().size()
            && (!period.isEmpty() || instance.periods().isEmpty());
    Div buy = Ui.columns(Ui.stack(new H2("Buy"), purchases(purchases)));
    if (!allUsed) {
      buy.add(unused(explained));
    }
    Div make = Ui.stack(new H2("Make"), products(lines));
    if (!instance.processes().isEmpty()) {
      make.add(Ui.hint(ProcessPanel.SHARED_COSTS));
    }
    Div panel =
        Ui.box(
            "stack wide",
            make,
            buy,
            Ui.stack(
                new H2("How far each cost can move"),
                ranged.apply(found -> ranges(found, purchases))),
            Ui.stack(new H2("Recipes in raw sources"), recipes()));
    List<TierStanding> tiers = ledger.tiers(period);
    if (!tiers.isEmpty()) {
      panel.addComponentAtIndex(2, tiers(tiers));
    }
    Table<PlanReport.QualityCheck> unsure =
        checks.where(
            check -> check.chance() != null && (period.isEmpty() || period.equals(check.period())));
    if (!unsure.rows().isEmpty()) {
      panel.addComponentAtIndex(
          1, Chances.of(unsure, explained.apply(explanation -> Chances.cost(explanation, aim))));
    }
    if (Math.max(purchases.size(), lines.size()) > MAX_ROWS) {
      panel.add(
          Ui.hint(
              "Each list shows its first "
                  + MAX_ROWS
                  + " and the total of all. The Excel download has every flow."));
    }
    return panel;
  }

  private String money(String heading) {
    return Units.headed(heading, units.money());
  }

  private String perUnit() {
    return units.flow().isEmpty() ? "unit" : units.flow();
  }

  private Component purchases(List<Ledger.Purchase> purchases) {
    Ledger.Purchase total =
        new Ledger.Purchase(
            "Total",
            purchases.stream().mapToDouble(Ledger.Purchase::amount).sum(),
            purchases.stream().mapToDouble(Ledger.Purchase::cost).sum());
    return PlainTable.of(
            Table.of(Stream.concat(purchases.stream().limit(MAX_ROWS), Stream.of(total)).toList())
                .named("What to buy")
                .column("source", Kind.NAME, Ledger.Purchase::source)
                .column("amount", units.flow(), Kind.AMOUNT, Ledger.Purchase::amount)
                .column(
                    "unit cost",
                    units.price(),
                    Kind.MONEY,
                    one -> one.equals(total) ? null : one.cost() / one.amount())
                .column("cost", units.money(), Kind.MONEY, Ledger.Purchase::cost),
            true)
        .framed();
  }

  private Component ranges(List<CostRange> found, List<Ledger.Purchase> purchases) {
    List<CostRange> ranges =
        found.stream().filter(range -> period.isEmpty() || period.equals(range.period())).toList();
    if (ranges.isEmpty()) {
      return Ui.hint(
          "Ranges are given only for a plan that is proved best, and only as far as second solves can be proved in the time.");
    }
    Table<CostRange> table =
        Table.of(ranges)
            .first(MAX_ROWS)
            .named("Ranges of costs")
            .column(
                "source",
                Kind.NAME,
                range ->
                    range.source()
                        + (period.isEmpty()
                            ? Words.during(requireNonNullElse(range.period(), ""))
                            : ""))
            .column("costs", units.price(), Kind.MONEY, CostRange::cost)
            .column(
                "can fall to",
                units.price(),
                Kind.MONEY,
                range -> range.low() == null ? "any" : range.low())
            .column(
                "can rise to",
                units.price(),
                Kind.MONEY,
                range -> range.high() == null ? "any" : range.high());
    return Ui.stack(
        Ui.hint(
            "Within its range, and with all else unchanged, this plan stays the best."
                + (ranges.stream().map(CostRange::source).distinct().count() < purchases.size()
                    ? " The time did not suffice for the other sources."
                    : "")),
        PlainTable.of(table, false).framed());
  }

  private Component products(List<Ledger.Line> lines) {
    Map<String, ToDoubleFunction<Ledger.Line>> columns = new LinkedHashMap<>();
    if (!aim.leastCost()) {
      columns.put("Revenue", Ledger.Line::revenue);
    }
    boolean other = lines.stream().anyMatch(line -> line.other() != 0);
    if (other || !aim.leastCost()) {
      columns.put("Materials", Ledger.Line::materials);
    }
    if (other) {
      columns.put("Other costs", Ledger.Line::other);
    }
    columns.put(aim.leastCost() ? "Cost" : "Margin", line -> aim.value(line.margin()));
    PlainTable table =
        new PlainTable(
            "What to make",
            Stream.concat(
                    Stream.of("Product", Units.headed("Amount", units.flow())),
                    columns.keySet().stream().map(this::money))
                .toList());
    double size =
        lines.stream()
            .mapToDouble(line -> Math.abs(line.revenue()) + Math.abs(line.materials()))
            .sum();
    Decimals amounts = Decimals.of(lines.stream().mapToDouble(Ledger.Line::amount));
    Function<ToDoubleFunction<Ledger.Line>, DoubleStream> all =
        figure ->
            lines.stream()
                .flatMapToDouble(
                    line ->
                        columns.values().stream()
                            .mapToDouble(
                                column ->
                                    withoutNoise(column.applyAsDouble(line), size)
                                        / figure.applyAsDouble(line)));
    Decimals sums = Decimals.of(all.apply(line -> 1)).forMoney();
    Decimals rates = Decimals.of(all.apply(Ledger.Line::amount)).forMoney();
    for (Ledger.Line line : lines.stream().limit(MAX_ROWS).toList()) {
      List<Component> cells =
          new ArrayList<>(List.of(new Span(line.name()), new Span(amounts.text(line.amount()))));
      for (ToDoubleFunction<Ledger.Line> column : columns.values()) {
        double value =
            withoutNoise(
                column.applyAsDouble(line), Math.abs(line.revenue()) + Math.abs(line.materials()));
        cells.add(
            Ui.box(
                "figure",
                new Span(sums.text(value)),
                Ui.text(
                    "hint",
                    value == 0 || line.amount() == 0
                        ? ""
                        : rates.text(value / line.amount()) + " per " + perUnit())));
      }
      table.row("", cells);
    }
    return table
        .texts(
            "total",
            Stream.concat(
                Stream.of(
                    "Total", amounts.text(lines.stream().mapToDouble(Ledger.Line::amount).sum())),
                columns.values().stream()
                    .map(column -> sums.text(lines.stream().mapToDouble(column).sum()))))
        .framed();
  }

  /** A margin of nothing comes out as a trace of what it is the difference of. */
  private static double withoutNoise(double value, double size) {
    return Math.abs(value) < Tolerances.FEASIBILITY * size ? 0 : value;
  }

  private Component tiers(List<TierStanding> tiers) {
    PlainTable table =
        new PlainTable(
            "Tiers",
            List.of(
                "Of",
                Units.headed("Amount", units.flow()),
                Units.headed("Rate now", units.price()),
                Units.headed("To the next tier", units.flow()),
                Units.headed("Rate there", units.price()),
                "Against the rate now"));
    for (TierStanding own : tiers.stream().limit(MAX_ROWS).toList()) {
      TierStanding.Next next = own.next();
      table.texts(
          "",
          Stream.concat(
              Stream.of(
                  own.node() + (period.isEmpty() ? Words.during(own.period()) : ""),
                  Words.number(own.amount()),
                  Words.money(own.rate())),
              next == null
                  ? Stream.of("–", "–", "this is the last")
                  : Stream.of(
                      Words.number(next.start() - own.amount()),
                      Words.money(next.rate()),
                      reaching(next))));
    }
    return Ui.stack(
        new H2("Tiers"),
        table.framed(),
        Ui.hint(
            "That is the change in the rate alone. The plan has weighed it against the cost of working the further amount into products, since it cannot buy what it does not use."));
  }

  private String reaching(TierStanding.Next next) {
    String verb = next.gain() < 0 ? "loses " : aim.leastCost() ? "saves " : "gains ";
    return next.reprices()
        ? verb + aim.sum(next.gain() * next.start()) + " on all " + units.amount(next.start())
        : verb + aim.sum(Math.abs(next.gain())) + " on each further " + perUnit();
  }

  private Component recipes() {
    Tiles tiles = new Tiles(instance);
    return Ui.box(
        "tiles",
        ledger.recipes(period).entrySet().stream()
            .limit(MAX_ROWS)
            .map(recipe -> tiles.of(recipe.getKey(), recipe.getValue()))
            .toArray(Component[]::new));
  }

  private Component unused(Function<Function<Explanation, Component>, Component> explained) {
    return Ui.stack(new H2("Not bought"), explained.apply(this::entryPrices));
  }

  private Component notBought() {
    Set<String> bought =
        ledger.purchases(period).stream().map(Ledger.Purchase::source).collect(Collectors.toSet());
    return Ui.bullets(
        instance.sources().stream()
            .map(Item::id)
            .filter(id -> !bought.contains(id))
            .limit(MAX_ROWS));
  }

  private Component entryPrices(Explanation explanation) {
    if (explanation.improvable() != null) {
      // The prices belong to a better plan, which may buy other sources.
      return Ui.stack(
          notBought(),
          Ui.hint(
              "The price at which each would enter is given only for a plan that small changes cannot better. Solve with auto for one."));
    }
    List<Explanation.EntryPrice> prices =
        explanation.entryPrices().stream()
            .filter(price -> period.isEmpty() || period.equals(price.period()))
            .limit(MAX_ROWS)
            .toList();
    if (prices.isEmpty()) {
      return Ui.stack(notBought(), Ui.hint("No price was worked out at which one would enter."));
    }
    Topology topology = new Topology(instance);
    Column.Cell<Explanation.EntryPrice> item =
        price ->
            price.entersAt() != null
                ? price.entersAt()
                : Obstacles.ofSource(
                        topology, price.source(), requireNonNullElse(price.period(), ""))
                    .orElse("–");
    Table<Explanation.EntryPrice> table =
        Table.of(prices)
            .named("Sources that are not used")
            .column(
                "source",
                Kind.NAME,
                price ->
                    price.source()
                        + (period.isEmpty()
                            ? Words.during(requireNonNullElse(price.period(), ""))
                            : ""))
            .column("costs", units.price(), Kind.MONEY, Explanation.EntryPrice::cost)
            .column("would enter at", units.price(), Kind.MONEY, item);
    return Ui.stack(
        PlainTable.of(table, false).framed(),
        Ui.hint(
            "Below that price it pays to buy some. In a large network with pools, a quite different plan may use it sooner, which What if on the network shows."
                + (prices.stream().anyMatch(price -> "–".equals(item.of(price)))
                    ? " A dash means that " + Obstacles.OTHER + "."
                    : "")));
  }
}
