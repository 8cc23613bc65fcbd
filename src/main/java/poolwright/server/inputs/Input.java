package poolwright.server.inputs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.commons.lang3.ObjectUtils;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.formats.TextShape;
import poolwright.model.text.Words;
import poolwright.server.notices.News;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/**
 * A file that a schedule fetches, with the next one of its kind until that is applied. Whoever
 * changes it locks its schedule first.
 */
@Entity
@DynamicUpdate
public class Input extends Stored {
  public static final String MARKUP =
      "this is a web page or a program's message, such as an error or a form for signing in";

  /** A short list of changes has no usual length. */
  private static final int FEWEST_JUDGED = 10;

  /** A file with a smaller share of the rows of the shortest one so far may be cut short. */
  private static final double USUAL_SHARE = 0.8;

  public UUID scheduleId;
  public int place;
  public @Nullable String url;

  /** As JSON. They are never shown. */
  public String headers;

  public @Nullable String file;

  /** The fetches that have failed in a row. */
  public int failures;

  /** When its content was last new. */
  public Instant changedAt = createdAt;

  /** The last file that was applied or left out, and the next one, each a {@link Seen} as JSON. */
  public @Nullable String last;

  public @Nullable String next;

  @Basic(fetch = FetchType.LAZY)
  public byte @Nullable [] content;

  /** Of all the files that have been applied. */
  public @Nullable Integer fewestRows;

  /** Those of a person who has accepted the next file, as JSON. */
  public @Nullable String answers;

  /** Why the next file waits for a person, as JSON. */
  public @Nullable String hold;

  /**
   * The periods that had ended, and were still in the instance, when a round first met the next
   * file. Null until one has: the file then comes after every roll that is due.
   */
  public String @Nullable [] ended = {};

  /** What is kept of a file to know it again. {@code modified} is in milliseconds. */
  public record Seen(String name, String hash, long modified, @Nullable TextShape shape) {}

  public static List<Input> of(UUID scheduleId) {
    return list("scheduleId = ?1 order by place", scheduleId);
  }

  public static Input create(UUID scheduleId, Feed feed) {
    Input input = new Input();
    input.scheduleId = scheduleId;
    input.url = feed.url();
    input.headers = Json.write(feed.headers());
    input.file = feed.file();
    input.persist();
    return input;
  }

  private static Map<String, String> texts(String json) {
    Map<String, String> texts = new TreeMap<>();
    Json.read(json, JsonNode.class)
        .properties()
        .forEach(text -> texts.put(text.getKey(), text.getValue().asText()));
    return texts;
  }

  public Feed feed() {
    return new Feed(url, texts(headers), file);
  }

  public Optional<Seen> readLast() {
    return Optional.ofNullable(last).map(json -> Json.read(json, Seen.class));
  }

  public Optional<Seen> readNext() {
    return Optional.ofNullable(next).map(json -> Json.read(json, Seen.class));
  }

  public Optional<Map<String, String>> readAnswers() {
    return Optional.ofNullable(answers).map(Input::texts);
  }

  public Optional<News.BadInput> readHold() {
    return Optional.ofNullable(hold).map(json -> Json.read(json, News.BadInput.class));
  }

  public Fetched nextFile() {
    Seen seen = readNext().orElseThrow(() -> Refusal.conflict("No file waits here any more."));
    return new Fetched(seen.name, Instant.ofEpochMilli(seen.modified), requireNonNull(content));
  }

  /**
   * Makes a file the next, unless it has been dealt with. An older one that a deletion has left as
   * the newest match has been. After a roll, a file of another name is news even with the same
   * content: a survey can find the same stock twice.
   */
  public void offer(Fetched fetched, List<String> endedByNow) {
    String hash = fetched.hash();
    long modified = fetched.modified().toEpochMilli();
    if (readLast()
        .filter(
            old ->
                old.name.equals(fetched.name())
                    ? old.hash.equals(hash)
                    : modified < old.modified || (old.hash.equals(hash) && endedByNow.isEmpty()))
        .isPresent()) {
      forgetNext();
    } else if (readNext().filter(known -> known.hash.equals(hash)).isEmpty()) {
      forgetNext();
      next = Json.write(new Seen(fetched.name(), hash, modified, null));
      content = fetched.bytes();
      ended = endedByNow.toArray(String[]::new);
      changedAt = ObjectUtils.min(fetched.modified(), now());
    }
  }

  /** It is worked out once, and kept with the next file. */
  private Optional<TextShape> nextShape() {
    Seen seen = readNext().orElseThrow();
    if (seen.shape != null) {
      return Optional.of(seen.shape);
    }
    Optional<TextShape> shape = TextShape.of(requireNonNull(content));
    next = Json.write(new Seen(seen.name, seen.hash, seen.modified, shape.orElse(null)));
    return shape;
  }

  /** Throws if the next file is no table, or is less of one than its kind has been. */
  public void requireWhole() {
    nextShape()
        .ifPresent(
            shape -> {
              if (shape.markup()) {
                throw new Held(this, News.BadInput.Cause.NOT_A_TABLE, MARKUP);
              }
              boolean lostEnd =
                  readLast()
                      .map(Seen::shape)
                      .filter(
                          old ->
                              old.ended()
                                  && (shape.rows() < old.rows() || shape.tail() < old.tail()))
                      .isPresent();
              if (shape.rows() == 0 || (!shape.ended() && (shape.ragged() || lostEnd))) {
                throw new Held(
                    this,
                    News.BadInput.Cause.CUT_SHORT,
                    shape.rows() == 0 ? "it is empty" : "it stops in the middle of its last line");
              }
              if (fewestRows != null
                  && fewestRows >= FEWEST_JUDGED
                  && shape.rows() < USUAL_SHARE * fewestRows) {
                throw new Held(
                    this,
                    News.BadInput.Cause.CUT_SHORT,
                    "it has "
                        + Words.count(shape.rows(), "row")
                        + ", and no earlier one had fewer than "
                        + fewestRows);
              }
            });
  }

  /** The next file has been applied. */
  public void applied() {
    Seen seen = readNext().orElseThrow();
    Optional<TextShape> shape = nextShape();
    shape.ifPresent(
        own -> fewestRows = Math.min(own.rows(), requireNonNullElse(fewestRows, own.rows())));
    last = Json.write(new Seen(seen.name, seen.hash, seen.modified, shape.orElse(null)));
    forgetNext();
  }

  /** The next file is not to be applied, now or later. */
  public void leaveOut() {
    Seen seen = readNext().orElseThrow();
    last =
        Json.write(
            new Seen(
                seen.name, seen.hash, seen.modified, readLast().map(Seen::shape).orElse(null)));
    forgetNext();
  }

  private void forgetNext() {
    next = null;
    content = null;
    answers = null;
    hold = null;
  }
}
