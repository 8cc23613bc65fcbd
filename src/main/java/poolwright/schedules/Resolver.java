package poolwright.schedules;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import poolwright.instances.Revised;
import poolwright.instances.StoredInstance;
import poolwright.runs.Quotas;
import poolwright.runs.Run;
import poolwright.runs.RunQueue;
import poolwright.runs.RunRequest;
import poolwright.runs.Runs;
import poolwright.solver.Method;

/** Solves each new revision of the instances that ask for it. */
@Singleton
public class Resolver {
  private final RunQueue queue;

  Resolver(RunQueue queue) {
    this.queue = queue;
  }

  /** The revision is kept even if the team can start no run. */
  void resolve(@Observes Revised event) {
    StoredInstance instance = event.instance();
    if (instance.solveOnRevision) {
      Quotas.refusal(instance.teamId, 1)
          .ifPresentOrElse(
              why ->
                  Notice.post(
                      instance, null, "revision " + instance.revision + " was not solved", why),
              () -> {
                Run run =
                    Runs.draft(
                        instance, RunRequest.of(Method.AUTO, null).options(), event.author());
                run.ofNewRevision = true;
                run.previous().ifPresent(run::startFrom);
                queue.submit(run);
              });
    }
  }
}
