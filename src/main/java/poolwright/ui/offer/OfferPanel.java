package poolwright.ui.offer;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import poolwright.insight.offer.Appraisal;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.server.instances.Instances;
import poolwright.server.runs.Offers;
import poolwright.server.runs.RunState;
import poolwright.server.runs.Studies;
import poolwright.server.web.Inputs;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.FigureText;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.RunBadge;

/** An instance's offers, and the form for a new one. */
public final class OfferPanel {
  private OfferPanel() {}

  public static Component of(Screen screen, Instances.InstanceInfo info, Instance instance) {
    Units units = instance.units();
    DataTable<Studies.StudyInfo> table =
        new DataTable<Studies.StudyInfo>("Offers")
            .part(
                "Lot",
                study -> Ui.link(requireNonNull(study.offer()).name(), Links.offer(study.id())))
            .part("Status", study -> status(study, info.revision(), instance))
            .number(
                Units.headed("Amount", units.flow()),
                study -> requireNonNull(study.offer()).amount())
            .number(
                Units.headed("Asked", units.price()),
                study -> requireNonNull(study.offer()).price(),
                Words::money)
            .number(
                Units.headed("Worth up to", units.price()),
                study ->
                    Optional.ofNullable(study.appraisal()).map(Appraisal::breakEven).orElse(null),
                Words::money)
            .number("Revision", study -> (double) study.revision())
            .time("Entered", study -> Ui.time(study.createdAt()));
    Div panel =
        Ui.stack(
            new Pager<>(
                table,
                (cursor, size) ->
                    screen.services().offers().list(screen.actor(), info.id(), cursor, size),
                () ->
                    Ui.empty(
                        "No offers yet",
                        "Enter a lot that a trader offers, to learn the most that it is worth paying.")));
    if (screen.canEdit() && !info.archived()) {
      panel.add(Ui.row(Ui.button("New offer", () -> ask(screen, info.id(), instance))));
    }
    return panel;
  }

  private static Component status(Studies.StudyInfo study, int revision, Instance latest) {
    if (requireNonNull(study.offer()).isIn(latest)) {
      return Ui.badge("good", "Accepted");
    }
    if (study.state() != RunState.FINISHED) {
      return RunBadge.of(study.state());
    }
    return study.revision() == revision
        ? Ui.badge("plain", "Open")
        : Ui.badge("warn", "Out of date");
  }

  private static void ask(Screen screen, UUID instanceId, Instance instance) {
    Units units = instance.units();
    TextField name = Form.field("Name of the lot", "");
    name.setAutofocus(true);
    ComboBox<Item> like = new ComboBox<>("Used like", instance.sources());
    like.setItemLabelGenerator(Item::id);
    like.setHelperText(
        "It may go wherever that source may, and the two share that source's maximum in each blend.");
    NumberInput amount = new NumberInput(Units.headed("Amount", units.flow()), null);
    NumberInput price = new NumberInput(Units.headed("Price asked", units.price()), null);
    price.setPlaceholder("not known");
    Map<String, NumberInput> levels = new LinkedHashMap<>();
    instance
        .qualities()
        .forEach(
            quality ->
                levels.put(
                    quality,
                    new NumberInput(Units.headed(quality, units.ofQuality(quality)), null)));
    Div analysis =
        Ui.stack(
            Ui.text("strong", "Its analysis"),
            Ui.hint("A level that you leave empty is that of the source that it is used like."),
            Ui.box("field-grid", levels.values().toArray(Component[]::new)));
    analysis.setVisible(!levels.isEmpty());
    like.addValueChangeListener(
        change ->
            levels.forEach(
                (quality, field) ->
                    field.setPlaceholder(
                        like.isEmpty()
                            ? ""
                            : FigureText.of(
                                like.getValue(),
                                new Slot(Field.QUALITY, quality),
                                instance.periods(),
                                Words::figure))));
    Form.dialog(
        "What is this lot worth?",
        "Work it out",
        () -> {
          Map<String, Double> given = new LinkedHashMap<>();
          levels.forEach(
              (quality, field) -> field.number().ifPresent(level -> given.put(quality, level)));
          Ui.go(
              Links.offer(
                  screen
                      .services()
                      .offers()
                      .appraise(
                          screen.actor(),
                          instanceId,
                          new Offers.OfferRequest(
                              name.getValue(),
                              Inputs.required(like.getValue(), "source that it is used like").id(),
                              amount.required(),
                              given,
                              price.number().orElse(null),
                              null))
                      .id()));
        },
        name,
        like,
        Ui.box("field-grid", amount, price),
        analysis);
  }
}
