package poolwright.formats;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import poolwright.formats.gams.GamsInstance;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.sheets.blocks.Mapping;

/** The readable text formats, in the order in which they are tried. */
enum TextFormat {
  /** Leading comments are no JSON, but a file that has them is best answered as JSON. */
  JSON("\\A(?:\\s*+(?://.*+|/\\*(?s:.*?)\\*/)){0,100}+\\s*+[\\[{]") {
    @Override
    Instance read(String text, Consumer<Fault> notes) {
      Faults faults = new Faults();
      JsonItem root = JsonItem.parse(text, faults);
      if (BlendScheduleJson.matches(root)) {
        return BlendScheduleJson.read(root, faults, notes);
      }
      return PoolingNetworkJson.matches(root)
          ? PoolingNetworkJson.read(root, faults)
          : InstanceJson.read(root, faults);
    }
  },
  AMPL("(?m)^[ \\t]*param[ \\t]*+(?:\\w++[ \\t]*+)?(?:default \\S++ *+)?:") {
    @Override
    Instance read(String text, Consumer<Fault> notes) {
      throw new InvalidInstanceException(
          "",
          "this is AMPL data, which means nothing without its model. Paste its tables into a spreadsheet, with the sources in one and the limits in another, and upload that");
    }
  },
  GAMS("(?im)^[ \\t]*sets?\\s+\\w+[^,;/]{0,300}/") {
    @Override
    Instance read(String text, Consumer<Fault> notes) {
      return GamsInstance.read(text, notes);
    }
  },
  CSV("") {
    @Override
    Instance read(String text, Consumer<Fault> notes) {
      return Outcome.of(Books.csv("", text, List.of()), Draft.of(Mapping.NONE))
          .orThrow(notes)
          .instance();
    }
  };

  private static final int LOOKED_AT = 1 << 20;

  private final Pattern mark;

  TextFormat(String mark) {
    this.mark = Pattern.compile(mark);
  }

  static TextFormat of(String text) {
    return Arrays.stream(values())
        .filter(
            format ->
                format.mark.matcher(text).region(0, Math.min(text.length(), LOOKED_AT)).find())
        .findFirst()
        .orElseThrow();
  }

  abstract Instance read(String text, Consumer<Fault> notes);
}
