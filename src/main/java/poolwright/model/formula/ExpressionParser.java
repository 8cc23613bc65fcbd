package poolwright.model.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import poolwright.model.text.Words;

/** Reads a formula by recursive descent. Each fault names its place in the text. */
public final class ExpressionParser {
  private static final Pattern NUMBER =
      Pattern.compile("([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?");
  private static final Pattern NAME =
      Pattern.compile("\\[([^\\]]+)\\]|([\\p{L}_][\\p{L}\\p{N}_]*)");

  /** The most factors in one product, each of which makes the tree one deeper. */
  private static final int MAX_FACTORS = 250;

  private static final int HIGHEST_POWER = 100;
  private static final Map<String, UnaryOperator<Expression>> FUNCTIONS =
      Map.of(
          "sqrt",
          argument -> new Expression.Power(argument, 0.5),
          "exp",
          Expression.Exp::new,
          "ln",
          Expression.Ln::new,
          "mean",
          Expression.Mean::new);

  private final String text;
  private final String noun;
  private final Predicate<String> known;
  private final Supplier<Collection<String>> names;
  private int at;
  private int depth;

  private ExpressionParser(
      String text, String noun, Predicate<String> known, Supplier<Collection<String>> names) {
    this.text = text;
    this.noun = noun;
    this.known = known;
    this.names = names;
  }

  /**
   * It throws an {@link IllegalArgumentException} that says what is wrong.
   *
   * @param noun what a name must be, such as "plain quality"
   * @param names to suggest in place of an unknown one
   */
  public static Expression parse(
      String text,
      int longest,
      String noun,
      Predicate<String> known,
      Supplier<Collection<String>> names) {
    if (text.length() > longest) {
      throw new IllegalArgumentException(
          "a formula can have at most " + Words.count(longest, "character"));
    }
    ExpressionParser parser = new ExpressionParser(text, noun, known, names);
    Expression whole = parser.sum();
    if (parser.peek() != 0) {
      throw parser.unexpected("+, -, *, / or ^");
    }
    return whole;
  }

  private Expression sum() {
    List<Expression> terms = new ArrayList<>(List.of(product()));
    while (peek() == '+' || peek() == '-') {
      terms.add(text.charAt(at++) == '+' ? product() : new Expression.Negation(product()));
    }
    return terms.size() == 1 ? terms.get(0) : new Expression.Sum(terms);
  }

  private Expression product() {
    Expression value = factor();
    for (int factors = 1; peek() == '*' || peek() == '/'; factors++) {
      if (factors == MAX_FACTORS) {
        throw new IllegalArgumentException(
            "a product can have at most " + MAX_FACTORS + " factors");
      }
      value =
          text.charAt(at++) == '*'
              ? new Expression.Times(value, factor())
              : new Expression.Quotient(value, factor());
    }
    return value;
  }

  private Expression factor() {
    char next = peek();
    if (next == '-' || next == '+') {
      Expression inner = nested(this::factor);
      return next == '-' ? new Expression.Negation(inner) : inner;
    }
    Expression base = atom();
    if (peek() != '^') {
      return base;
    }
    int start = at + 1;
    Expression exponent = nested(this::factor);
    double power = exponent.valueFor(name -> Double.NaN);
    if (!(Math.abs(power) <= HIGHEST_POWER)) {
      throw new FormulaException(
          "an exponent must be a number from -" + HIGHEST_POWER + " to " + HIGHEST_POWER,
          start,
          at);
    }
    return new Expression.Power(base, power);
  }

  private Expression atom() {
    if (peek() == '(') {
      return bracket();
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (number.lookingAt()) {
      at = number.end();
      return new Expression.Constant(Double.parseDouble(number.group()));
    }
    Matcher word = NAME.matcher(text).region(at, text.length());
    if (!word.lookingAt()) {
      throw unexpected("a number, a " + noun.replace("plain ", "") + " or '('");
    }
    if (word.group(1) == null && text.substring(word.end()).stripLeading().startsWith("(")) {
      return call(word.group(2), word.end());
    }
    String typed = word.group(word.group(1) == null ? 2 : 1);
    String name = known.test(typed) ? typed : typed.strip();
    if (!known.test(name)) {
      throw unknown(name, word.end());
    }
    at = word.end();
    return new Expression.Name(name);
  }

  private Expression call(String function, int end) {
    UnaryOperator<Expression> maker = FUNCTIONS.get(function);
    int start = at;
    if (maker == null) {
      throw known.test(function)
          ? new FormulaException(
              "a * must stand between '" + function + "' and '('", start, end + 1)
          : new FormulaException(
              "no function '" + function + "'; there are sqrt, exp, ln and mean", start, end);
    }
    at = end;
    peek();
    Expression call = maker.apply(bracket());
    if (call instanceof Expression.Mean
        && call.all().filter(Expression.Mean.class::isInstance).count() > 1) {
      throw new FormulaException("a mean cannot stand within another", start, at);
    }
    return call;
  }

  private Expression bracket() {
    Expression inner = nested(this::sum);
    if (peek() != ')') {
      throw unexpected("')'");
    }
    at++;
    return inner;
  }

  /** Passes the next character, and reads what it opens. */
  private Expression nested(Supplier<Expression> part) {
    at++;
    if (++depth > Formula.DEEPEST) {
      throw new IllegalArgumentException("a formula can nest at most " + Formula.DEEPEST + " deep");
    }
    Expression inner = part.get();
    depth--;
    return inner;
  }

  /** The next character that is no space, or 0 at the end. */
  private char peek() {
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    return at < text.length() ? (char) Math.max(1, text.charAt(at)) : 0;
  }

  private FormulaException unknown(String name, int end) {
    String hint =
        names.get().stream()
            .filter(other -> text.startsWith(other, at))
            .findFirst()
            .map(other -> "; write it in square brackets, as [" + other + "]")
            .orElseGet(() -> arcHint(name).orElseGet(() -> Words.suggestion(name, names.get())));
    return new FormulaException("no " + noun + " '" + name + "'" + hint, at, end);
  }

  /** An arc that was typed with the arrow of the screens, or the wrong way round. */
  private Optional<String> arcHint(String name) {
    String[] ends = name.split(" *(->|→) *", -1);
    return ends.length != 2
        ? Optional.empty()
        : Stream.of(ends[0] + " -> " + ends[1], ends[1] + " -> " + ends[0])
            .filter(known)
            .findFirst()
            .map(arc -> "; did you mean [" + arc + "]?");
  }

  private FormulaException unexpected(String wanted) {
    return new FormulaException(
        at < text.length()
            ? "the formula has '"
                + text.charAt(at)
                + "' at character "
                + (at + 1)
                + ", where "
                + wanted
                + " must come"
                + remedy(text.charAt(at))
            : "the formula ends where " + wanted + " must come",
        at,
        at + 1);
  }

  /** For what planners bring from their spreadsheets. */
  private String remedy(char stray) {
    return switch (stray) {
      case '=', '<', '>', '≤', '≥' ->
          at == 0
              ? "; leave it out"
              : "; put every term on the left, and give the limit as a min or a max";
      case '%' -> "; write 40% as 0.4";
      case ',' -> "; write decimals with a point, and thousands with no mark";
      case '×', '·' -> "; multiply with *";
      case '²', '³' -> "; write a power with ^";
      default -> "";
    };
  }
}
