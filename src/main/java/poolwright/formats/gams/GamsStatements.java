package poolwright.formats.gams;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;

/**
 * Passes over the statements that declare no data, and notes each symbol that one of them could
 * change.
 */
final class GamsStatements {
  /** These have a condition or a domain, and then further statements. */
  private static final Pattern HEADED = Pattern.compile("loop|if|elseif|while|for");

  private static final Pattern NAME = Pattern.compile("[a-z]\\w*");

  private static final Pattern CHANGING_OPTION =
      Pattern.compile("(?:clear|kill|shuffle)\\s*=\\s*(\\w+)|(\\w+)\\s*[<>]");
  private static final Pattern ALIASES = Pattern.compile("\\(([^()]*+)\\)");

  private final GamsText text;
  private final Faults faults;
  private final Map<String, Integer> changed = new HashMap<>();
  private final Map<String, Set<String>> aliases = new HashMap<>();

  GamsStatements(GamsText text, Faults faults) {
    this.text = text;
    this.faults = faults;
  }

  /** The line of a statement that would change a symbol, under any of its names. */
  Optional<Integer> changeOf(String symbol) {
    return aliases.getOrDefault(symbol, Set.of(symbol)).stream()
        .flatMap(name -> Stream.ofNullable(changed.get(name)))
        .min(Integer::compare);
  }

  /**
   * Passes the statement whose first word has been read. Of one that holds others, it passes only
   * the head.
   */
  void pass(String word, int line) {
    if (HEADED.matcher(word).matches()) {
      passHead(word.equals("elseif") || text.nextAcrossLines() != '(' ? 0 : 1);
    } else if (word.isEmpty()) {
      text.advance();
    } else if (!word.matches("else|repeat|singleton|end(loop|if|while|for)")) {
      note(word, rest(), line);
    }
  }

  private void note(String word, String rest, int line) {
    List<String> named = NAME.matcher(rest).results().map(MatchResult::group).toList();
    if (word.matches("options?")) {
      CHANGING_OPTION
          .matcher(rest)
          .results()
          .forEach(
              found ->
                  changed.putIfAbsent(
                      requireNonNullElse(found.group(1), String.valueOf(found.group(2))), line));
    } else if (word.equals("alias")) {
      ALIASES
          .matcher(rest)
          .results()
          .forEach(
              list -> {
                Set<String> same = new HashSet<>();
                NAME.matcher(list.group(1))
                    .results()
                    .forEach(
                        name ->
                            same.addAll(aliases.getOrDefault(name.group(), Set.of(name.group()))));
                SizeLimits.atMost(same.size(), SizeLimits.QUALITIES, "aliases of one set");
                same.forEach(name -> aliases.put(name, same));
              });
    } else if (word.matches(".*embeddedcode.*")
        || (word.matches("execute_load(dc)?") && named.isEmpty())) {
      faults.add(
          "line " + line,
          word
              + " could change any of the data, but statements are never run; write the values out");
    } else if (word.matches("execute_load(dc)?")) {
      named.forEach(name -> changed.putIfAbsent(name, line));
    } else if (!GamsParser.KEYWORD.matcher(word).matches()) {
      changed.putIfAbsent(word, line);
    }
  }

  /** Up to the comma at this depth of brackets, or the word that stands for it. */
  private void passHead(int level) {
    for (int depth = 0; !text.atEnd() && text.peek() != ';'; ) {
      char c = text.peek();
      if (Character.isLetter(c)) {
        if (text.word().matches("do|then")) {
          return;
        }
        continue;
      }
      passCharacter(new StringBuilder());
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (c == ',' && depth == level) {
        return;
      }
    }
  }

  /** Up to a semicolon, an else, or a line that starts another statement. */
  private String rest() {
    StringBuilder rest = new StringBuilder();
    while (!text.atEnd() && !text.take(';')) {
      boolean lineEnd = text.peek() == '\n';
      if (text.comingWord().matches("else(if)?")) {
        break;
      }
      String word = text.word();
      rest.append(' ').append(word);
      if (word.isEmpty()) {
        passCharacter(rest);
      }
      if (lineEnd && text.next() != 0 && GamsParser.KEYWORD.matcher(text.comingWord()).matches()) {
        break;
      }
    }
    return rest.toString();
  }

  /** Takes a character, or a quotation as far as its line goes. */
  private void passCharacter(StringBuilder kept) {
    char c = text.peek();
    text.advance();
    if (c != '\'' && c != '"') {
      kept.append(c);
    } else if (text.closes(c)) {
      text.skip(other -> other != c);
      text.advance();
    }
  }
}
