package poolwright.sheets.blocks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.text.Message;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;

/** Makes and records the choices in the reading of one file, with its faults and remarks. */
public final class Questions {
  /** Before the key of an answer that holds for one file only, and is never remembered. */
  public static final String ONCE = "once: ";

  /** Before a name that a library lacks, and that is near one which it has. */
  public static final String NEW_MATERIAL = "material: ";

  /** Before the names of products that may be qualities. */
  public static final String LIKE_QUALITIES = "products like qualities: ";

  /** The only answer to an assumption. */
  public static final String AGREED = "yes";

  private static final int MAX_NOTES = 100;

  public final Faults faults = new Faults();

  /** How far the blocks are taken at their word. */
  public enum Trust {
    /** They are guessed, pointed at, or remembered from another file. */
    NONE,
    /** A mapping or the project's own layout gives them, in which 3% is 0.03. */
    STATED,
    /** A Solver model gives them, for which a cell is its number and nothing else. */
    MODEL
  }

  public Trust trust = Trust.NONE;

  private final Map<String, String> answers;
  private final List<Area> settled;
  private final List<Fault> notes = new ArrayList<>();
  private final List<Fault> warnings = new ArrayList<>();
  private final List<Fault> leftOut = new ArrayList<>();
  private final List<Interpretation.Table> tables = new ArrayList<>();
  private final Map<String, Choice> others = new LinkedHashMap<>();
  private final Map<String, Area> areas = new HashMap<>();

  /** Nothing is asked about the cells that a planner has already pointed at. */
  public Questions(Map<String, String> answers, List<Area> settled) {
    this.answers = answers;
    this.settled = settled;
  }

  /**
   * A question, with the answers that are on offer.
   *
   * @param area the cells that it is about, if it is about some
   */
  public record Question(
      String key, String place, @Nullable Area area, String text, List<Choice.Option> options) {
    public Question(
        String key, String place, @Nullable Area area, String text, Choice.Option... options) {
      this(key, place, area, text, List.of(options));
    }
  }

  /**
   * Takes the mapping's answer, or else the reader's own, or else asks.
   *
   * @param own empty if the reader cannot tell
   * @param guessed whether that is a guess, and not what the project's own layout says
   */
  public Choice choose(Question question, String own, boolean guessed) {
    String given = answer(question.key);
    // Of a source with no price, both mean that it is left out.
    String mapped =
        given.equals(Mapping.IGNORE)
                && question.options.stream()
                    .anyMatch(option -> option.answer().equals(Mapping.NOT_OFFERED))
            ? Mapping.NOT_OFFERED
            : given;
    boolean known = question.options.stream().anyMatch(option -> option.answer().equals(mapped));
    boolean pointed = isSettled(question.area);
    if (!known && own.isEmpty() && !pointed) {
      faults.add(question.place, question.text);
    }
    if (question.area != null) {
      areas.put(question.key, question.area);
    }
    Choice.Basis basis =
        known || pointed
            ? Choice.Basis.MAPPED
            : own.isEmpty()
                ? Choice.Basis.ASKED
                : guessed ? Choice.Basis.GUESSED : Choice.Basis.OWN_LAYOUT;
    return new Choice(
        question.key, question.place, question.text, known ? mapped : own, basis, question.options);
  }

  public boolean isSettled(@Nullable Area area) {
    return area != null && settled.stream().anyMatch(area::meets);
  }

  /** What the mapping says under a key; empty if it says nothing. */
  public String answer(String key) {
    return answers.getOrDefault(key, "");
  }

  /** Whether the mapping has this answer under any key that starts so. */
  public boolean hasAnswer(String start, String answer) {
    return answers.entrySet().stream()
        .anyMatch(own -> own.getKey().startsWith(start) && own.getValue().equals(answer));
  }

  /** The answer to a question that is asked once for the whole file; empty if there is none yet. */
  public String ask(Question question) {
    return others.computeIfAbsent(question.key, same -> choose(question, "", false)).answer();
  }

  /** The same for a question that has a likely answer, which stands unless another is given. */
  public String guess(Question question, String likely) {
    return others.computeIfAbsent(question.key, same -> choose(question, likely, true)).answer();
  }

  /** Something that the reader assumed, which stays beside the result. */
  public void assume(String key, String place, String assumption) {
    if (!others.containsKey(key)) {
      others.put(
          key,
          choose(
              new Question(
                  key, place, null, assumption, new Choice.Option(AGREED, "That is right")),
              AGREED,
              true));
      note(place, assumption);
    }
  }

  public void note(String place, String message) {
    note(place, Message.plain(message));
  }

  public void note(String place, Message message) {
    Fault note = Fault.of(place, message).printable();
    if (notes.size() < MAX_NOTES && !notes.contains(note)) {
      notes.add(note);
    }
  }

  /** A remark on a row that was understood, but that nothing in the network answers to. */
  public void leaveOut(String place, String message) {
    note(place, message);
    leftOut.add(new Fault(place, Words.printable(message, 600)));
  }

  List<Fault> leftOut() {
    return List.copyOf(leftOut);
  }

  /** A remark that stays beside the result, even once the reading has been confirmed. */
  public void warn(String place, String message) {
    note(place, message);
    warnings.add(new Fault(place, Words.printable(message, 600)));
  }

  public List<Fault> warnings() {
    return List.copyOf(warnings);
  }

  public void show(Interpretation.Table table) {
    tables.add(table);
  }

  /**
   * Takes back the guess at the table with most of these faults, and asks about it in their place.
   */
  public Optional<Fault> reopen(List<Fault> found) {
    ToLongFunction<Choice> count =
        role ->
            found.stream()
                .filter(
                    fault -> fault.place().startsWith(role.place().replaceFirst("row \\d+$", "")))
                .count();
    return tables.stream()
        .flatMap(table -> Stream.ofNullable(table.role()))
        .filter(role -> role.basis() == Choice.Basis.GUESSED)
        .max(Comparator.comparingLong(count))
        .map(
            role -> {
              String text =
                  "read as "
                      + role.answer()
                      + ", this table gives many faults, such as "
                      + found.get(0)
                      + ". What is it a table of?";
              Choice asked =
                  new Choice(
                      role.key(), role.place(), text, "", Choice.Basis.ASKED, role.options());
              tables.replaceAll(
                  table ->
                      role.equals(table.role())
                          ? new Interpretation.Table(
                              table.title(), asked, table.direction(), table.columns(), null)
                          : table);
              return new Fault(role.place(), text);
            });
  }

  /** A choice that belongs to no table that is shown. */
  public void show(Choice choice) {
    others.putIfAbsent(choice.key(), choice);
  }

  /**
   * Asks, unless the blocks were given outright. Then an answer is obeyed, and without one the
   * doubt is only said.
   */
  public String doubt(Question question) {
    return doubt(question, Message.plain(question.text));
  }

  /** The same for a doubt whose text has figures. */
  public String doubt(Question question, Message text) {
    if (trust == Trust.NONE
        || question.options.stream()
            .anyMatch(option -> option.answer().equals(answer(question.key)))) {
      return ask(question);
    }
    note(question.place, text);
    return "";
  }

  public List<Fault> notes() {
    return List.copyOf(notes);
  }

  /** The cells that each choice is about, by its key. */
  public Map<String, Area> areas() {
    return Map.copyOf(areas);
  }

  public Interpretation interpretation() {
    return new Interpretation(List.copyOf(tables), List.copyOf(others.values()));
  }
}
