package poolwright.sheets.question;

import java.util.List;

/**
 * A decision in the reading of a file, such as what a column holds.
 *
 * @param key under which a {@code Mapping} holds the answer
 * @param answer what was taken; empty while it is a question
 */
public record Choice(
    String key, String place, String question, String answer, Basis basis, List<Option> options) {
  /** How the answer came about. */
  public enum Basis {
    OWN_LAYOUT,
    MAPPED,
    GUESSED,
    ASKED
  }

  public record Option(String answer, String label) {}
}
