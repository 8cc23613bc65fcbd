package poolwright.ui.reading;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.model.validate.Validator;
import poolwright.server.web.Refusal;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Edit;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.NumberStyle;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** Takes what a file lacks of a product: its name, its amount, its price and its limits. */
final class ProductDialog {
  private static final int MAX_QUALITIES = 60;

  private final Instance soFar;
  private final ComboBox<String> name = new ComboBox<>("Product");
  private final Checkbox totals =
      new Checkbox("The limits are totals, such as a day's need, and not levels");
  private final Map<Slot, TextField> fields = new LinkedHashMap<>();

  private ProductDialog(Instance soFar) {
    this.soFar = soFar;
  }

  static void open(Instance soFar, Consumer<Edit> edited) {
    ProductDialog dialog = new ProductDialog(soFar);
    Form.dialog(
        "Type a product", "Use these", () -> edited.accept(dialog.edit()), dialog.content());
  }

  private Component content() {
    List<String> products = soFar.products().stream().map(Item::id).toList();
    name.setItems(products);
    name.setAllowCustomValue(true);
    name.addCustomValueSetListener(typed -> name.setValue(typed.getDetail().strip()));
    name.setHelperText("Pick one to change it, or type a new name.");
    PlainTable limits = new PlainTable("Limits", List.of("Quality", "Min", "Max"));
    soFar.qualities().stream()
        .limit(MAX_QUALITIES)
        .forEach(
            quality ->
                limits.row(
                    "",
                    List.of(
                        new Span(Units.headed(quality, soFar.units().ofQuality(quality))),
                        field(new Slot(Field.QUALITY_MIN, quality), ""),
                        field(new Slot(Field.QUALITY_MAX, quality), ""))));
    Div amounts =
        Ui.row(
            field(Slot.of(Field.MIN), "Make at least"),
            field(Slot.of(Field.MAX), "Make at most"),
            field(Slot.of(Field.PRICE), "Price, if it is sold"));
    name.addValueChangeListener(change -> fill());
    totals.addValueChangeListener(change -> fill());
    name.setValue(products.stream().findFirst().orElse("Mix"));
    totals.setValue(
        entry().values().keySet().stream()
            .anyMatch(slot -> slot.field().measure() == Measure.CONTENT));
    return Ui.stack(name, amounts, totals, limits.framed());
  }

  private TextField field(Slot slot, String label) {
    TextField field = new TextField(label);
    if (label.isEmpty()) {
      field.setAriaLabel(slot.label());
    }
    field.setWidth("9rem");
    fields.put(slot, field);
    return field;
  }

  private Item entry() {
    String id = requireNonNullElse(name.getValue(), "");
    return soFar.products().stream()
        .filter(product -> product.id().equals(id))
        .findFirst()
        .orElse(new Item(Part.PRODUCT, id, "", Map.of()));
  }

  private Slot meant(Slot slot) {
    return totals.getValue() && slot.field().perQuality()
        ? new Slot(slot.field().isMinimum() ? Field.AMOUNT_MIN : Field.AMOUNT_MAX, slot.quality())
        : slot;
  }

  /** What has been typed stays, where the product has nothing of its own. */
  private void fill() {
    Item product = entry();
    fields.forEach(
        (slot, field) ->
            Optional.ofNullable(product.values().get(meant(slot)))
                .ifPresentOrElse(
                    value -> field.setValue(Words.exact(value)),
                    () -> {
                      if (soFar.products().stream()
                          .anyMatch(other -> other.id().equals(product.id()))) {
                        field.clear();
                      }
                    }));
  }

  /** Only what differs is typed, so that the rest goes on coming from the file. */
  private Edit edit() {
    Item product = entry();
    Validator.nameFault(product.id())
        .ifPresent(
            fault -> {
              throw Refusal.invalid(Words.capitalised(fault) + ".");
            });
    Block listed = Block.listing(Block.Kind.PRODUCT, Axis.of(product.id()));
    Map<Slot, Double> typed = new LinkedHashMap<>();
    Map<Slot, String> percentages = new HashMap<>();
    fields.forEach(
        (slot, field) -> {
          if (NumberStyle.isPercent(field.getValue())) {
            percentages.put(meant(slot), field.getValue().strip());
          }
          try {
            typed.put(meant(slot), NumberStyle.typed(field.getValue(), meant(slot).field()));
          } catch (IllegalArgumentException e) {
            throw Refusal.invalid(Words.capitalised(slot.label()) + ": " + e.getMessage() + ".");
          }
        });
    // One cell may have given both sides, so both are typed if either is.
    Set<List<Object>> changed =
        typed.keySet().stream()
            .filter(slot -> !Double.valueOf(product.get(slot)).equals(typed.get(slot)))
            .map(ProductDialog::pair)
            .collect(Collectors.toSet());
    typed.keySet().removeIf(slot -> !changed.contains(pair(slot)));
    return new Edit(
        null,
        Stream.concat(
                Stream.of(listed),
                typed.entrySet().stream()
                    .map(
                        figure ->
                            listed.giving(
                                figure.getKey(),
                                percentages.containsKey(figure.getKey())
                                    ? Values.of(percentages.get(figure.getKey()))
                                    : Double.isFinite(figure.getValue())
                                        ? Values.of(figure.getValue())
                                        : Values.of("-"))))
            .toList());
  }

  private static List<Object> pair(Slot slot) {
    return List.of(slot.field().measure(), slot.quality());
  }
}
