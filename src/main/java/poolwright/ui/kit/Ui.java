package poolwright.ui.kit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ItemLabelGenerator;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.contextmenu.SubMenu;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.menubar.MenuBar;
import com.vaadin.flow.component.menubar.MenuBarVariant;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.server.streams.DownloadHandler;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Notation;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.server.web.Download;
import poolwright.server.web.Refusal;

/** The small pieces that screens are made of. Text always goes in as text, never as markup. */
public final class Ui {
  private Ui() {}

  public static Div box(String className, Component... children) {
    Div box = new Div(children);
    box.setClassName(className);
    return box;
  }

  public static Span text(String className, String text) {
    Span span = new Span(text);
    span.setClassName(className);
    return span;
  }

  public static Paragraph hint(String text) {
    Paragraph hint = new Paragraph(text);
    hint.setClassName("hint");
    return hint;
  }

  public static Div row(Component... children) {
    return box("row", children);
  }

  public static Div stack(Component... children) {
    return box("stack", children);
  }

  /** Side by side where there is room. */
  public static Div columns(Component... children) {
    return box("columns", children);
  }

  public static Div card(String title, Component... children) {
    Div card = box("card", new H2(title));
    card.add(children);
    return card;
  }

  /** What stands where there is nothing yet, with the way to get something. */
  public static Div empty(String title, String help, Component... actions) {
    return box("empty", text("empty-title", title), hint(help), row(actions));
  }

  /** A labelled figure. */
  public static Div stat(String label, String value) {
    return box("stat", text("stat-label", label), text("stat-value", value));
  }

  /** The tone is good, warn, bad, busy or plain. */
  public static Span badge(String tone, String label) {
    return text("badge " + tone, label);
  }

  public static Div notice(String tone, Component... children) {
    Div notice = box("notice " + tone, children);
    notice.getElement().setAttribute("role", tone.equals("bad") ? "alert" : "status");
    return notice;
  }

  /** A double click acts once. */
  public static Button button(String label, Runnable action) {
    return new Button(
        label,
        event -> {
          if (event.getClickCount() < 2) {
            action.run();
          }
        });
  }

  /** For an action that people repeat quickly, such as Undo. */
  public static Button repeating(String label, Runnable action) {
    return new Button(label, event -> action.run());
  }

  public static Button primary(String label, Runnable action) {
    return themed(button(label, action), ButtonVariant.LUMO_PRIMARY);
  }

  /** A button that sits in a table or a line of text. */
  public static Button quiet(String label, Runnable action) {
    return themed(button(label, action), ButtonVariant.LUMO_TERTIARY_INLINE);
  }

  private static Button themed(Button button, ButtonVariant variant) {
    button.addThemeVariants(variant);
    return button;
  }

  public static Anchor link(String label, String path) {
    return new Anchor(path, label);
  }

  public static void go(String path) {
    UI.getCurrent().navigate(path);
  }

  /** Draws the current screen again from the database. */
  public static void refresh() {
    UI.getCurrent().refreshCurrentRoute(true);
  }

  public static void toast(String message) {
    Notification.show(message, 4000, Notification.Position.BOTTOM_CENTER);
  }

  public static String number(@Nullable Double value) {
    return value == null ? "–" : Words.number(value);
  }

  public static Component time(@Nullable Instant instant) {
    return instant == null ? new Span("–") : new LocalTimeText(instant);
  }

  /** A bar that is filled to a fraction. */
  public static Div meter(double fraction, String label) {
    Div fill = box(fraction > 1 - Tolerances.LIMIT ? "meter-fill full" : "meter-fill");
    fill.setWidth(cssPercent(fraction));
    return box("meter", box("meter-track", fill), new Span(label));
  }

  public static String cssPercent(double fraction) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * Math.max(0, Math.min(1, fraction)));
  }

  public static <T> Select<T> select(
      String label, Collection<T> items, ItemLabelGenerator<T> name) {
    Select<T> select = new Select<>();
    select.setLabel(label);
    select.setItemLabelGenerator(name);
    select.setItems(items);
    items.stream().findFirst().ifPresent(select::setValue);
    return select;
  }

  public static TextField search(String label, Consumer<String> changed) {
    TextField field = new TextField();
    field.setAriaLabel(label);
    field.setPlaceholder(label);
    field.setPrefixComponent(VaadinIcon.SEARCH.create());
    field.setClearButtonVisible(true);
    field.setValueChangeMode(ValueChangeMode.LAZY);
    field.addValueChangeListener(event -> changed.accept(event.getValue()));
    return field;
  }

  /** A link or secret to take away, with a button that copies it. */
  public static Div copyable(String label, String value) {
    TextField field = new TextField(label);
    field.setValue(value);
    field.setReadOnly(true);
    field.setAutoselect(true);
    field.setClassName("grow");
    Button copy = new Button("Copy");
    copy.getElement()
        .executeJs(
            "this.addEventListener('click', () => { $0.inputElement.select(); document.execCommand('copy'); this.textContent = 'Copied'; })",
            field);
    return row(field, copy);
  }

  /** A link that downloads a file, which is made only when it is asked for. */
  public static Anchor download(String label, Supplier<Download> file) {
    Anchor anchor =
        new Anchor(
            (DownloadHandler)
                event -> {
                  try {
                    Download download = Notation.PLAIN.use(file);
                    event.setContentType(download.mediaType());
                    event.getResponse().setHeader("Content-Disposition", download.disposition());
                    event.getOutputStream().write(download.bytes());
                  } catch (Refusal refusal) {
                    event.getResponse().setStatus(refusal.status());
                  }
                },
            label);
    anchor.setClassName("download");
    return anchor;
  }

  /** A choice among periods, which opens on the empty name that stands for all of them. */
  public static Select<String> periods(List<String> periods) {
    return select(
        "Period",
        Stream.concat(Stream.of(""), periods.stream()).toList(),
        period -> period.isEmpty() ? "Every period" : period);
  }

  /** A frame that scrolls, by keyboard too. */
  public static Div scrolling(String label, Component content) {
    Div frame = box("scrolling", content);
    frame
        .getElement()
        .setAttribute("tabindex", "0")
        .setAttribute("role", "group")
        .setAttribute("aria-label", label);
    return frame;
  }

  public static Button dangerous(String label, Runnable action) {
    return themed(button(label, action), ButtonVariant.LUMO_ERROR);
  }

  /** A link to a page that is no screen, in a new tab. */
  public static Anchor outside(String label, String path) {
    Anchor anchor = new Anchor(path, label, AnchorTarget.BLANK);
    anchor.setRouterIgnore(true);
    return anchor;
  }

  /** Marks the part of a page that a screen reader and the skip link go to. */
  public static void main(Component content) {
    content.getElement().setAttribute("role", "main").setAttribute("tabindex", "-1");
  }

  public static Component bullets(Stream<String> lines) {
    UnorderedList list = new UnorderedList(lines.map(ListItem::new).toArray(ListItem[]::new));
    list.setClassName("bullets");
    return list;
  }

  /** Adds the menu of a page's rarer actions, and gives it to be filled. */
  public static SubMenu more(Div actions) {
    MenuBar bar = new MenuBar();
    bar.addThemeVariants(MenuBarVariant.LUMO_DROPDOWN_INDICATORS);
    actions.add(bar);
    return bar.addItem("More").getSubMenu();
  }
}
