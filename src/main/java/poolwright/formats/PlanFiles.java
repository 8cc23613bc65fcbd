package poolwright.formats;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.UnitText;

/** Reads a plan that a user brings: a result, or a table of from, to, flow and any period. */
public final class PlanFiles {
  private static final List<String> HEADINGS = List.of("from", "to", "flow", "period");

  private final Instance instance;
  private final Topology topology;
  private final Faults faults = new Faults();
  private final Set<Integer> seen = new HashSet<>();
  private final List<Flow> flows = new ArrayList<>();

  /** The flows that the instance does not have. Null where those are faults. */
  private @Nullable List<Fault> gone;

  private PlanFiles(Instance instance) {
    this.instance = instance;
    topology = new Topology(instance);
  }

  /** It throws for each flow that cannot be one of this instance. Limits are not looked at. */
  public static Plan read(byte[] bytes, Instance instance, Consumer<Fault> notes) {
    return new PlanFiles(instance).read(bytes, notes);
  }

  /**
   * The same for a plan of an earlier revision, which keeps its flows on what has since been
   * removed.
   */
  public static Plan earlier(byte[] bytes, Instance instance, Consumer<Fault> notes) {
    PlanFiles reader = new PlanFiles(instance);
    List<Fault> gone = new ArrayList<>();
    reader.gone = gone;
    Plan plan = reader.read(bytes, notes);
    if (reader.seen.isEmpty()) {
      gone.forEach(fault -> reader.faults.add(fault.place(), fault.message()));
      reader.faults.throwIfAny();
    }
    gone.forEach(notes);
    return plan;
  }

  private Plan read(byte[] bytes, Consumer<Fault> notes) {
    Books.open("", bytes).ifPresentOrElse(book -> table(book, notes), () -> json(bytes, notes));
    return plan();
  }

  /** The same for flows that have been parsed already. */
  public static Plan of(List<? extends @Nullable Flow> flows, Instance instance) {
    PlanFiles reader = new PlanFiles(instance);
    for (int i = 0; i < flows.size(); i++) {
      reader.add("flows[" + i + "]", flows.get(i));
    }
    return reader.plan();
  }

  /**
   * What a result says beside its flows. A table says none of it.
   *
   * @param planned false if its status says that it has no plan
   */
  public record Heading(
      @Nullable String instance,
      boolean planned,
      @Nullable Double seconds,
      @Nullable Double bound) {}

  public static Heading heading(byte[] bytes) {
    JsonNode result =
        Books.open("", bytes).isPresent()
            ? Json.MAPPER.createObjectNode()
            : parsed(bytes, note -> {});
    return new Heading(
        result.hasNonNull("instance") ? result.get("instance").asText() : null,
        !saysNoPlan(result),
        figure(result, "seconds"),
        figure(result, "bound"));
  }

  private static @Nullable Double figure(JsonNode result, String field) {
    if (result.hasNonNull(field) && !result.get(field).isNumber()) {
      throw new InvalidInstanceException(field, "this must be a number");
    }
    return result.hasNonNull(field) ? result.get(field).asDouble() : null;
  }

  private static boolean saysNoPlan(JsonNode result) {
    return !result.isArray()
        && result.path("flows").isEmpty()
        && !result.path("status").asText("feasible").matches("optimal|feasible");
  }

  private static JsonNode parsed(byte[] bytes, Consumer<Fault> notes) {
    try {
      return Json.MAPPER.readTree(TextDecoder.decode(bytes, notes));
    } catch (JsonProcessingException e) {
      throw new InvalidInstanceException("", "this is neither a table nor valid JSON");
    }
  }

  private Plan plan() {
    faults.throwIfAny();
    return new Plan(flows);
  }

  private void json(byte[] bytes, Consumer<Fault> notes) {
    JsonNode result = parsed(bytes, notes);
    JsonNode listed = result.isArray() ? result : result.path("flows");
    if (!listed.isArray()) {
      throw new InvalidInstanceException(
          "", "a plan needs a list of 'flows', each with 'from', 'to' and 'flow'");
    }
    if (saysNoPlan(result)) {
      throw new InvalidInstanceException("", "this result has no plan");
    }
    for (int i = 0; i < listed.size(); i++) {
      JsonNode flow = listed.get(i);
      String place = "flows[" + i + "]";
      flow.fieldNames()
          .forEachRemaining(
              key -> {
                if (!HEADINGS.contains(key)) {
                  faults.add(
                      place, "unknown field '" + key + "'" + Words.suggestion(key, HEADINGS));
                }
              });
      add(
          place,
          flow.hasNonNull("from") && flow.hasNonNull("to") && flow.path("flow").isNumber()
              ? new Flow(
                  flow.get("from").asText(),
                  flow.get("to").asText(),
                  flow.get("flow").asDouble(),
                  flow.hasNonNull("period") ? flow.get("period").asText() : null)
              : null);
    }
  }

