package poolwright.ui.sweep;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.insight.study.Sweep;
import poolwright.model.Address;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Objective;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.server.instances.Instances;
import poolwright.server.runs.Studies;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.solver.Options;
import poolwright.solver.network.PlanCleaner;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.FigureText;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.RunBadge;

/** An instance's what-if sweeps, and the form for a new one. */
public final class SweepPanel {
  private SweepPanel() {}

  public static Component of(Screen screen, Instances.InstanceInfo info, Instance instance) {
    DataTable<Studies.StudyInfo> table =
        new DataTable<Studies.StudyInfo>("What-ifs")
            .part("What if", study -> Ui.link(SweepScreen.title(study), Links.sweep(study.id())))
            .text("Range", SweepScreen::range)
            .part("State", study -> RunBadge.of(study.state()))
            .number("Revision", study -> (double) study.revision())
            .time("Asked", study -> Ui.time(study.createdAt()));
    Div panel =
        Ui.stack(
            new Pager<>(
                table,
                (cursor, size) ->
                    screen.services().studies().sweeps(screen.actor(), info.id(), cursor, size),
                () ->
                    Ui.empty(
                        "No what-ifs yet",
                        "A what-if varies one number, and shows how the "
                            + Objective.of(instance).noun()
                            + " and the plan respond.")));
    if (screen.canEdit() && !info.archived()) {
      panel.add(Ui.row(Ui.button("New what-if", () -> ask(screen, info.id(), instance))));
    }
    return panel;
  }

  private static void ask(Screen screen, UUID instanceId, Instance instance) {
    Families families = new Families(instance);
    ComboBox<Item> item =
        new ComboBox<>(
            instance.yields().isEmpty() ? "Node or connection" : "Node, connection or yield",
            Stream.concat(families.shared().stream(), instance.items().stream()).toList());
    item.setItemLabelGenerator(
        entry ->
            entry.label()
                + (entry.part() == Part.GROUP || entry.part() == Part.YIELD
                    ? " (" + entry.part().noun() + ")"
                    : families.isShared(entry.key()) ? " (family)" : ""));
    Select<String> period = Ui.periods(instance.periods());
    period.setVisible(!instance.periods().isEmpty());
    Select<Slot> slot =
        Ui.select(
            "Number to vary",
            List.<Slot>of(),
            column -> FigureText.heading(column, instance.units()));
    NumberInput low = new NumberInput("From", null);
    NumberInput high = new NumberInput("To", null);
    NumberInput steps = new NumberInput("Steps", 20.0);
    NumberInput seconds = Form.seconds("Time limit in all", Options.DEFAULT_TIME_LIMIT);
    item.addValueChangeListener(
        change ->
            item.getOptionalValue()
                .ifPresent(
                    entry -> {
                      // Rules are offered where the item has them.
                      Set<Slot> used =
                          entry.values().keySet().stream()
                              .map(Slot::column)
                              .collect(Collectors.toSet());
                      List<Slot> slots =
                          Slot.all(entry.part(), instance, List.of(entry)).stream()
                              .filter(
                                  column ->
                                      column.field().isNumber()
                                          && (Field.of(entry.part()).contains(column.field())
                                              || used.contains(column)))
                              .toList();
                      slot.setItems(slots);
                      slot.setValue(slots.get(0));
                    }));
    Runnable suggest =
        () ->
            slot.getOptionalValue()
                .filter(chosen -> !item.isEmpty())
                .ifPresent(
                    chosen -> {
                      period.setEnabled(chosen.field().perPeriod());
                      double scale = SweepScreen.scale(chosen.field());
                      String unit = scale == 1 ? "" : "%";
                      low.setLabel(Units.headed("From", unit));
                      high.setLabel(Units.headed("To", unit));
                      DoubleFunction<String> shown =
                          value ->
                              Double.isFinite(value)
                                  ? Words.figure(PlanCleaner.rounded(scale * value)) + unit
                                  : Words.figure(value);
                      double now =
                          item.getValue()
                              .get(
                                  chosen.in(
                                      period.getValue().isEmpty()
                                          ? instance.horizon().get(0)
                                          : period.getValue()));
                      slot.setHelperText(
                          "Now "
                              + (period.getValue().isEmpty() && item.getValue().varies(chosen)
                                  ? FigureText.of(
                                      item.getValue(), chosen, instance.periods(), shown)
                                  : shown.apply(now)));
                      if (chosen.field() == Field.CONFIDENCE || chosen.field() == Field.YIELD) {
                        boolean chance = chosen.field() == Field.CONFIDENCE;
                        low.set(
                            chance ? 50 : Double.isNaN(now) ? 0 : PlanCleaner.rounded(0.9 * now));
                        high.set(
                            chance ? 99 : Double.isNaN(now) ? 1 : PlanCleaner.rounded(1.1 * now));
                        return;
                      }
                      low.set(
                          Double.isFinite(now)
                              ? PlanCleaner.rounded(scale * (now - Math.abs(now) / 2))
                              : null);
                      high.set(
                          Double.isFinite(now) && now != 0
                              ? PlanCleaner.rounded(
                                  scale
                                      * Math.min(
                                          now + Math.abs(now) / 2,
                                          chosen.field().measure() == Measure.SHARE
                                              ? 1
                                              : Double.POSITIVE_INFINITY))
                              : null);
                      Sweep.betweenTiers(item.getValue(), chosen)
                          .ifPresent(
                              range -> {
                                low.set(range.min());
                                high.set(range.max());
                              });
                      if (chosen.field().measure() == Measure.COUNT) {
                        low.set(Math.max(0, now - 2));
                        high.set(now + 2);
                      }
                    });
    slot.addValueChangeListener(change -> suggest.run());
    period.addValueChangeListener(change -> suggest.run());
    item.setValue(instance.sources().get(0));
    Form.dialog(
        "What if one number changed?",
        "Work it out",
        () -> {
          Address address =
              Address.of(
                  Figure.of(
                      Inputs.required(item.getValue(), "node or connection"),
                      slot.getValue().in(period.isEnabled() ? period.getValue() : "")));
          double scale = SweepScreen.scale(slot.getValue().field());
          if (scale != 1 && (low.required() < 0 || high.required() > scale)) {
            throw Refusal.invalid("Give it in per cent, from 0 to 100.");
          }
          Ui.go(
              Links.sweep(
                  screen
                      .services()
                      .studies()
                      .sweep(
                          screen.actor(),
                          instanceId,
                          new Studies.SweepRequest(
                              address.id(),
                              address.from(),
                              address.to(),
                              address.field(),
                              address.group(),
                              address.period(),
                              address.process(),
                              address.feed(),
                              PlanCleaner.rounded(low.required() / scale),
                              PlanCleaner.rounded(high.required() / scale),
                              (int) steps.required(),
                              seconds.required()))
                      .id()));
        },
        item,
        slot,
        period,
        Ui.row(low, high),
        Ui.row(steps, seconds));
  }
}
