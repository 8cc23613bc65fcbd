package poolwright.sheets.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ConcatEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.FunctionEval;
import org.apache.poi.ss.formula.eval.RelationalOperationEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.TwoOperandNumericOperation;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.function.FunctionMetadata;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.ss.formula.ptg.Ptg;
import poolwright.sheets.solver.Term.Constant;

/** A spreadsheet's operators and functions on grids of terms. POI works out those of constants. */
record Functions(Algebra algebra) {
  private static final Map<String, org.apache.poi.ss.formula.functions.Function> OPERATORS =
      Map.ofEntries(
          Map.entry("+", TwoOperandNumericOperation.AddEval),
              Map.entry("-", TwoOperandNumericOperation.SubtractEval),
          Map.entry("*", TwoOperandNumericOperation.MultiplyEval),
              Map.entry("/", TwoOperandNumericOperation.DivideEval),
          Map.entry("^", TwoOperandNumericOperation.PowerEval), Map.entry("&", ConcatEval.instance),
          Map.entry("=", RelationalOperationEval.EqualEval),
              Map.entry("<>", RelationalOperationEval.NotEqualEval),
          Map.entry("<", RelationalOperationEval.LessThanEval),
              Map.entry("<=", RelationalOperationEval.LessEqualEval),
          Map.entry(">", RelationalOperationEval.GreaterThanEval),
              Map.entry(">=", RelationalOperationEval.GreaterEqualEval));

  /** While POI looks a term up, a text that no cell can hold stands in for it. */
  private static final String MARK = "\0";

  Grid operate(String operator, Grid one, Grid other) {
    return Grid.each(List.of(one, other), terms -> operate(operator, terms.get(0), terms.get(1)));
  }

  private Term operate(String operator, Term one, Term other) {
    if (one instanceof Constant left
        && other instanceof Constant right
        && OPERATORS.containsKey(operator)) {
      return new Constant(
          OPERATORS.get(operator).evaluate(new ValueEval[] {left.value(), right.value()}, 0, 0));
    }
    Optional<Term.Linear> right = other.linear().filter(Term.Linear::isNumber);
    if (operator.matches(">|<>|=|<=")
        && one instanceof Term.Linear left
        && right.equals(Optional.of(Term.Linear.ZERO))) {
      return new Term.Positive(left, operator.endsWith("="));
    }
    return switch (operator) {
      case "+" -> algebra.sum(List.of(one, other));
      case "-" -> algebra.minus(one, other);
      case "*" -> algebra.times(one, other);
      case "/" -> algebra.over(one, other);
      case "^" ->
          right.equals(Optional.of(Term.Linear.of(1)))
              ? one
              : algebra.curved(List.of(one, other), "has a power of the changing cells");
      default -> algebra.curved(List.of(one, other), "has a condition on the changing cells");
    };
  }

  Grid call(String name, List<Grid> given) {
    return switch (name) {
      case "IF" -> Grid.each(given, this::choose);
      case "IFERROR" ->
          Grid.each(
              given,
              terms ->
                  terms.get(
                      terms.get(0) instanceof Constant own && own.value() instanceof ErrorEval
                          ? 1
                          : 0));
      case "TRANSPOSE" ->
          Grid.of(
              0,
              0,
              /* height= */ given.get(0).width(),
              /* width= */ given.get(0).height(),
              (r, c) -> given.get(0).at(c, r));
      case "SUMIFS" -> sumIf(given.get(0), given.subList(1, given.size()));
      default ->
          given.stream().allMatch(Grid::isConstant)
              ? ofConstants(name, given)
              : ofTerms(name, given);
    };
  }

  private Term choose(List<Term> parts) {
    Term otherwise = parts.size() > 2 ? parts.get(2) : new Constant(BoolEval.FALSE);
    if (parts.get(0) instanceof Term.Positive test) {
      return algebra.choose(test, parts.get(1), otherwise);
    }
    return parts
        .get(0)
        .linear()
        .filter(Term.Linear::isNumber)
        .map(test -> test.constant() != 0 ? parts.get(1) : otherwise)
        .orElseGet(
            () -> algebra.curved(parts.subList(0, 1), "has a condition on the changing cells"));
  }

  private Grid ofConstants(String name, List<Grid> given) {
    FunctionMetadata known = FunctionMetadataRegistry.getFunctionByName(name);
    if (known == null) {
      return unknown(name, given);
    }
    byte[] classes = known.getParameterClassCodes();
    IntPredicate single = i -> classes[Math.min(i, classes.length - 1)] == Ptg.CLASS_VALUE;
    List<Integer> spread =
        IntStream.range(0, given.size())
            .filter(i -> single.test(i) && !given.get(i).isSingle())
            .boxed()
            .toList();
    if (!spread.isEmpty()) {
      return Grid.each(
          spread.stream().map(given::get).toList(),
          terms ->
              ofConstants(
                      name,
                      IntStream.range(0, given.size())
                          .mapToObj(
                              i ->
                                  spread.contains(i)
                                      ? Grid.of(terms.get(spread.indexOf(i)))
                                      : given.get(i))
                          .toList())
                  .at(0, 0));
    }
    ValueEval[] values =
        IntStream.range(0, given.size())
            .mapToObj(
                i ->
                    single.test(i)
                        ? ((Constant) given.get(i).at(0, 0)).value()
                        : given.get(i).asArea())
            .toArray(ValueEval[]::new);
    return Grid.of(
        FunctionEval.getBasicFunction(known.getIndex())
            .evaluate(values, algebra.cell.top(), algebra.cell.left()));
  }

