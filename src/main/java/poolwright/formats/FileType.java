package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import java.util.stream.Stream;
import poolwright.formats.template.InstanceTables;
import poolwright.model.Instance;
import poolwright.present.BatchScope;
import poolwright.present.BatchSheet;
import poolwright.present.PlanTables;
import poolwright.present.Spreadsheets;
import poolwright.present.Table;
import poolwright.solver.Method;
import poolwright.solver.Result;

/** The kinds of file that instances and plans are saved as. */
public enum FileType {
  JSON("JSON", "application/json"),
  CSV("CSV", "text/csv; charset=utf-8"),
  XLSX("Excel", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
  LP("LP", "text/plain; charset=utf-8");

  private final String label;
  private final String mediaType;

  FileType(String label, String mediaType) {
    this.label = label;
    this.mediaType = mediaType;
  }

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return label;
  }

  public String mediaType() {
    return mediaType;
  }

  /** The instance in this form. An LP file holds the model that the method would solve. */
  public byte[] write(Instance instance, Method model) {
    return switch (this) {
      case JSON -> InstanceJson.write(instance).getBytes(UTF_8);
      case CSV -> Spreadsheets.csv(new InstanceTables(instance).single());
      case XLSX -> Spreadsheets.workbook(new InstanceTables(instance).sheets());
      case LP -> LpFile.write(instance, model).getBytes(UTF_8);
    };
  }

  public byte[] write(Instance instance, Result result) {
    return write(instance, result, LocalDate.now(ZoneId.systemDefault()).toString());
  }

  /** The byline heads a workbook's batch sheet. */
  public byte[] write(Instance instance, Result result, String byline) {
    return switch (this) {
      case JSON -> Json.pretty(result).getBytes(UTF_8);
      case CSV -> Spreadsheets.csv(PlanTables.flowsOf(result.plan(), "").sheet());
      case XLSX -> workbook(instance, result, byline);
      case LP -> throw new IllegalArgumentException("a plan can be saved as json, csv or xlsx");
    };
  }

  private static byte[] workbook(Instance instance, Result result, String byline) {
    if (!result.status().hasPlan()) {
      return Spreadsheets.workbook(
          PlanTables.workbook(instance, result).stream().map(Table::sheet).toList());
    }
    PlanTables plan = PlanTables.of(instance, result);
    return Spreadsheets.workbook(
        BatchSheet.of(plan, result, BatchScope.printable(instance), byline),
        Stream.concat(plan.workbook(result).stream(), Stream.of(plan.purchases()))
            .map(Table::sheet)
            .toList());
  }

  /** A filled-in workbook to start from. */
  public static byte[] template() {
    return Spreadsheets.workbook(new InstanceTables(Example.TWO_FUELS.instance()).template());
  }
}
