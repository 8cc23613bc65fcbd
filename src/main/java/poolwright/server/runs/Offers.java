package poolwright.server.runs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.insight.offer.Offer;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Revisions;
import poolwright.server.instances.StoredInstance;
import poolwright.server.instances.Submission;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Required;
import poolwright.server.web.Stored;
import poolwright.solver.Method;

/**
 * What traders offer. An offer is appraised through the queue, and changes nothing until it is
 * accepted.
 */
@Singleton
@Transactional
public class Offers {
  /** An {@link Offer}, with a time limit for all its solves. */
  public record OfferRequest(
      @Required @Nullable String name,
      @Required @Nullable String like,
      @Required @Nullable Double amount,
      @Nullable Map<String, Double> quality,
      @Nullable Double price,
      @Nullable Double timeLimit) {}

  /**
   * The terms that were agreed. Each that is left out is as offered.
   *
   * @param revision the one to add the lot to, which must be the latest. Without it, that is the
   *     one that the offer was appraised on
   */
  public record Acceptance(
      @Nullable Double price, @Nullable Double amount, @Nullable Integer revision) {}

  private final Studies studies;
  private final Revisions revisions;

  Offers(Studies studies, Revisions revisions) {
    this.studies = studies;
    this.revisions = revisions;
  }

  public Studies.StudyInfo appraise(Actor actor, UUID instanceId, OfferRequest request) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.requireActive();
    Offer offer =
        new Offer(
            Inputs.required(request.name, "name").strip(),
            Inputs.required(request.like, "source that it is like"),
            Inputs.required(request.amount, "amount"),
            requireNonNullElse(request.quality, Map.of()),
            request.price);
    Run study =
        Runs.draft(instance, RunRequest.of(Method.AUTO, request.timeLimit).options(), actor.name());
    // Its faults are named now, and not by a worker.
    offer.on(study.network(), 0);
    study.purpose = Run.Purpose.OFFER;
    return Studies.StudyInfo.of(
        studies.submit(study, new Question(null, null, null, false, offer, false)));
  }

  private static Run require(Actor actor, UUID id, Role role) {
    Run study = Stored.load(Run.class, id, "offer");
    Access.require(actor, study.teamId, role, "offer");
    if (study.purpose != Run.Purpose.OFFER) {
      throw Refusal.notFound("offer");
    }
    return study;
  }

  public Studies.StudyInfo get(Actor actor, UUID id) {
    return Studies.StudyInfo.of(require(actor, id, Role.VIEWER));
  }

  /** Newest first. */
  public Paged<Studies.StudyInfo> list(
      Actor actor, UUID instanceId, @Nullable String cursor, @Nullable Integer limit) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Paged.newestFirst(
        Run.class,
        "instance.id = ?1 and purpose = OFFER",
        instanceId,
        cursor,
        limit,
        Studies.StudyInfo::of);
  }

  /** Adds the lot to the latest revision, as the next one. */
  public Instances.InstanceInfo accept(Actor actor, UUID id, Acceptance terms) {
    Run study = require(actor, id, Role.EDITOR);
    Offer offered = requireNonNull(Studies.StudyInfo.of(study).offer());
    double price = Inputs.required(terms.price == null ? offered.price() : terms.price, "price");
    Offer agreed =
        new Offer(
            offered.name(),
            offered.like(),
            requireNonNullElse(terms.amount, offered.amount()),
            offered.quality(),
            price);
    StoredInstance instance = StoredInstance.require(actor, study.instance.id, Role.EDITOR);
    instance.lock();
    if (offered.isIn(instance.network())) {
      throw Refusal.conflict(
          "The lot '"
              + offered.name()
              + "' has already been accepted, and is one of the network's sources.");
    }
    if (requireNonNullElse(terms.revision, Studies.StudyInfo.of(study).revision())
        != instance.revision) {
      throw Refusal.conflict(
          "The network has changed, and is now at revision "
              + instance.revision
              + ", so the lot may be worth more or less. Work the offer out again before you accept it.");
    }
    return revisions.save(
        actor,
        instance.id,
        Submission.of(
            instance.revision,
            agreed.on(instance.network(), price),
            "Accepted the offer of " + agreed.name()));
  }
}
