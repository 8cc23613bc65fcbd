package poolwright.model;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import poolwright.model.text.Words;

/**
 * How a quality blends where that is not linearly by flow.
 *
 * @param weightedBy the plain quality that weights the flow, such as density; empty for none
 * @param exponent of a power index, and otherwise 0
 */
public record Law(String weightedBy, Index index, double exponent) {
  public static final Law LINEAR = new Law("", Index.LINEAR, 0);

  private static final double REFUTAS_SLOPE = 14.534;
  private static final double REFUTAS_BASE = 10.975;
  private static final double REFUTAS_SHIFT = 0.8;

  /** The function of a level that blends linearly. */
  public enum Index {
    LINEAR,
    POWER,
    LOG,
    REFUTAS;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The index of that name, or the linear one for no name. */
    public static Index parse(String id) {
      List<String> ids = Arrays.stream(values()).map(Index::id).toList();
      int found = id.isEmpty() ? 0 : ids.indexOf(id.toLowerCase(Locale.ROOT));
      if (found < 0) {
        String hint = Words.suggestion(id, ids);
        throw new IllegalArgumentException(
            "no index '" + id + "'" + (hint.isEmpty() ? "; use power, log or refutas" : hint));
      }
      return values()[found];
    }
  }

  /** The index of a level. It always rises with the level. */
  public double indexOf(double level) {
    return switch (index) {
      case LINEAR -> level;
      case POWER -> Math.copySign(Math.pow(level, exponent), exponent);
      case LOG -> Math.log(level);
      case REFUTAS -> REFUTAS_SLOPE * Math.log(Math.log(level + REFUTAS_SHIFT)) + REFUTAS_BASE;
    };
  }

  /** The level that has this index. */
  public double levelOf(double value) {
    return switch (index) {
      case LINEAR -> value;
      case POWER -> Math.pow(Math.abs(value), 1 / exponent);
      case LOG -> Math.exp(value);
      case REFUTAS -> Math.exp(Math.exp((value - REFUTAS_BASE) / REFUTAS_SLOPE)) - REFUTAS_SHIFT;
    };
  }

  /** Why the law cannot take a level, if it cannot. */
  public Optional<String> domainFault(double level) {
    if (Double.isNaN(level)
        || (Double.isFinite(indexOf(level)) && (index != Index.POWER || level >= 0))) {
      return Optional.empty();
    }
    String domain =
        index == Index.REFUTAS
            ? "above 0.2"
            : level > 0
                ? "whose power is a finite number"
                : exponent > 0 ? "of 0 or more" : "above 0";
    return Optional.of(
        "the " + index.id() + " law needs a level " + domain + ", not " + Words.figure(level));
  }

  /** Such as "by the refutas index, weighted by density". */
  public String description() {
    String how =
        switch (index) {
          case LINEAR -> "linearly";
          case POWER -> "by its power " + Words.figure(exponent);
          case LOG -> "by its logarithm";
          case REFUTAS -> "by the Refutas index";
        };
    return weightedBy.isEmpty() ? how : how + ", weighted by " + weightedBy;
  }
}
