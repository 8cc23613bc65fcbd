package poolwright.server.schedules;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.formats.Json;
import poolwright.formats.MaterialList;
import poolwright.insight.change.Differences;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;
import poolwright.server.inputs.Feed;
import poolwright.server.inputs.Fetched;
import poolwright.server.inputs.Held;
import poolwright.server.inputs.Input;
import poolwright.server.inputs.InputReader;
import poolwright.server.inputs.KeptFile;
import poolwright.server.instances.Revisions;
import poolwright.server.instances.StoredInstance;
import poolwright.server.instances.Submission;
import poolwright.server.instances.Uploads;
import poolwright.server.library.Library;
import poolwright.server.notices.Alerts;
import poolwright.server.notices.News;
import poolwright.server.notices.Topic;
import poolwright.server.runs.InForce;
import poolwright.server.teams.Actor;
import poolwright.server.web.Stored;

/** The transactions of a {@link Rounds round}. */
@Singleton
@Transactional
public class Steps {
  /** A fetch keeps failing once it has failed this often in a row. */
  private static final int FAILURES_TOLD = 3;

  private static final int LONGEST_NOTE = 1000;

  /**
   * {@code mayBeLate} says that no matching file is no failure: one has come before, or its
   * lateness is watched.
   */
  record Wanted(UUID teamId, UUID inputId, Feed feed, boolean mayBeLate) {}

  private final Firings firings;
  private final InputReader reader;
  private final Revisions revisions;
  private final Library library;
  private final Alerts alerts;

  Steps(Firings firings, InputReader reader, Revisions revisions, Library library, Alerts alerts) {
    this.firings = firings;
    this.reader = reader;
    this.revisions = revisions;
    this.library = library;
    this.alerts = alerts;
  }

  /**
   * Does a step with the schedule locked, unless the firing has ended or is gone. What it words is
   * stored, and so is plain.
   */
  private static void whilePending(UUID firingId, BiConsumer<Schedule, Firing> step) {
    Firing firing = Firing.findById(firingId);
    if (firing != null && Stored.hold(Schedule.class, firing.scheduleId)) {
      Panache.getEntityManager().refresh(firing);
      if (firing.pending) {
        Notation.PLAIN.run(
            () -> step.accept(Stored.load(Schedule.class, firing.scheduleId, "schedule"), firing));
      }
    }
  }

  List<Wanted> wanted(UUID firingId) {
    List<Wanted> wanted = new ArrayList<>();
    whilePending(
        firingId,
        (schedule, firing) -> {
          if (!firing.fetched) {
            Input.of(schedule.id)
                .forEach(
                    input ->
                        wanted.add(
                            new Wanted(
                                schedule.teamId,
                                input.id,
                                input.feed(),
                                input.last != null
                                    || input.next != null
                                    || schedule.staleAfterHours != null)));
          }
        });
    return wanted;
  }

  void notFetched(UUID firingId, UUID inputId, String why) {
    whilePending(
        firingId,
        (schedule, firing) ->
            Input.<Input>findByIdOptional(inputId)
                .filter(input -> ++input.failures >= FAILURES_TOLD)
                .ifPresent(
                    input ->
                        alerts.raise(
                            input.id,
                            schedule.about(
                                new News.BadInput(
                                    input.feed().label(),
                                    News.BadInput.Cause.NOT_FETCHED,
                                    List.of(new Fault("", why)))))));
  }

  void interrupted(UUID firingId, String why) {
    whilePending(
        firingId,
        (schedule, firing) -> {
          firing.failures++;
          firing.summary = "Nothing was changed. " + why;
        });
  }

  /** Keeps the files that are new, and tells of those that are late. */
  void receive(UUID firingId, Map<UUID, Fetched> files) {
    whilePending(
        firingId,
        (schedule, firing) -> {
          for (Input input : firing.fetched ? List.<Input>of() : Input.of(schedule.id)) {
            input.failures = 0;
            Optional.ofNullable(files.get(input.id))
                .ifPresent(file -> input.offer(file, schedule.toRollPast()));
            if (input.ended == null) {
              input.ended = schedule.toRollPast().toArray(String[]::new);
            }
            if (input.next == null) {
              alerts.clear(input.id, Topic.INPUT_FAILED);
            }
            Double hours = schedule.staleAfterHours;
            if (hours != null
                && Duration.between(input.changedAt, Instant.now()).toMillis()
                    > hours * Duration.ofHours(1).toMillis()) {
              alerts.raise(
                  input.id, schedule.about(new News.LateInput(input.feed().label(), hours)));
            } else {
              alerts.clear(input.id, Topic.INPUT_STALE);
            }
          }
          firing.fetched = true;
        });
  }

  /**
   * Rolls forward, applies the new files, saves one revision and starts the run. If it throws, none
   * of that has happened.
   */
  void apply(UUID firingId) {
    whilePending(
        firingId,
        (schedule, firing) -> {
          List<Input> inputs =
              Input.of(schedule.id).stream().filter(input -> input.next != null).toList();
          StoredInstance instance = schedule.instance;
          if (instance == null) {
            applyToLibrary(schedule, firing, inputs);
            return;
          }
          instance.lock();
          if (instance.archived) {
            firing.end("Skipped: the network is archived.");
            return;
          }
          revise(schedule, firing, instance, inputs);
          firings.solve(schedule, firing);
        });
  }

