package poolwright.server.schedules;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.server.inputs.Feed;
import poolwright.server.inputs.Feeds;
import poolwright.server.inputs.Fetched;
import poolwright.server.inputs.Held;
import poolwright.server.inputs.Input;
import poolwright.server.inputs.InputReader;
import poolwright.server.inputs.KeptFile;
import poolwright.server.instances.Mappings;
import poolwright.server.instances.StoredInstance;
import poolwright.server.notices.Alerts;
import poolwright.server.notices.News;
import poolwright.server.notices.Topic;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Download;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.server.web.Required;
import poolwright.server.web.Stored;
import poolwright.sheets.blocks.Mapping;

/**
 * What people do with a schedule's inputs: owners set them up, and editors finish a file that
 * waits.
 */
@Singleton
@Transactional
public class ScheduleInputs {
  private static final int MAX_PER_SCHEDULE = 10;

  /**
   * A file that needs a person. Its {@code id} is given back with the decision, so that this is of
   * the file that was seen.
   */
  public record WaitingInfo(
      String id, String name, News.BadInput.Cause cause, String problem, List<Fault> faults) {}

  /**
   * An input.
   *
   * @param url without its query
   * @param headers their names
   * @param changedAt when its content was last new; null if none has come
   */
  public record InputInfo(
      UUID id,
      @Nullable String url,
      List<String> headers,
      @Nullable String file,
      @Nullable Instant changedAt,
      @Nullable WaitingInfo waiting) {
    static InputInfo of(Input input) {
      Feed feed = input.feed();
      return new InputInfo(
          input.id,
          feed.url() == null ? null : feed.shown(),
          List.copyOf(feed.headers().keySet()),
          feed.file(),
          input.last == null && input.next == null ? null : input.changedAt,
          input
              .readHold()
              .map(
                  hold ->
                      new WaitingInfo(
                          input.readNext().orElseThrow().hash(),
                          hold.input(),
                          hold.cause(),
                          hold.subject(),
                          hold.faults()))
              .orElse(null));
    }
  }

  /**
   * What a person makes of a waiting file.
   *
   * @param file its id
   * @param answers to its questions, as in a mapping
   */
  public record Decision(
      @Required @Nullable String file,
      @Required @Nullable Boolean apply,
      @Nullable Map<String, String> answers) {}

  /** {@code earlier} is as in {@link PastPeriods#update}. */
  public record Base(Instance network, List<Instance> earlier) {}

  private final Feeds feeds;
  private final InputReader reader;
  private final Mappings mappings;
  private final Alerts alerts;

  ScheduleInputs(Feeds feeds, InputReader reader, Mappings mappings, Alerts alerts) {
    this.feeds = feeds;
    this.reader = reader;
    this.mappings = mappings;
    this.alerts = alerts;
  }

  /**
   * Gives a locked schedule exactly these inputs. One that stays as it is does not apply its last
   * file again.
   */
  List<Input> replace(Actor actor, Schedule schedule, List<Feeds.InputRequest> requests) {
    List<Input> unused = new ArrayList<>(Input.of(schedule.id));
    if (!requests.isEmpty() || !unused.isEmpty()) {
      Access.require(actor, schedule.teamId, Role.OWNER);
    }
    if (requests.size() > MAX_PER_SCHEDULE) {
      throw Refusal.invalid("A schedule can have " + MAX_PER_SCHEDULE + " inputs.");
    }
    List<Input> inputs = new ArrayList<>();
    for (Feeds.InputRequest request : requests) {
      Input input = input(actor, schedule, Inputs.required(request, "input"), unused);
      unused.remove(input);
      input.place = inputs.size();
      inputs.add(input);
    }
    unused.forEach(
        input -> {
          audit(actor, schedule, "input removed", input);
          alerts.clear(input.id, Topic.INPUT_FAILED);
          alerts.clear(input.id, Topic.INPUT_STALE);
          input.delete();
        });
    return inputs;
  }

  private Input input(
      Actor actor, Schedule schedule, Feeds.InputRequest request, List<Input> known) {
    if (request.id() != null) {
      if (request.url() != null || request.file() != null) {
        throw Refusal.invalid(
            "An input that is kept by its 'id' can get only new 'headers'. For another address or file, leave the 'id' out.");
      }
      Input kept =
          known.stream()
              .filter(input -> input.id.equals(request.id()))
              .findFirst()
              .orElseThrow(
                  () -> Refusal.invalid("This schedule has no input " + request.id() + "."));
      if (request.headers() != null) {
        kept.headers =
            Json.write(
                feeds
                    .check(
                        schedule.teamId,
                        new Feeds.InputRequest(null, kept.url, request.headers(), kept.file))
                    .headers());
        audit(actor, schedule, "input's headers changed", kept);
      }
      return kept;
    }
    Feed feed = feeds.check(schedule.teamId, request);
    return known.stream()
        .filter(input -> input.feed().equals(feed))
        .findFirst()
        .orElseGet(
            () -> {
              Input added = Input.create(schedule.id, feed);
              audit(actor, schedule, "input added", added);
              return added;
            });
  }

  private static void audit(Actor actor, Schedule schedule, String action, Input input) {
    AuditEntry.write(
        schedule.teamId, actor.accountId(), action, schedule.name() + ": " + input.feed().shown());
  }

