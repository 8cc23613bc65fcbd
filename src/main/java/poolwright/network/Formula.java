package poolwright.network;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A derived quality: a linear expression in plain qualities, or a ratio of two. The text is parsed
 * into coefficients, and never run.
 */
public final class Formula {
  public static final int LONGEST = 500;
  public static final int DEEPEST = 20;

  private static final Pattern NUMBER =
      Pattern.compile("([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?");
  private static final Pattern NAME =
      Pattern.compile("\\[([^\\]]+)\\]|([\\p{L}_][\\p{L}\\p{N}_]*)");

  /** A coefficient for each plain quality, then the constant. */
  private final double[] numerator;

  private final double @Nullable [] denominator;

  private Formula(double[] numerator, double @Nullable [] denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** The formula over these qualities, or an exception that says what is wrong with the text. */
  public static Formula parse(String text, List<String> qualities) {
    if (text.length() > LONGEST) {
      throw new IllegalArgumentException("a formula can have at most " + LONGEST + " characters");
    }
    return new Parser(text, qualities).formula();
  }

  public boolean isRatio() {
    return denominator != null;
  }

  public double numerator(double[] levels) {
    return value(numerator, levels);
  }

  /** 1 unless it is a ratio. */
  public double denominator(double[] levels) {
    return denominator == null ? 1 : value(denominator, levels);
  }

  /** Those of the qualities that it was parsed over which it depends on. */
  public Collection<String> uses(List<String> qualities) {
    return IntStream.range(0, qualities.size())
        .filter(k -> numerator[k] != 0 || (denominator != null && denominator[k] != 0))
        .mapToObj(qualities::get)
        .toList();
  }

  private static double value(double[] terms, double[] levels) {
    double sum = terms[terms.length - 1];
    for (int k = 0; k < terms.length - 1; k++) {
      sum += terms[k] == 0 ? 0 : terms[k] * levels[k];
    }
    return sum;
  }

  /** Recursive descent, in which every value is a linear expression. */
  private static final class Parser {
    private final String text;
    private final List<String> qualities;
    private int at;
    private int depth;
    private int termsAtTop;
    private double @Nullable [] divisor;

    Parser(String text, List<String> qualities) {
      this.text = text;
      this.qualities = qualities;
    }

    Formula formula() {
      double[] value = sum();
      if (peek() != 0) {
        throw unexpected("+, -, * or /");
      }
      if (!finite(value) || (divisor != null && !finite(divisor))) {
        throw new IllegalArgumentException(
            "the formula divides by zero, or has a number too large");
      }
      return new Formula(value, divisor);
    }

    private double[] sum() {
      double[] value = product();
      while (peek() == '+' || peek() == '-') {
        double sign = text.charAt(at++) == '+' ? 1 : -1;
        double[] term = product();
        Arrays.setAll(value, k -> value[k] + sign * term[k]);
      }
      return value;
    }

    private double[] product() {
      termsAtTop += depth == 0 ? 1 : 0;
      double[] value = factor();
      while (peek() == '*' || peek() == '/') {
        boolean times = text.charAt(at++) == '*';
        double[] other = factor();
        if (constant(other)) {
          value = scaled(value, times ? last(other) : 1 / last(other));
        } else if (times && constant(value)) {
          value = scaled(other, last(value));
        } else if (!times && depth == 0 && termsAtTop == 1 && peek() == 0) {
          divisor = other;
        } else {
          throw new IllegalArgumentException(
              "the formula is not linear, nor a ratio of two linear parts: "
                  + (times
                      ? "it multiplies two qualities"
                      : "a division by a quality must be its last step and stand outside all brackets, as in 100 * (a + b) / (c + d)"));
        }
      }
      return value;
    }

    private double[] factor() {
      char next = peek();
      if (next == '(' || next == '-' || next == '+') {
        at++;
        if (++depth > DEEPEST) {
          throw new IllegalArgumentException("a formula can nest at most " + DEEPEST + " deep");
        }
        double[] inner = next == '(' ? sum() : scaled(factor(), next == '-' ? -1 : 1);
        if (next == '(' && peek() != ')') {
          throw unexpected("')'");
        }
        at += next == '(' ? 1 : 0;
        depth--;
        return inner;
      }
      double[] value = new double[qualities.size() + 1];
      Matcher number = NUMBER.matcher(text).region(at, text.length());
      Matcher name = NAME.matcher(text).region(at, text.length());
      if (number.lookingAt()) {
        value[qualities.size()] = Double.parseDouble(number.group());
        at = number.end();
      } else if (name.lookingAt()) {
        value[position(name.group(name.group(1) == null ? 2 : 1))] = 1;
        at = name.end();
      } else {
        throw unexpected("a number, a quality or '('");
      }
      return value;
    }

    private int position(String name) {
      int k = qualities.indexOf(name);
      if (k < 0) {
        String spaced =
            qualities.stream()
                .filter(quality -> text.startsWith(quality, at))
                .findFirst()
                .map(quality -> "; write it in square brackets, as [" + quality + "]")
                .orElse(Words.suggestion(name, qualities));
        throw new IllegalArgumentException("no plain quality '" + name + "'" + spaced);
      }
      return k;
    }

    /** The next character that is no space, or 0 at the end. */
    private char peek() {
      while (at < text.length() && text.charAt(at) == ' ') {
        at++;
      }
      return at < text.length() ? (char) Math.max(1, text.charAt(at)) : 0;
    }

    private IllegalArgumentException unexpected(String wanted) {
      return new IllegalArgumentException(
          at < text.length()
              ? "the formula has '"
                  + text.charAt(at)
                  + "' at character "
                  + (at + 1)
                  + ", where "
                  + wanted
                  + " must come"
              : "the formula ends where " + wanted + " must come");
    }

    private static boolean constant(double[] value) {
      return Arrays.stream(value, 0, value.length - 1).allMatch(term -> term == 0);
    }

    private static boolean finite(double[] value) {
      return Arrays.stream(value).allMatch(term -> Math.abs(term) <= SizeLimits.MAGNITUDE);
    }

    private static double last(double[] value) {
      return value[value.length - 1];
    }

    private static double[] scaled(double[] value, double factor) {
      return Arrays.stream(value).map(term -> term * factor).toArray();
    }
  }
}