  private void revise(
      Schedule schedule, Firing firing, StoredInstance instance, List<Input> inputs) {
    Actor actor = Actor.schedules(schedule.teamId);
    Optional<InForce> inForce = InForce.locked(instance.id);
    Rolling rolling = new Rolling(schedule, reader);
    Instance saved = rolling.network;
    List<String> ended = rolling.ended;
    if (schedule.rollForward && !firing.byHand) {
      rolling.requirePlan();
    }
    Plan left = rolling.through(actor, inputs, null).plan;
    if (left != null) {
      InForce.require(inForce).flows = Json.write(left);
    }
    schedule.ended = new String[0];
    String note =
        Stream.of(
                ended.isEmpty() ? "" : "Rolled forward past " + Words.list(ended, 6),
                inputs.isEmpty() ? "" : "Updated from " + names(inputs),
                rolling.missed.isEmpty()
                    ? ""
                    : "Check the stocks, since the plan in force could not be kept to. "
                        + Words.printable(Words.list(rolling.missed, 2), 500))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(". "));
    if (!ended.isEmpty() || !Differences.of(saved, rolling.network).isEmpty()) {
      firing.revision = instance.revision + 1;
      Submission submission =
          Submission.of(instance.revision, rolling.network, Words.printable(note, LONGEST_NOTE));
      revisions.save(
          actor,
          instance.id,
          inputs.isEmpty()
              ? submission
              : submission.withRemarks(
                  Uploads.remarksAfterUpdate(
                      revisions.remarks(actor, instance.id, instance.revision), rolling.notes)));
    }
    inputs.forEach(input -> done(schedule, firing, input, firing.revision != null));
  }

  private void applyToLibrary(Schedule schedule, Firing firing, List<Input> inputs) {
    Actor actor = Actor.schedules(schedule.teamId);
    if (inputs.isEmpty()) {
      firing.end("No file has changed.");
      return;
    }
    List<MaterialList> lists = reader.lists(actor, schedule.teamId, inputs);
    String names = names(inputs);
    Input last = inputs.get(inputs.size() - 1);
    String lastName = names(List.of(last));
    inputs.forEach(input -> done(schedule, firing, input, true));
    Panache.flush();
    try {
      Library.Effect effect = library.apply(actor, schedule.teamId, lists, names, false);
      // The library has let go of all that was loaded.
      Stored.load(Firing.class, firing.id, "firing")
          .end(
              Words.count(effect.changes().size(), "figure")
                  + " changed, and "
                  + Words.count(effect.instances().size(), "network")
                  + " got a revision.");
    } catch (InvalidInstanceException e) {
      throw new Held(last.id, new News.BadInput(lastName, News.BadInput.Cause.FAULT, e.faults()));
    }
  }

  private static String names(List<Input> inputs) {
    return Words.list(
        inputs.stream().map(input -> input.readNext().orElseThrow().name()).toList(), 6);
  }

  private void done(Schedule schedule, Firing firing, Input input, boolean keep) {
    if (keep) {
      Fetched fetched = input.nextFile();
      KeptFile kept = new KeptFile();
      kept.teamId = schedule.teamId;
      kept.instanceId = schedule.instance == null ? null : schedule.instance.id;
      kept.revision = firing.revision;
      kept.firingId = firing.id;
      kept.name = fetched.name();
      kept.content = fetched.bytes();
      kept.persist();
    }
    input.applied();
    alerts.clear(input.id, Topic.INPUT_FAILED);
  }

  void hold(UUID firingId, Held held) {
    whilePending(
        firingId,
        (schedule, firing) -> {
          firing.end("Nothing was changed: " + held.news.subject() + ".");
          for (Input input : Input.of(schedule.id)) {
            input.hold = input.id.equals(held.inputId) ? Json.write(held.news) : null;
            if (input.hold == null) {
              alerts.clear(input.id, Topic.INPUT_FAILED);
            } else {
              input.answers = null;
              alerts.raise(input.id, schedule.about(held.news));
            }
          }
        });
  }

  void stuck(UUID firingId, String why) {
    whilePending(
        firingId,
        (schedule, firing) -> {
          firing.end("Nothing was changed. " + why);
          if (schedule.toRollPast().isEmpty()) {
            // With no plan in force, no period was counted as over, so the files' own is unknown.
            Input.of(schedule.id).forEach(input -> input.ended = null);
          }
          alerts.raise(
              schedule.id,
              schedule.about(
                  new News.Failure(
                      News.Failure.Step.ROLL, why + " Then run the schedule by hand.")));
        });
  }

  Schedules.FiringInfo outcome(UUID firingId) {
    return Schedules.FiringInfo.of(Stored.load(Firing.class, firingId, "schedule"));
  }
}
