package poolwright.sheets.cells;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names as they stand in cells: tidied on the way in, and guarded on the way out. */
public final class CellText {
  private static final Pattern INVISIBLE = Pattern.compile("[\\x{200B}\\x{FEFF}]");
  private static final Pattern SPACE = Pattern.compile("[\\x{A0}\\x{2007}\\x{202F}]");
  private static final Pattern NOT_A_WORD = Pattern.compile("[\\s_.:*-]+");

  private CellText() {}

  public static String tidy(String text) {
    int ascii = 0;
    while (ascii < text.length() && text.charAt(ascii) < 128) {
      ascii++;
    }
    return ascii == text.length()
        ? text.strip()
        : Normalizer.normalize(
                SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" "),
                Normalizer.Form.NFC)
            .strip();
  }

  /** What a heading or keyword is compared by: no case, spacing or punctuation. */
  public static String key(String text) {
    return NOT_A_WORD
        .matcher(Normalizer.normalize(tidy(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }

  /** Less forgiving than a {@link #key}: only case and spacing go, so "A+" stays apart from "A". */
  public static String spelling(String text) {
    return tidy(text).toLowerCase(Locale.ROOT).replace(" ", "");
  }

  /** The name in a cell. After a guarding apostrophe it is taken letter for letter. */
  public static String name(String text) {
    return text.startsWith("'") && needsGuard(text.substring(1), true)
        ? text.substring(1)
        : tidy(text);
  }

  /** Text that {@link #name} gives back whole, and that a spreadsheet does not run as a formula. */
  public static String guarded(String name, boolean csv) {
    return needsGuard(name, csv) ? "'" + name : name;
  }

  private static boolean needsGuard(String name, boolean formulas) {
    int start = 0;
    while (start < name.length() && name.charAt(start) == '\'') {
      start++;
    }
    String rest = name.substring(start);
    return !tidy(rest).equals(rest)
        || ((formulas || start > 0) && !rest.isEmpty() && "=+-@".indexOf(rest.charAt(0)) >= 0);
  }
}
