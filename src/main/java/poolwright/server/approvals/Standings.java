package poolwright.server.approvals;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import poolwright.formats.Json;
import poolwright.insight.change.Renames;
import poolwright.insight.steady.Review;
import poolwright.insight.steady.Standing;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;
import poolwright.server.instances.Revised;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunEnded;
import poolwright.server.schedules.Notice;
import poolwright.solver.Options;

/**
 * Keeps each plan in force up to date with its instance: how it stands after a revision, and what
 * the latest run would save.
 */
@Singleton
public class Standings {
  private static final int MAX_QUOTED = 3;

  /**
   * It comes before the solve of a new revision, which starts from the plan under its new names.
   */
  void judge(@Observes @Priority(1) Revised event) {
    Notation.PLAIN.run(() -> judge(event.instance(), event.network()));
  }

  private static void judge(StoredInstance instance, Instance network) {
    InForce.locked(instance.id)
        .ifPresent(
            inForce -> {
              if (!follows(inForce.plan(), network)) {
                rename(
                    inForce,
                    Renames.plain(Revision.of(instance.id, inForce.revision).network(), network));
              }
              Set<String> blends =
                  network.nodes().stream()
                      .filter(node -> node.part() != Part.SOURCE)
                      .map(Item::id)
                      .collect(Collectors.toSet());
              inForce.steadiness =
                  inForce
                      .readSteadiness()
                      .map(
                          settings ->
                              Json.write(
                                  settings.withHold(
                                      settings.hold().stream().filter(blends::contains).toList())))
                      .orElse(null);
              Standing before = inForce.readStanding();
              Standing now = Standing.of(network, inForce.plan());
              inForce.revision = instance.revision;
              inForce.standing = Json.write(now);
              inForce.proposalId = null;
              if (!before.offSpecification().containsAll(now.offSpecification())) {
                clear(inForce);
                inForce.noticeId =
                    Notice.post(
                            instance,
                            null,
                            "the plan in force is off specification",
                            "On revision "
                                + instance.revision
                                + ", version "
                                + inForce.version
                                + " misses "
                                + Words.count(now.faults().size(), "specification")
                                + ". "
                                + now.faults().stream()
                                    .limit(MAX_QUOTED)
                                    .map(fault -> fault.message() + ".")
                                    .collect(Collectors.joining(" ")))
                        .id;
              } else if (now.faults().isEmpty()) {
                clear(inForce);
              }
            });
  }

  /** Takes the notice of a miss off the dashboard. */
  static void clear(InForce inForce) {
    Optional.ofNullable(inForce.noticeId)
        .ifPresent(id -> Notice.update("dismissed = true where id = ?1", id));
    inForce.noticeId = null;
  }

  /**
   * Whether the network has every node of a plan, so that the earlier revision need not be read.
   */
  private static boolean follows(Plan plan, Instance network) {
    Set<String> nodes = network.nodes().stream().map(Item::id).collect(Collectors.toSet());
    return plan.flows().stream()
        .allMatch(flow -> nodes.contains(flow.from()) && nodes.contains(flow.to()));
  }

  private static void rename(InForce inForce, Map<String, String> names) {
    inForce.flows = Json.write(inForce.plan().renamed(names));
    inForce.recipes =
        Json.write(inForce.readRecipes().stream().map(recipe -> recipe.renamed(names)).toList());
    inForce.steadiness =
        inForce
            .readSteadiness()
            .map(
                settings ->
                    Json.write(
                        settings.withHold(
                            settings.hold().stream()
                                .map(node -> names.getOrDefault(node, node))
                                .toList())))
            .orElse(null);
  }

  /** Where solves are steady, a free one is a comparison and no proposal. */
  void propose(@Observes RunEnded event) {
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
}
