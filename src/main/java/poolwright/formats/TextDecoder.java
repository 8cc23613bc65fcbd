package poolwright.formats;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;

/** Turns a file's bytes into text with plain line ends. */
final class TextDecoder {
  private static final String SAVE = "Save it as UTF-8 (in Excel, 'CSV UTF-8')";

  /**
   * On a few names among numbers, the detector's scores for Latin code pages are chance, and can
   * pass that of valid UTF-8.
   */
  private static final Comparator<CharsetMatch> LIKELIEST =
      Comparator.comparingInt(
          match ->
              match.getName().equals("UTF-8") && match.getConfidence() >= 80
                  ? 101
                  : match.getName().matches("ISO-8859-[29]|windows-125[04]")
                      ? 0
                      : match.getConfidence());

  private static final int SAMPLE_BYTES = 8000;

  private static final Pattern FOREIGN_WORD =
      Pattern.compile("[A-Za-z]{0,20}+[^\\x00-\\x7f]\\p{L}{0,20}");

  private TextDecoder() {}

  static String decode(
      byte[] bytes,
      Consumer<Fault>
          notes) { // The detector is slow, and only what is not ASCII tells it anything.
    int start =
        Math.max(
            0,
            IntStream.range(0, bytes.length).filter(i -> bytes[i] <= 0).findFirst().orElse(0)
                - SAMPLE_BYTES / 8);
    byte[] sample = Arrays.copyOfRange(bytes, start, Math.min(bytes.length, start + SAMPLE_BYTES));
    String name =
        Arrays.stream(new CharsetDetector().setText(sample).detectAll())
            .max(LIKELIEST)
            .map(CharsetMatch::getName)
            .orElse("UTF-8");
    Charset charset =
        Charset.forName(
            name.replace("ISO-8859-1", "windows-1252")
                .replace("Shift_JIS", "windows-31j")
                .replaceFirst("-I$", ""));
    String text =
        StringUtils.stripStart(new String(bytes, charset), "\uFEFF")
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    if (text.startsWith("%PDF-") || text.chars().limit(1000).filter(c -> c < '\t').count() > 8) {
      throw InstanceFiles.unknownFormat();
    } else if (text.indexOf(0xFFFD) >= 0) {
      throw new InvalidInstanceException(
          lineAt(text, text.indexOf(0xFFFD)),
          "a character here is not in the file's encoding, " + charset.name() + ". " + SAVE);
    }
    Matcher word = FOREIGN_WORD.matcher(text);
    // Only a word is quoted, since the figures beside it may be costs.
    if (!name.startsWith("UTF") && text.chars().anyMatch(c -> c > 127) && word.find()) {
      notes.accept(
          new Fault(
              lineAt(text, word.start()),
              "the file is not UTF-8 and was read in the code page "
                  + charset.name()
                  + ", giving '"
                  + Words.printable(word.group(), 60)
                  + "'. If that looks wrong: "
                  + SAVE));
    }
    // Text that was copied from a web page often keeps its code fence. Blanking it keeps the line
    // numbers.
    return text.startsWith("```") ? text.replaceAll("(?m)^```\\w*[ \\t]*$", "") : text;
  }

  private static String lineAt(String text, int position) {
    return "line " + (text.substring(0, position) + " ").lines().count();
  }
}
