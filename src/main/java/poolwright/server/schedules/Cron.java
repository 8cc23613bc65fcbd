package poolwright.server.schedules;

import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToIntBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The five fields of crontab(5), on a clock with no time zone. cron-utils refuses ordinary ones,
 * such as SUN-THU.
 */
final class Cron {
  private static final Map<String, String> NICKNAMES =
      Map.of(
          "@yearly",
          "0 0 1 1 *",
          "@annually",
          "0 0 1 1 *",
          "@monthly",
          "0 0 1 * *",
          "@weekly",
          "0 0 * * 0",
          "@daily",
          "0 0 * * *",
          "@midnight",
          "0 0 * * *",
          "@hourly",
          "0 * * * *");
  private static final Pattern ITEM =
      Pattern.compile(
          "(?:[*]|(?<low>\\w+)(?:-(?<high>\\w+))?|(?<least>\\w*)~(?<most>\\w*))(?:/(?<step>\\d{1,4}))?");

  /** Dates and weekdays fall alike again within this many years. */
  private static final int CYCLE_YEARS = 41;

  private record Scale(String noun, int first, int last, List<String> names) {
    int value(String text) {
      int named =
          IntStream.range(0, names.size())
              .filter(
                  i -> text.length() >= 3 && names.get(i).startsWith(text.toUpperCase(Locale.ROOT)))
              .findFirst()
              .orElse(-1);
      int value =
          named >= 0 ? first + named : text.matches("\\d{1,4}") ? Integer.parseInt(text) : -1;
      if (value < first || value > last) {
        throw new IllegalArgumentException(
            "'" + text + "' is no " + noun + "; those run from " + first + " to " + last);
      }
      return value;
    }
  }

  private static final Scale WEEKDAY =
      new Scale(
          "weekday",
          0,
          7,
          IntStream.range(0, 7).mapToObj(day -> DayOfWeek.SUNDAY.plus(day).name()).toList());

  private final BitSet minutes;
  private final BitSet hours;
  private final BitSet days;
  private final BitSet months;
  private final BitSet weekdays;

  /** Where neither the day nor the weekday starts with a star, either will do. */
  private final boolean either;

  Cron(String text) {
    String[] fields = NICKNAMES.getOrDefault(text.toLowerCase(Locale.ROOT), text).split(" ", -1);
    if (text.length() > 300 || fields.length != 5) {
      throw new IllegalArgumentException(
          "a cron has five fields (minute, hour, day, month, weekday), such as '0 6 * * 1-5', or is one of "
              + String.join(", ", new TreeSet<>(NICKNAMES.keySet())));
    }
    try {
      minutes = parse(fields[0], new Scale("minute", 0, 59, List.of()));
      hours = parse(fields[1], new Scale("hour", 0, 23, List.of()));
      days = parse(fields[2], new Scale("day", 1, 31, List.of()));
      months =
          parse(
              fields[3],
              new Scale("month", 1, 12, Arrays.stream(Month.values()).map(Month::name).toList()));
      weekdays = parse(fields[4], WEEKDAY);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the cron '" + text + "' is not valid: " + e.getMessage(), e);
    }
    either = !fields[2].startsWith("*") && !fields[4].startsWith("*");
  }

  private static BitSet parse(String field, Scale scale) {
    BitSet values = new BitSet();
    int period = scale.equals(WEEKDAY) ? 7 : scale.last - scale.first + 1;
    for (String item : field.split(",", -1)) {
      Matcher parts = ITEM.matcher(item);
      int step =
          !parts.matches() ? 0 : Integer.parseInt(requireNonNullElse(parts.group("step"), "1"));
      if (step == 0) {
        throw new IllegalArgumentException(
            "'" + item + "' is no number, range or step of " + scale.noun + "s");
      }
      ToIntBiFunction<String, Integer> end =
          (group, absent) ->
              requireNonNullElse(parts.group(group), "").isEmpty()
                  ? absent
                  : scale.value(parts.group(group));
      boolean random = parts.group("least") != null;
      int low = end.applyAsInt(random ? "least" : "low", scale.first);
      int high =
          end.applyAsInt(
              random ? "most" : "high",
              parts.group("low") != null && parts.group("step") == null ? low : scale.last);
      // A range may run over the end, as FRI-SUN or 22-2 does.
      int length = high >= low ? high - low : Math.floorMod(high - low, period);
      // Any fixed choice serves for a tilde. It must be the same on every node.
      int first =
          !random
              ? 0
              : Math.floorMod(
                  field.hashCode(),
                  parts.group("step") == null ? length + 1 : Math.min(step, length + 1));
      for (int n = first;
          n <= (random && parts.group("step") == null ? first : length);
          n += step) {
        values.set(scale.first + (low - scale.first + n) % period);
      }
    }
    return values;
  }

  boolean everyHour() {
    return hours.cardinality() == 24;
  }

  private boolean comesOn(LocalDate date) {
    boolean day = days.get(date.getDayOfMonth());
    boolean weekday = weekdays.get(date.getDayOfWeek().getValue() % 7);
    return months.get(date.getMonthValue()) && (either ? day || weekday : day && weekday);
  }

  /** The first time after a moment; empty if the date never comes. */
  Optional<LocalDateTime> next(LocalDateTime after) {
    return after
        .toLocalDate()
        .datesUntil(after.toLocalDate().plusYears(CYCLE_YEARS))
        .filter(this::comesOn)
        .flatMap(
            date ->
                hours.stream()
                    .boxed()
                    .flatMap(
                        hour -> minutes.stream().mapToObj(minute -> date.atTime(hour, minute))))
        .filter(after::isBefore)
        .findFirst();
  }
}
