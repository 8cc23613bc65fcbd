package poolwright.web;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param next the {@code cursor} that asks for the following page; null on the last
 */
public record Paged<T>(List<T> items, @Nullable String next) {
  public static final int DEFAULT_SIZE = 50;
  public static final int LARGEST_SIZE = 500;

  public static <T> Paged<T> all(List<T> items) {
    return new Paged<>(items, null);
  }

  /** A page from rows that were fetched with one more than its size. */
  public static <R, T> Paged<T> of(
      List<R> rows, int size, Function<R, T> item, ToLongFunction<R> cursor) {
    return new Paged<>(
        rows.stream().limit(size).map(item).toList(),
        rows.size() > size ? String.valueOf(cursor.applyAsLong(rows.get(size - 1))) : null);
  }

  public static int size(@Nullable Integer limit) {
    if (limit != null && (limit < 1 || limit > LARGEST_SIZE)) {
      throw Refusal.invalid("The limit must be from 1 to " + LARGEST_SIZE + ".");
    }
    return limit == null ? DEFAULT_SIZE : limit;
  }

  public static long position(@Nullable String cursor, long first) {
    if (cursor != null && !cursor.matches("\\d{1,18}")) {
      throw Refusal.invalid("The cursor must be the 'next' of an earlier page.");
    }
    return cursor == null ? first : Long.parseLong(cursor);
  }
}
