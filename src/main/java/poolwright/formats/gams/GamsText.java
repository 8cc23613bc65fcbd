package poolwright.formats.gams;

import java.util.Iterator;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

/** A cursor over GAMS source from which comments and dollar commands have been blanked. */
final class GamsText {
  private static final int TAB = 8;
  private static final Pattern COMMAND =
      Pattern.compile("(?:\\$|\\s*\\$\\$)\\s*(\\w*)\\s*(\\S*)\\s*(\\S*)");

  private final String text;
  private int position;
  private int line = 1;
  private int lineStart;

  GamsText(String text, int line) {
    this.text = text;
    this.line = line;
  }

  /**
   * Nothing is run or included. A command that would make the data depend on more than this file is
   * a fault.
   */
  static GamsText of(String source, Faults faults, Consumer<Fault> notes) {
    StringBuilder kept = new StringBuilder();
    Comments comments = new Comments();
    boolean skipping = false;
    int number = 0;
    for (Iterator<String> lines = source.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      String place = "line " + ++number;
      Matcher command = COMMAND.matcher(line);
      if (command.lookingAt()) {
        String name = command.group(1).toLowerCase(Locale.ROOT);
        if (skipping || name.matches("on(text|echo.?|put.?)")) {
          skipping = !name.matches("off(text|echo|put)");
        } else if (name.matches("exit|stop")) {
          break;
        } else if (name.matches(
            "(if|else|goto|macro|eval|load|onembeddedcode).*|ondelim|clear|kill|onmultir")) {
          faults.add(place, "$" + name + " is not supported: only plain data statements are read");
        } else if (name.matches(".*include|call.*|gdx.*")) {
          notes.accept(new Fault(place, "$" + name + " was left out: nothing is run or included"));
        } else {
          comments.configure(name, command.group(2), command.group(3));
        }
      } else if (!skipping && !line.startsWith(comments.line)) {
        kept.append(comments.blank(expandTabs(line)));
        SizeLimits.atMost(kept.length(), 1 << 26, "characters once tabs are expanded");
      }
      kept.append('\n');
    }
    return new GamsText(kept.toString(), 1);
  }

  private static String expandTabs(String line) {
    StringBuilder expanded = new StringBuilder();
    for (int i = 0; i < line.length() && expanded.length() <= 1 << 26; i++) {
      char c = line.charAt(i);
      if (c == '\t') {
        expanded.append(" ".repeat(TAB - expanded.length() % TAB));
      } else {
        expanded.append(c == '\u00A0' ? ' ' : c);
      }
    }
    return expanded.toString();
  }

  /** The comment marks in force. Comments are blanked, not cut, because tables go by column. */
  private static final class Comments {
    private String line = "*";
    private String end = "";
    private String open = "";
    private String close = "";
    private boolean inside;

    void configure(String command, String first, String second) {
      switch (command) {
        case "comment" -> line = first.isEmpty() ? line : first;
        case "eolcom" -> end = first;
        case "oneolcom" -> end = end.isEmpty() ? "!!" : end;
        case "offeolcom" -> end = "";
        case "inlinecom", "oninline" -> {
          open = second.isEmpty() ? "/*" : first;
          close = second.isEmpty() ? "*/" : second;
        }
        case "offinline" -> open = "";
        default -> {}
      }
    }

    CharSequence blank(String text) {
      StringBuilder kept = new StringBuilder();
      while (kept.length() < text.length()) {
        int i = kept.length();
        char c = text.charAt(i);
        int quoted = !inside && (c == '\'' || c == '"') ? text.indexOf(c, i + 1) : -1;
        if (quoted > 0) {
          kept.append(text, i, quoted + 1);
        } else if (!open.isEmpty() && text.startsWith(inside ? close : open, i)) {
          kept.append(" ".repeat((inside ? close : open).length()));
          inside = !inside;
        } else if (!inside && !end.isEmpty() && text.startsWith(end, i)) {
          break;
        } else {
          kept.append(inside ? ' ' : c);
        }
      }
      return kept;
    }
  }

  /** The next character, or zero at the end. */
  char peek() {
    return position < text.length() ? text.charAt(position) : 0;
  }

  boolean atEnd() {
    return position >= text.length();
  }

  void advance() {
    if (peek() == '\n') {
      line++;
      lineStart = position + 1;
    }
    position++;
  }

  int line() {
    return line;
  }

  int column() {
    return position - lineStart;
  }

  /** Skips spaces within the line, and returns what follows. */
  char next() {
    skip(c -> c == ' ');
    return peek();
  }

  /** Skips spaces and line ends, and returns what follows. */
  char nextAcrossLines() {
    skip(Character::isWhitespace);
    return peek();
  }

  /** Takes the character if it comes next in the line. */
  boolean take(char wanted) {
    boolean there = next() == wanted;
    if (there) {
      advance();
    }
    return there;
  }

  void skip(IntPredicate test) {
    while (!atEnd() && test.test(peek())) {
      advance();
    }
  }

  String read(IntPredicate test) {
    int start = position;
    skip(test);
    return text.substring(start, position);
  }

  /** The identifier that comes next, in lower case, without taking it. */
  String comingWord() {
    int start = position;
    String word = word();
    position = start;
    return word;
  }

  String word() {
    return read(c -> Character.isLetterOrDigit(c) || c == '_').toLowerCase(Locale.ROOT);
  }

  /** A set element, in quotes or bare. */
  String label() {
    char quote = next();
    if (quote == '\'' || quote == '"') {
      advance();
      String label = read(c -> c != quote && c != '\n');
      if (!take(quote)) {
        throw fault("a quotation mark is never closed");
      }
      return label;
    }
    String label = read(c -> Character.isLetterOrDigit(c) || "_+-".indexOf(c) >= 0);
    if (label.isEmpty()) {
      throw fault(
          atEnd()
              ? "the file ends in the middle of a statement"
              : "expected a name, but found '" + peek() + "'");
    }
    return label;
  }

  InvalidInstanceException fault(String message) {
    return new InvalidInstanceException("line " + line, Words.printable(message, 300));
  }

  /** Whether a quotation mark comes again in this line. */
  boolean closes(char quote) {
    int end = position;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != quote) {
      end++;
    }
    return end < text.length() && text.charAt(end) == quote;
  }
}
