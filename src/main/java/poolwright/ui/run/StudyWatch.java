package poolwright.ui.run;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import poolwright.insight.explain.Repricing;
import poolwright.insight.progress.Progress;
import poolwright.model.Instance;
import poolwright.model.text.Words;
import poolwright.server.runs.Studies;
import poolwright.server.teams.Actor;
import poolwright.server.web.Refusal;
import poolwright.solver.network.Network;
import poolwright.ui.Screen;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/** Follows the explanation of a run, which a worker works out when it is first asked for. */
public final class StudyWatch {
  /**
   * Past this many arcs in all periods, an explanation keeps a worker too long to be started
   * unasked.
   */
  private static final int QUICK_TO_EXPLAIN = 400;

  private StudyWatch() {}

  /** The same for plain least-cost recipes, which one LP explains. */
  private static final int QUICK_IF_LINEAR = 10_000;

  public static boolean isQuick(Instance instance) {
    return instance.arcs().size() * instance.horizon().size() <= QUICK_TO_EXPLAIN
        || isQuickAndLinear(instance);
  }

  /** Only then do the ranges of its costs take no second solves. */
  static boolean isQuickAndLinear(Instance instance) {
    return instance.arcs().size() * instance.horizon().size() <= QUICK_IF_LINEAR
        && instance.pools().isEmpty()
        && instance.processes().isEmpty()
        && new Repricing(new Network(instance.flat())).isLinear();
  }

  /** The view itself where its study is quick, and otherwise a button that gives way to it. */
  static Component onDemand(boolean quick, String label, Supplier<Component> view) {
    if (quick) {
      return new Div(view.get());
    }
    Div place = new Div();
    place.add(
        Ui.quiet(
            label,
            () -> {
              place.removeAll();
              place.add(view.get());
            }));
    return place;
  }

  /** Shows a part of the findings once it is there, and until then how the work stands. */
  static <T> Component of(
      Screen screen,
      UUID runId,
      Function<Studies.StudyInfo, Optional<T>> part,
      Function<T, Component> draw) {
    return of(screen, runId, Studies::explanation, part, draw);
  }

  /** One of the studies that a run can have. */
  interface Study {
    Studies.StudyInfo of(Studies studies, Actor actor, UUID runId);
  }

  static <T> Component of(
      Screen screen,
      UUID runId,
      Study kind,
      Function<Studies.StudyInfo, Optional<T>> part,
      Function<T, Component> draw) {
    Div panel = Ui.stack(Ui.hint("This is worked out once the run has ended."));
    AtomicBoolean done = new AtomicBoolean();
    Runnable update =
        () -> {
          if (!done.get()
              && !screen.services().runs().summary(screen.actor(), runId).state().isActive()) {
            done.set(true);
            panel.removeAll();
            try {
              Studies.StudyInfo study = kind.of(screen.services().studies(), screen.actor(), runId);
              Optional<T> found = part.apply(study);
              done.set(found.isPresent() || !study.state().isActive());
              panel.add(found.map(draw).orElseGet(() -> waiting(study)));
            } catch (Refusal refusal) {
              panel.add(Ui.notice("bad", new Span(refusal.getMessage())));
            }
          }
        };
    update.run();
    Live.every(panel, 400, update);
    return panel;
  }

  private static Component waiting(Studies.StudyInfo study) {
    return switch (study.state()) {
      case QUEUED -> Ui.hint("Waiting for a free worker…");
      case RUNNING -> Ui.row(Ui.hint("Working it out…"), progress(study));
      case FINISHED -> new Span();
      case CANCELLED, FAILED ->
          Ui.notice(
              "bad",
              new Span(
                  "This could not be worked out. "
                      + requireNonNullElse(study.error(), "It was cancelled.")));
    };
  }

  /** A study's state, how far it has come, and a button that cancels it. */
  public static Div state(Screen screen, Studies.StudyInfo study) {
    Div state = Ui.row(RunBadge.of(study.state()));
    if (study.state().isActive()) {
      state.add(progress(study));
      if (screen.canEdit()) {
        state.add(
            Ui.quiet("Cancel", () -> screen.services().runs().cancel(screen.actor(), study.id())));
      }
    }
    return state;
  }

  private static Component progress(Studies.StudyInfo study) {
    Progress progress = study.progress();
    if (progress == null || progress.total() == 0) {
      return new Span();
    }
    return Ui.meter(
        (double) progress.done() / progress.total(),
        progress.done() + " of " + Words.count(progress.total(), "step"));
  }
}
