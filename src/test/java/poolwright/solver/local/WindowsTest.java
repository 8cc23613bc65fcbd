package poolwright.solver.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.Copies;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class WindowsTest {
  /** Grain costs 1 on even days and 3 on odd ones, and 10 are sold each day at 5. */
  private static Search silo(int days) {
    Instance instance =
        Answers.json(
            """
            {'qualities': [], 'periods': [%s],
             'sources': [{'id': 'Grain', 'cost': [%s], 'max': 20}],
             'pools': [{'id': 'Silo', 'stockMax': 10}],
             'products': [{'id': 'Flour', 'price': 5, 'max': 10}],
             'arcs': [{'from': 'Grain', 'to': 'Silo'}, {'from': 'Silo', 'to': 'Flour'}]}"""
                .formatted(
                    each(days, day -> "'" + day + "'"),
                    each(days, day -> day % 2 == 0 ? "1" : "3")));
    return Solving.search(
        Copies.apart(instance, 8), Options.of(Method.LOCAL), null, Deadline.never());
  }

  private static String each(int days, IntFunction<String> text) {
    return IntStream.range(0, days).mapToObj(text).collect(Collectors.joining(","));
  }

  /** Day by day it earns 30 a day. Only a window that carries the cheap grain over earns 40. */
  @Test
  void windowsLookAheadAndHandOnTheirStocks() {
    Search search = silo(110);

    Windows.plan(search, Deadline.after(600));

    Answers.assertProfit(search.result(), 8 * 110 * 40, "eight silos");
  }

  /**
   * The last day asks for 100 with at most 2 of ash, and each day offers only 1 of clean coal. So
   * 50 of it must be in the yard by then, beside 50 of the dirty coal, which is sold out after day
   * 60.
   */
  @Test
  void stockIsBuiltForADemandThatNoWindowSees() {
    int days = 90;
    String season = each(days, day -> day == days - 1 ? "100" : "0");
    Instance yard =
        Answers.json(
            """
            {'qualities': ['ash'], 'periods': [%s],
             'sources': [{'id': 'Clean', 'cost': 3, 'max': 1, 'quality': {'ash': 0}},
                         {'id': 'Dirty', 'cost': 1, 'max': [%s], 'quality': {'ash': 4}}],
             'pools': [{'id': 'Yard', 'stockMax': 100}],
             'products': [{'id': 'Winter', 'price': 5, 'min': %s, 'max': %3$s, 'qualityMax': {'ash': 2}}],
             'arcs': [{'from': 'Clean', 'to': 'Yard'}, {'from': 'Dirty', 'to': 'Yard'},
                      {'from': 'Yard', 'to': 'Winter'}]}"""
                .formatted(
                    each(days, day -> "'" + day + "'"),
                    each(days, day -> day <= 60 ? "5" : "0"),
                    "[" + season + "]"));
    Search search =
        Solving.search(Copies.apart(yard, 8), Options.of(Method.LOCAL), null, Deadline.never());

    Windows.plan(search, Deadline.after(600));

    Answers.assertProfit(search.result(), 8 * (500 - 150 - 50), "eight yards");
  }

  @Test
  void aShortHorizonIsLeftAlone() {
    Search search = silo(10);

    Windows.plan(search, Deadline.after(600));

    assertThat(search.status().hasPlan()).isFalse();
  }
}