  private void table(Book book, Consumer<Fault> notes) {
    book.notes().forEach(notes);
    boolean found = false;
    for (Sheet sheet : book.sheets()) {
      for (int r = 0; r < sheet.rows().size(); r++) {
        Map<String, Cell> header = new HashMap<>();
        sheet
            .rows()
            .get(r)
            .forEach(cell -> header.putIfAbsent(CellText.key(UnitText.without(cell.name())), cell));
        if (header.keySet().containsAll(HEADINGS.subList(0, 3))) {
          rows(sheet, header, sheet.rows().subList(r + 1, sheet.rows().size()));
          sheet.rows().get(r).stream()
              .filter(cell -> HEADINGS.stream().map(header::get).noneMatch(cell::equals))
              .forEach(
                  cell ->
                      notes.accept(
                          new Fault(
                              sheet.place(cell.row(), cell.column(), cell.name()),
                              "this column is not used")));
          found = true;
          break;
        }
      }
    }
    if (!found) {
      faults.add("", "a plan's table needs columns that are headed from, to and flow");
    }
  }

  private void rows(Sheet sheet, Map<String, Cell> header, List<List<Cell>> rows) {
    Cell amounts = requireNonNull(header.get("flow"));
    List<Integer> numbers = rows.stream().map(row -> row.get(0).row()).toList();
    NumberStyle style = new NumberStyle(sheet.commaSeparated());
    numbers.stream()
        .flatMap(row -> Stream.ofNullable(sheet.at(row, amounts.column())))
        .filter(cell -> cell.number() == null)
        .forEach(cell -> style.observe(cell.text()));
    double factor = factor(sheet, amounts);
    for (int row : numbers) {
      UnaryOperator<String> text =
          heading ->
              Optional.ofNullable(header.get(heading))
                  .map(cell -> sheet.text(row, cell.column()))
                  .orElse("");
      Cell cell = sheet.at(row, amounts.column());
      try {
        if (cell != null) {
          String period = text.apply("period");
          add(
              sheet.place(row),
              new Flow(
                  text.apply("from"),
                  text.apply("to"),
                  factor * amount(cell, style),
                  period.isEmpty() ? null : period));
        }
      } catch (IllegalArgumentException e) {
        faults.add(
            sheet.place(row, amounts.column(), amounts.name()), String.valueOf(e.getMessage()));
      }
    }
  }

  private static double amount(Cell cell, NumberStyle style) {
    if (cell.problem() != null || NumberStyle.isPercent(cell.text())) {
      throw new IllegalArgumentException(
          requireNonNullElse(cell.problem(), "a flow is an amount, not a percentage"));
    }
    return cell.number() != null ? cell.number() : style.value(cell.text(), Field.MIN);
  }

  /** How many of the instance's units of flow one of the heading's is. */
  private double factor(Sheet sheet, Cell heading) {
    String unit = UnitText.of(heading.name());
    String own = instance.units().flow();
    OptionalDouble ratio =
        unit.isEmpty() || (own.isEmpty() && !unit.equals("%"))
            ? OptionalDouble.of(1)
            : UnitText.ratio(own, unit);
    if (ratio.isEmpty()) {
      faults.add(
          sheet.place(heading.row(), heading.column(), heading.name()),
          unit
              + " cannot be converted to the network's amounts"
              + (own.isEmpty() ? "" : " in " + own));
    }
    return ratio.orElse(1);
  }

  private void add(String place, @Nullable Flow flow) {
    if (flow == null || flow.from() == null || flow.to() == null) {
      faults.add(place, "a flow needs 'from', 'to' and a number under 'flow'");
      return;
    }
    Optional<String> absence = absence(flow);
    if (absence.isPresent() && gone == null) {
      faults.add(place, absence.get());
    } else if (!(flow.flow() >= 0 && flow.flow() <= SizeLimits.MAGNITUDE)) {
      faults.add(
          place,
          "the flow " + flow.label() + " cannot be " + (flow.flow() < 0 ? "negative" : "so large"));
    } else if (absence.isEmpty() && !seen.add(topology.position(flow))) {
      faults.add(place, "the flow " + flow.label() + " is given twice");
    } else if (flow.flow() > 0) {
      absence.ifPresent(message -> requireNonNull(gone).add(new Fault(place, message)));
      flows.add(flow);
    }
  }

  /** Why the instance does not have a flow. */
  private Optional<String> absence(Flow flow) {
    for (String node : List.of(flow.from(), flow.to())) {
      if (topology.node(node) < 0) {
        return Optional.of(
            "no node '"
                + node
                + "'"
                + Words.suggestion(node, topology.nodes.stream().map(Item::id).toList()));
      }
    }
    if (topology.arcBetween(flow.from(), flow.to()) < 0) {
      return Optional.of("the network has no connection " + flow.from() + " → " + flow.to());
    }
    if (topology.position(flow) < 0) {
      return Optional.of(
          flow.period() == null
              ? "the network has periods, so " + flow.label() + " needs one"
              : "no period '"
                  + flow.when()
                  + "'"
                  + Words.suggestion(flow.when(), instance.periods()));
    }
    return Optional.empty();
  }
}
