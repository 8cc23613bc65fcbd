package poolwright.server.schedules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.Panache;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.InstanceFiles;
import poolwright.insight.change.PeriodNames;
import poolwright.insight.change.RollForward;
import poolwright.insight.steady.Standing;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.validate.Validator;
import poolwright.server.approvals.Approvals;
import poolwright.server.inputs.Input;
import poolwright.server.inputs.InputReader;
import poolwright.server.instances.Revision;
import poolwright.server.runs.InForce;
import poolwright.server.teams.Actor;
import poolwright.server.web.Refusal;

/**
 * Takes an instance through the periods that have ended, by its plan in force, and applies each new
 * file where it belongs. A survey that came on Tuesday and has waited until Wednesday thus corrects
 * Tuesday's opening stocks.
 */
final class Rolling {
  private static final int PAST_HORIZONS = 14;

  /** It cannot be rolled until a person has approved a plan. */
  static final class Stuck extends Refusal {
    Stuck(String message) {
      super(CONFLICT, message);
    }
  }

  final List<String> ended;
  final List<Fault> notes = new ArrayList<>();

  /**
   * The amounts that the plan in force did not meet in the periods that it was taken to have done.
   */
  final List<String> missed = new ArrayList<>();

  Instance network;

  /**
   * What is left of the plan in force, once it has been used. A new period is not in it, even under
   * the name of an old one.
   */
  @Nullable Plan plan;

  private final Schedule schedule;
  private final InputReader reader;
  private final Deque<Instance> unrolled = new ArrayDeque<>();

  Rolling(Schedule schedule, InputReader reader) {
    this.schedule = schedule;
    this.reader = reader;
    ended = schedule.toRollPast();
    network = requireNonNull(schedule.instance).network();
  }

  /**
   * Rolls and applies the inputs' next files.
   *
   * @param until the input at which to stop, before it is applied; null for none
   */
  Rolling through(Actor actor, List<Input> inputs, @Nullable UUID until) {
    for (int rolled = 0; rolled <= ended.size(); rolled++) {
      if (rolled > 0) {
        roll();
      }
      for (Input input : inputs) {
        if (rollsBefore(input) == rolled) {
          if (input.id.equals(until)) {
            return this;
          }
          InstanceFiles.Reading reading =
              reader.update(
                  actor,
                  schedule.teamId,
                  requireNonNullElse(unrolled.peek(), network),
                  network,
                  input,
                  this::earlier);
          network = reading.instance();
          notes.addAll(reading.notes());
        }
      }
    }
    return this;
  }

  private long rollsBefore(Input input) {
    return input.ended == null
        ? ended.size()
        : Stream.of(input.ended).filter(ended::contains).count();
  }

  /** The plan in force, without which nothing rolls. */
  Plan requirePlan() {
    return plan != null
        ? plan
        : InForce.of(requireNonNull(schedule.instance).id)
            .map(InForce::plan)
            .orElseThrow(() -> new Stuck("No plan is in force. Approve one first."));
  }

  private void roll() {
    Plan approved = requirePlan();
    try {
      Plan left = Approvals.carriedOut(network, approved);
      String added = PeriodNames.after(network.periods(), schedule.timetable().workingDays());
      unrolled.push(network);
      missed(left);
      network = Validator.validate(RollForward.extended(network, left, added));
      plan =
          approved.during(
              approved.covered().stream().filter(period -> !period.equals(added)).toList());
    } catch (Refusal refusal) {
      throw new Stuck(refusal.getMessage());
    } catch (InvalidInstanceException e) {
      throw new Stuck(
          "Once rolled forward, the network would have a fault: " + e.faults().get(0) + ".");
    }
  }

  private void missed(Plan left) {
    Plan first = left.during(network.periods().subList(0, 1));
    Standing.of(network, first).amounts().forEach(fault -> missed.add(fault.message()));
  }

  /** The network as it last was with each of its recent horizons, the latest first. */
  List<Instance> earlier() {
    UUID id = requireNonNull(schedule.instance).id;
    return Stream.concat(
            unrolled.stream(),
            Panache.getEntityManager()
                .createQuery(
                    "select max(number) from Revision where instanceId = ?1 and periods is not null group by periods order by 1 desc",
                    Integer.class)
                .setParameter(1, id)
                .setMaxResults(PAST_HORIZONS)
                .getResultList()
                .stream()
                .map(number -> Revision.of(id, number).network()))
        .toList();
  }
}
