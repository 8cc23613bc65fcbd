package poolwright.sheets.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.eval.ErrorEval;
import poolwright.sheets.cells.Area;
import poolwright.sheets.solver.Term.Linear;
import poolwright.sheets.solver.Term.Ratio;

/**
 * Arithmetic on terms, as far as the result stays linear or a ratio. The largest of some terms, and
 * whether a cell is used, each become a further variable.
 */
final class Algebra {
  /** A variable that is no changing cell. */
  sealed interface Further {
    Area cell();
  }

  /** It is exact only where the model gains by making it small. */
  record Largest(Area cell, List<Linear> of) implements Further {}

  /** It is 1 where a changing cell is above 0, and otherwise 0. */
  record Used(Area cell, int variable) implements Further {}

  /** Their variables come after those of the changing cells. */
  final List<Further> further = new ArrayList<>();

  private final int changing;

  /** The cell whose formula is being worked out. */
  Area cell;

  Algebra(int changing, Area first) {
    this.changing = changing;
    cell = first;
  }

  /** The first cause among the parts, or else this cell. */
  Term curved(List<Term> parts, String what) {
    return parts.stream()
        .filter(
            part ->
                part instanceof Term.Unknown
                    || (part instanceof Term.Constant own && own.value() instanceof ErrorEval))
        .findFirst()
        .orElseGet(() -> new Term.Unknown("the formula in " + cell.cells() + " " + what));
  }

  private Linear add(Further variable) {
    further.add(variable);
    return Linear.variable(changing + further.size() - 1);
  }

  private Term number(Term term) {
    return term instanceof Term.Positive test
        ? choose(test, Term.of(1), Term.of(0))
        : term.linear().map(Term.class::cast).orElse(term);
  }

  Term sum(List<Term> given) {
    List<Term> parts = given.stream().map(this::number).toList();
    Linear plain = Linear.sum(parts.stream().flatMap(part -> part.linear().stream()).toList());
    List<Term> others = parts.stream().filter(part -> !(part instanceof Linear)).toList();
    if (others.isEmpty()) {
      return plain;
    }
    if (others.get(0) instanceof Ratio first && plain.isNumber()) {
      List<Linear> above =
          others.stream()
              .flatMap(
                  other ->
                      other instanceof Ratio own
                          ? first.below().over(own.below()).stream().mapToObj(own.above()::times)
                          : Stream.empty())
              .toList();
      if (above.size() == others.size()) {
        return new Ratio(Linear.sum(above).plus(plain.constant(), first.below()), first.below());
      }
    }
    return curved(parts, "adds terms that are not linear in the changing cells");
  }

  Term minus(Term one, Term other) {
    return sum(List.of(one, times(other, Term.of(-1))));
  }

  Term times(Term first, Term second) {
    List<Term> parts = List.of(number(first), number(second));
    for (int side = 0; side < 2; side++) {
      if (parts.get(side) instanceof Linear factor) {
        Term other = parts.get(1 - side);
        if (factor.isNumber() && other instanceof Linear own) {
          return own.times(factor.constant());
        } else if (factor.isNumber() && other instanceof Ratio own) {
          return factor.constant() == 0
              ? Linear.ZERO
              : new Ratio(own.above().times(factor.constant()), own.below());
        } else if (other instanceof Ratio own && factor.over(own.below()).isPresent()) {
          return own.above().times(factor.over(own.below()).getAsDouble());
        }
      }
    }
    return curved(parts, "multiplies changing cells by each other");
  }

  Term over(Term first, Term second) {
    Term above = number(first);
    Term below = number(second);
    if (below instanceof Linear own && own.isNumber()) {
      return own.constant() == 0
          ? new Term.Constant(ErrorEval.DIV_ZERO)
          : times(above, Term.of(1 / own.constant()));
    } else if (above instanceof Linear one && below instanceof Linear other) {
      return one.over(other).stream()
          .<Term>mapToObj(Linear::of)
          .findFirst()
          .orElse(new Ratio(one, other));
    } else if (above instanceof Ratio one
        && below instanceof Ratio other
        && other.below().over(one.below()).isPresent()) {
      return new Ratio(
          one.above().times(other.below().over(one.below()).getAsDouble()), other.above());
    }
    return curved(
        List.of(above, below), "divides by something that is not linear in the changing cells");
  }

  /** The largest of some terms, or with a sign of -1 the least. */
  Term extreme(List<Term> parts, int sign) {
    List<Linear> each =
        parts.stream()
            .flatMap(part -> number(part).linear().stream())
            .map(part -> part.times(sign))
            .toList();
    return each.size() < parts.size()
        ? curved(parts, "takes the largest or least of terms that are not linear")
        : each.size() == 1 ? each.get(0).times(sign) : add(new Largest(cell, each)).times(sign);
  }

  /**
   * Only a step at 0 has a linear form: a fixed part once a cell is used, or a guard against
   * dividing by 0.
   */
  Term choose(Term.Positive test, Term yes, Term no) {
    Term used = number(test.negated() ? no : yes);
    Term idle = test.negated() ? yes : no;
    if (used instanceof Ratio own
        && own.below().over(test.of()).orElse(0) > 0
        && idle instanceof Term.Constant) {
      return used;
    }
    int variable = test.of().weights().keySet().stream().findFirst().orElse(changing);
    if (variable < changing
        && test.of().over(Linear.variable(variable)).orElse(0) > 0
        && minus(used, idle) instanceof Linear step
        && Set.of(variable).containsAll(step.weights().keySet())) {
      Linear rest = new Linear(step.weights(), 0);
      return sum(
          List.of(
              idle,
              step.constant() == 0
                  ? rest
                  : rest.plus(step.constant(), add(new Used(cell, variable)))));
    }
    return curved(List.of(used, idle), "has a condition on the changing cells");
  }
}
