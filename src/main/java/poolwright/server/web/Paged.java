package poolwright.server.web;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import java.util.List;
import java.util.UUID;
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

  /** A page of a short list. With no limit and no cursor, that is all of it. */
  public static <T> Paged<T> slice(
      List<T> items, @Nullable String cursor, @Nullable Integer limit) {
    int size = limit == null && cursor == null ? items.size() : size(limit);
    int first = (int) Math.min(position(cursor, 0), items.size());
    return of(items.subList(first, items.size()), size, item -> item, last -> first + size);
  }

  /** A page from rows that were fetched with one more than its size. */
  public static <R, T> Paged<T> of(
      List<R> rows, int size, Function<R, T> item, ToLongFunction<R> cursor) {
    return new Paged<>(
        rows.stream().limit(size).map(item).toList(),
        rows.size() > size ? String.valueOf(cursor.applyAsLong(rows.get(size - 1))) : null);
  }

  /** A page of the rows that meet a condition, whose one parameter is {@code owner}. */
  public static <R extends Sequenced, T> Paged<T> newestFirst(
      Class<R> type,
      String condition,
      UUID owner,
      @Nullable String cursor,
      @Nullable Integer limit,
      Function<R, T> item) {
    int size = size(limit);
    List<R> rows =
        Panache.getEntityManager()
            .createQuery(
                "from "
                    + type.getSimpleName()
                    + " where "
                    + condition
                    + " and seq < ?2 order by seq desc",
                type)
            .setParameter(1, owner)
            .setParameter(2, position(cursor, Long.MAX_VALUE))
            .setMaxResults(size + 1)
            .getResultList();
    return of(rows, size, item, row -> row.seq);
  }

  /** A page of an ordered query. */
  public static <R, T> Paged<T> byOffset(
      PanacheQuery<R> query,
      @Nullable String cursor,
      @Nullable Integer limit,
      Function<R, T> item) {
    int size = size(limit);
    int first = (int) Math.min(position(cursor, 0), 1 << 30);
    return of(query.range(first, first + size).list(), size, item, last -> first + size);
  }

  public <U> Paged<U> map(Function<T, U> item) {
    return new Paged<>(items.stream().map(item).toList(), next);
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