  private static Stream<Feeds.InputRequest> kept(Schedule schedule) {
    return Input.of(schedule.id).stream()
        .map(input -> new Feeds.InputRequest(input.id, null, null, null));
  }

  /** Fetches an input that is being set up. Empty if no file matches yet. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public Optional<Fetched> sample(Actor actor, UUID teamId, Feeds.InputRequest request) {
    return feeds.fetch(teamId, checked(actor, teamId, request));
  }

  Feed checked(Actor actor, UUID teamId, Feeds.InputRequest request) {
    Access.require(actor, teamId, Role.OWNER);
    return feeds.check(teamId, request);
  }

  /**
   * Adds an input. A sample that its author has seen is accepted with the answers, and goes in when
   * the schedule next runs, as if it were fetched then.
   */
  public void add(
      Actor actor,
      UUID scheduleId,
      Feeds.InputRequest request,
      @Nullable Fetched sample,
      Map<String, String> answers) {
    Schedule schedule = Schedule.locked(actor, scheduleId, Role.OWNER);
    List<Input> inputs =
        replace(actor, schedule, Stream.concat(kept(schedule), Stream.of(request)).toList());
    Input added = inputs.get(inputs.size() - 1);
    if (inputs.stream().filter(input -> input.feed().equals(added.feed())).count() > 1) {
      throw Refusal.conflict("This schedule has that input already.");
    }
    if (sample != null) {
      added.offer(sample, List.of());
      added.ended = null;
      accept(actor, schedule, added, answers);
    }
  }

  private void accept(Actor actor, Schedule schedule, Input input, Map<String, String> answers) {
    if (!answers.isEmpty()) {
      mappings.remember(actor, schedule.teamId, answers);
    }
    input.answers = Json.write(Inputs.parsed(() -> new Mapping(answers)).answers());
    input.hold = null;
  }

  /** Removes an input, or with headers gives it those. */
  public void change(
      Actor actor, UUID scheduleId, UUID inputId, @Nullable Map<String, String> headers) {
    Schedule schedule = Schedule.locked(actor, scheduleId, Role.OWNER);
    replace(
        actor,
        schedule,
        kept(schedule)
            .flatMap(
                own ->
                    !inputId.equals(own.id())
                        ? Stream.of(own)
                        : Stream.ofNullable(headers)
                            .map(given -> new Feeds.InputRequest(inputId, null, given, null)))
            .toList());
  }

  private static Input require(Actor actor, UUID id, Role role) {
    Input input = Stored.load(Input.class, id, "input");
    Access.require(
        actor, Stored.load(Schedule.class, input.scheduleId, "input").teamId, role, "input");
    return input;
  }

  /**
   * An error page may repeat the headers that it was sent, so this is for those who could finish
   * the file.
   */
  public Fetched waiting(Actor actor, UUID inputId) {
    return require(actor, inputId, Role.EDITOR).nextFile();
  }

  /**
   * What an input is read against: the network rolled forward as far as is due, and after the new
   * files of the inputs before it.
   *
   * @param inputId null for one that is to be added at the end
   */
  public Base base(Actor actor, UUID scheduleId, @Nullable UUID inputId) {
    Schedule schedule = Schedule.require(actor, scheduleId, Role.EDITOR);
    List<Input> inputs = Input.of(scheduleId).stream().filter(input -> input.next != null).toList();
    try {
      Rolling rolling = new Rolling(schedule, reader).through(actor, inputs, inputId);
      return new Base(rolling.network, rolling.earlier());
    } catch (Held held) {
      throw Refusal.conflict("Deal with the file that waits first: " + held.news.subject() + ".");
    }
  }

  /** Stores a decision, and returns the firing that goes on from it. */
  UUID decide(Actor actor, UUID inputId, Decision decision) {
    Input input = require(actor, inputId, Role.EDITOR);
    Schedule schedule = Schedule.locked(actor, input.scheduleId, Role.EDITOR);
    input.lock();
    String file = Inputs.required(decision.file, "file");
    boolean apply = Inputs.required(decision.apply, "choice to apply");
    if (input.hold == null || !input.readNext().orElseThrow().hash().equals(file)) {
      throw Refusal.conflict(
          "This file waits no longer. Someone has dealt with it, or a newer one has come.");
    }
    audit(actor, schedule, apply ? "waiting file accepted" : "waiting file left out", input);
    if (apply) {
      accept(actor, schedule, input, requireNonNullElse(decision.answers, Map.of()));
    } else {
      input.leaveOut();
      alerts.clear(input.id, Topic.INPUT_FAILED);
    }
    Firing firing = Firings.begin(schedule, Rounds.HEAD_START);
    firing.byHand = true;
    firing.fetched = true;
    return firing.id;
  }

  /** The fetched files that made a revision. */
  public List<KeptFile.FileInfo> files(Actor actor, UUID instanceId, int revision) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return KeptFile.infos("instanceId = ?1 and revision = ?2", instanceId, revision);
  }

  public Download file(Actor actor, UUID id) {
    KeptFile file = Stored.load(KeptFile.class, id, "file");
    Access.require(actor, file.teamId, Role.VIEWER, "file");
    return KeptFile.download(file.name, file.content);
  }
}
