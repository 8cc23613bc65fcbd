package poolwright.formats.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Instance;
import poolwright.network.InvalidInstanceException;
import poolwright.network.TooLargeException;

/** Makes and records the choices in the reading of one file. */
final class Decisions {
  final Faults faults = new Faults();
  final Consumer<Fault> notes;

  private final Mapping mapping;
  private final List<Interpretation.Table> tables = new ArrayList<>();
  private final Map<String, Choice> others = new LinkedHashMap<>();

  Decisions(Mapping mapping, Consumer<Fault> notes) {
    this.mapping = mapping;
    this.notes = notes;
  }

  /**
   * Takes the mapping's answer, or else the reader's own, or else asks.
   *
   * @param own empty if the reader cannot tell
   * @param guessed whether that is a guess, and not what the project's own layout says
   */
  Choice choose(
      String key,
      String place,
      String question,
      String own,
      boolean guessed,
      List<Choice.Option> options) {
    String mapped = mapping.answers().get(key);
    boolean known = options.stream().anyMatch(option -> option.answer().equals(mapped));
    if (!known && own.isEmpty()) {
      faults.add(place, question);
    }
    return new Choice(
        key,
        place,
        question,
        known ? requireNonNull(mapped) : own,
        known
            ? Choice.Basis.MAPPED
            : own.isEmpty()
                ? Choice.Basis.ASKED
                : guessed ? Choice.Basis.GUESSED : Choice.Basis.OWN_LAYOUT,
        options);
  }

  /**
   * The answer to a question of the file as a whole, which is asked once; empty if there is none
   * yet.
   */
  String ask(String key, String place, String question, Choice.Option... options) {
    return others
        .computeIfAbsent(key, same -> choose(key, place, question, "", false, List.of(options)))
        .answer();
  }

  /** Something that the reader assumed, which stays beside the result. */
  void assume(String key, String place, String assumption) {
    if (!others.containsKey(key)) {
      others.put(
          key,
          choose(
              key,
              place,
              assumption,
              "yes",
              true,
              List.of(new Choice.Option("yes", "That is right"))));
      note(place, assumption);
    }
  }

  void note(String place, String message) {
    notes.accept(new Fault(place, message));
  }

  void show(Interpretation.Table table) {
    tables.add(table);
  }

  private Interpretation interpretation() {
    return new Interpretation(List.copyOf(tables), List.copyOf(others.values()));
  }

  /** Reads, and sends the choices along with the instance or with its faults. */
  TableReader.Read conclude(Supplier<Instance> reading) {
    try {
      Instance instance = reading.get();
      return new TableReader.Read(instance, interpretation());
    } catch (TooLargeException e) {
      throw e;
    } catch (InvalidInstanceException e) {
      throw new UnclearFileException(e.faults(), interpretation());
    }
  }
}
