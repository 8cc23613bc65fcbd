package poolwright.ui.report;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.server.VaadinSession;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Lineage;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.present.BatchScope;
import poolwright.present.BatchSheet;
import poolwright.server.reports.PdfFonts;
import poolwright.server.runs.Mixer;
import poolwright.server.web.Refusal;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Ui;

/** Asks how a batch sheet is to be laid out, and downloads it. */
public final class BatchSheetDialog {
  private static final String LAST_BATCH = "mixer's batch in ";

  private BatchSheetDialog() {}

  public static void open(Screen screen, Instance instance, Function<Mixer, BatchSheet> sheet) {
    open(screen, instance, BatchScope.printable(instance), sheet);
  }

  /** The same, with a part of the plan chosen at first. */
  public static void open(
      Screen screen, Instance instance, BatchScope first, Function<Mixer, BatchSheet> sheet) {
    ComboBox<String> product =
        new ComboBox<>("Product", instance.products().stream().map(Item::id).toList());
    product.setPlaceholder("Every product");
    product.setClearButtonVisible(true);
    product.setValue(first.product().isEmpty() ? null : first.product());
    product.setVisible(instance.products().size() > 1);
    Set<String> sites = new Lineage(instance).sites();
    Select<String> site =
        Ui.select(
            "Site",
            Stream.concat(Stream.of(""), sites.stream()).toList(),
            name -> name.isEmpty() ? "Every site" : name);
    site.setVisible(sites.size() > 1);
    Select<String> period = Ui.periods(instance.periods());
    period.setValue(first.period());
    period.setVisible(instance.periods().size() > 1);
    String unit = instance.units().flow();
    NumberInput batch = new NumberInput(Units.headed("The mixer's batch", unit), null);
    batch.setHelperText("Leave it empty for the whole amount of each blend.");
    batch.setValueChangeMode(ValueChangeMode.EAGER);
    Checkbox money = new Checkbox("Print the " + Objective.of(instance).noun());
    Div link = Ui.row();
    // A new link for each layout, so that one is never followed before the server knows its layout.
    Runnable offer =
        () -> {
          link.removeAll();
          try {
            Mixer mixer =
                new Mixer(
                    batch.number().orElse(null),
                    money.getValue(),
                    BatchScope.of(product.getValue(), site.getValue(), period.getValue()));
            VaadinSession.getCurrent().setAttribute(LAST_BATCH + unit, mixer.batch());
            link.add(
                Ui.download(
                    mixer.batch() == null
                        ? "Download the PDF"
                        : "Download the PDF for batches of "
                            + instance.units().amount(mixer.batch()),
                    () -> screen.services().reportFiles().download(sheet.apply(mixer))));
          } catch (Refusal refusal) {
            link.add(Ui.notice("bad", new Span(refusal.getMessage())));
          }
        };
    batch.set((Double) VaadinSession.getCurrent().getAttribute(LAST_BATCH + unit));
    Stream.<HasValue<?, ?>>of(product, site, period, batch, money)
        .forEach(field -> field.addValueChangeListener(change -> offer.run()));
    offer.run();
    String warning =
        PdfFonts.warning(
            instance.name()
                + instance.qualities()
                + instance.periods()
                + instance.nodes().stream().map(Item::id).toList());
    Form.show("Batch sheet", product, site, period, batch, money, link, Ui.hint(warning));
  }
}
