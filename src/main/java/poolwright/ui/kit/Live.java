package poolwright.ui.kit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import poolwright.server.web.Outages;
import poolwright.server.web.Refusal;

/**
 * Keeps a component current by asking the database and pushing the changes, whichever node made
 * them.
 */
public final class Live {
  /**
   * A stalled session holds one of these. Together they leave the requests most of the database's
   * connections.
   */
  private static final int THREADS = 16;

  private static final ScheduledExecutorService TIMER =
      Executors.newScheduledThreadPool(
          THREADS,
          task -> {
            Thread thread = new Thread(task, "live-pages");
            thread.setDaemon(true);
            return thread;
          });

  private Live() {}

  /** Calls {@code update} at intervals for as long as the component is on screen. */
  public static void every(Component component, int millis, Runnable update) {
    component.addAttachListener(
        attach -> {
          UI ui = attach.getUI();
          AtomicBoolean waiting = new AtomicBoolean();
          ScheduledFuture<?> timer =
              TIMER.scheduleWithFixedDelay(
                  () -> {
                    // This never waits for the session's lock: whoever holds it runs the update.
                    if (waiting.compareAndSet(false, true)) {
                      Future<?> unused =
                          ui.access(
                              () -> {
                                tick(ui, component, update);
                                waiting.set(false);
                              });
                    }
                  },
                  millis,
                  millis,
                  TimeUnit.MILLISECONDS);
          component.addDetachListener(
              detach -> {
                timer.cancel(false);
                detach.unregisterListener();
              });
        });
  }

  /** Fetches a value now and at intervals, and shows it whenever it has changed. */
  public static <T> void follow(Component owner, int millis, Supplier<T> fetch, Consumer<T> show) {
    AtomicReference<T> shown = new AtomicReference<>(fetch.get());
    show.accept(requireNonNull(shown.get()));
    every(
        owner,
        millis,
        () -> {
          T latest = fetch.get();
          if (!latest.equals(shown.getAndSet(latest))) {
            show.accept(latest);
          }
        });
  }

  /** A part of a page that is drawn again whenever its value changes. */
  public static <T> Div view(int millis, Supplier<T> fetch, Function<T, Component> draw) {
    Div view = Ui.box("contents");
    follow(
        view,
        millis,
        fetch,
        value -> {
          view.removeAll();
          view.add(draw.apply(value));
        });
    return view;
  }

  private static void tick(UI ui, Component component, Runnable update) {
    try {
      if (component.isAttached()) {
        update.run();
      }
    } catch (Refusal refusal) {
      // The user was signed out or left the team. The page must not stay open.
      component.removeFromParent();
      ui.getPage().reload();
    } catch (RuntimeException e) {
      if (!Outages.isOutage(e)) {
        Logger.getLogger(Live.class).error("A live page failed to update", e);
      }
    }
  }
}
