package poolwright.server.approvals;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import poolwright.formats.Json;
import poolwright.insight.change.Renames;
import poolwright.insight.steady.Review;
import poolwright.insight.steady.Standing;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.text.Notation;
import poolwright.model.text.Tolerances;
import poolwright.server.instances.Revised;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.notices.Alerts;
import poolwright.server.notices.News;
import poolwright.server.notices.Occurrence;
import poolwright.server.notices.Topic;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunEnded;
import poolwright.server.runs.RunState;
import poolwright.solver.Options;

/**
 * Keeps each plan in force up to date with its instance: how it stands after a revision, and what
 * the latest run would save.
 */
@Singleton
public class Standings {
  private final Alerts alerts;

  Standings(Alerts alerts) {
    this.alerts = alerts;
  }

  /**
   * It comes before the solve of a new revision, which starts from the plan under its new names.
   */
  void judge(@Observes @Priority(1) Revised event) {
    Notation.PLAIN.run(() -> judge(event.instance(), event.network()));
  }

  private void judge(StoredInstance instance, Instance network) {
    InForce.locked(instance.id)
        .ifPresent(
            inForce -> {
              Map<String, String> names =
                  follows(inForce.plan(), network)
                      ? Map.of()
                      : Renames.plain(
                          Revision.of(instance.id, inForce.revision).network(), network);
              if (!names.isEmpty()) {
                inForce.flows = Json.write(inForce.plan().renamed(names));
                inForce.recipes =
                    Json.write(
                        inForce.readRecipes().stream()
                            .map(recipe -> recipe.renamed(names))
                            .toList());
              }
              if (!network.periods().isEmpty()) {
                inForce.flows = Json.write(inForce.plan().withoutReused(network.periods()));
              }
              inForce.steadiness =
                  inForce
                      .readSteadiness()
                      .map(settings -> Json.write(settings.on(network, names)))
                      .orElse(null);
              Standing now = Standing.of(network, inForce.plan());
              inForce.revision = instance.revision;
              inForce.standing = Json.write(now);
              inForce.proposalId = null;
              if (now.faults().isEmpty()) {
                alerts.clear(instance.id, Topic.OFF_SPEC);
              } else {
                alerts.raise(
                    instance.id,
                    Occurrence.of(
                        instance,
                        new News.OffSpec(
                            inForce.version,
                            now.offSpecification(),
                            now.faults().size(),
                            now.faults().stream().limit(News.MOST).toList())));
              }
            });
  }

  /**
   * Whether the network has every node of a plan, so that the earlier revision need not be read.
   */
  private static boolean follows(Plan plan, Instance network) {
    Set<String> nodes = network.nodes().stream().map(Item::id).collect(Collectors.toSet());
    return plan.flows().stream()
        .allMatch(flow -> nodes.contains(flow.from()) && nodes.contains(flow.to()));
  }

  /** Where solves are steady, a free one is a comparison and no proposal. */
  void propose(@Observes @Priority(1) RunEnded event) {
    Run run = event.run();
    if (run.profit != null && run.variation == null && run.batchId == null) {
      InForce.locked(run.instance.id)
          .filter(
              inForce ->
                  inForce.revision == run.revision
                      && (inForce.steadiness == null || run.steadiness != null))
          .ifPresent(
              inForce -> {
                Review review = inForce.review(run);
                inForce.proposalId =
                    isProposal(run, review, inForce.readStanding()) ? run.id : null;
                inForce.waiting = review.saving();
                tell(run, review, inForce.readStanding());
              });
    }
  }

  /** A plan is worth a look if it mends the plan in force, or does better than that. */
  private static boolean isProposal(Run run, Review review, Standing standing) {
    Double before = standing.profit();
    return before == null
        || !standing.faults().isEmpty()
        || !standing.amounts().isEmpty()
        || review.saving() > 0
        || requireNonNull(run.profit) > before + Options.DEFAULT_GAP * Math.abs(before);
  }

  /**
   * Other amounts of the same recipes are no news, unless stocks are rolled forward by them. Nor is
   * a run that someone started, and so has seen.
   */
  private void tell(Run run, Review review, Standing standing) {
    Function<Review.State, List<String>> rows =
        state ->
            review.rows().stream().filter(row -> row.state() == state).map(Review.Row::id).toList();
    News.Proposal proposal =
        new News.Proposal(
            !standing.faults().isEmpty(),
            !standing.amounts().isEmpty()
                && Revision.of(run.instance.id, run.revision).periods != null,
            rows.apply(Review.State.CHANGED),
            rows.apply(Review.State.NEW),
            review.saving(),
            run.aim());
    boolean pays =
        !proposal.changed().isEmpty()
            && review.saving() > Tolerances.OBJECTIVE * Math.abs(requireNonNull(run.profit));
    if (!run.isAutomatic() || run.state != RunState.FINISHED) {
      return;
    }
    if (pays || proposal.mends() || proposal.outdated() || !proposal.added().isEmpty()) {
      alerts.raise(run.instance.id, Occurrence.of(run, proposal));
    } else {
      alerts.clear(run.instance.id, Topic.PROPOSAL);
    }
  }
}
