package poolwright.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Topology;
import poolwright.model.text.Words;

/** Writes a network as some planner might have laid it out. */
final class OwnLayouts {
  private final Random random;
  private final Instance instance;
  private final XSSFWorkbook book = new XSSFWorkbook();
  private final boolean oneSheet;
  private int nextRow;

  /** Levels are written in per cent, and limits in a unit that is this many times smaller. */
  private final int limitScale;

  private OwnLayouts(Instance instance, long seed) {
    this.instance = instance;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    oneSheet = random.nextInt(3) == 0;
    limitScale = pick(1, 1, 10, 10_000);
  }

  static byte[] workbook(Instance instance, long seed) throws IOException {
    OwnLayouts layout = new OwnLayouts(instance, seed);
    layout.sources();
    layout.pools();
    layout.products();
    layout.arcs();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    layout.book.write(out);
    return out.toByteArray();
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Object limit(double value, String unit) {
    return Double.isFinite(value)
        ? (unit.isEmpty() ? (Object) value : Words.exact(value) + unit)
        : pick("", "-", "n/a", "no limit");
  }

  private static List<Object> row(Object... cells) {
    return new ArrayList<>(Arrays.asList(cells));
  }

  private void sources() {
    List<Object> header =
        row(
            pick("Name", "Ingredient", "Raw material", "Crude"),
            pick("Cost", "Price", "Purchase price", "Unit cost (€/t)", "€/t"),
            pick("Max", "Stock", "Available (t)", "Max supply"));
    instance
        .qualities()
        .forEach(quality -> header.add(quality + (limitScale > 1 ? pick(" (%)", " %") : "")));
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    String unit = pick("", "", " t");
    for (Item source : instance.sources()) {
      rows.add(row(source.id(), source.cost(), limit(source.flow().max(), unit)));
      instance.qualities().forEach(quality -> rows.get(rows.size() - 1).add(source.level(quality)));
    }
    write(
        pick("Sources", "Ingredients", "Raw materials", "Components March"),
        random.nextInt(4) == 0 ? transposed(rows) : rows);
  }

  private void pools() {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(row(pick("Name", "Tank", "Silo"), pick("Max", "Capacity", "Size (t)"))));
    instance.pools().forEach(pool -> rows.add(row(pool.id(), limit(pool.flow().max(), ""))));
    write(pick("Pools", "Tanks", "Silos", "Stockpiles"), rows);
  }

  private void products() {
    String unit = limitScale == 1 ? "" : limitScale == 10 ? "g/kg" : "ppm";
    String bracket = unit.isEmpty() ? "" : " (" + unit + ")";
    int style = random.nextInt(5);
    List<Object> above = row("", "", "");
    List<Object> header =
        row(
            pick("Name", "Product", "Grade"),
            pick("Price", "Selling price", "Revenue"),
            pick("Max", "Max demand", "Demand", "Maximum sales"));
    for (String quality : instance.qualities()) {
      switch (style) {
        case 0 -> header.addAll(List.of(quality + " min" + bracket, quality + " max" + bracket));
        case 1 -> header.addAll(List.of(quality + " ≥" + bracket, "Upper " + quality + bracket));
        case 2 -> header.add(quality + pick("", " spec", " limits") + bracket);
        case 3 -> {
          above.addAll(List.of(quality + bracket, ""));
          header.addAll(List.of("Min", "Max"));
        }
        default -> {}
      }
    }
    List<List<Object>> rows =
        new ArrayList<>(style == 3 ? List.of(above, header) : List.of(header));
    List<List<Object>> specifications =
        new ArrayList<>(
            List.of(
                row(
                    "Product",
                    pick("Quality", "Property", "Nutrient"),
                    "Unit",
                    pick("Min", "Lower"),
                    pick("Max", "Upper"))));
    for (Item product : instance.products()) {
      List<Object> row = row(product.id(), product.price(), product.flow().max());
      for (String quality : instance.qualities()) {
        double min = product.specification(quality).min() * limitScale;
        double max = product.specification(quality).max() * limitScale;
        if (style == 2) {
          row.add(
              Double.isFinite(min)
                  ? Words.exact(min) + pick(" - ", " to ", " – ") + Words.exact(max)
                  : pick("<= ", "≤ ", "max ", "<") + Words.exact(max));
        } else if (style < 4) {
          row.addAll(List.of(limit(min, ""), max));
        }
        specifications.add(row(product.id(), quality, unit, limit(min, ""), max));
      }
      rows.add(row);
    }
    write(
        pick("Products", "Grades", "Blends", "Finished feeds"),
        style != 3 && random.nextInt(4) == 0 ? transposed(rows) : rows);
    if (style == 4) {
      write(pick("Specs", "Specifications", "Limits"), specifications);
    }
  }

  private void arcs() {
    List<List<Object>> rows = new ArrayList<>();
    if (random.nextBoolean()) {
      rows.add(pick(row("From", "To"), row("Origin", "Destination")));
      instance.arcs().forEach(arc -> rows.add(row(arc.from(), arc.to())));
    } else {
      Topology topology = new Topology(instance);
      List<Item> heads = topology.nodes.subList(topology.firstPool, topology.nodes.size());
      Object tick = pick("x", "X", "yes", 1.0);
      Object blank = pick("", "-", 0.0);
      rows.add(row(pick("", "From \\ To", "from/to")));
      heads.forEach(head -> rows.get(0).add(head.id()));
      for (Item tail : topology.nodes.subList(0, topology.firstProduct)) {
        rows.add(row(tail.id()));
        heads.forEach(
            head ->
                rows.get(rows.size() - 1)
                    .add(topology.arcBetween(tail.id(), head.id()) < 0 ? blank : tick));
      }
    }
    write(pick("Arcs", "Connections", "Routes", "Piping"), rows);
  }

  private static List<List<Object>> transposed(List<List<Object>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .mapToObj(c -> rows.stream().map(row -> row.get(c)).toList())
        .toList();
  }

  private void write(String title, List<List<Object>> rows) {
    Sheet sheet =
        !oneSheet
            ? book.createSheet(title)
            : book.getNumberOfSheets() == 0 ? book.createSheet("Plan") : book.getSheetAt(0);
    int left = random.nextInt(2);
    nextRow = (oneSheet ? nextRow + 1 : 0) + random.nextInt(2);
    if (oneSheet || random.nextInt(3) == 0) {
      sheet.createRow(nextRow++).createCell(left).setCellValue(title);
    }
    for (List<Object> cells : rows) {
      var row = sheet.createRow(nextRow++);
      for (int c = 0; c < cells.size(); c++) {
        if (cells.get(c) instanceof Double number) {
          row.createCell(left + c).setCellValue(number);
        } else {
          row.createCell(left + c).setCellValue(cells.get(c).toString());
        }
      }
    }
  }
}
