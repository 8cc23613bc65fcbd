package poolwright.model.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Wording that messages and screens share. */
public final class Words {
  /** Stands for a level that nothing gives. */
  public static final String UNKNOWN = "unknown";

  private static final int MAX_CANDIDATES = 5000;

  private Words() {}

  /** "1 pool", "2 qualities". */
  public static String count(long n, String noun) {
    String plural =
        noun.endsWith("ty") || noun.endsWith("ily")
            ? noun.substring(0, noun.length() - 1) + "ies"
            : noun + (noun.endsWith("s") ? "es" : "s");
    return number((double) n) + " " + (n == 1 ? noun : plural);
  }

  /** "A, B and C", or "A, B and 3 more" past {@code most} items. */
  public static String list(List<String> items, int most) {
    List<String> shown = new ArrayList<>(items.subList(0, Math.min(most, items.size())));
    if (items.size() > most) {
      shown.add(number((double) items.size() - most) + " more");
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** The lines of a list. Past {@code most} of them, a last one says "and 3 more". */
  public static List<String> shortened(List<String> lines, int most) {
    List<String> shown = new ArrayList<>(lines.subList(0, Math.min(most, lines.size())));
    if (lines.size() > most) {
      shown.add("and " + number((double) lines.size() - most) + " more");
    }
    return shown;
  }

  /**
   * A number for reading: grouped, with two decimals or four significant digits if that is more.
   */
  public static String number(double value) {
    return number(value, 0);
  }

  /** A number with as many digits as it takes to tell it from a limit that it misses. */
  public static String apart(double value, double limit) {
    double distance = Math.abs(value - limit);
    if (!(distance > 0) || Double.isInfinite(distance) || !number(value).equals(number(limit))) {
      return number(value);
    }
    return figure(
        BigDecimal.valueOf(value)
            .setScale(1 - (int) Math.floor(Math.log10(distance)), RoundingMode.HALF_EVEN)
            .doubleValue());
  }

  /** A sum of money. For a reader it is whole or keeps its cents: 362.50, never 362.5. */
  public static String money(double value) {
    boolean whole = number(value).equals(number(Math.rint(value)));
    return Message.money(number(value, whole || !Notation.keepsCents() ? 0 : 2));
  }

  private static String number(double value, int minDecimals) {
    if (Double.isInfinite(value)) {
      return "no limit";
    }
    if (value == 0) {
      return "0";
    }
    int decimals = Math.max(2, 3 - (int) Math.floor(Math.log10(Math.abs(value))));
    String pattern =
        decimals > 10
            ? "0.###E0"
            : "#,##0." + "0".repeat(minDecimals) + "#".repeat(decimals - minDecimals);
    return Notation.written(
        new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value));
  }

  /** One of an instance's own figures for reading, {@link Decimals#typed as it was typed}. */
  public static String figure(double value) {
    return Double.isFinite(value)
        ? Notation.written(Decimals.typed(value).toPlainString())
        : exact(value);
  }

  /** A number for a file: every digit that it has, a decimal point and no exponent. */
  public static String exact(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : "no limit";
  }

  public static String percent(double fraction) {
    double value = 100 * fraction;
    return value > 0 && value < 0.01
        ? "under " + number(0.01) + "%"
        : number(Math.rint(value * 100) / 100) + "%";
  }

  public static String seconds(double seconds) {
    return seconds < 1
        ? Math.max(1, Math.round(seconds * 1000)) + " ms"
        : number(Math.rint(seconds * 10) / 10) + " s";
  }

  /** " in March", or nothing for a period with no name. */
  public static String during(String period) {
    return period.isEmpty() ? "" : " in " + period;
  }

  public static String capitalised(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** The text cut to a length, with control characters replaced, so that a terminal can show it. */
  public static String printable(String text, int longest) {
    String cut = text.length() > longest ? text.substring(0, longest - 1) + "…" : text;
    return cut.replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }

  /** "; did you mean 'X'?" for the nearest candidate, or nothing if none is near. */
  public static String suggestion(String wrong, Collection<String> candidates) {
    return nearest(wrong, candidates).map(name -> "; did you mean '" + name + "'?").orElse("");
  }

  public static Optional<String> nearest(String wrong, Collection<String> candidates) {
    String typed = wrong.toLowerCase(Locale.ROOT);
    int bestDistance = Math.min(4, Math.max(2, typed.length() / 3)) + 1;
    LevenshteinDistance distance = new LevenshteinDistance(bestDistance);
    String best = null;
    for (String candidate : candidates.stream().limit(MAX_CANDIDATES).toList()) {
      String known = candidate.toLowerCase(Locale.ROOT);
      int apart = distance.apply(typed, known);
      if (known.length() > 2
          && typed.length() > 2
          && (typed.startsWith(known) || known.startsWith(typed))) {
        apart = apart < 0 ? 2 : Math.min(apart, 2);
      }
      if (apart >= 0 && apart < bestDistance && apart < Math.max(typed.length(), known.length())) {
        bestDistance = apart;
        best = candidate;
      }
    }
    return Optional.ofNullable(best);
  }
}
