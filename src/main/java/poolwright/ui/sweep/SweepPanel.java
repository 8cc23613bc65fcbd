package poolwright.ui.sweep;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import java.util.List;
import java.util.UUID;
import poolwright.instances.Instances;
import poolwright.network.Address;
import poolwright.network.Entry;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Slot;
import poolwright.network.Words;
import poolwright.runs.Studies;
import poolwright.solver.Options;
import poolwright.solver.PlanCleaner;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.RunBadge;
import poolwright.web.Inputs;

/** An instance's what-if sweeps, and the form for a new one. */
public final class SweepPanel {
  private SweepPanel() {}

  public static Component of(Screen screen, Instances.InstanceInfo info, Instance instance) {
    DataTable<Studies.StudyInfo> table =
        new DataTable<Studies.StudyInfo>("Sweeps")
            .part("Sweep", study -> Ui.link(SweepScreen.title(study), Links.sweep(study.id())))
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
                        "No sweeps yet",
                        "A sweep varies one number, and shows how the profit and the plan respond.")));
    if (screen.canEdit() && !info.archived()) {
      panel.add(Ui.row(Ui.button("New sweep", () -> ask(screen, info.id(), instance))));
    }
    return panel;
  }

  private static void ask(Screen screen, UUID instanceId, Instance instance) {
    ComboBox<Entry> item = new ComboBox<>("Node or arc", Entry.all(instance));
    item.setItemLabelGenerator(Entry::label);
    Select<Slot> slot = Ui.select("Number to vary", List.<Slot>of(), Slot::title);
    NumberField low = new NumberField("From");
    NumberField high = new NumberField("To");
    NumberField steps = Form.number("Steps", 20);
    NumberField seconds = Form.seconds("Time limit in all", Options.DEFAULT_TIME_LIMIT);
    item.addValueChangeListener(
        change ->
            item.getOptionalValue()
                .ifPresent(
                    entry -> {
                      List<Slot> slots = Slot.of(entry.part(), instance.qualities());
                      slot.setItems(slots);
                      slot.setValue(slots.get(0));
                    }));
    slot.addValueChangeListener(
        change ->
            slot.getOptionalValue()
                .ifPresent(
                    chosen -> {
                      double now = item.getValue().get(chosen);
                      slot.setHelperText("Now " + Words.exact(now));
                      low.setValue(
                          Double.isFinite(now)
                              ? PlanCleaner.rounded(now - Math.abs(now) / 2)
                              : null);
                      high.setValue(
                          Double.isFinite(now) && now != 0
                              ? PlanCleaner.rounded(now + Math.abs(now) / 2)
                              : null);
                    }));
    item.setValue(Entry.of(instance.sources().get(0)));
    Form.dialog(
        "What if one number changed?",
        "Sweep",
        () -> {
          Address address =
              Address.of(
                  Figure.of(Inputs.required(item.getValue(), "node or arc"), slot.getValue()));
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
                              Form.value(low),
                              Form.value(high),
                              (int) Form.value(steps),
                              Form.value(seconds)))
                      .id()));
        },
        item,
        slot,
        Ui.row(low, high),
        Ui.row(steps, seconds));
  }
}