  private Grid unknown(String name, List<Grid> given) {
    return Grid.of(
        algebra.curved(
            given.stream().flatMap(grid -> grid.terms().stream()).toList(),
            "uses " + name + ", which cannot be shown to be linear in the changing cells"));
  }

  private Grid ofTerms(String name, List<Grid> given) {
    List<Term> numbers =
        given.stream()
            .flatMap(grid -> grid.terms().stream())
            .filter(term -> !term.isSkipped())
            .toList();
    Grid first = given.get(0);
    return switch (name) {
      case "SUM" -> Grid.of(algebra.sum(numbers));
      case "AVERAGE" -> Grid.of(algebra.over(algebra.sum(numbers), Term.of(numbers.size())));
      case "PRODUCT" -> Grid.of(numbers.stream().reduce(algebra::times).orElseThrow());
      case "MAX" -> Grid.of(algebra.extreme(numbers, 1));
      case "MIN" -> Grid.of(algebra.extreme(numbers, -1));
      case "ABS" ->
          Grid.each(
              given,
              terms ->
                  algebra.extreme(
                      List.of(terms.get(0), algebra.times(terms.get(0), Term.of(-1)), Term.of(0)),
                      1));
      case "SUBTOTAL" ->
          first.at(0, 0).linear().equals(Optional.of(Term.Linear.of(9)))
              ? ofTerms("SUM", given.subList(1, given.size()))
              : unknown(name, given);
      case "SUMPRODUCT" ->
          given.stream()
                  .anyMatch(
                      grid -> grid.height() != first.height() || grid.width() != first.width())
              ? Grid.of(ErrorEval.VALUE_INVALID)
              : Grid.of(
                  algebra.sum(
                      Grid.each(
                              given,
                              terms ->
                                  terms.stream().anyMatch(Term::isSkipped)
                                      ? Term.of(0)
                                      : terms.stream().reduce(algebra::times).orElseThrow())
                          .terms()));
      case "MMULT" ->
          first.width() != given.get(1).height()
              ? Grid.of(ErrorEval.VALUE_INVALID)
              : Grid.of(
                  0,
                  0,
                  first.height(),
                  given.get(1).width(),
                  (r, c) ->
                      algebra.sum(
                          IntStream.range(0, first.width())
                              .mapToObj(k -> algebra.times(first.at(r, k), given.get(1).at(k, c)))
                              .toList()));
      case "SUMIF" -> sumIf(given.get(given.size() > 2 ? 2 : 0), given.subList(0, 2));
      case "INDEX" -> lookUp(name, given, 0, Stream.empty());
      case "VLOOKUP" ->
          lookUp(
              name,
              given,
              1,
              IntStream.range(0, given.get(1).height()).mapToObj(r -> given.get(1).at(r, 0)));
      case "HLOOKUP" ->
          lookUp(
              name,
              given,
              1,
              IntStream.range(0, given.get(1).width()).mapToObj(c -> given.get(1).at(0, c)));
      default -> unknown(name, given);
    };
  }

  /** The tests are pairs of a range and its criterion. */
  private Grid sumIf(Grid summed, List<Grid> tests) {
    Grid range = tests.get(0);
    if (!tests.stream().allMatch(Grid::isConstant)
        || !tests.get(1).isSingle()
        || summed.height() != range.height()
        || summed.width() != range.width()) {
      return unknown("SUMIF", tests);
    }
    return Grid.of(
        algebra.sum(
            IntStream.range(0, summed.terms().size())
                .filter(
                    i ->
                        IntStream.range(0, tests.size() / 2)
                            .allMatch(
                                n ->
                                    ofConstants(
                                            "COUNTIF",
                                            List.of(
                                                Grid.of(tests.get(2 * n).terms().get(i)),
                                                tests.get(2 * n + 1)))
                                        .at(0, 0)
                                        .linear()
                                        .equals(Optional.of(Term.Linear.of(1)))))
                .mapToObj(summed.terms()::get)
                .filter(term -> !term.isSkipped())
                .toList()));
  }

  /** Picks from a table of terms, where the choice itself depends on constants only. */
  private Grid lookUp(String name, List<Grid> given, int position, Stream<Term> keys) {
    Grid table = given.get(position);
    List<Grid> marked = new ArrayList<>(given);
    marked.set(
        position,
        Grid.of(
            table.top(),
            table.left(),
            table.height(),
            table.width(),
            (r, c) ->
                table.at(r, c) instanceof Constant own
                    ? own
                    : new Constant(new StringEval(MARK + (r * table.width() + c)))));
    if (!marked.stream().allMatch(Grid::isConstant) || !keys.allMatch(Constant.class::isInstance)) {
      return unknown(name, given);
    }
    return Grid.each(
        List.of(ofConstants(name, marked)),
        terms ->
            terms.get(0) instanceof Constant own
                    && own.value() instanceof StringEval text
                    && text.getStringValue().startsWith(MARK)
                ? table.terms().get(Integer.parseInt(text.getStringValue().substring(1)))
                : terms.get(0));
  }
}
