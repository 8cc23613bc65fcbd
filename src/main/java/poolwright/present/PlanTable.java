package poolwright.present;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The tables of a plan, in order. Each is a sheet of the workbook, a part of a shared report and a
 * tab of the run's page. {@link PlanTables} defines their columns.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum PlanTable {
  FLOWS("Flows", PlanTables::flows),
  UNIT_COSTS("Cost per unit", PlanTables::unitCosts, plan -> plan.aim().leastCost()),
  STOCKS("Stocks", PlanTables::stocks, plan -> !plan.report().stocks().isEmpty()),
  PROCESSES("Processes", PlanTables::processes, plan -> !plan.instance().processes().isEmpty()),
  POOL_RECIPES("Pool recipes", PlanTables::poolRecipes),
  PRODUCT_RECIPES("Product recipes", PlanTables::productRecipes),
  QUALITIES("Qualities", PlanTables::qualities),
  CAPACITY("Capacity", PlanTables::capacity),
  ;

  private final String title;
  private final Function<PlanTables, Table<?>> definition;
  private final Predicate<PlanTables> applies;

  PlanTable(String title, Function<PlanTables, Table<?>> definition) {
    this(title, definition, plan -> true);
  }

  PlanTable(
      String title, Function<PlanTables, Table<?>> definition, Predicate<PlanTables> applies) {
    this.title = title;
    this.definition = definition;
    this.applies = applies;
  }

  /** Those that apply to the plan. */
  public static List<PlanTable> all(PlanTables plan) {
    return Arrays.stream(values()).filter(table -> table.applies.test(plan)).toList();
  }

  public String title() {
    return title;
  }

  public Table<?> of(PlanTables plan) {
    return definition.apply(plan).named(title);
  }
}
