package poolwright.ui.kit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Paged;

/** Shows a list from the database one page at a time. */
public class Pager<T> extends Div {
  public static final int PAGE_SIZE = 14;

  /** Fetches the page at a cursor. */
  public interface Pages<T> {
    Paged<T> at(@Nullable String cursor, int size);
  }

  private final DataTable<T> table;
  private final Pages<T> pages;
  private final Supplier<Component> whenEmpty;
  private final Div empty = new Div();
  private final Deque<String> cursors = new ArrayDeque<>();
  private final Button previous = new Button("Previous");
  private final Button next = new Button("Next");
  private final Div buttons = Ui.box("row end", previous, next);
  private @Nullable Paged<T> shown;

  public Pager(DataTable<T> table, Pages<T> pages, Supplier<Component> whenEmpty) {
    this.table = table;
    this.pages = pages;
    this.whenEmpty = whenEmpty;
    previous.addClickListener(
        event -> {
          cursors.poll();
          reload();
        });
    next.addClickListener(
        event -> {
          Optional.ofNullable(shown).map(Paged::next).ifPresent(cursors::push);
          reload();
        });
    add(table, empty, buttons);
    table.withoutSorting();
    reload();
  }

  /** Makes the list keep itself current. */
  public final Pager<T> live() {
    Live.every(this, 1500, this::reload);
    return this;
  }

  /** Goes back to the first page, as after a change of filter. */
  public final void restart() {
    cursors.clear();
    shown = null;
    reload();
  }

  /** Fetches the current page again, and redraws only if it has changed. */
  public final void reload() {
    Paged<T> page = pages.at(cursors.peek(), PAGE_SIZE);
    if (!page.equals(shown)) {
      shown = page;
      table.rows(page.items()).setVisible(!page.items().isEmpty());
      empty.removeAll();
      if (page.items().isEmpty()) {
        empty.add(whenEmpty.get());
      }
      previous.setEnabled(!cursors.isEmpty());
      next.setEnabled(page.next() != null);
      buttons.setVisible(previous.isEnabled() || next.isEnabled());
    }
  }
}
