package poolwright.server.web;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.model.validate.Validator;

/** Checks of what users type or send. */
public final class Inputs {
  private Inputs() {}

  public static <T> T required(@Nullable T value, String what) {
    if (value == null) {
      throw Refusal.invalid("The " + what + " is missing.");
    }
    return value;
  }

  /** A list with at least one item, without its repeats. */
  public static <T> List<T> some(@Nullable List<T> items, String what) {
    if (items == null || items.isEmpty()) {
      throw Refusal.invalid("Choose at least one " + what + ".");
    }
    return items.stream().map(item -> required(item, what)).distinct().toList();
  }

  /** One line of text, trimmed and not empty. */
  public static String name(@Nullable String value, String what) {
    String name = required(value, what).strip();
    Validator.nameFault(name)
        .ifPresent(
            fault -> {
              throw Refusal.invalid(
                  name.isEmpty()
                      ? "The " + what + " is missing."
                      : "The " + what + " is not valid: " + fault + ".");
            });
    return name;
  }

  /** Free text, which may be empty and have line breaks. */
  public static String note(@Nullable String value, String what, int longest) {
    String note = value == null ? "" : value.strip();
    if (note.length() > longest) {
      throw Refusal.invalid("The " + what + " can have at most " + longest + " characters.");
    }
    if (note.codePoints()
        .anyMatch(
            c ->
                (Character.isISOControl(c) && "\n\r\t".indexOf(c) < 0)
                    || Character.getType(c) == Character.SURROGATE)) {
      throw Refusal.invalid("The " + what + " holds a control character.");
    }
    return note;
  }

  /** A pattern for {@code like ... escape '!'} that finds the text anywhere, in lower case. */
  public static String containing(@Nullable String text) {
    return "%"
        + note(text, "search text", 200).toLowerCase(Locale.ROOT).replaceAll("[!%_]", "!$0")
        + "%";
  }

  /** Runs a parser or constructor whose complaints are meant for the user. */
  public static <T> T parsed(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      String message = Words.capitalised(Words.printable(String.valueOf(e.getMessage()), 500));
      throw Refusal.invalid(message.matches(".*[.?]") ? message : message + ".");
    }
  }

  /** The constant that is written as its name in lower case, with hyphens. */
  public static <E extends Enum<E>> E choice(Class<E> type, @Nullable String id, String what) {
    List<String> ids =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = ids.indexOf(required(id, what));
    if (index < 0) {
      throw Refusal.invalid("The " + what + " must be one of " + String.join(", ", ids) + ".");
    }
    return type.getEnumConstants()[index];
  }
}
