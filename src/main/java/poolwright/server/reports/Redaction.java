package poolwright.server.reports;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.fault.Fault;
import poolwright.server.runs.Run;
import poolwright.solver.compile.Compiled;
import poolwright.solver.solve.Diagnosis;

/**
 * Takes the figures out of free text, which may quote any part of a user's file. A digit stays only
 * where it is known to be safe: in a name or a limit that the report shows anyway, or in a place in
 * the file.
 */
final class Redaction {
  private static final String FIGURE = "\\p{N}+(?:[.,]\\p{N}+)*";
  private static final String CODE_PAGE =
      "UTF-8|(?<=was read in the code page )[\\w-]+(?=, giving)";
  private static final Pattern POSITION =
      Pattern.compile("(?:(?<=^|, )(?:row|line) \\d+(?=$|,))|" + "(" + FIGURE + ")");

  /** Remarks that name only cells. */
  private static final Pattern OF_CELLS =
      Pattern.compile(
          "the (?:numbers|text|figures) in (?:the comments on )?(?:(?:[A-Z]{1,3}\\d+:?)+(?:, | and )?)+(?:\\d+ more)? [\\D]*");

  /** The new value or the percentage at the end of a change in words. */
  private static final Pattern CHANGED_TO =
      Pattern.compile("(?s)(?<= of )(.*?)(?:: -?\\d.*| [+-]\\d[\\d.,E-]*%)$");

  private final Instance instance;
  private final String names;

  /** The instance has only the figures that may be shown. */
  Redaction(Instance instance) {
    this.instance = instance;
    // A name that is only a number could be taken for any figure that is the same.
    names =
        Stream.of(
                instance.nodes().stream().map(Item::id),
                instance.qualities().stream(),
                instance.periods().stream())
            .flatMap(own -> own)
            .filter(name -> name.matches("(?s)\\p{L}.*\\p{N}.*"))
            .limit(1000)
            .map(name -> "|(?<![\\p{L}\\p{N}])" + Pattern.quote(name) + "(?![.,]?\\p{N})")
            .collect(Collectors.joining());
  }

  Fault of(Fault remark) {
    return new Fault(
        mask(POSITION, remark.place()),
        OF_CELLS.matcher(remark.message()).matches() ? remark.message() : of(remark.message()));
  }

  private String of(String text) {
    return keeping("", text);
  }

  /** A result's message, which may quote limits with their values. */
  String ofMessage(String message) {
    return keeping(
        new Compiled(instance)
            .limits().entrySet().stream()
                .map(
                    limit ->
                        Diagnosis.withValue(limit.getKey(), limit.getValue(), instance.units()))
                .filter(message::contains)
                .map(limit -> "|" + Pattern.quote(limit))
                .collect(Collectors.joining()),
        message);
  }

  private String keeping(String alternatives, String text) {
    return mask(
        Pattern.compile("(?:" + CODE_PAGE + alternatives + names + ")|(" + FIGURE + ")"), text);
  }

  /** "Cost of Soya: 412" becomes "Cost of Soya changes". */
  static String ofChange(String sentence) {
    return CHANGED_TO.matcher(sentence).replaceFirst("$1 changes");
  }

  /**
   * The name that is proposed for a case is its change in words. Any other stays as it was typed.
   */
  static String ofCaseName(String name) {
    return ofChange(name);
  }

  static String ofRunTitle(String title) {
    int start = title.indexOf(Run.CASE_MARK);
    return start < 0 ? title : title.substring(0, start) + ofCaseName(title.substring(start));
  }

  private static String mask(Pattern pattern, String text) {
    return pattern.matcher(text).replaceAll(found -> found.group(1) == null ? "$0" : "…");
  }
}
