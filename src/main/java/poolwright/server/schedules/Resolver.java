package poolwright.server.schedules;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import poolwright.server.instances.Revised;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.RunRequest;
import poolwright.server.runs.Runs;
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
                run.keepSteady();
                queue.submit(run);
              });
    }
  }
}
